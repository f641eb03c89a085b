#include "Design/Loudness.h"

#include "Acoustics/Decibels.h"
#include "Acoustics/SphericalHarmonics.h"

namespace periphon {

LoudnessMeter::LoudnessMeter(const Coverage& coverage, Order order)
    : everywhere(harmonics(order, fibonacciSphere(400 + 12 * order.channels()))) {
    const SphereGrid grid = coverage.grid(2 * order.value() + 30);
    const Eigen::MatrixXd weighted = harmonics(order, grid.directions) * grid.weights.cwiseSqrt().asDiagonal();
    coveredCovariance = weighted * weighted.transpose();
}

double LoudnessMeter::meanEnergy(const Eigen::MatrixXd& matrix) const {
    const Eigen::MatrixXd product = matrix * coveredCovariance;
    return product.cwiseProduct(matrix).sum();
}

double LoudnessMeter::loudestDb(const Eigen::MatrixXd& matrix) const {
    const Eigen::MatrixXd feeds = matrix * everywhere;
    return dbFromEnergy(feeds.colwise().squaredNorm().maxCoeff()) - dbFromEnergy(meanEnergy(matrix));
}

double LoudnessMeter::normalisingGain(const Eigen::MatrixXd& matrix) const {
    const double energy = meanEnergy(matrix);
    return energy > 0 ? 1 / std::sqrt(energy) : 1;
}

} // namespace periphon
