#pragma once

#include "Acoustics/Direction.h"
#include "Acoustics/Order.h"

namespace periphon {

/// Real spherical harmonics: N3D, in ACN order, without the Condon-Shortley sign.
/// They are also the signals of a plane wave of amplitude 1 from that direction.
Eigen::VectorXd harmonics(Order order, const Direction& direction);

/// Channels x directions.
Eigen::MatrixXd harmonics(Order order, std::span<const Direction> directions);

/// The Legendre polynomials P_0(x) to P_maxDegree(x).
Eigen::VectorXd legendre(int maxDegree, double x);

/// Repeats one value per degree for each of that degree's channels.
template <typename Vector>
Vector perChannel(const Vector& perDegree) {
    Vector result(perDegree.size() * perDegree.size());
    for (int channel = 0; channel < result.size(); ++channel)
        result[channel] = perDegree[degreeOf(channel)];
    return result;
}

} // namespace periphon
