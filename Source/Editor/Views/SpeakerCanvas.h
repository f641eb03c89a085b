#pragma once

#include "Editor/Document.h"
#include "Editor/Views/Painting.h"

namespace periphon {

/// A picture of a layout. With a document, loudspeakers can be selected, dragged, and moved with the arrow keys.
class SpeakerCanvas : public juce::Component, public juce::TooltipClient {
public:
    explicit SpeakerCanvas(Document* edited);

    virtual void show(const Layout& shown, const Selection& chosen);

    void mouseDown(const juce::MouseEvent& event) override;
    void mouseDrag(const juce::MouseEvent& event) override;
    void mouseUp(const juce::MouseEvent& event) override;
    bool keyPressed(const juce::KeyPress& key) override;
    juce::String getTooltip() override;

protected:
    virtual juce::Point<float> placeOf(const Speaker& speaker) const = 0;
    /// Where a dragged loudspeaker goes.
    virtual std::optional<Direction> directionAt(juce::Point<float> point, const Speaker& dragged) const = 0;
    /// A drag that did not start on a loudspeaker.
    virtual void dragBackground(juce::Point<float> /*point*/, juce::Point<float> /*step*/) {}
    void paintFocus(juce::Graphics& graphics) const;

    Document* document;
    Layout layout;
    Selection selection;

private:
    int speakerAt(juce::Point<float> point) const;
    void focusGained(FocusChangeType cause) override;
    void focusLost(FocusChangeType /*cause*/) override { repaint(); }

    int held = -1;
    bool focusedByKey = false;
    juce::Point<float> lastPoint;
};

} // namespace periphon
