#include "Cli/Pipeline.h"

#include "Design/Parallel.h"
#include "Engine/Renderer.h"

#include <array>
#include <thread>

namespace periphon {
namespace {

/// Not a power of two, so that the channels fall into different cache sets when they are interleaved.
constexpr int blockFrames = 1088;
constexpr int chunkFrames = 7 * blockFrames;

/// Takes the filters of every `count`-th input out of the decoder. The shares' outputs add up to the whole.
Decoder shareOf(Decoder& whole, int index, int count) {
    Decoder share{whole.sampleRate, whole.inputs, whole.factored, {}, whole.feeds, whole.firstChannel, whole.latency};
    for (FactoredBranch& branch : share.factored)
        for (int input = 0; input < share.inputs; ++input)
            branch.matrix.col(input) *= input % count == index ? 1 : 0;
    for (DenseBranch& branch : whole.dense) {
        DenseBranch& part = share.dense.emplace_back(static_cast<int>(whole.feeds.size()), branch.inputs);
        part.rate = branch.rate;
        for (int feed = 0; feed < std::ssize(whole.feeds); ++feed)
            for (int input = index; input < branch.inputs; input += count)
                part.filter(feed, input) = std::move(branch.filter(feed, input));
    }
    return share;
}

/// A plain matrix is quicker than reading and writing, and not worth sharing out.
int shareCount(const Decoder& decoder) {
    const int most = decoder.longestFilter() > 1 ? std::clamp(decoder.inputs / 8, 1, 16) : 1;
    return std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, most);
}

std::vector<float*> channelsOf(AudioBlock& block) {
    std::vector<float*> channels(block.cols());
    for (int channel = 0; channel < block.cols(); ++channel)
        channels[channel] = block.col(channel).data();
    return channels;
}

struct Chunk {
    AudioBlock input;
    std::vector<AudioBlock> outputs; ///< One for each share.
};

} // namespace

std::int64_t runPipeline(Decoder decoder, float gain, const Pipeline& pipeline) {
    for (Feed& feed : decoder.feeds)
        feed.gain *= gain;
    const int shares = shareCount(decoder);
    std::vector<std::unique_ptr<Renderer>> renderers(shares);
    parallelFor(shares, [&](int i) {
        renderers[i] = std::make_unique<Renderer>(shareOf(decoder, i, shares), pipeline.outputs);
    });

    const Chunk empty{AudioBlock(chunkFrames, pipeline.inputs),
                      std::vector(shares, AudioBlock(chunkFrames, pipeline.outputs))};
    std::array<Chunk, 2> chunks{empty, empty};
    const std::int64_t total = pipeline.frames + decoder.latency;
    const auto lengthOf = [&](std::int64_t chunk) {
        return static_cast<int>(chunk < 0 ? 0 : std::clamp<std::int64_t>(total - chunk * chunkFrames, 0, chunkFrames));
    };
    const auto read = [&](std::int64_t chunk) {
        for (int first = 0; first < lengthOf(chunk); first += blockFrames)
            pipeline.read(chunks[chunk & 1].input.middleRows(first, blockFrames));
    };
    const auto decode = [&](std::int64_t chunk, int share) {
        const std::vector<float*> inputs = channelsOf(chunks[chunk & 1].input);
        renderers[share]->process({inputs.data(), inputs.size()}, channelsOf(chunks[chunk & 1].outputs[share]),
                                  lengthOf(chunk));
    };
    const auto write = [&](std::int64_t chunk) {
        std::vector<AudioBlock>& outputs = chunks[chunk & 1].outputs;
        for (std::int64_t first = std::max<std::int64_t>(decoder.latency - chunk * chunkFrames, 0);
             first < lengthOf(chunk); first += blockFrames) {
            const std::int64_t count = std::min<std::int64_t>(blockFrames, lengthOf(chunk) - first);
            for (int share = 1; share < shares; ++share)
                outputs[0].middleRows(first, count) += outputs[share].middleRows(first, count);
            pipeline.write(outputs[0].middleRows(first, count));
        }
    };

    for (std::int64_t step = 0; (step - 2) * chunkFrames < total; ++step) {
        pipeline.progress(static_cast<double>(step * chunkFrames) / static_cast<double>(total + 2 * chunkFrames));
        parallelFor(shares + 2, [&](int job) {
            job == 0 ? write(step - 2) : job <= shares ? decode(step - 1, job - 1) : read(step);
        });
    }
    return renderers.front()->rejectedSamples();
}

} // namespace periphon
