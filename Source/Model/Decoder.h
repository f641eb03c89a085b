#pragma once

#include "Acoustics/Radial.h"

#include <limits>
#include <vector>

namespace periphon {

using Fir = std::vector<float>;

/// A filter on each input, then a real matrix: one convolution per input. Without filters it is a plain matrix.
struct FactoredBranch {
    Eigen::MatrixXd matrix; ///< Feeds x inputs.
    std::vector<Fir> filters;
    std::vector<int> filterOfInput; ///< An index into `filters` for each input, or empty.
};

/// One filter for each feed and input. An empty filter is no path.
struct DenseBranch {
    DenseBranch(int feedCount, int inputCount)
        : inputs(inputCount), filters(static_cast<std::size_t>(feedCount) * inputCount) {}

    Fir& filter(int feed, int input) { return filters[static_cast<std::size_t>(feed) * inputs + input]; }
    const Fir& filter(int feed, int input) const { return filters[static_cast<std::size_t>(feed) * inputs + input]; }

    int inputs;
    std::vector<Fir> filters;
    double upperHz = std::numeric_limits<double>::infinity(); ///< The filters pass nothing above it.
};

/// What happens to one loudspeaker's signal after the branches are summed.
struct Feed {
    int channel = 1; ///< In the layout, from 1.
    int delay = 0;   ///< Samples.
    double gain = 1; ///< Negative inverts, and 0 mutes.
};

/// What every method reduces to, and all that the engine knows: a sum of branches, then an output stage.
struct Decoder {
    double sampleRate = 48000;
    int inputs = 0;
    std::vector<FactoredBranch> factored;
    std::vector<DenseBranch> dense;
    std::vector<Feed> feeds;
    int firstChannel = 1; ///< The layout channel on the first output. Feeds before it are not played.
    int latency = 0;      ///< Samples by which the filters are late on purpose.

    int outputs() const;
    int longestFilter() const;
    /// For how many samples the output goes on after the input ends, the latency included.
    int tail() const;
    /// The sum of the branches for one feed and input, before the output stage.
    std::vector<double> impulseResponse(int feed, int input) const;
    /// The sum of the branches at one frequency, feeds x inputs: before the output stage, and without the latency.
    Eigen::MatrixXcd branchResponse(double hz) const;
};

} // namespace periphon
