#pragma once

#include "Acoustics/Convention.h"
#include "Model/Decoder.h"

namespace periphon {

/// Reorders and scales the inputs of a decoder for N3D, so that it takes this convention.
void adaptToInput(Decoder& decoder, Convention convention);

} // namespace periphon
