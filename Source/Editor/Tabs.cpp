#include "Editor/Tabs.h"

namespace periphon {

void Tabs::add(const juce::String& name, const juce::String& tooltip, juce::Component* page) {
    juce::TextButton& button = *buttons.add(std::make_unique<juce::TextButton>(name));
    button.onClick = [this, index = buttons.size() - 1] { choose(index); };
    addControl(*this, button, name, tooltip);
    pages.push_back(page);
    if (page != nullptr)
        addChildComponent(page);
    else
        button.setColour(juce::TextButton::buttonOnColourId, theme::dim);
}

void Tabs::choose(int index) {
    for (int i = 0; i < buttons.size(); ++i) {
        buttons[i]->setToggleState(i == index, juce::dontSendNotification);
        if (pages[i] != nullptr)
            pages[i]->setVisible(i == index);
    }
    if (onChoice)
        onChoice(index);
}

void Tabs::resized() {
    juce::Rectangle<int> area = getLocalBounds();
    juce::Rectangle<int> row = area.removeFromTop(theme::rowHeight);
    const int width = std::min((row.getWidth() + 4) / std::max(buttons.size(), 1) - 4, 130);
    for (int i = 0; i < buttons.size(); ++i) {
        placeInRow(row, {{buttons[i], width}});
        if (pages[i] != nullptr)
            pages[i]->setBounds(area.withTrimmedTop(theme::gap));
    }
}

} // namespace periphon
