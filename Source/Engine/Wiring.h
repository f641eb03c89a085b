#pragma once

#include "Engine/Partitioning.h"
#include "Model/Decoder.h"

namespace periphon {

/// A decoder as paths and matrix columns, for the feeds that are played. It refers to the decoder's filters.
///
/// The convolver's first outputs are the played feeds, and the rest are filtered inputs.
struct Wiring {
    Wiring(const Decoder& decoder, std::span<const Feed> allFeeds, int outputs);

    /// A signal that a factored branch's matrix reads: an input as it is, or one of the convolver's outputs.
    struct Column {
        bool filtered;
        int signal;
        std::vector<float> gains; ///< One for each played feed.
    };
    /// A filter that is one tap needs no convolution.
    struct Delay {
        int input;
        int signal;
        int frames;
    };
    struct LowRate {
        const RateChange* change;
        std::vector<Path> paths;
    };

    std::vector<Feed> feeds;
    int signals = 0;
    std::vector<Path> paths;
    std::vector<Delay> delays;
    std::vector<Column> columns;
    std::vector<LowRate> lowRates;

private:
    void add(const FactoredBranch& branch);
    void add(const DenseBranch& branch);

    std::vector<int> rows; ///< The decoder's row for each played feed.
};

} // namespace periphon
