#pragma once

#include "Engine/Renderer.h"

#include <string>

namespace periphon::test {

/// A VST3 speaker arrangement: one bit for each channel, in the host's order.
using Arrangement = std::uint64_t;

Arrangement lowestBits(int channels);
Arrangement ambisonicArrangement(int order);

/// Drives a built plugin through the bare VST3 interfaces, and so sees its channels as a DAW does.
/// Throws if the plugin refuses a step.
class Vst3Host {
public:
    enum class Mode { RealTime, Offline };

    Vst3Host(const std::string& binary, Arrangement inputs, Arrangement outputs);
    ~Vst3Host();
    Vst3Host(const Vst3Host&) = delete;
    Vst3Host& operator=(const Vst3Host&) = delete;

    void setState(const std::string& bytes);
    std::string state() const;
    void start(double sampleRate, int longestBlock, Mode mode = Mode::RealTime);
    void process(InputChannels inputs, OutputChannels outputs, int frames);
    int latency() const;

private:
    struct Instance;
    std::unique_ptr<Instance> instance;
};

} // namespace periphon::test
