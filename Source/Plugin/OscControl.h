#pragma once

#include "Plugin/SetupStore.h"

#include <juce_osc/juce_osc.h>

namespace periphon {

/// Listens on the port that the setup names. /periphon/load takes a file. /periphon/gain, /mute, /method,
/// /regularisation and /window set the parameters, and any other setting has its key as its address, as in
/// /periphon/decoder/region/radius.
class OscControl : private juce::OSCReceiver::Listener<juce::OSCReceiver::RealtimeCallback> {
public:
    explicit OscControl(SetupStore& setups);
    ~OscControl() override;

    /// Why the port is not open, or why the last message was refused.
    std::string problem() const;

private:
    void listen(const OscSettings& settings);
    void oscMessageReceived(const juce::OSCMessage& message) override;
    void oscBundleReceived(const juce::OSCBundle& bundle) override;
    void obey(const std::string& address, const std::string& value);
    void setProblem(const std::string& text);

    SetupStore& store;
    std::mutex socketMutex;
    std::unique_ptr<juce::DatagramSocket> socket;
    juce::OSCReceiver receiver{"Periphon OSC"};
    mutable std::mutex problemMutex;
    std::string lastProblem;
};

} // namespace periphon
