#pragma once

#include "Editor/Document.h"

namespace periphon {

/// A peak meter for each output. A clip stays lit until it is clicked, and a click selects the loudspeaker.
class MeterStrip : public DocumentView, public juce::SettableTooltipClient {
public:
    explicit MeterStrip(Document& shown);

    void refresh() override { repaint(); }
    void tick() override;
    void paint(juce::Graphics& graphics) override;
    void mouseDown(const juce::MouseEvent& event) override;

private:
    juce::Rectangle<float> column(int output) const;

    std::vector<float> levelsDb;
};

} // namespace periphon
