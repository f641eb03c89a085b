#include "Cli/RenderCommand.h"

#include "Acoustics/Decibels.h"
#include "Cli/FeedFiles.h"
#include "Engine/Renderer.h"
#include "Formats/Audio/AmbisonicReader.h"
#include "Formats/FileErrors.h"

namespace periphon {
namespace {

/// Not a power of two, so that the channels fall into different cache sets when they are interleaved.
constexpr int blockFrames = 1088;

std::vector<float*> channelsOf(AudioBlock& block) {
    std::vector<float*> channels(block.cols());
    for (int channel = 0; channel < block.cols(); ++channel)
        channels[channel] = block.col(channel).data();
    return channels;
}

/// With a wildcard and no output, the last part of the input would be taken for the output.
void refuseToReplacePart(const std::vector<std::string>& files) {
    const auto withoutDigits = [](std::string name) {
        std::erase_if(name, [](char letter) { return letter >= '0' && letter <= '9'; });
        return name;
    };
    if (std::error_code ignored; files.size() > 2 && std::filesystem::exists(pathFromUtf8(files.back()), ignored) &&
                                 withoutDigits(files.back()) == withoutDigits(files.front()))
        throw UsageError("{}: this looks like a part of the input, and would be replaced. Name the output last.",
                         files.back());
}

std::vector<FeedFiles::Part> outputParts(const RenderOptions& options, const Setup& setup, const Decoder& decoder) {
    const std::filesystem::path path = pathFromUtf8(options.files.back());
    const int highest = setup.highestChannel();
    std::vector<FeedFiles::Part> parts;
    if (!options.split)
        parts.push_back({path, 0, highest - setup.output.first + 1});
    for (int channel = setup.output.first; options.split && channel <= highest; ++channel) {
        const auto feeds = [channel](const Feed& feed) { return feed.channel == channel; };
        if (!setup.layout.onChannel(channel) && std::none_of(decoder.feeds.begin(), decoder.feeds.end(), feeds))
            continue;
        const std::string name = fmt::format("{}-{:0{}}{}", displayName(path.stem()), channel, highest > 99 ? 3 : 2,
                                             path.has_extension() ? displayName(path.extension()) : ".wav");
        parts.push_back({path.parent_path() / pathFromUtf8(name), channel - setup.output.first, 1});
    }
    for (const FeedFiles::Part& part : parts) {
        options.setup.refuseToOverwrite(displayName(part.path));
        for (std::size_t i = 0; i + 1 < options.files.size(); ++i)
            refuseToReplace(options.files[i], displayName(part.path));
    }
    return parts;
}

void stream(AmbisonicReader& reader, Renderer& renderer, FeedFiles& files, const AudioShape& shape, int latency,
            float gain, const Console& console) {
    ProgressLine progress(console, "Rendering");
    AudioBlock input(blockFrames, reader.order().channels());
    AudioBlock output(blockFrames, shape.channels);
    const std::vector<float*> inputs = channelsOf(input);
    const std::vector<float*> outputs = channelsOf(output);
    for (std::int64_t time = -latency; time < shape.frames; time += blockFrames) {
        progress.update(static_cast<double>(time + latency) / static_cast<double>(shape.frames + latency));
        reader.read(input);
        renderer.process({inputs.data(), inputs.size()}, outputs, blockFrames);
        const std::int64_t first = std::max<std::int64_t>(-time, 0);
        const std::int64_t count = std::min<std::int64_t>(shape.frames - time, blockFrames) - first;
        if (count <= 0)
            continue;
        output *= gain;
        files.write(output.middleRows(first, count));
    }
}

} // namespace

void runRender(const RenderOptions& options, const Console& console) {
    const std::string& input = options.files.front();
    refuseToReplacePart(options.files);
    const Setup setup = options.setup.resolve(console);
    std::vector<std::filesystem::path> inputs(options.files.size() - 1);
    std::transform(options.files.begin(), options.files.end() - 1, inputs.begin(), pathFromUtf8);
    AmbisonicReader reader(inputs, setup.input,
                           options.setup.settings.contains("input.convention") ? AmbisonicReader::Trust::Setup
                                                                               : AmbisonicReader::Trust::File);
    console.warn(reader.notes());

    const Stream format{static_cast<double>(reader.sampleRate()), reader.order()};
    Design designed = withSource(input, [&] { return designWithProgress(setup, format, console); });
    console.warn(designed.warnings);
    const int latency = designed.decoder.latency;
    const int decay = options.keepTail ? std::max(designed.decoder.tail() - latency, 0) : 0;
    const AudioShape shape{setup.highestChannel() - setup.output.first + 1, reader.sampleRate(),
                           reader.frames() + decay,
                           options.bits == "16"   ? SampleFormat::Int16
                           : options.bits == "24" ? SampleFormat::Int24
                                                  : SampleFormat::Float};
    FeedFiles files(outputParts(options, setup, designed.decoder), shape);
    Renderer renderer(std::exchange(designed.decoder, {}), shape.channels);
    stream(reader, renderer, files, shape, latency, static_cast<float>(setup.output.gain()), console);
    files.commit();

    if (renderer.rejectedSamples() > 0)
        console.warn({{"bad-samples", fmt::format("{}: {} samples were NaN, infinite or above +60 dBFS, and were "
                                                  "replaced by silence.",
                                                  input, renderer.rejectedSamples())}});
    console.warn(files.clippingReport(setup.output.first, setup.output.gainDb));
    console.err << fmt::format("{}: {} channels{}, {:.2f} s, from order {}, peak {:.1f} dBFS\n", options.files.back(),
                               shape.channels, options.split ? " in numbered files" : "",
                               static_cast<double>(shape.frames) / shape.sampleRate, designed.order.value(),
                               dbFromGain(files.peak()));
}

} // namespace periphon
