#pragma once

#include "Engine/Planes.h"

#include <span>
#include <vector>

namespace periphon {

/// One convolution. Paths whose taps lie at the same address share their spectra.
struct Path {
    int input = 0;
    int output = 0;
    std::span<const float> taps;
};

/// `count` partitions of `size` taps, from tap `first` on.
struct Segment {
    int first = 0;
    int size = 0;
    int count = 0;

    int end() const { return first + size * count; }
};

/// How filters are cut. The head runs in the time domain, which is why there is no latency.
struct Partitioning {
    int headTaps = 0;
    std::vector<Segment> segments;
};

/// The first tap for partitions of this size: one period to gather their input, and another to spread their work over.
constexpr int earliestTap(int size) {
    return 2 * size - tickFrames;
}

/// Rough costs in nanoseconds per frame. They are constants, so that one decoder is always cut the same way.
double transformCost(int size);
inline constexpr double productCost = 0.2;

/// The cheapest way to cut these paths.
Partitioning choosePartitioning(std::span<const Path> paths);

} // namespace periphon
