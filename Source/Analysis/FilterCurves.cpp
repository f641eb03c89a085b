#include "Analysis/FilterCurves.h"

#include "Acoustics/Decibels.h"

namespace periphon {

FilterCurves::FilterCurves(const Decoder& decoder, int feed)
    : highestHz(std::min(20000.0, decoder.sampleRate / 2)), decibels(120, decoder.inputs),
      taps(Eigen::MatrixXd::Zero(std::max(decoder.longestFilter(), 48), decoder.inputs)) {
    for (int input = 0; input < decoder.inputs; ++input) {
        const std::vector<double> response = decoder.impulseResponse(feed, input);
        std::copy(response.begin(), response.end(), taps.col(input).begin());
    }
    taps *= decoder.feeds[feed].gain;
    const Eigen::ArrayXd times =
        Eigen::ArrayXd::LinSpaced(taps.rows(), 0, static_cast<double>(taps.rows() - 1)) / decoder.sampleRate;
    for (int point = 0; point < decibels.rows(); ++point) {
        const Eigen::ArrayXd phases =
            2 * pi * lowestHz * std::pow(highestHz / lowestHz, point / (static_cast<double>(decibels.rows()) - 1)) *
            times;
        const Eigen::RowVectorXd real = phases.cos().matrix().transpose() * taps;
        const Eigen::RowVectorXd imaginary = phases.sin().matrix().transpose() * taps;
        decibels.row(point) = (real.cwiseAbs2() + imaginary.cwiseAbs2()).unaryExpr(&dbFromEnergy);
    }
    const Eigen::VectorXd envelope = taps.cwiseAbs().rowwise().maxCoeff();
    const double floor = 1e-3 * envelope.maxCoeff();
    Eigen::Index length = taps.rows();
    while (length > std::max(2 * decoder.latency, 48) && envelope[length - 1] <= floor)
        --length;
    taps.conservativeResize(length, Eigen::NoChange);
    milliseconds = 1000 * static_cast<double>(length) / decoder.sampleRate;
}

} // namespace periphon
