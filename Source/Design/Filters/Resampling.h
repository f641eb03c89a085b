#pragma once

#include "Design/Design.h"

namespace periphon {

/// The same filters at another sample rate, with the same gain at every frequency that both rates carry.
/// The interpolation rings ahead of a filter's first tap, which adds some latency.
FirMatrix resampled(const FirMatrix& matrix, double sampleRate, const Progress& progress);

} // namespace periphon
