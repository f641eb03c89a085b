#pragma once

#include "Design/Filters/LowRate.h"
#include "Design/Task.h"

namespace periphon {

/// Turns a matrix that depends on frequency, and is zero from `highestHz` on, into a dense branch at a low rate.
///
/// It is solved on an even grid of frequencies, which is made finer while the impulse responses ring for longer than
/// the grid can hold. Their lead and tail follow from how they decay.
class SampledMatrix {
public:
    /// Loudspeakers x channels. Called from several threads at once.
    using Solver = std::function<Eigen::MatrixXcd(double hz)>;

    /// `seconds` is a first guess at how long the responses last.
    SampledMatrix(const Task& task, Solver solver, double highestHz, double seconds);

    /// In frames of the full rate.
    int latency() const { return lead * slow.factor(); }
    DenseBranch branch() const;

private:
    void solveMissing(const Progress& progress);
    std::vector<double> impulseOf(int path) const;
    /// Sets lead and tail. Returns whether the responses die away within the period.
    bool findExtent();

    const Task& job;
    Solver solve;
    LowRate slow;
    double bandHz;
    int period;
    std::vector<Eigen::MatrixXcf> bins;
    int lead = 0;
    int tail = 0;
};

} // namespace periphon
