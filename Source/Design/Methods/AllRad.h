#pragma once

#include "Design/Bands.h"

namespace periphon {

/// All-round ambisonic decoding (Zotter and Frank 2012): a dense sphere of virtual loudspeakers, each panned onto the
/// real ones. A ring gets a circle of them.
WindowedMatrix allRadMatrix(const Task& task, const Window& window, const std::vector<Speaker>& imaginary);

Decoder designAllRad(const Task& task);

} // namespace periphon
