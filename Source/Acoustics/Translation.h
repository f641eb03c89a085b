#pragma once

#include "Acoustics/Direction.h"
#include "Acoustics/Order.h"
#include "Acoustics/Radial.h"

#include <span>

namespace periphon {

/// A source of the field e^(-ikd) / d times its `directivity`.
struct FirstOrderSource {
    Eigen::Vector3d position;
    double omni = 1;
    Eigen::Vector3d aim{1, 0, 0};
};

/// A first-order source's field, expanded about the origin instead of about itself: the translation operators S and T
/// of Ueno et al. (eqs. 9 to 12), for the four wave functions that such a source has.
///
/// A dipole is a monopole's derivative along its aim. That multiplies each plane wave by aim . u, which couples a
/// degree to its two neighbours only.
class Translation {
public:
    Translation(const FirstOrderSource& source, Order highest);

    /// The N3D signals of the field nearer than the source, over a monopole's pressure at the origin.
    Eigen::VectorXcd interior(Order order, double k) const;
    /// The a in the field beyond the source: e^(-ikr) / r times the sum of a F_n(kr) Y.
    Eigen::VectorXcd exterior(Order order, double k) const;

private:
    /// `radial` has a term for each degree up to one more than the result's.
    Eigen::VectorXcd combined(const Eigen::VectorXcd& radial, double dipole) const;

    double distance;
    double omni;
    /// Y, and the parts of (aim . u) Y in the degree below and above, in the source's direction.
    Eigen::VectorXd own;
    Eigen::VectorXd lower;
    Eigen::VectorXd upper;
};

/// J such that sources of strengths s radiate s^H J s times the power of one monopole of strength 1 (Ueno, eq. 62).
Eigen::MatrixXcd radiationMatrix(std::span<const FirstOrderSource> sources, double k);

} // namespace periphon
