#include "Model/IemWeights.h"

#include "Acoustics/SphericalHarmonics.h"

namespace periphon {

Eigen::VectorXd iemWindow(WindowShape shape, Order order) {
    if (shape == WindowShape::MaxRe)
        return legendre(order.value(), std::cos(Angle::degrees(137.9 / (order.value() + 1.52)).inRadians()));
    const Eigen::VectorXd ofChannels = windowWeights({shape}, order, Geometry::Sphere);
    Eigen::VectorXd weights(order.value() + 1);
    for (int degree = 0; degree <= order.value(); ++degree)
        weights[degree] = ofChannels[acn(degree, 0)];
    return weights;
}

Eigen::VectorXd iemGains(WindowShape shape, Order ofMatrix, Order played) {
    const Eigen::VectorXd weights = iemWindow(shape, played);
    return weights * std::pow((ofMatrix.value() + 1) / weights.sum(), 0.25);
}

} // namespace periphon
