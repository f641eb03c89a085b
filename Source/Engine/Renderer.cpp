#include "Engine/Renderer.h"

#include "Engine/Convolver.h"
#include "Model/Decoder.h"

namespace periphon {
namespace {

/// A signal that a factored branch's matrix reads: an input as it is, or one of the convolver's outputs.
struct MatrixColumn {
    bool filtered;
    int signal;
    std::vector<float> gains; ///< One for each played feed.
};

/// The decoder as paths and matrix columns. The convolver's first outputs are the played feeds.
struct Wiring {
    Wiring(const Decoder& decoder, std::span<const Feed> allFeeds, int outputs) {
        for (int row = 0; row < std::ssize(allFeeds); ++row) {
            const Feed& feed = allFeeds[row];
            const int output = feed.channel - decoder.firstChannel;
            if (output >= 0 && output < outputs && feed.gain != 0) {
                rows.push_back(row);
                feeds.push_back(feed);
            }
        }
        signals = static_cast<int>(rows.size());
        for (const FactoredBranch& branch : decoder.factored)
            add(branch);
        for (const DenseBranch& branch : decoder.dense)
            add(branch);
    }

    void add(const FactoredBranch& branch) {
        for (int input = 0; input < branch.matrix.cols(); ++input) {
            MatrixColumn column{!branch.filters.empty(), input, {}};
            for (const int row : rows)
                column.gains.push_back(static_cast<float>(branch.matrix(row, input)));
            if (std::all_of(column.gains.begin(), column.gains.end(), [](float gain) { return gain == 0; }))
                continue;
            if (column.filtered) {
                column.signal = signals++;
                paths.push_back({input, column.signal, branch.filters[branch.filterOfInput[input]]});
            }
            columns.push_back(std::move(column));
        }
    }

    void add(const DenseBranch& branch) {
        for (int played = 0; played < std::ssize(rows); ++played)
            for (int input = 0; input < branch.inputs; ++input)
                if (const Fir& filter = branch.filter(rows[played], input); !filter.empty())
                    paths.push_back({input, played, filter});
    }

    std::vector<int> rows;
    std::vector<Feed> feeds;
    int signals = 0;
    std::vector<Path> paths;
    std::vector<MatrixColumn> columns;
};

Mixer matrixMixer(const Wiring& wiring, Convolver& convolver, bool filtered) {
    std::vector<float*> feeds(wiring.rows.size());
    for (int played = 0; played < std::ssize(feeds); ++played)
        feeds[played] = convolver.output(played);
    std::vector<const float*> sources;
    std::vector<const MatrixColumn*> columns;
    for (const MatrixColumn& column : wiring.columns)
        if (column.filtered == filtered) {
            sources.push_back(filtered ? convolver.output(column.signal) : convolver.input(column.signal));
            columns.push_back(&column);
        }
    if (sources.empty())
        feeds.clear();
    return {feeds, sources, 1, [&](int row, int source, int /*tap*/) { return columns[source]->gains[row]; }};
}

/// Delay, gain and routing.
class OutputStage {
public:
    OutputStage(const Decoder& decoder, const std::vector<Feed>& feeds, int outputs) : routes(outputs) {
        for (int played = 0; played < std::ssize(feeds); ++played) {
            const Feed& feed = feeds[played];
            routes[feed.channel - decoder.firstChannel] = {played, feed.delay, static_cast<float>(feed.gain)};
            longestDelay = std::max(longestDelay, feed.delay);
        }
        delayLines = Rings(feeds.size(), longestDelay + tickFrames);
    }

    void write(Convolver& feeds, OutputChannels outputs, int offset, int frames) {
        for (std::size_t output = 0; output < outputs.size(); ++output) {
            float* to = outputs[output] + offset;
            if (output >= routes.size() || routes[output].gain == 0) {
                std::fill_n(to, frames, 0.0F);
                continue;
            }
            const Route& route = routes[output];
            float* feed = feeds.output(route.feed);
            if (route.delay > 0) {
                delayLines.write(route.feed, now, feed, frames);
                delayLines.read(route.feed, now - route.delay, feed, frames);
            }
            std::transform(feed, feed + frames, to, [gain = route.gain](float sample) { return gain * sample; });
        }
        now += frames;
    }

    void reset() { delayLines.clear(); }

    int longestDelay = 0;

private:
    struct Route {
        int feed = 0;
        int delay = 0;
        float gain = 0;
    };

    std::vector<Route> routes;
    Rings delayLines{0, 1};
    std::int64_t now = 0;
};

} // namespace

class Renderer::Graph {
public:
    Graph(const Decoder& decoder, const Wiring& wiring, int outputs, const Kernels& vectorKernels)
        : kernels(vectorKernels), inputCount(decoder.inputs),
          convolver(inputCount, wiring.signals, wiring.paths, kernels),
          plainMatrix(matrixMixer(wiring, convolver, false)), filteredMatrix(matrixMixer(wiring, convolver, true)),
          outputStage(decoder, wiring.feeds, outputs) {
        // The late tail of a long filter is too quiet to be worth making the listener wait for an edit.
        const int longestWait = outputStage.longestDelay + decoder.latency + static_cast<int>(decoder.sampleRate / 20);
        settling = std::min(decoder.longestFilter() - 1 + outputStage.longestDelay, longestWait);
    }

    void processPiece(InputChannels inputs, OutputChannels outputs, int offset, int frames) {
        for (int input = 0; input < inputCount; ++input) {
            float* to = convolver.input(input) + convolver.phase();
            if (input < std::ssize(inputs))
                rejected += kernels.copyClean(inputs[input] + offset, to, frames);
            else
                std::fill_n(to, frames, 0.0F);
        }
        convolver.process(frames);
        plainMatrix.add(kernels, convolver.phase(), frames);
        filteredMatrix.add(kernels, 0, frames);
        outputStage.write(convolver, outputs, offset, frames);
        convolver.advance(frames);
    }

    Kernels kernels;
    int inputCount;
    Convolver convolver;
    Mixer plainMatrix;
    Mixer filteredMatrix;
    OutputStage outputStage;
    int settling = 0;
    std::int64_t rejected = 0;
};

Renderer::Renderer(const Decoder& decoder, int outputCount, const Kernels& kernels)
    : Renderer(decoder, decoder.feeds, outputCount, kernels) {}

Renderer::Renderer(const Decoder& decoder, std::span<const Feed> feeds, int outputCount, const Kernels& kernels)
    : graph(std::make_unique<Graph>(decoder, Wiring(decoder, feeds, outputCount), outputCount, kernels)) {}

Renderer::~Renderer() = default;

void Renderer::process(InputChannels inputs, OutputChannels outputs, int frames, int offset) {
    for (int done = 0; done < frames;) {
        const int piece = std::min(frames - done, graph->convolver.room());
        graph->processPiece(inputs, outputs, offset + done, piece);
        done += piece;
    }
}

void Renderer::reset() {
    graph->convolver.reset();
    graph->outputStage.reset();
}

int Renderer::settlingFrames() const {
    return graph->settling;
}

std::int64_t Renderer::rejectedSamples() const {
    return graph->rejected;
}

} // namespace periphon
