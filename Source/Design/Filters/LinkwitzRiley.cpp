#include "Design/Filters/LinkwitzRiley.h"

#include <algorithm>
#include <cmath>

namespace periphon {

LinkwitzRiley::LinkwitzRiley(double crossoverHz, double rate)
    : sampleRate(rate), warpedCrossover(std::tan(pi * std::min(crossoverHz / rate, 0.45))) {}

Complex LinkwitzRiley::response(Side side, double hz) const {
    const Complex s(0, std::tan(pi * hz / sampleRate) / warpedCrossover);
    const Complex butterworth = (side == Side::Low ? 1.0 : s * s) / (1.0 + std::numbers::sqrt2 * s + s * s);
    return butterworth * butterworth;
}

double LinkwitzRiley::timeConstant() const {
    const Complex pole = std::polar(warpedCrossover, 0.75 * pi);
    return -1 / (sampleRate * std::log(std::abs((1.0 + pole) / (1.0 - pole))));
}

} // namespace periphon
