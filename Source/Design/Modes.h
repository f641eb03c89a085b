#pragma once

#include "Model/Rig.h"

namespace periphon {

/// The orthonormal modes that a decoder controls: the spherical harmonics, or on a ring the circular harmonics that it
/// can tell apart. Decoded as a sphere, a ring would have a velocity vector of 1.5.
struct Modes {
    enum class OnRing { Resolvable, All };

    Modes(const Rig& rig, Order inputOrder, OnRing wanted = OnRing::Resolvable);

    Geometry geometry;
    Order order;                ///< The highest degree in use.
    std::vector<int> degrees;   ///< Of each mode.
    Eigen::MatrixXd ofSpeakers; ///< Modes x loudspeakers.
    Eigen::MatrixXd ofInput;    ///< Modes x N3D channels.

    /// One weight per input channel, for `order` and `geometry`.
    Eigen::VectorXd weights(const Window& window) const;
    /// The circular modes at an angle around the ring.
    Eigen::VectorXd onRingAt(Angle azimuth) const;
};

} // namespace periphon
