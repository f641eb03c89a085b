#pragma once

#include "Acoustics/Angle.h"

#include <Eigen/Core>

#include <complex>
#include <optional>

// The time factor is e^(+i omega t), as the FFT has it, so h_n is the Hankel function of the second kind.
namespace periphon {

using Complex = std::complex<double>;

inline double wavenumber(double hz, double speedOfSound) {
    return 2 * pi * hz / speedOfSound;
}

/// F_n(kr) = h_n(kr) / (i^n h_0(kr)) for n = 0 to maxDegree: a point source at r over a plane wave, in degree n.
Eigen::VectorXcd nearFieldTerms(int maxDegree, double kr);

/// F_n(k distance) / F_n(k reference), which unlike F_n has a limit at 0 Hz. No distance means a plane wave: F_n = 1.
Eigen::VectorXcd nearFieldRatios(int maxDegree, double k, std::optional<double> distance,
                                 std::optional<double> reference);

/// The spherical Bessel functions j_0(x) to j_maxDegree(x), for x >= 0.
Eigen::VectorXd sphericalBessel(int maxDegree, double x);

/// The mean of j_n(kr)^2 over a ball, with kr at its surface: how much each degree counts in the field's error there.
Eigen::VectorXd ballWeights(int maxDegree, double kr);

} // namespace periphon
