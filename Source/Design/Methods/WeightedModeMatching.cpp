#include "Design/Methods/WeightedModeMatching.h"

#include "Acoustics/SphericalHarmonics.h"
#include "Design/Field/FieldDecoder.h"
#include "Design/Field/Zones.h"

namespace periphon {
namespace {

Eigen::VectorXd areaWeights(const Region& region, Order order, double k) {
    const double kr = k * region.radius;
    const Eigen::VectorXd ofDegree =
        region.weighting == Weighting::Gaussian
            ? gaussianBallWeights(order.value(), kr, region.sigma.value_or(region.radius / 4) / region.radius)
            : ballWeights(order.value(), kr);
    return ballVolume(region.radius) * perChannel(ofDegree).cwiseMax(0);
}

} // namespace

Decoder designWeightedModeMatching(const Task& task) {
    const Region& region = task.settings().region;
    requireClear(task.rig, Eigen::Vector3d::Zero(), region.radius, "the listening area");
    const double upperHz = upperFrequency(task, region.radius);
    const auto orderAt = [&](double hz) {
        return expansionOrder(task, task.wavenumberAt(hz) * region.radius, task.order.value());
    };
    const SpeakerFields fields(task.rig, Eigen::Vector3d::Zero(), orderAt(2 * upperHz));
    const Leakage leakage(task, 2 * upperHz);

    const EquationsAt equationsAt = [&](double hz) {
        const double k = task.wavenumberAt(hz);
        const Eigen::VectorXd roots = areaWeights(region, orderAt(hz), k).cwiseSqrt();
        const Eigen::MatrixXcd system = roots.asDiagonal() * fields.interior(orderAt(hz), k);
        NormalEquations equations(task.rig.size(), task.order.channels());
        equations.addSquare(system);
        // Above the input's order the wanted field is zero.
        const int wanted = std::min(orderAt(hz), task.order).channels();
        equations.target.leftCols(wanted) = (roots.head(wanted).asDiagonal() * system.topRows(wanted)).adjoint();
        leakage.addTo(equations, k);
        return equations;
    };
    // Keeping sound out of a place makes some directions hard at any regularisation.
    const double beta = leakage.isWanted() ? task.settings().regularisation.value_or(usualRegularisation)
                                           : regularisationFor(task, equationsAt, upperHz);
    return fieldDecoder(task, {[&](double hz) { return equationsAt(hz).solve(beta, feedEffort(task.rig)); }, upperHz});
}

Decoder designDirectionalModeMatching(const Task& task) {
    const double upperHz = upperFrequency(task, task.settings().region.radius);
    const SpeakerFields fields(task.rig, Eigen::Vector3d::Zero(), task.order);
    const EquationsAt equationsAt = [&](double hz) {
        Eigen::VectorXd sizes;
        const Eigen::MatrixXcd system = fields.equalisedInterior(task.order, task.wavenumberAt(hz), sizes);
        NormalEquations equations(task.rig.size(), task.order.channels());
        equations.addSquare(system);
        equations.target = system.adjoint() * sizes.cwiseInverse().asDiagonal();
        return equations;
    };
    const double beta = regularisationFor(task, equationsAt, upperHz);
    return fieldDecoder(task, {[&](double hz) { return equationsAt(hz).solve(beta, feedEffort(task.rig)); }, upperHz});
}

} // namespace periphon
