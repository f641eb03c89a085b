#pragma once

#include "Design/Task.h"

namespace periphon {

/// Moves the bass of a decoder's rows for the mains to new rows for the subwoofers, through a Linkwitz-Riley crossover.
/// The subwoofers together play the sum of what the mains would have, so the pressure at the listener stays the same.
void manageBass(Decoder& decoder, const Task& task, const std::vector<Speaker>& subwoofers);

} // namespace periphon
