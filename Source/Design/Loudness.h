#pragma once

#include "Model/Coverage.h"

namespace periphon {

/// No default decoder makes any direction louder than this, against the mean over the covered directions.
inline constexpr double loudestAllowedDb = 6;

/// Enough directions over the whole sphere to find the loudest at this order.
Directions loudnessProbes(Order order);

/// Measures the energy, the sum of the squared feeds, that a matrix for N3D input gives to plane waves.
class LoudnessMeter {
public:
    LoudnessMeter(const Coverage& coverage, Order order);

    /// Over the covered directions.
    double meanEnergy(const Eigen::MatrixXd& matrix) const;
    /// The loudest direction on the whole sphere, against that mean.
    double loudestDb(const Eigen::MatrixXd& matrix) const;
    /// The gain that makes the mean energy 1.
    double normalisingGain(const Eigen::MatrixXd& matrix) const;
    /// The sum of the feeds, over the covered directions.
    double meanPressure(const Eigen::MatrixXd& matrix) const;

private:
    Eigen::MatrixXd covariance;
    Eigen::MatrixXd everywhere; ///< Harmonics on a fine grid.
};

} // namespace periphon
