#include "Acoustics/Radial.h"

#include <algorithm>
#include <cmath>

namespace periphon {

Eigen::VectorXcd nearFieldTerms(int maxDegree, double kr) {
    const Complex inverse = 1.0 / Complex(0, std::copysign(std::max(std::abs(kr), 1e-7), kr));
    Eigen::VectorXcd terms = Eigen::VectorXcd::Ones(maxDegree + 1);
    // The Hankel recurrence, with F_-1 = F_0 = 1. It is stable upward.
    for (int n = 1; n <= maxDegree; ++n)
        terms[n] = terms[std::max(n - 2, 0)] + (2.0 * n - 1) * inverse * terms[n - 1];
    return terms;
}

Eigen::VectorXd sphericalBessel(int maxDegree, double x) {
    if (x < 1e-12)
        return Eigen::VectorXd::Unit(maxDegree + 1, 0);
    // Miller's method: recur downward from a degree where j_n has died away, then scale to the closed forms.
    const int start = std::max(maxDegree, static_cast<int>(x)) + 20 + static_cast<int>(8 * std::cbrt(x));
    Eigen::VectorXd values = Eigen::VectorXd::Unit(start + 2, start);
    for (int n = start; n > 0; --n) {
        values[n - 1] = (2 * n + 1) / x * values[n] - values[n + 1];
        if (std::abs(values[n - 1]) > 1e100)
            values *= 1e-100;
    }
    const double j0 = std::sin(x) / x;
    const double j1 = (j0 - std::cos(x)) / x;
    return values.head(maxDegree + 1) * (std::abs(j0) > std::abs(j1) ? j0 / values[0] : j1 / values[1]);
}

} // namespace periphon
