#include "Acoustics/Direction.h"

#include <cmath>

namespace periphon {

Direction::Direction(Angle azimuth, Angle elevation)
    : unit(std::cos(elevation.inRadians()) * std::cos(azimuth.inRadians()),
           std::cos(elevation.inRadians()) * std::sin(azimuth.inRadians()), std::sin(elevation.inRadians())) {}

Direction::Direction(const Eigen::Vector3d& vector) {
    if (const double length = vector.norm(); length > 0)
        unit = vector / length;
}

Angle Direction::azimuth() const {
    return Angle::radians(std::atan2(unit.y(), unit.x()));
}

Angle Direction::elevation() const {
    return Angle::radians(std::atan2(unit.z(), std::hypot(unit.x(), unit.y())));
}

Angle Direction::angleTo(const Direction& other) const {
    // Unlike acos of the dot product, this keeps its precision near 0 and 180 degrees.
    return Angle::radians(2 * std::atan2((unit - other.unit).norm(), (unit + other.unit).norm()));
}

Eigen::Matrix3Xd unitVectors(std::span<const Direction> directions) {
    Eigen::Matrix3Xd vectors(3, std::ssize(directions));
    for (int i = 0; i < vectors.cols(); ++i)
        vectors.col(i) = directions[i].vector();
    return vectors;
}

} // namespace periphon
