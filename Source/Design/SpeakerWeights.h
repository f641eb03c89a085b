#pragma once

#include "Model/Rig.h"

namespace periphon {

/// The share of the sphere, or of a ring's circle, that each main loudspeaker stands for. The shares sum to 1.
///
/// They start from the area nearest to each loudspeaker, leaving out holes. On a sphere they are then moved as little
/// as makes them an exact quadrature of the highest degree, which gives Lebedev and Fliege grids their published
/// weights.
Eigen::VectorXd quadratureWeights(const Rig& rig);

} // namespace periphon
