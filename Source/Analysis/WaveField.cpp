#include "Analysis/WaveField.h"

#include "Acoustics/Decibels.h"

namespace periphon {

Eigen::Vector3d Slice::pointAt(const Eigen::Vector2d& inWindow) const {
    return centre + halfWidth * ((2 * inWindow.x() - 1) * right + (1 - 2 * inWindow.y()) * up);
}

Eigen::Vector2d Slice::windowPoint(const Eigen::Vector3d& point) const {
    return {0.5 + right.dot(point - centre) / (2 * halfWidth), 0.5 - up.dot(point - centre) / (2 * halfWidth)};
}

WaveField::WaveField(const Playback& played, const Setup& setup, const Source& wanted, double frequency)
    : playback(played), source(wanted), hz(frequency),
      feeds(playback.arrivals(hz) * source.signals(playback.order(), playback.wavenumberAt(hz))) {
    const Eigen::Vector3d centre = Eigen::Vector3d::Zero();
    if (const Complex got = reproduced(centre)[0];
        (setup.decoder.level != Level::Pressure || setup.playsImported()) && std::abs(got) > 1e-9)
        feeds *= this->wanted(centre)[0] / got;
}

Eigen::VectorXcd WaveField::reproduced(const Eigen::Matrix3Xd& points) const {
    Eigen::VectorXcd pressures(points.cols());
    constexpr Eigen::Index batch = 512;
    for (Eigen::Index first = 0; first < points.cols(); first += batch) {
        const Eigen::Index count = std::min(batch, points.cols() - first);
        pressures.segment(first, count) = playback.transfers(points.middleCols(first, count), hz) * feeds;
    }
    return pressures;
}

Eigen::VectorXcd WaveField::wanted(const Eigen::Matrix3Xd& points) const {
    Eigen::VectorXcd pressures(points.cols());
    for (int i = 0; i < pressures.size(); ++i)
        pressures[i] = source.pressureAt(points.col(i), playback.wavenumberAt(hz));
    return pressures;
}

WaveField::Pictures WaveField::pictures(const Slice& slice, int pixels) const {
    Eigen::Matrix3Xd points(3, pixels * pixels);
    for (int i = 0; i < points.cols(); ++i) {
        const int row = i / pixels;
        points.col(i) = slice.pointAt(Eigen::Vector2d(i % pixels + 0.5, row + 0.5) / pixels);
    }
    const Eigen::VectorXcd got = reproduced(points);
    const Eigen::VectorXcd ideal = wanted(points);
    Pictures result{{pixels, pixels}, {pixels, pixels}};
    const ColourScale ofPressure = pressureScale();
    const ColourScale ofError = errorScale();
    for (int i = 0; i < got.size(); ++i) {
        result.pressure.pixels[i] = ofPressure.at(got[i].real());
        result.error.pixels[i] = ofError.at(dbFromEnergy(std::norm(got[i] - ideal[i]) / std::norm(ideal[i])));
    }
    return result;
}

} // namespace periphon
