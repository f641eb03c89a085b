// CPU time per block at 48 kHz, through the built VST3 and beside IEM's AllRADecoder.
#include "Acoustics/Quadrature.h"
#include "Formats/SetupJson.h"
#include "Hosts/IemPlugin.h"
#include "Hosts/Vst3Host.h"
#include "Support/Rigs.h"
#include "Support/Signals.h"

#include <benchmark/benchmark.h>

namespace periphon::test {
namespace {

constexpr int blockFrames = 128;
constexpr double sampleRate = 48000;

Layout sphere() {
    return layoutOf(fibonacciSphere(64), 2);
}

template <typename Plugin>
void measure(benchmark::State& state, Plugin& plugin) {
    const Signal input = noise(blockFrames, 64);
    const Signal output = streamThrough(
        [&](InputChannels from, OutputChannels to, int frames) {
            while (state.KeepRunning())
                plugin.process(from, to, frames);
        },
        input, 64, blocksOf(blockFrames));
    if (output.isZero(0))
        state.SkipWithError("the plugin is silent");
    state.counters["core"] = benchmark::Counter(
        blockFrames / sampleRate, benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert);
}

void iemAllRad(benchmark::State& state) {
    IemPlugin plugin = IemPlugin::allRad(sphere(), 7, sampleRate, blockFrames);
    measure(state, plugin);
}

void periphon(benchmark::State& state, const DecoderSettings& settings) {
    Vst3Host plugin(PERIPHON_VST3, lowestBits(64), lowestBits(64));
    plugin.setState(printSetup({.layout = sphere(), .decoder = settings}));
    plugin.start(sampleRate, blockFrames);
    measure(state, plugin);
}

BENCHMARK(iemAllRad)->MeasureProcessCPUTime();
BENCHMARK_CAPTURE(periphon, plainMatrix, {.method = Method::ModeMatching, .nearField = false})->MeasureProcessCPUTime();
BENCHMARK_CAPTURE(periphon, twoBandsNearField, {.method = Method::ModeMatching, .crossoverHz = 400})
    ->MeasureProcessCPUTime();

} // namespace
} // namespace periphon::test

BENCHMARK_MAIN();
