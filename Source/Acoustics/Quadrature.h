#pragma once

#include "Acoustics/Direction.h"

namespace periphon {

/// Nodes on -1 to 1, rising, with weights that sum to 1.
struct LineGrid {
    Eigen::VectorXd nodes;
    Eigen::VectorXd weights;
};

/// Directions with weights that sum to 1.
struct SphereGrid {
    Directions directions;
    Eigen::VectorXd weights;
};

/// Exact for polynomials up to degree 2 count - 1.
LineGrid gaussLegendre(int count);

/// The part of the sphere between two heights and within an arc of azimuth.
struct SpherePatch {
    double lowestZ = -1;
    double highestZ = 1;
    Angle middle;
    Angle width = Angle::degrees(360);
};

/// Gauss-Legendre rings of evenly spaced directions, mirror-symmetric about the patch's middle.
SphereGrid patchGrid(const SpherePatch& patch, int rings, int perRing);

/// Integrates harmonics exactly up to `degree`, and is its own mirror image in all three axes.
SphereGrid sphereGrid(int degree);

/// Nearly even directions in any number.
Directions fibonacciSphere(int count);

} // namespace periphon
