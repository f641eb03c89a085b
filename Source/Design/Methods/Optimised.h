#pragma once

#include "Design/Task.h"

namespace periphon {

/// AllRAD, moved downhill on the EnergyCost. Its mean energy over the covered directions is 1.
/// It counts as having the max-rE window, and another window in the setup reshapes it.
Eigen::MatrixXd optimisedMatrix(const Task& task, const Progress& progress);

/// With a crossover, the band below it is that of `auto` with low latency.
Decoder designOptimised(const Task& task);

} // namespace periphon
