#pragma once

#include <functional>

namespace periphon {

/// Runs body(0) to body(count - 1) on all cores. `progress` gets the fraction done, on the calling thread only.
/// An exception from either stops the loop and is passed on.
void parallelFor(int count, const std::function<void(int)>& body, const std::function<void(double)>& progress = {});

} // namespace periphon
