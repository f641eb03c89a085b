#pragma once

#include "Plugin/Processor.h"

namespace periphon {

/// Chooses the layout, the input and the host parameters, loads and saves setups, and says what is playing.
class Editor : public juce::AudioProcessorEditor, private juce::Timer {
public:
    explicit Editor(Processor& owner);

    void paint(juce::Graphics& graphics) override;
    void resized() override;

private:
    void addRow(const juce::String& title, juce::Component& control, const juce::String& help);
    void connectSetupControls();
    void chooseFile(int mode, std::function<void(const std::string& path)> use);
    /// A change that is refused leaves the setup as it was, and shows why.
    void edit(const std::function<void(Setup&)>& change);
    void showSetup(const Setup& setup);
    void timerCallback() override;

    Processor& plugin;
    juce::TextButton load{"Load setup..."};
    juce::TextButton save{"Save setup..."};
    juce::ComboBox layout;
    juce::ComboBox order;
    juce::ComboBox convention;
    juce::ComboBox method;
    juce::ComboBox window;
    juce::Slider regularisation{juce::Slider::LinearHorizontal, juce::Slider::TextBoxRight};
    juce::Slider gain{juce::Slider::LinearHorizontal, juce::Slider::TextBoxRight};
    juce::ToggleButton mute;
    juce::TextEditor report;
    juce::OwnedArray<juce::Label> labels;
    juce::TooltipWindow tooltips{this};
    std::unique_ptr<juce::FileChooser> chooser;

    std::optional<juce::ParameterAttachment> methodAttachment;
    std::optional<juce::ComboBoxParameterAttachment> windowAttachment;
    juce::SliderParameterAttachment regularisationAttachment;
    juce::SliderParameterAttachment gainAttachment;
    juce::ButtonParameterAttachment muteAttachment;

    std::uint64_t shownRevision = 0;
    std::string refusal;
};

} // namespace periphon
