#pragma once

#include "Editor/Theme.h"

namespace periphon {

/// A row of buttons of which one is on. Each may have a page, which is shown below.
class Tabs : public juce::Component {
public:
    void add(const juce::String& name, const juce::String& tooltip, juce::Component* page = nullptr);
    void choose(int index);
    std::function<void(int)> onChoice;

    void resized() override;

private:
    juce::OwnedArray<juce::TextButton> buttons;
    std::vector<juce::Component*> pages;
};

} // namespace periphon
