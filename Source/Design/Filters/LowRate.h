#pragma once

#include "Acoustics/Radial.h"
#include "Model/Decoder.h"

namespace periphon {

/// The lowest rate for filters that pass nothing above a frequency.
///
/// The low-passes are of minimum phase and need not be flat, because the filters between them make up for their
/// droop and delay. So the change of rate adds no latency.
class LowRate {
public:
    LowRate(double fullRate, double highestHz);

    const RateChange& change() const { return rateChange; }
    int factor() const { return rateChange.factor(); }
    double rate() const { return sampleRate / factor(); }
    /// What a response must be multiplied by to come out unchanged, and later by `frames` of the full rate.
    Complex correctionAt(double hz, int frames) const;

private:
    double sampleRate;
    RateChange rateChange;
};

} // namespace periphon
