#include "Acoustics/Quadrature.h"

#include "Acoustics/SphericalHarmonics.h"

#include <cmath>

namespace periphon {

LineGrid gaussLegendre(int count) {
    LineGrid grid{Eigen::VectorXd(count), Eigen::VectorXd(count)};
    for (int i = 0; i < count; ++i) {
        double x = -std::cos(pi * (i + 0.75) / (count + 0.5));
        double slope = 1;
        for (int newtonStep = 0; newtonStep < 6; ++newtonStep) {
            const Eigen::VectorXd p = legendre(count, x);
            slope = count * (x * p[count] - p[count - 1]) / (x * x - 1);
            x -= p[count] / slope;
        }
        grid.nodes[i] = x;
        grid.weights[i] = 1 / ((1 - x * x) * slope * slope);
    }
    return grid;
}

SphereGrid patchGrid(const SpherePatch& patch, int rings, int perRing) {
    const LineGrid heights = gaussLegendre(rings);
    SphereGrid grid{{}, Eigen::VectorXd(rings * perRing)};
    for (int ring = 0; ring < rings; ++ring) {
        const double z = std::lerp(patch.lowestZ, patch.highestZ, (heights.nodes[ring] + 1) / 2);
        for (int i = 0; i < perRing; ++i) {
            const double azimuth = patch.middle.inRadians() + patch.width.inRadians() * ((i + 0.5) / perRing - 0.5);
            grid.directions.emplace_back(Angle::radians(azimuth), Angle::radians(std::asin(z)));
            grid.weights[ring * perRing + i] = heights.weights[ring] / perRing;
        }
    }
    return grid;
}

SphereGrid sphereGrid(int degree) {
    return patchGrid({}, degree / 2 + 1, (degree / 4 + 1) * 4);
}

Directions fibonacciSphere(int count) {
    const double goldenAngle = pi * (3 - std::sqrt(5.0));
    Directions directions;
    for (int i = 0; i < count; ++i)
        directions.emplace_back(Angle::radians(goldenAngle * i), Angle::radians(std::asin(1 - (2.0 * i + 1) / count)));
    return directions;
}

} // namespace periphon
