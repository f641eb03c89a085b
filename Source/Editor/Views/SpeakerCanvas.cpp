#include "Editor/Views/SpeakerCanvas.h"

#include "Analysis/Advice.h"

namespace periphon {

SpeakerCanvas::SpeakerCanvas(Document* edited) : document(edited) {
    setWantsKeyboardFocus(document != nullptr);
}

void SpeakerCanvas::show(const Layout& shown, const Selection& chosen) {
    layout = shown;
    selection = chosen;
    repaint();
}

int SpeakerCanvas::speakerAt(juce::Point<float> point) const {
    int found = -1;
    float nearest = 11;
    for (int place = 0; place < std::ssize(layout.speakers); ++place)
        if (const float away =
                placeOf(layout.speakers[place]).getDistanceFrom(point) - (selection.contains(place) ? 2.0F : 0);
            away < nearest) {
            nearest = away;
            found = place;
        }
    return found;
}

juce::String SpeakerCanvas::getTooltip() {
    const int place = speakerAt(getMouseXYRelative().toFloat());
    return place < 0 ? "" : layout.speakers[place].label() + ": " + inWords(layout.speakers[place].direction());
}

void SpeakerCanvas::mouseDown(const juce::MouseEvent& event) {
    lastPoint = event.position;
    held = document != nullptr ? speakerAt(event.position) : -1;
    if (held < 0)
        return;
    Selection chosen = event.mods.isShiftDown() || event.mods.isCommandDown() ? selection : Selection();
    if (!chosen.insert(held).second)
        chosen.erase(held);
    document->select(chosen);
    document->setGesture(true);
}

void SpeakerCanvas::mouseDrag(const juce::MouseEvent& event) {
    if (held < 0 || held >= std::ssize(layout.speakers))
        return dragBackground(event.position, event.position - std::exchange(lastPoint, event.position));
    // A click must not move a measured position.
    const auto target =
        event.mouseWasDraggedSinceMouseDown() ? directionAt(event.position, layout.speakers[held]) : std::nullopt;
    if (target)
        document->edit([&](Setup& setup) {
            Speaker& speaker = setup.layout.speakers.at(held);
            speaker.azimuth = Angle::degrees(std::round(target->azimuth().inDegrees()) + 0.0);
            speaker.elevation = Angle::degrees(std::round(target->elevation().inDegrees()) + 0.0);
        });
}

void SpeakerCanvas::mouseUp(const juce::MouseEvent& event) {
    if (document == nullptr)
        return;
    document->setGesture(false);
    if (held < 0 && !event.mouseWasDraggedSinceMouseDown())
        document->select({});
}

bool SpeakerCanvas::keyPressed(const juce::KeyPress& key) {
    const auto pressed = [&](int code) {
        return key.isKeyCode(code) ? key.getModifiers().isShiftDown() ? 5.0 : 1.0 : 0.0;
    };
    const double left = pressed(juce::KeyPress::leftKey) - pressed(juce::KeyPress::rightKey);
    const double up = pressed(juce::KeyPress::upKey) - pressed(juce::KeyPress::downKey);
    if (left == 0 && up == 0)
        return false;
    if (selection.empty())
        dragBackground(getLocalBounds().getCentre().toFloat(), juce::Point<double>(-8 * left, -8 * up).toFloat());
    else
        document->edit([&](Setup& setup) {
            for (const int place : selection) {
                Speaker& speaker = setup.layout.speakers.at(place);
                speaker.azimuth = Angle::degrees(std::remainder(speaker.azimuth.inDegrees() + left, 360));
                speaker.elevation = Angle::degrees(std::clamp(speaker.elevation.inDegrees() + up, -90.0, 90.0));
            }
        });
    return true;
}

void SpeakerCanvas::focusGained(FocusChangeType cause) {
    focusedByKey = cause == focusChangedByTabKey;
    repaint();
}

void SpeakerCanvas::paintFocus(juce::Graphics& graphics) const {
    graphics.setColour(theme::dim);
    if (focusedByKey && hasKeyboardFocus(false))
        graphics.drawRoundedRectangle(getLocalBounds().toFloat().reduced(0.5F), 4, 1);
}

} // namespace periphon
