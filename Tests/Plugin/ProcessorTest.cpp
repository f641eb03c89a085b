#include "Plugin/Processor.h"
#include "Formats/SetupJson.h"
#include "Support/RealTimeWatch.h"
#include "Support/Rigs.h"
#include "Support/Signals.h"

#include <gmock/gmock.h>

namespace periphon::test {
namespace {

using testing::HasSubstr;

/// Order 3 to 16 loudspeakers.
class PlayingPlugin : public testing::Test {
protected:
    PlayingPlugin() {
        restore(printSetup(rig));
        plugin.prepareToPlay(48000, 256);
    }

    void restore(const std::string& state) { plugin.setStateInformation(state.data(), static_cast<int>(state.size())); }

    std::string saved() {
        juce::MemoryBlock state;
        plugin.getStateInformation(state);
        return {state.begin(), state.end()};
    }

    Signal run(const Signal& signal) {
        juce::MidiBuffer midi;
        return streamThrough(
            [&](InputChannels from, OutputChannels to, int frames) {
                for (int channel = 0; channel < 16; ++channel)
                    std::copy_n(from[channel], frames, to[channel]);
                juce::AudioBuffer<float> buffer(to.data(), 16, frames);
                offences +=
                    offencesIn([&] {
                        bypassed ? plugin.processBlockBypassed(buffer, midi) : plugin.processBlock(buffer, midi);
                    }).total();
            },
            signal, 16, randomBlocks(2));
    }

    Signal wantedFrom(const periphon::Setup& setup) const {
        return play(design(setup, {48000, Order(3)}).decoder, input);
    }

    juce::ScopedJuceInitialiser_GUI juceRuntime;
    periphon::Setup rig{.layout = shoebox(16), .decoder = {.method = Method::NearField}};
    Signal input = noise(24000, 16);
    Processor plugin;
    bool bypassed = false;
    int offences = 0;
};

TEST_F(PlayingPlugin, NeverAllocatesFreesOrLocksWhileItsDecoderIsReplaced) {
    EXPECT_LT(signalErrorDb(run(input), wantedFrom(rig)), -100);
    *plugin.parameters.method.parameter = static_cast<int>(Method::SimpleSource);
    *plugin.parameters.gain.parameter = -20;
    const int firstLatency = plugin.getLatencySamples();
    while (plugin.getLatencySamples() == firstLatency)
        run(input.topRows(500));
    rig.decoder.method = Method::SimpleSource;
    EXPECT_LT(signalErrorDb(run(input).bottomRows(8000), wantedFrom(rig).bottomRows(8000) / 10), -100);
    EXPECT_EQ(offences, 0);
}

TEST_F(PlayingPlugin, KeepsItsDecoderAndSetupWhenTheStateIsBad) {
    restore(R"({"layout": "cube", "decoder": {"metod": "auto"}})");
    EXPECT_THAT(plugin.store.problem(), HasSubstr(R"(Did you mean "method"?)"));
    EXPECT_LT(signalErrorDb(run(input), wantedFrom(rig)), -100);
    EXPECT_EQ(saved(), printSetup(rig));
}

TEST_F(PlayingPlugin, KeepsItsDecoderWhenADesignFails) {
    periphon::Setup broken = rig;
    broken.decoder.method = Method::SimpleSource;
    broken.layout.speakers[0].weight = 1;
    restore(printSetup(broken));
    EXPECT_THAT(plugin.status().error, HasSubstr("has no weight"));
    EXPECT_LT(signalErrorDb(run(input), wantedFrom(rig)), -100);
}

TEST_F(PlayingPlugin, HandsBackTheStateOfANewerVersion) {
    const std::string newer = R"({"periphon": 1000, "holograms": true})";
    restore(newer);
    EXPECT_EQ(saved(), newer);
}

TEST_F(PlayingPlugin, SavesWhatTheHostsParametersSay) {
    for (const auto& [id, text] : {std::pair{"method", "mode-matching"},
                                   {"regularisation", "0.02"},
                                   {"window", "in-phase"},
                                   {"gain", "-7.5"},
                                   {"mute", "on"}})
        for (juce::AudioProcessorParameter* parameter : plugin.getParameters())
            if (dynamic_cast<juce::HostedAudioProcessorParameter&>(*parameter).getParameterID() == id)
                parameter->setValue(parameter->getValueForText(text));
    rig.decoder = {.method = Method::ModeMatching, .regularisation = 0.02, .window = Window{WindowShape::InPhase}};
    rig.output = {.gainDb = -7.5, .mute = true};
    EXPECT_EQ(saved(), printSetup(rig));
    EXPECT_TRUE(run(input).isZero(0));
}

TEST_F(PlayingPlugin, IsSilentInBypassAndKeepsItsLatency) {
    const int latency = plugin.getLatencySamples();
    bypassed = true;
    EXPECT_TRUE(run(input).isZero(0));
    EXPECT_EQ(plugin.getLatencySamples(), latency);
    EXPECT_EQ(offences, 0);
}

} // namespace
} // namespace periphon::test
