#pragma once

#include "Acoustics/Window.h"

// How IEM's SimpleDecoder weights a matrix. Both give one value for each degree.
namespace periphon {

/// IEM's max-rE is an approximation, so it is not quite `windowWeights`.
Eigen::VectorXd iemWindow(WindowShape shape, Order order);

/// The window and the level for a matrix of one order, played at the same or a lower one.
Eigen::VectorXd iemGains(WindowShape shape, Order ofMatrix, Order played);

} // namespace periphon
