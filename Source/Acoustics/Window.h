#pragma once

#include "Acoustics/Order.h"

#include <Eigen/Core>

namespace periphon {

enum class WindowShape { None, MaxRe, InPhase, ExponentialKaiser };

/// Weights on the harmonics that trade the main lobe's width against side lobes.
struct Window {
    WindowShape shape = WindowShape::MaxRe;
    /// For ExponentialKaiser (Poletti 2005, eq. 50): exp(-exponential n / N) times a Kaiser window in m.
    double exponential = 0.5;
    double kaiser = 1.5;

    bool operator==(const Window&) const = default;
};

/// Whether a decoder works with the spherical harmonics or, for a ring, with the circular ones.
enum class Geometry { Sphere, Circle };

/// One weight per ACN channel, 1 for the first.
Eigen::VectorXd windowWeights(const Window& window, Order order, Geometry geometry);

} // namespace periphon
