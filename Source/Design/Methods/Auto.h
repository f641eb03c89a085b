#pragma once

#include "Design/Task.h"

namespace periphon {

/// The optimised matrix, with the sound field put right over the listening area at the frequencies where the order and
/// the layout allow it: up to about kR = N for the area's radius R.
Decoder designAuto(const Task& task);

/// Where the causal form of `auto` has its crossover. Nothing if it has one band.
std::optional<double> autoCrossoverHz(const Task& task);

/// The causal form: one matrix for the listening area below a crossover, and `energyMatrix` above it.
Decoder twoBandDecoder(const Task& task, const Eigen::MatrixXd& energyMatrix, double crossoverHz);

} // namespace periphon
