#include "Acoustics/Translation.h"

#include "Acoustics/SphericalHarmonics.h"

#include <array>

namespace periphon {
namespace {

/// j_0, j_1 / x and j_2.
std::array<double, 3> lowBessels(double x) {
    if (x < 0.02)
        return {1 - x * x / 6, 1.0 / 3 - x * x / 30, x * x / 15};
    const double j0 = std::sin(x) / x;
    const double j1OverX = (j0 - std::cos(x)) / (x * x);
    return {j0, j1OverX, 3 * j1OverX - j0};
}

} // namespace

Translation::Translation(const FirstOrderSource& source, Order highest)
    : distance(source.position.norm()), omni(source.omni), own(harmonics(highest, Direction(source.position))),
      lower(own.size()), upper(own.size()) {
    constexpr double step = 1e-6;
    const Eigen::Vector3d toward = Direction(source.position).vector();
    const Eigen::VectorXd slope = (harmonics(highest, Direction(toward + step * source.aim)) -
                                   harmonics(highest, Direction(toward - step * source.aim))) /
                                  (2 * step);
    const double along = source.aim.dot(toward);
    for (int channel = 0; channel < own.size(); ++channel) {
        const int n = degreeOf(channel);
        lower[channel] = (n * along * own[channel] + slope[channel]) / (2 * n + 1);
        upper[channel] = along * own[channel] - lower[channel];
    }
}

Eigen::VectorXcd Translation::combined(const Eigen::VectorXcd& radial, double dipole) const {
    const int degrees = static_cast<int>(radial.size()) - 1;
    Eigen::VectorXcd signals(degrees * degrees);
    for (int n = 0; n < degrees; ++n)
        for (int channel = n * n; channel < (n + 1) * (n + 1); ++channel)
            signals[channel] = omni * own[channel] * radial[n] +
                               dipole * (lower[channel] * radial[std::max(n - 1, 0)] + upper[channel] * radial[n + 1]);
    return signals;
}

Eigen::VectorXcd Translation::interior(Order order, double k) const {
    // A wave from direction u travels along -u.
    return combined(nearFieldTerms(order.value() + 1, k * distance), omni - 1);
}

Eigen::VectorXcd Translation::exterior(Order order, double k) const {
    Eigen::VectorXcd radial = sphericalBessel(order.value() + 1, k * distance).cast<Complex>();
    for (int n = 0; n < radial.size(); ++n)
        radial[n] *= powerOfI(n);
    return combined(radial, 1 - omni);
}

Eigen::MatrixXcd radiationMatrix(std::span<const FirstOrderSource> sources, double k) {
    // The mean over directions u of the far fields' product, e^(ik u . gap) times both directivities.
    Eigen::MatrixXcd matrix(sources.size(), sources.size());
    for (int row = 0; row < matrix.rows(); ++row)
        for (int column = 0; column <= row; ++column) {
            const FirstOrderSource& a = sources[row];
            const FirstOrderSource& b = sources[column];
            const Eigen::Vector3d gap = k * (b.position - a.position);
            const Eigen::Vector3d dipoleA = (1 - a.omni) * a.aim;
            const Eigen::Vector3d dipoleB = (1 - b.omni) * b.aim;
            const Eigen::Vector3d along = Direction(gap).vector();
            const auto [j0, j1OverX, j2] = lowBessels(gap.norm());
            matrix(row, column) = {a.omni * b.omni * j0 + j1OverX * dipoleA.dot(dipoleB) -
                                       j2 * dipoleA.dot(along) * dipoleB.dot(along),
                                   j1OverX * gap.dot(a.omni * dipoleB + b.omni * dipoleA)};
            matrix(column, row) = std::conj(matrix(row, column));
        }
    return matrix;
}

} // namespace periphon
