#pragma once

#include "Engine/Partitioning.h"
#include "Engine/RealFft.h"
#include "Engine/Rings.h"

namespace periphon {

/// Uniformly partitioned overlap-save for one segment of many filters.
/// The work for each block of input is spread evenly over the ticks of the next block.
class OverlapSave {
public:
    OverlapSave(const Segment& taps, std::span<const Path> paths, const Kernels& vectorKernels);

    /// Call at every multiple of a tick, when `inputs` hold all frames before `now`. Adds to `outputs` from `now` on.
    void tick(std::int64_t now, Rings& inputs, Rings& outputs);
    void reset() { history.clear(); }

private:
    struct Product {
        int source; ///< Index into `sources`.
        int partition;
        const float* filter;
    };
    struct Sum {
        int output;
        std::vector<Product> products;
    };

    void transformFilters(std::span<const Path> paths);
    void schedule();
    void transformInput(int source, std::int64_t blockEnd, Rings& inputs);
    void addOutput(const Sum& sum, std::int64_t blockEnd, Rings& outputs);
    int slotOf(std::int64_t blockEnd) const { return static_cast<int>(blockEnd / segment.size % segment.count); }

    Segment segment;
    Kernels kernels;
    RealFft fft;
    std::vector<int> sources; ///< The inputs that this segment reads.
    std::vector<Sum> sums;
    /// Jobs are the sources' transforms and then the sums. Tick i of a block does those from entry i to entry i + 1.
    std::vector<int> firstJobOfTick;
    Planes filters;
    Planes history; ///< The last `segment.count` spectra of each source.
    Planes accumulator;
};

} // namespace periphon
