#pragma once

#include "Model/Diagnostics.h"
#include "Model/Layout.h"
#include "Model/RoomResponses.h"

namespace periphon {

/// Where the loudspeakers are, by their direct sounds. Trims make them equally loud at 1 m and of one polarity.
/// Those that are not heard are left out.
Layout surveyedLayout(const RoomResponses& responses, double speedOfSound, Warnings& warnings);

/// The dead, swapped, misplaced and inverted loudspeakers of a given layout. Its trims count.
Warnings faultsOf(const Layout& given, const Layout& surveyed);

} // namespace periphon
