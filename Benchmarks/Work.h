#pragma once

#include "Model/Setup.h"

namespace periphon::test {

/// What the engine does for each frame, leaving out transforms, rate changes and copies.
struct Work {
    double multiplyAdds = 0;
    double streamedBytes = 0; ///< Of filter spectra that are too large for a core's own cache.
};

Work workOf(const Setup& setup, Order order, int outputs);

} // namespace periphon::test
