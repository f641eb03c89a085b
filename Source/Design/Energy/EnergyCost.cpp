#include "Design/Energy/EnergyCost.h"

#include "Acoustics/SphericalHarmonics.h"
#include "Design/Parallel.h"

#include <numeric>

namespace periphon {
namespace {

/// What each fault costs. The level is ln(energy), so 0.23 is 1 dB, and angles are radians.
struct Prices {
    double level;     ///< On its square.
    double tooLoud;   ///< Above this level the fourth power takes over, which keeps the extremes in.
    double tooQuiet;  ///< The same below.
    double miss;      ///< On the angle itself, not its square, which would give up many good directions for a few bad.
    double shortness; ///< On 1 - |rE|.
    double antiphase; ///< On the share of the energy that has the wrong sign.
};

constexpr Prices coveredPrices{2, 0.07, 0.07, 1, 0.9, 0.3};
constexpr Prices uncoveredPrices{0.05, 0.15, 0.7, 0.02, 0.02, 0.05};
/// Below this angle, a miss costs its square.
constexpr double harmlessMiss = 0.01;

/// On the square of what the mean |rE| lacks.
constexpr double lackPrice = 300;
constexpr double harmlessLack = 0.013;

double lengthOf(const Eigen::Vector3d& vector) {
    return std::sqrt(vector.squaredNorm() + 1e-4);
}

/// The cost of one source, and its derivatives by the level and by the energy vector.
struct Verdict {
    double cost;
    double byLevel;
    Eigen::Vector3d byVector;
};

Verdict judge(const Prices& prices, double level, const Eigen::Vector3d& vector, const Eigen::Vector3d& target) {
    const double excess = std::pow(level / (level > 0 ? prices.tooLoud : prices.tooQuiet), 2);
    const double length = lengthOf(vector);
    const Eigen::Vector3d heard = vector / length;
    const Eigen::Vector3d chord = heard - target;
    const double miss = std::sqrt(chord.squaredNorm() + harmlessMiss * harmlessMiss);
    return {prices.level * level * level * (1 + excess) + prices.miss * miss + prices.shortness * (1 - length),
            prices.level * level * (2 + 4 * excess),
            prices.miss / (miss * length) * (chord - chord.dot(heard) * heard) - prices.shortness * heard};
}

} // namespace

EnergyCost::EnergyCost(const Rig& rig, Order order, const Eigen::MatrixXd& rival) : moments(rig.size(), 4) {
    moments.col(0).setOnes();
    moments.rightCols(3) = unitVectors(rig.directions).transpose().cast<float>();

    std::vector<Source> sources;
    const SphereGrid covered = rig.coverage.grid(4 * order.value() + 16);
    sources.reserve(covered.directions.size());
    for (int i = 0; i < covered.weights.size(); ++i)
        sources.push_back({covered.directions[i], covered.directions[i], covered.weights[i], true});
    const SphereGrid sphere = sphereGrid(3 * order.value() + 14);
    for (int i = 0; i < sphere.weights.size(); ++i)
        if (const Direction target = rig.coverage.nearest(sphere.directions[i]);
            target.angleTo(sphere.directions[i]).inDegrees() > 0.01)
            sources.push_back({sphere.directions[i], target, 2 * sphere.weights[i], false});

    // Starting a thread costs as much as about a million products.
    const std::size_t products = sources.size() * rig.size() * order.channels();
    batches.resize(std::clamp<std::size_t>(products / 2'000'000 * 2, 1, 8));
    for (std::size_t i = 0; i < sources.size(); ++i)
        batches[i % batches.size()].sources.push_back(sources[i]);
    for (Batch& batch : batches) {
        batch.signals.resize(order.channels(), std::ssize(batch.sources));
        for (int i = 0; i < batch.signals.cols(); ++i)
            batch.signals.col(i) = harmonics(order, batch.sources[i].direction).cast<float>();
    }
    leastLength = meanLength(play(rival)) - harmlessLack;
}

std::vector<EnergyCost::Played> EnergyCost::play(const Eigen::MatrixXd& matrix) const {
    const Eigen::MatrixXf single = matrix.cast<float>();
    std::vector<Played> played(batches.size());
    parallelFor(static_cast<int>(batches.size()), [&](int i) {
        played[i].feeds = single * batches[i].signals;
        const Eigen::MatrixXf energies = played[i].feeds.cwiseAbs2();
        played[i].sums = Eigen::MatrixXf(moments.transpose() * energies).cast<double>();
        played[i].sums.row(0).array() += 1e-9;
    });
    return played;
}

double EnergyCost::meanLength(const std::vector<Played>& played) const {
    double mean = 0;
    for (std::size_t batch = 0; batch < batches.size(); ++batch)
        for (int i = 0; const Source& source : batches[batch].sources) {
            const Eigen::Vector4d sums = played[batch].sums.col(i++);
            mean += source.covered ? source.weight * lengthOf(sums.tail<3>() / sums[0]) : 0;
        }
    return mean;
}

double EnergyCost::costOf(const Batch& batch, Played& played, double lengthBonus, Eigen::MatrixXf& gradient) const {
    Eigen::MatrixXf& feeds = played.feeds;
    Eigen::VectorXf scratch(feeds.rows());
    double total = 0;
    for (int i = 0; i < feeds.cols(); ++i) {
        const Source& source = batch.sources[i];
        const Prices& prices = source.covered ? coveredPrices : uncoveredPrices;
        const double energy = played.sums(0, i);
        const Eigen::Vector3d vector = played.sums.col(i).tail<3>() / energy;
        const double antiphase = prices.antiphase * feeds.col(i).cwiseMin(0).squaredNorm() / energy;
        Verdict verdict = judge(prices, std::log(energy), vector, source.target.vector());
        if (source.covered)
            verdict.byVector -= lengthBonus / lengthOf(vector) * vector;
        total += source.weight * (verdict.cost + antiphase);

        // The feeds make way for the cost's derivatives by them.
        Eigen::Vector4d byMoment;
        byMoment << verdict.byLevel - verdict.byVector.dot(vector) - antiphase, verdict.byVector;
        const double scale = 2 * source.weight / energy;
        scratch = moments.lazyProduct((scale * byMoment).cast<float>().eval());
        feeds.col(i) = feeds.col(i).cwiseProduct(scratch) +
                       static_cast<float>(scale * prices.antiphase) * feeds.col(i).cwiseMin(0);
    }
    gradient = feeds * batch.signals.transpose();
    return total;
}

double EnergyCost::operator()(const Eigen::MatrixXd& matrix, Eigen::MatrixXd& gradient) const {
    std::vector<Played> played = play(matrix);
    const double lack = std::max(leastLength - meanLength(played), 0.0);
    std::vector<double> costs(batches.size());
    std::vector<Eigen::MatrixXf> gradients(batches.size());
    parallelFor(static_cast<int>(batches.size()),
                [&](int i) { costs[i] = costOf(batches[i], played[i], 2 * lackPrice * lack, gradients[i]); });
    gradient = Eigen::MatrixXd::Zero(matrix.rows(), matrix.cols());
    for (const Eigen::MatrixXf& part : gradients)
        gradient += part.cast<double>();
    return std::accumulate(costs.begin(), costs.end(), lackPrice * lack * lack);
}

} // namespace periphon
