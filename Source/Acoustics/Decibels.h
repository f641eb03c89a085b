#pragma once

#include <algorithm>
#include <cmath>

namespace periphon {

inline double gainFromDb(double decibels) {
    return std::pow(10.0, decibels / 20);
}

/// Silence gives -300 dB, so that the result can always be printed and compared.
inline double dbFromEnergy(double energy) {
    return 10 * std::log10(std::max(energy, 1e-30));
}

inline double dbFromGain(double gain) {
    return dbFromEnergy(gain * gain);
}

} // namespace periphon
