#pragma once

#include "Analysis/Playback.h"
#include "Model/Diagnostics.h"

namespace periphon {

/// Over the covered directions, at one frequency.
struct BandFigures {
    double hz = 0;
    double levelDb = 0;            ///< The mean energy.
    double loudnessSpreadDb = 0;   ///< The loudest direction less the quietest.
    double medianErrorDegrees = 0; ///< Between the source and its energy vector.
    double meanErrorDegrees = 0;
    double worstErrorDegrees = 0;
    double meanRe = 0;
    double lowestRe = 0;
    double meanRv = 0;
    double fieldErrorDb = 0;   ///< Within the listening area.
    double accurateRadius = 0; ///< Metres.
};

struct LoudestSource {
    Direction direction;
    double hz = 0;
    double db = -300; ///< Above the mean over the covered directions at that frequency.
};

/// How good a decoder is on its layout.
struct Analysis {
    Order order{0};
    Order usableOrder{0};
    std::optional<double> conditionNumber; ///< At the played order.
    int latency = 0;
    double sampleRate = 0;
    double areaRadius = 0;
    std::vector<BandFigures> bands;
    LoudestSource loudest; ///< On the whole sphere, in thirds of octaves.
    Warnings warnings;

    const BandFigures& bandNear(double hz) const;
};

/// The energy and velocity figures alone, from any feeds x N3D matrix of arrivals.
BandFigures vectorFigures(const Playback& playback, const Eigen::MatrixXcd& arrivals);

Analysis analyse(const Setup& setup, const Decoder& decoder);

} // namespace periphon
