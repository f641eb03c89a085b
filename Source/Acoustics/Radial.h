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

inline Complex powerOfI(int exponent) {
    return (exponent % 2 == 0 ? Complex(1, 0) : Complex(0, 1)) * (exponent % 4 < 2 ? 1.0 : -1.0);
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

/// The same under the weight exp(-r^2 / (2 sigma^2)), with sigma as a share of the radius (Ueno et al., eq. 94).
Eigen::VectorXd gaussianBallWeights(int maxDegree, double kr, double relativeSigma);

/// The mean of |F_n(kr)|^2 between two radii, which is the same for an outgoing field in a shell (eq. 103).
Eigen::VectorXd shellWeights(int maxDegree, double innerKr, double outerKr);

} // namespace periphon
