#include "Design/SpeakerWeights.h"

#include "Acoustics/Inverse.h"
#include "Acoustics/SphericalHarmonics.h"
#include "Model/Limits.h"

namespace periphon {
namespace {

/// Shares each grid point among the loudspeakers nearest to it, unless they are beyond `reach` radians.
/// The cells' edges are soft, so the areas do not depend on where the grid's points fall.
Eigen::VectorXd nearestAreas(const Eigen::Matrix3Xd& speakers, const SphereGrid& grid, double reach) {
    const double sharpness = 40 / (reach * reach);
    Eigen::VectorXd areas = Eigen::VectorXd::Zero(speakers.cols());
    for (int i = 0; i < grid.weights.size(); ++i) {
        const Eigen::ArrayXd nearness = speakers.transpose().lazyProduct(grid.directions[i].vector()).array();
        const Eigen::ArrayXd claims = (sharpness * (nearness - std::cos(reach))).max(-200).exp();
        areas += (grid.weights[i] / (claims.sum() + 1) * claims).matrix();
    }
    return areas / areas.sum();
}

/// Half of the gap to either neighbour, where a gap counts for at most a third of the circle.
Eigen::VectorXd ringArcs(const Rig& rig) {
    Eigen::VectorXd arcs(rig.size());
    for (int speaker = 0; speaker < rig.size(); ++speaker) {
        double left = 120;
        double right = 120;
        int coincident = 0;
        for (const Direction& other : rig.directions) {
            const double offset = std::remainder(rig.coverage.ringAzimuth(other).inDegrees() -
                                                     rig.coverage.ringAzimuth(rig.directions[speaker]).inDegrees(),
                                                 360);
            if (std::abs(offset) < 1e-3)
                ++coincident;
            else if (offset > 0)
                left = std::min(left, offset);
            else
                right = std::min(right, -offset);
        }
        arcs[speaker] = (left + right) / coincident;
    }
    return arcs / arcs.sum();
}

/// The weights closest to `areas` that integrate all harmonics up to `degree`, if they exist and stay plausible.
std::optional<Eigen::VectorXd> exactWeights(const Directions& speakers, const Eigen::VectorXd& areas, int degree) {
    const Eigen::MatrixXd values = harmonics(Order(degree), speakers);
    const Eigen::VectorXd integrals = Eigen::VectorXd::Unit(values.rows(), 0);
    const Eigen::VectorXd weights = areas + RegularisedInverse<double>(values).with(0) * (integrals - values * areas);
    const bool exact = (values * weights - integrals).norm() < 1e-4;
    const bool plausible = (weights.array() > areas.array() / 2).all() && (weights.array() < areas.array() * 2).all();
    return exact && plausible ? std::optional(weights) : std::nullopt;
}

} // namespace

Eigen::VectorXd quadratureWeights(const Rig& rig) {
    if (rig.coverage.geometry() == Geometry::Circle)
        return ringArcs(rig);
    const double spacing = std::sqrt(4 * pi / rig.size());
    const Eigen::VectorXd areas = nearestAreas(unitVectors(rig.directions), sphereGrid(150), spacing);

    Eigen::VectorXd best = areas;
    int works = 1;
    int fails = std::min(2 * limits::order.value() + 1, 2 * static_cast<int>(std::sqrt(rig.size())) + 1);
    while (fails - works > 1) {
        const int degree = (works + fails) / 2;
        const auto weights = exactWeights(rig.directions, areas, degree);
        works = weights ? degree : works;
        fails = weights ? fails : degree;
        best = weights.value_or(best);
    }
    return best / best.sum();
}

} // namespace periphon
