#pragma once

#include "Design/Task.h"

namespace periphon {

/// Near-field compensation for loudspeakers at one distance R: 1 / F_n(kR) in degree n.
/// For NFC-HOA material coded for a radius r it is F_n(kr) / F_n(kR).
class RadialFilter {
public:
    /// No compensation.
    RadialFilter() = default;
    RadialFilter(const Task& task, double distance);

    bool isFlat() const { return referenceOfDegree.empty(); }
    /// The causal form has the bilinear transform's phase error in the top octave.
    int lead() const;
    Complex response(int degree, double hz) const;
    /// Of the slowest pole, in seconds.
    double timeConstant() const { return speakerDistance / speedOfSound; }

private:
    double speakerDistance = 0;
    double speedOfSound = 1;
    std::optional<double> bilinearRate;
    std::vector<std::optional<double>> referenceOfDegree;
};

/// The filter at the rig's mean distance if it has one and `wanted`. Warns if NFC-HOA input then cannot be adapted.
RadialFilter radialFilterFor(const Task& task, bool wanted);

} // namespace periphon
