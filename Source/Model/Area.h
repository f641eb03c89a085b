#pragma once

#include "Model/Setup.h"

namespace periphon {

/// The origin of the scene in the layout's axes. An imported decoder keeps the layout's own.
Eigen::Vector3d areaCentre(const Setup& setup);

/// The same room with every position counted from the listening area's centre, which is how methods and analysis see
/// it. Throws if a main loudspeaker has no position, or stands there.
Setup seenFromArea(Setup setup);

} // namespace periphon
