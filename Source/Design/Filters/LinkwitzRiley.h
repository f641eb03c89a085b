#pragma once

#include "Model/Decoder.h"

namespace periphon {

/// A fourth-order Linkwitz-Riley crossover by the bilinear transform.
/// Its two sides have the same phase at every frequency, and their sum is an all-pass.
class LinkwitzRiley {
public:
    enum class Side { Low, High };

    /// A frequency too close to Nyquist is lowered.
    LinkwitzRiley(double crossoverHz, double rate);

    Complex response(Side side, double hz) const;
    /// The signal through one side, with all of its decay.
    std::vector<double> filtered(Side side, std::vector<double> signal) const;
    /// Of the slowest pole, in seconds.
    double timeConstant() const;

private:
    double sampleRate;
    double warpedCrossover; ///< tan(pi f / sampleRate).
};

} // namespace periphon
