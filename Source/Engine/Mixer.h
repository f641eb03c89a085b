#pragma once

#include "Engine/Kernels.h"

#include <functional>
#include <vector>

namespace periphon {

/// Adds a matrix of short FIRs, or with one tap a plain matrix, from fixed source rows to fixed output rows.
class Mixer {
public:
    using Coefficient = std::function<float(int row, int source, int tap)>;

    Mixer(std::vector<float*> outputRows, std::vector<const float*> sourceRows, int tapCount,
          const Coefficient& coefficient);

    /// Reads the sources from `offset` on, and adds to the start of the outputs.
    void add(const Kernels& kernels, int offset, int frames) const;

private:
    std::vector<float*> outputs;
    std::vector<const float*> sources;
    int taps;
    std::vector<float> coefficients;
};

} // namespace periphon
