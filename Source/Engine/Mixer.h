#pragma once

#include "Engine/Kernels.h"

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

namespace periphon {

/// Adds a matrix of short FIRs, or with one tap a plain matrix, from fixed source rows to fixed output rows.
class Mixer {
public:
    using Coefficient = std::function<float(int row, int source, int tap)>;

    Mixer(std::vector<float*> outputRows, std::vector<const float*> sourceRows, int tapCount,
          const Coefficient& coefficientAt);

    /// Reads the sources from `offset` on, and adds to the start of the outputs.
    void add(const Kernels& kernels, int offset, int frames) const;

    /// For a matrix whose coefficients are a signal. These hold for one tap.
    void setCoefficients(int row, int firstSource, std::span<const float> values);
    /// Moves every coefficient this many sources toward the first.
    void shiftSources(int count);
    void clear() { std::fill(coefficients.begin(), coefficients.end(), 0.0F); }

private:
    /// Rows are read together in blocks, and those left over alone.
    int blockHeightAt(int row) const;
    std::vector<float*> outputs;
    std::vector<const float*> sources;
    int taps;
    std::vector<float> coefficients;
};

} // namespace periphon
