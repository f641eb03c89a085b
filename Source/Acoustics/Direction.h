#pragma once

#include "Acoustics/Angle.h"

#include <Eigen/Core>

#include <span>
#include <vector>

namespace periphon {

/// A unit vector: x front, y left, z up. Azimuth is anticlockwise from the front, elevation upward.
class Direction {
public:
    /// The front.
    Direction() = default;
    Direction(Angle azimuth, Angle elevation);
    /// The direction of a vector of any length. The zero vector gives the front.
    explicit Direction(const Eigen::Vector3d& vector);

    const Eigen::Vector3d& vector() const { return unit; }
    /// From -180 to 180 degrees.
    Angle azimuth() const;
    Angle elevation() const;
    Angle angleTo(const Direction& other) const;

private:
    Eigen::Vector3d unit{1, 0, 0};
};

using Directions = std::vector<Direction>;

/// The unit vectors as columns.
Eigen::Matrix3Xd unitVectors(std::span<const Direction> directions);

} // namespace periphon
