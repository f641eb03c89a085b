#pragma once

#include "Design/Design.h"

#include <array>

namespace periphon {

/// A matrix that changes smoothly with the logarithm of frequency. It is solved at seven frequencies an octave and
/// interpolated to an FFT's bins, which saves thousands of solutions.
class SolutionTable {
public:
    /// Called from several threads at once.
    using Solver = std::function<Eigen::MatrixXcd(double hz)>;

    /// `frequencies` rise from 0. Below `kneeHz` the solutions are spaced evenly instead.
    SolutionTable(const Solver& solve, const Eigen::VectorXd& frequencies, double kneeHz, const Progress& progress);

    /// One element at all of the frequencies.
    Eigen::VectorXcd element(int row, int column) const;

private:
    static constexpr int points = 6;
    struct Stencil {
        int first;
        std::array<double, points> weights;
    };

    std::vector<Stencil> stencils;
    std::vector<Eigen::MatrixXcd> solutions;
};

} // namespace periphon
