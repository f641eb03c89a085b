#include "Model/Resolution.h"

#include "Acoustics/SphericalHarmonics.h"
#include "Model/Limits.h"

namespace periphon {

Eigen::MatrixXd coveredCovariance(const Coverage& coverage, Order rowOrder, Order order) {
    const SphereGrid grid = coverage.grid(rowOrder.value() + order.value() + (coverage.surrounds() ? 2 : 30));
    const Eigen::MatrixXd weighted = harmonics(order, grid.directions) * grid.weights.asDiagonal();
    return harmonics(rowOrder, grid.directions) * weighted.transpose();
}

Eigenpairs<double> coveredModes(const Coverage& coverage, Order order) {
    const Eigenpairs<double> all = eigenpairs(coveredCovariance(coverage, order, order));
    const bool wholeRing = coverage.geometry() == Geometry::Circle && coverage.surrounds();
    const Eigen::Index count = (all.values.array() > (wholeRing ? 1e-6 : 0.3) * all.values.maxCoeff()).count();
    return {all.values.tail(count), all.vectors.rightCols(count)};
}

std::optional<double> conditionNumber(const Rig& rig, Order order) {
    const Eigenpairs<double> modes = coveredModes(rig.coverage, order);
    if (modes.values.size() > rig.size())
        return std::nullopt;
    const Eigen::MatrixXd scaled = modes.vectors * modes.values.cwiseSqrt().cwiseInverse().asDiagonal();
    const Eigen::MatrixXd sampled = scaled.transpose() * harmonics(order, rig.directions);
    const Eigen::VectorXd sizes = RegularisedInverse<double>(sampled).singularValues();
    return sizes[0] > 1e-5 * sizes.maxCoeff() ? std::optional(sizes.maxCoeff() / sizes[0]) : std::nullopt;
}

Order usableOrder(const Rig& rig) {
    // A narrow arc has few modes at any order, but L loudspeakers hold no more than L - 1 nulls.
    const int highest = std::min(limits::order.value(), rig.size() - 1);
    int order = 0;
    while (order < highest && conditionNumber(rig, Order(order + 1)).value_or(1e9) < 5)
        ++order;
    return Order(order);
}

} // namespace periphon
