#include "Acoustics/Radial.h"
#include "Acoustics/Quadrature.h"

#include <algorithm>
#include <cmath>

namespace periphon {

Eigen::VectorXcd nearFieldTerms(int maxDegree, double kr) {
    return nearFieldRatios(maxDegree, kr, 1, std::nullopt);
}

Eigen::VectorXcd nearFieldRatios(int maxDegree, double k, std::optional<double> distance,
                                 std::optional<double> reference) {
    const auto inverseIkr = [&](std::optional<double> radius) {
        return Complex(0, radius ? -1 / (std::max(k, 1e-9) * *radius) : 0);
    };
    // The Hankel recurrence for the steps F_n / F_(n-1). It is stable upward, and the steps do not overflow.
    Complex step = 1;
    Complex referenceStep = 1;
    Eigen::VectorXcd ratios = Eigen::VectorXcd::Ones(maxDegree + 1);
    for (int n = 1; n <= maxDegree; ++n) {
        step = 1.0 / step + (2.0 * n - 1) * inverseIkr(distance);
        referenceStep = 1.0 / referenceStep + (2.0 * n - 1) * inverseIkr(reference);
        ratios[n] = ratios[n - 1] * step / referenceStep;
    }
    return ratios;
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

Eigen::VectorXd ballWeights(int maxDegree, double kr) {
    kr = std::max(kr, 1e-6);
    const Eigen::VectorXd j = sphericalBessel(maxDegree + 1, kr);
    Eigen::VectorXd weights(maxDegree + 1);
    for (int n = 0; n <= maxDegree; ++n)
        weights[n] = 1.5 * (j[n] * j[n] - (n > 0 ? j[n - 1] : std::cos(kr) / kr) * j[n + 1]);
    return weights;
}

Eigen::VectorXd gaussianBallWeights(int maxDegree, double kr, double relativeSigma) {
    const double reach = std::min(7 * relativeSigma, 1.0);
    const LineGrid grid = gaussLegendre(24 + std::min(static_cast<int>(kr * reach), 200));
    Eigen::VectorXd weights = Eigen::VectorXd::Zero(maxDegree + 1);
    for (int i = 0; i < grid.nodes.size(); ++i) {
        const double r = reach * (grid.nodes[i] + 1) / 2;
        weights += 3 * r * r * reach * grid.weights[i] * std::exp(-0.5 * std::pow(r / relativeSigma, 2)) *
                   sphericalBessel(maxDegree, kr * r).cwiseAbs2();
    }
    return weights;
}

Eigen::VectorXd shellWeights(int maxDegree, double innerKr, double outerKr) {
    const LineGrid grid = gaussLegendre(32);
    Eigen::VectorXd weights = Eigen::VectorXd::Zero(maxDegree + 1);
    for (int i = 0; i < grid.nodes.size(); ++i)
        weights += grid.weights[i] *
                   nearFieldTerms(maxDegree, std::lerp(innerKr, outerKr, (grid.nodes[i] + 1) / 2)).cwiseAbs2();
    return weights;
}

} // namespace periphon
