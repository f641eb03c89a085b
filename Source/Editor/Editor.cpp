#include "Editor/Editor.h"

#include "Editor/StatusText.h"
#include "Formats/BuiltInLayouts.h"
#include "Formats/FileErrors.h"
#include "Formats/SetupFiles.h"
#include "Model/Limits.h"
#include "Model/Names.h"

namespace periphon {
namespace {

constexpr int rowHeight = 34;
constexpr int margin = 16;
constexpr int labelWidth = 130;

/// An item's ID is its value plus 1, because JUCE keeps 0 for no choice.
template <typename Names>
void addNames(juce::ComboBox& box, const Names& names) {
    for (const auto& entry : names)
        box.addItem(std::string(entry.name), static_cast<int>(entry.value) + 1);
}

} // namespace

Editor::Editor(Processor& owner)
    : AudioProcessorEditor(owner), plugin(owner),
      regularisationAttachment(*owner.parameters.regularisation.parameter, regularisation),
      gainAttachment(*owner.parameters.gain.parameter, gain), muteAttachment(*owner.parameters.mute.parameter, mute) {
    addAndMakeVisible(load);
    addAndMakeVisible(save);
    addRow("Layout", layout, "A built-in layout. For your own, load a setup.");
    addRow("Input order", order, "Set it if the track is wider than the material.");
    addRow("Input convention", convention, "AmbiX is ACN with SN3D. FuMa ends at order 3.");
    addRow("Method", method, "How the decoder is designed. auto suits any layout.");
    addRow("Window", window, "Trades sharpness against sound from the opposite side.");
    addRow("Regularisation", regularisation, "More keeps the feeds smaller and matches the field less closely.");
    addRow("Output gain", gain, "For all outputs.");
    addRow("Mute", mute, "Fades all outputs to silence.");
    gain.setTextValueSuffix(" dB");
    report.setTitle("Status");
    report.setMultiLine(true);
    report.setReadOnly(true);
    addAndMakeVisible(report);

    addNames(method, methodNames);
    methodAttachment.emplace(*owner.parameters.method.parameter, [this](float index) {
        method.setSelectedId(juce::roundToInt(index) + 1, juce::dontSendNotification);
    });
    methodAttachment->sendInitialUpdate();
    method.onChange = [this] {
        methodAttachment->setValueAsCompleteGesture(static_cast<float>(method.getSelectedId() - 1));
    };
    window.addItemList(owner.parameters.window.parameter->choices, 1);
    windowAttachment.emplace(*owner.parameters.window.parameter, window);
    connectSetupControls();

    setSize(520, 470);
    Editor::timerCallback();
    startTimerHz(10);
}

void Editor::addRow(const juce::String& title, juce::Component& control, const juce::String& help) {
    control.setTitle(title);
    dynamic_cast<juce::SettableTooltipClient&>(control).setTooltip(help);
    addAndMakeVisible(control);
    labels.add(new juce::Label({}, title))->attachToComponent(&control, true);
}

void Editor::connectSetupControls() {
    for (const std::string_view name : builtInLayoutNames())
        layout.addItem(std::string(name), layout.getNumItems() + 1);
    layout.onChange = [this] {
        edit([this](Setup& setup) { setup.layout = loadLayout(layout.getText().toStdString()); });
    };

    order.addItem("auto", 1);
    for (int value = 0; value <= Order::carriedBy(limits::pluginChannels).value(); ++value)
        order.addItem(juce::String(value), value + 2);
    order.onChange = [this] {
        const int value = order.getSelectedId() - 2;
        edit([value](Setup& setup) { setup.input.order = value < 0 ? std::nullopt : std::optional(Order(value)); });
    };

    addNames(convention, conventionNames);
    convention.onChange = [this] {
        edit(
            [this](Setup& setup) { setup.input.convention = static_cast<Convention>(convention.getSelectedId() - 1); });
    };

    using Browser = juce::FileBrowserComponent;
    load.onClick = [this] {
        chooseFile(Browser::openMode, [this](const std::string& path) {
            edit([&](Setup& setup) { setup = loadSetup(pathFromUtf8(path)); });
        });
    };
    save.onClick = [this] {
        chooseFile(Browser::saveMode | Browser::warnAboutOverwriting, [this](const std::string& path) {
            edit([&](const Setup& setup) { saveSetup(setup, pathFromUtf8(path)); });
        });
    };
}

void Editor::chooseFile(int mode, std::function<void(const std::string& path)> use) {
    chooser = std::make_unique<juce::FileChooser>("Periphon setup", juce::File(), "*");
    chooser->launchAsync(mode | juce::FileBrowserComponent::canSelectFiles,
                         [action = std::move(use)](const juce::FileChooser& closed) {
                             if (closed.getResult() != juce::File())
                                 action(closed.getResult().getFullPathName().toStdString());
                         });
}

void Editor::edit(const std::function<void(Setup&)>& change) {
    refusal.clear();
    try {
        Setup setup = plugin.store.setup();
        change(setup);
        plugin.store.replace(std::move(setup));
        plugin.updateHostDisplay(juce::AudioProcessorListener::ChangeDetails().withNonParameterStateChanged(true));
    } catch (const std::exception& error) {
        refusal = error.what();
    }
    shownRevision = 0;
    Editor::timerCallback();
}

void Editor::showSetup(const Setup& setup) {
    const bool builtIn = builtInLayout(setup.layout.name) == setup.layout;
    const std::string name = setup.layout.name.empty() ? "Own layout" : setup.layout.name;
    layout.setText(builtIn ? name : fmt::format("{} ({} loudspeakers)", name, setup.layout.withRole(Role::Main).size()),
                   juce::dontSendNotification);
    order.setText(setup.input.order ? juce::String(setup.input.order->value()) : "auto", juce::dontSendNotification);
    convention.setSelectedId(static_cast<int>(setup.input.convention) + 1, juce::dontSendNotification);
}

void Editor::timerCallback() {
    if (const std::uint64_t revision = plugin.store.revision(); std::exchange(shownRevision, revision) != revision)
        showSetup(plugin.store.setup());
    const juce::String text = statusText(plugin.status(), {refusal, plugin.store.problem()});
    if (text != report.getText())
        report.setText(text);
}

void Editor::paint(juce::Graphics& graphics) {
    graphics.fillAll(findColour(juce::ResizableWindow::backgroundColourId));
    graphics.setColour(findColour(juce::Label::textColourId));
    graphics.setFont(22.0F);
    graphics.drawText("Periphon", margin, margin, labelWidth, rowHeight, juce::Justification::centredLeft);
}

void Editor::resized() {
    juce::Rectangle<int> area = getLocalBounds().reduced(margin);
    const auto nextRow = [&] { return area.removeFromTop(rowHeight).withTrimmedLeft(labelWidth).reduced(0, 4); };
    juce::Rectangle<int> buttons = nextRow();
    load.setBounds(buttons.removeFromLeft(buttons.getWidth() / 2).withTrimmedRight(4));
    save.setBounds(buttons.withTrimmedLeft(4));
    for (const juce::Label* label : labels)
        label->getAttachedComponent()->setBounds(nextRow());
    report.setBounds(area.withTrimmedTop(8));
}

} // namespace periphon
