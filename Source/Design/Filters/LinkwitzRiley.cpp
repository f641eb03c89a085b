#include "Design/Filters/LinkwitzRiley.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace periphon {

LinkwitzRiley::LinkwitzRiley(double crossoverHz, double rate)
    : sampleRate(rate), warpedCrossover(std::tan(pi * std::min(crossoverHz / rate, 0.45))) {}

Complex LinkwitzRiley::response(Side side, double hz) const {
    const Complex s(0, std::tan(pi * hz / sampleRate) / warpedCrossover);
    const Complex butterworth = (side == Side::Low ? 1.0 : s * s) / (1.0 + std::numbers::sqrt2 * s + s * s);
    return butterworth * butterworth;
}

std::vector<double> LinkwitzRiley::filtered(Side side, std::vector<double> signal) const {
    constexpr double timeConstants = 18;
    signal.resize(signal.size() + static_cast<std::size_t>(timeConstants * timeConstant() * sampleRate));
    const double square = warpedCrossover * warpedCrossover;
    const double a0 = 1 + std::numbers::sqrt2 * warpedCrossover + square;
    const double a1 = 2 * (square - 1) / a0;
    const double a2 = (1 - std::numbers::sqrt2 * warpedCrossover + square) / a0;
    const double b0 = (side == Side::Low ? square : 1) / a0;
    const double b1 = side == Side::Low ? 2 * b0 : -2 * b0;
    // Two Butterworth sections, in transposed direct form II.
    std::array<std::array<double, 2>, 2> states{};
    for (double& sample : signal)
        for (auto& state : states) {
            const double in = std::exchange(sample, b0 * sample + state[0]);
            state = {b1 * in - a1 * sample + state[1], b0 * in - a2 * sample};
        }
    return signal;
}

double LinkwitzRiley::timeConstant() const {
    const Complex pole = std::polar(warpedCrossover, 0.75 * pi);
    return -1 / (sampleRate * std::log(std::abs((1.0 + pole) / (1.0 - pole))));
}

} // namespace periphon
