#pragma once

#include "Acoustics/Direction.h"

namespace periphon {

/// A flat side of a convex hull: normal . x = offset. Its corners lie on a circle of angular radius acos(offset).
struct Face {
    std::vector<int> corners; ///< In order around the face.
    Eigen::Vector3d normal;
    double offset = 0;
};

/// The hull of distinct directions. Corners in one plane make one face, so no diagonal is favoured.
/// Directions that all lie in a plane give its two sides.
std::vector<Face> convexHull(const Directions& points);

} // namespace periphon
