#pragma once

#include "Editor/Views/SpeakerCanvas.h"

namespace periphon {

/// The layout in three dimensions, seen from behind the listener. Dragging the background turns it.
class RoomView : public SpeakerCanvas {
public:
    explicit RoomView(Document* edited = nullptr);

    void show(const Layout& shown, const Selection& chosen) override;
    void paint(juce::Graphics& graphics) override;

private:
    /// Its rows are the screen's right, the screen's up, and toward the viewer.
    Eigen::Matrix3d camera() const;
    /// The farthest loudspeaker is at 1.
    Eigen::Vector3d scaled(const Speaker& speaker) const;
    /// Fits the layout into the view.
    void frame();
    float pixelsPerUnit() const;
    juce::Point<float> project(const Eigen::Vector3d& point) const;
    void paintFloor(juce::Graphics& graphics) const;

    juce::Point<float> placeOf(const Speaker& speaker) const override { return project(scaled(speaker)); }
    std::optional<Direction> directionAt(juce::Point<float> point, const Speaker& dragged) const override;
    void dragBackground(juce::Point<float> point, juce::Point<float> step) override;

    Angle turn = Angle::degrees(-20);
    Angle tilt = Angle::degrees(28);
    double above = 1; ///< How far the picture reaches from the listener.
    double below = 1;
    std::optional<double> farthest;
    std::set<std::pair<int, int>> edges; ///< Between neighbours, by their places in the layout.
};

} // namespace periphon
