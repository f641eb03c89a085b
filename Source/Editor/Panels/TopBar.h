#pragma once

#include "Editor/FileActions.h"

namespace periphon {

/// Presets, files, undo, and the master gain.
class TopBar : public DocumentView {
public:
    TopBar(Document& edited, FileActions& fileActions);

    void refresh() override;
    void paint(juce::Graphics& graphics) override;
    void resized() override;

private:
    void setUpMaster();
    void showExportMenu();

    FileActions& files;
    juce::ComboBox presets;
    juce::TextButton open{"Open..."};
    juce::TextButton save{"Save..."};
    juce::TextButton exports{"Export..."};
    juce::TextButton undo{"Undo"};
    juce::TextButton redo{"Redo"};
    juce::Slider gain{juce::Slider::LinearHorizontal, juce::Slider::TextBoxRight};
    juce::TextButton mute{"Mute"};
};

} // namespace periphon
