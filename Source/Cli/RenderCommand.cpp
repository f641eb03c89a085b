#include "Cli/RenderCommand.h"

#include "Acoustics/Decibels.h"
#include "Engine/Renderer.h"
#include "Formats/Audio/AudioWriter.h"
#include "Formats/FileErrors.h"

namespace periphon {
namespace {

/// Not a power of two, so that the channels fall into different cache sets when they are interleaved.
constexpr int blockFrames = 1088;

Order orderToRender(const AudioReader& reader, const Setup& setup, const std::string& name) {
    const Order carried = Order::carriedBy(reader.channels());
    if (carried.channels() != reader.channels() && !setup.input.order)
        throw Error(
            "{}: {} channels are no ambisonic order, which has 1, 4, 9, 16, 25... channels. To decode the first "
            "{} of them, pass --order {}.",
            name, reader.channels(), carried.channels(), carried.value());
    return carried;
}

std::vector<float*> channelsOf(AudioBlock& block) {
    std::vector<float*> channels(block.cols());
    for (int channel = 0; channel < block.cols(); ++channel)
        channels[channel] = block.col(channel).data();
    return channels;
}

/// Returns the peak.
float stream(AudioReader& reader, Renderer& renderer, AudioWriter& writer, const AudioShape& shape, int latency,
             float gain, const Console& console) {
    ProgressLine progress(console, "Rendering");
    AudioBlock input(blockFrames, reader.channels());
    AudioBlock output(blockFrames, shape.channels);
    const std::vector<float*> inputs = channelsOf(input);
    const std::vector<float*> outputs = channelsOf(output);
    float peak = 0;
    for (std::int64_t time = -latency; time < shape.frames; time += blockFrames) {
        progress.update(static_cast<double>(time + latency) / static_cast<double>(shape.frames + latency));
        reader.read(input);
        renderer.process({inputs.data(), inputs.size()}, outputs, blockFrames);
        const std::int64_t first = std::max<std::int64_t>(-time, 0);
        const std::int64_t count = std::min<std::int64_t>(shape.frames - time, blockFrames) - first;
        if (count <= 0)
            continue;
        output *= gain;
        peak = std::max(peak, output.middleRows(first, count).cwiseAbs().maxCoeff());
        writer.write(output.middleRows(first, count));
    }
    return peak;
}

} // namespace

void runRender(const RenderOptions& options, const Console& console) {
    const Setup setup = options.setup.resolve();
    const std::filesystem::path outputPath = pathFromUtf8(options.output);
    AudioReader reader(pathFromUtf8(options.input));
    if (std::error_code ignored; std::filesystem::equivalent(pathFromUtf8(options.input), outputPath, ignored))
        throw Error("{}: this is the input, which the feeds would replace. Choose another name.", options.output);

    options.setup.refuseToOverwrite(options.output);

    const Stream format{static_cast<double>(reader.sampleRate()), orderToRender(reader, setup, options.input)};
    Design designed = withSource(options.input, [&] { return designWithProgress(setup, format, console); });
    console.warn(designed.warnings);
    const int latency = designed.decoder.latency;
    const int decay = options.keepTail ? std::max(designed.decoder.tail() - latency, 0) : 0;
    const AudioShape shape{setup.layout.highestChannel() - setup.output.first + 1, reader.sampleRate(),
                           reader.frames() + decay};
    Renderer renderer(std::exchange(designed.decoder, {}), shape.channels);

    AudioWriter writer(outputPath, shape);
    const float peak =
        stream(reader, renderer, writer, shape, latency, static_cast<float>(setup.output.gain()), console);
    writer.commit();

    if (renderer.rejectedSamples() > 0)
        console.warn({{"bad-samples", fmt::format("{}: {} samples were NaN, infinite or above +60 dBFS, and were "
                                                  "replaced by silence.",
                                                  options.input, renderer.rejectedSamples())}});
    if (peak > 1)
        console.warn({{"over-full-scale",
                       fmt::format("The feeds peak at {:+.1f} dBFS and will clip on playback. Pass --gain {:.1f}.",
                                   dbFromGain(peak), setup.output.gainDb - dbFromGain(peak) - 0.1)}});
    console.err << fmt::format("{}: {} channels, {:.2f} s, from order {}, peak {:.1f} dBFS\n", options.output,
                               shape.channels, static_cast<double>(shape.frames) / shape.sampleRate,
                               designed.order.value(), dbFromGain(peak));
}

} // namespace periphon
