#pragma once

#include "Model/Rig.h"

namespace periphon {

/// How far a matrix for N3D input is from what listeners want above the bass: every source equally loud, with its
/// energy vector long and pointing at it. A source that the rig does not cover counts for less, and should come from
/// the nearest direction that it does.
class EnergyCost {
public:
    /// Direction and |rE| trade against each other. The mean |rE| is held close to that of `rival`.
    EnergyCost(const Rig& rig, Order order, const Eigen::MatrixXd& rival);

    double operator()(const Eigen::MatrixXd& matrix, Eigen::MatrixXd& gradient) const;

private:
    struct Source {
        Direction direction;
        Direction target;
        double weight;
        bool covered;
    };
    /// A fixed share of the sources, so that the sums do not depend on the number of cores.
    struct Batch {
        std::vector<Source> sources;
        Eigen::MatrixXf signals; ///< Channels x sources.
    };

    /// A batch's feeds, and their sums over `moments`, for each source.
    struct Played {
        Eigen::MatrixXf feeds;
        Eigen::Matrix4Xd sums;
    };

    std::vector<Played> play(const Eigen::MatrixXd& matrix) const;
    double meanLength(const std::vector<Played>& played) const;
    /// `lengthBonus` is what the gradient gains from a longer vector in a covered direction.
    double costOf(const Batch& batch, Played& played, double lengthBonus, Eigen::MatrixXf& gradient) const;

    Eigen::MatrixXf moments; ///< A row of 1, x, y, z for each loudspeaker.
    std::vector<Batch> batches;
    double leastLength = 0;
};

} // namespace periphon
