#include "Support/Mirrors.h"

#include "Acoustics/SphericalHarmonics.h"

namespace periphon::test {

MirrorRoom::MirrorRoom(const Layout& layout, const Eigen::Vector3d& size, const Eigen::Vector3d& listener,
                       double absorption, double weakest)
    : outputs(layout.highestChannel()) {
    // Allen and Berkley's form: a lattice of double rooms, each with eight mirrored copies.
    constexpr int reach = 20;
    constexpr int side = 2 * reach + 1;
    for (const Speaker& speaker : layout.speakers)
        for (int cell = 0; cell < side * side * side; ++cell)
            for (int copy = 0; copy < 8; ++copy) {
                const Eigen::Array3i lattice =
                    Eigen::Array3i(cell % side, cell / side % side, cell / side / side) - reach;
                const Eigen::Array3i flips(copy % 2, copy / 2 % 2, copy / 4);
                const int reflections = ((lattice - flips).abs() + lattice.abs()).sum();
                const double gain = reflections > 2 * reach ? 0 : std::pow(1 - absorption, reflections / 2.0);
                if (gain < weakest)
                    continue;
                const Eigen::Vector3d position =
                    (1 - 2 * flips).cast<double>() * (listener + speaker.position()).array() +
                    2 * lattice.cast<double>() * size.array() - listener.array();
                if (gain / position.norm() > weakest / speaker.position().norm())
                    images.push_back({speaker.channel - 1, position, gain});
            }
}

Eigen::MatrixXcd MirrorRoom::modes(Order order, double hz) const {
    const double k = wavenumber(hz, 343);
    Eigen::MatrixXcd sum = Eigen::MatrixXcd::Zero(order.channels(), outputs);
    for (const Image& image : images) {
        const double distance = image.position.norm();
        sum.col(image.output) += std::polar(image.gain / distance, -k * distance) *
                                 perChannel(nearFieldTerms(order.value(), k * distance))
                                     .cwiseProduct(harmonics(order, Direction(image.position)));
    }
    return sum;
}

Complex MirrorRoom::pressure(const Eigen::VectorXcd& feeds, double hz, const Eigen::Vector3d& point) const {
    Complex sum;
    for (const Image& image : images) {
        const double distance = (image.position - point).norm();
        sum += feeds[image.output] * std::polar(image.gain / distance, -wavenumber(hz, 343) * distance);
    }
    return sum;
}

} // namespace periphon::test
