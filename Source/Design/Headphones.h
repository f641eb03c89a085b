#pragma once

#include "Model/Decoder.h"
#include "Model/Setup.h"

#include <array>
#include <functional>

namespace periphon {

using HeadResponses = std::function<std::vector<std::array<Fir, 2>>(const Directions&)>;

/// From a setup's outputs to the two ears of a listener in the middle, with each loudspeaker at its own distance.
Decoder headphoneDecoder(const Setup& setup, double sampleRate, const HeadResponses& responsesFor);

} // namespace periphon
