#pragma once

#include <numbers>

namespace periphon {

inline constexpr double pi = std::numbers::pi;

/// An angle that is made and read in a named unit. It holds degrees, so a typed value is saved as it was typed.
class Angle {
public:
    constexpr Angle() = default;
    static constexpr Angle degrees(double value) { return Angle(value); }
    static constexpr Angle radians(double value) { return Angle(value * 180 / pi); }

    constexpr double inDegrees() const { return degreeValue; }
    constexpr double inRadians() const { return degreeValue * pi / 180; }

    constexpr bool operator==(const Angle&) const = default;

private:
    constexpr explicit Angle(double value) : degreeValue(value) {}
    double degreeValue = 0;
};

} // namespace periphon
