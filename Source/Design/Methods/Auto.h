#pragma once

#include "Design/Task.h"

namespace periphon {

/// The best decoder for a layout, with no settings needed.
Decoder designAuto(const Task& task);

} // namespace periphon
