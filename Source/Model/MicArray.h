#pragma once

#include "Acoustics/Translation.h"

#include <string>
#include <vector>

namespace periphon {

/// The capsules of a microphone, in the order of its channels. Positions are from its centre.
struct MicArray {
    std::string name;
    /// Pressure capsules in the surface of a hard sphere. Otherwise they are of first order, and scatter nothing.
    bool isRigid = false;
    std::vector<FirstOrderSource> capsules;

    int size() const { return static_cast<int>(capsules.size()); }
    /// The highest order with no more channels than there are capsules.
    Order order() const;
    /// Throws an Error that names the capsule.
    void validate() const;

    /// Capsules x N3D channels: what each picks up of a field (Poletti 2005, eqs. 15, 17 and 21).
    Eigen::MatrixXcd modes(Order order, double k) const;
    /// The mean of p p^H over plane waves from all directions.
    Eigen::MatrixXcd coherence(double k) const;
    /// Capsules x directions, for plane waves.
    Eigen::MatrixXcd pressures(const Directions& sources, double k) const;
};

} // namespace periphon
