#include "Design/Modes.h"

#include "Acoustics/SphericalHarmonics.h"

namespace periphon {
namespace {

/// 1, then sqrt(2) sin(m phi) and sqrt(2) cos(m phi) for each m. Off the ring's plane they shrink as the sectoral
/// spherical harmonics do, which makes them linear in the input's channels.
Eigen::VectorXd circularHarmonics(int order, const Eigen::Vector3d& inRingFrame) {
    Eigen::VectorXd values = Eigen::VectorXd::Ones(2 * order + 1);
    Complex power = std::numbers::sqrt2;
    for (Eigen::Index m = 1; m <= order; ++m) {
        power *= Complex(inRingFrame.x(), inRingFrame.y());
        values[2 * m - 1] = power.imag();
        values[2 * m] = power.real();
    }
    return values;
}

Eigen::MatrixXd circularFromSpherical(int order, Order inputOrder, const Coverage& coverage) {
    const SphereGrid grid = sphereGrid(2 * inputOrder.value());
    Eigen::MatrixXd circular(2 * order + 1, grid.weights.size());
    for (int i = 0; i < circular.cols(); ++i)
        circular.col(i) =
            grid.weights[i] * circularHarmonics(order, coverage.toRingFrame() * grid.directions[i].vector());
    const Eigen::MatrixXd projection = circular * harmonics(inputOrder, grid.directions).transpose();
    // Exact zeros let the engine skip the channels that a horizontal ring does not use.
    return projection.unaryExpr([](double value) { return std::abs(value) < 1e-12 ? 0 : value; });
}

} // namespace

Modes::Modes(const Rig& rig, Order inputOrder, OnRing wanted) : geometry(rig.coverage.geometry()), order(inputOrder) {
    if (geometry == Geometry::Sphere) {
        ofSpeakers = harmonics(order, rig.directions);
        ofInput = Eigen::MatrixXd::Identity(order.channels(), order.channels());
        for (int channel = 0; channel < order.channels(); ++channel)
            degrees.push_back(degreeOf(channel));
        return;
    }
    if (wanted == OnRing::Resolvable)
        order = std::min(inputOrder, Order(std::max((rig.size() - 1) / 2, 1)));
    ofInput = circularFromSpherical(order.value(), inputOrder, rig.coverage);
    ofSpeakers.resize(ofInput.rows(), rig.size());
    for (int speaker = 0; speaker < rig.size(); ++speaker)
        ofSpeakers.col(speaker) = onRingAt(rig.coverage.ringAzimuth(rig.directions[speaker]));
    for (int mode = 0; mode < ofInput.rows(); ++mode)
        degrees.push_back((mode + 1) / 2);
}

Eigen::VectorXd Modes::weights(const Window& window) const {
    Eigen::VectorXd all = Eigen::VectorXd::Zero(ofInput.cols());
    all.head(order.channels()) = windowWeights(window, order, geometry);
    return all;
}

Eigen::VectorXd Modes::onRingAt(Angle azimuth) const {
    return circularHarmonics(order.value(), Direction(azimuth, Angle()).vector());
}

} // namespace periphon
