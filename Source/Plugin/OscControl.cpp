#include "Plugin/OscControl.h"

#include "Formats/SettingsJson.h"
#include "Formats/SetupFiles.h"
#include "Model/Validation.h"

#include <map>

namespace periphon {
namespace {

std::string textOf(const juce::OSCArgument& argument) {
    if (argument.isString())
        return argument.getString().toStdString();
    if (argument.isInt32())
        return std::to_string(argument.getInt32());
    if (argument.isFloat32())
        return fmt::format("{}", argument.getFloat32());
    throw Error("the value must be a number or a string.");
}

std::string keyOfAddress(std::string address) {
    static const std::map<std::string, std::string> parameters{{"gain", "output.gainDb"},
                                                               {"mute", "output.mute"},
                                                               {"method", "decoder.method"},
                                                               {"regularisation", "decoder.regularisation"},
                                                               {"window", "decoder.window"}};
    std::replace(address.begin(), address.end(), '/', '.');
    return parameters.contains(address) ? parameters.at(address) : address;
}

} // namespace

OscControl::OscControl(SetupStore& setups) : store(setups) {
    receiver.addListener(this);
    store.onOscChange = [this] { listen(store.setup().osc); };
}

OscControl::~OscControl() {
    store.onOscChange = nullptr;
    listen({});
}

void OscControl::listen(const OscSettings& settings) {
    const std::scoped_lock lock(socketMutex);
    // The receiver's thread wakes at once if its socket is shut.
    if (socket != nullptr)
        socket->shutdown();
    receiver.disconnect();
    socket.reset();
    setProblem({});
    if (!settings.port)
        return;
    socket = std::make_unique<juce::DatagramSocket>();
    socket->setEnablePortReuse(false);
    if (!socket->bindToPort(*settings.port, settings.anyHost ? "" : "127.0.0.1") || !receiver.connectToSocket(*socket))
        setProblem(fmt::format("OSC: port {} is in use. Choose another.", *settings.port));
}

void OscControl::oscBundleReceived(const juce::OSCBundle& bundle) {
    for (const juce::OSCBundle::Element& element : bundle)
        element.isMessage() ? oscMessageReceived(element.getMessage()) : oscBundleReceived(element.getBundle());
}

void OscControl::oscMessageReceived(const juce::OSCMessage& message) {
    constexpr std::string_view prefix = "/periphon/";
    const std::string address = message.getAddressPattern().toString().toStdString();
    if (!address.starts_with(prefix))
        return;
    try {
        if (message.size() != 1)
            throw Error("it takes one value, and has {}.", message.size());
        obey(address.substr(prefix.size()), textOf(message[0]));
        setProblem({});
    } catch (const std::exception& error) {
        setProblem(fmt::format("OSC {}: {}", shortened(address, 60), error.what()));
    }
}

void OscControl::obey(const std::string& address, const std::string& value) {
    std::optional<OpenedFile> opened;
    if (address == "load") {
        // A pipe or a device would block this thread for good.
        if (std::error_code ignored; !std::filesystem::is_regular_file(pathFromUtf8(value), ignored))
            throw Error("{} is no file. Give the whole path on the machine that plays.", excerpt(value));
        opened = openFile(pathFromUtf8(value));
    }
    store.modify([&](Setup& setup) {
        const Setup before = setup;
        if (opened)
            setup = opened->asSetup();
        else
            overrideSetting(setup, keyOfAddress(address), value);
        if (!opened &&
            (setup.osc != before.osc || setup.decoder.file != before.decoder.file ||
             setup.decoder.imported != before.decoder.imported || setup.decoder.responses != before.decoder.responses ||
             setup.decoder.measured != before.decoder.measured))
            throw Error("this setting cannot be changed by OSC. Files are opened with /periphon/load.");
        setup.osc = before.osc;
        validate(setup);
    });
}

void OscControl::setProblem(const std::string& text) {
    const std::scoped_lock lock(problemMutex);
    lastProblem = text;
}

std::string OscControl::problem() const {
    const std::scoped_lock lock(problemMutex);
    return lastProblem;
}

} // namespace periphon
