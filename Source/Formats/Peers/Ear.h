#pragma once

#include "Formats/Peers/PeerFile.h"
#include "Formats/Text/Field.h"

namespace periphon {

/// A speakers file of the EBU ADM Renderer.
PeerFile readEar(const Field& root);

} // namespace periphon
