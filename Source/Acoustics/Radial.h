#pragma once

#include "Acoustics/Angle.h"

#include <Eigen/Core>

#include <complex>

// The time factor is e^(+i omega t), as the FFT has it, so h_n is the Hankel function of the second kind.
namespace periphon {

using Complex = std::complex<double>;

inline double wavenumber(double hz, double speedOfSound) {
    return 2 * pi * hz / speedOfSound;
}

/// F_n(kr) = h_n(kr) / (i^n h_0(kr)) for n = 0 to maxDegree: a point source at r over a plane wave, in degree n.
/// F_n is unbounded at 0 Hz, so kr is kept just off 0, where ratios of F_n have reached their limits.
Eigen::VectorXcd nearFieldTerms(int maxDegree, double kr);

/// The spherical Bessel functions j_0(x) to j_maxDegree(x), for x >= 0.
Eigen::VectorXd sphericalBessel(int maxDegree, double x);

} // namespace periphon
