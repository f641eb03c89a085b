#pragma once

#include "Acoustics/Inverse.h"
#include "Model/Rig.h"

// How much of an ambisonic signal a layout can tell apart.
namespace periphon {

/// The mean of y y^T over the covered directions, for harmonics y up to `rowOrder` and up to `order`.
Eigen::MatrixXd coveredCovariance(const Coverage& coverage, Order rowOrder, Order order);

/// The combinations of harmonics that live on the covered directions (Slepian functions), as orthonormal columns,
/// with their mean squares there. On a sphere these are all harmonics, and on a ring the 2 N + 1 circular ones.
Eigenpairs<double> coveredModes(const Coverage& coverage, Order order);

/// Of the covered modes sampled at the loudspeakers. 1 is ideal. Absent if the loudspeakers cannot tell them all apart.
std::optional<double> conditionNumber(const Rig& rig, Order order);

/// The highest order up to which the condition number stays below 5.
Order usableOrder(const Rig& rig);

} // namespace periphon
