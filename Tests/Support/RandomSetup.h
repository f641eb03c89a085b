#pragma once

#include "Model/Setup.h"

namespace periphon::test {

/// A valid setup with every field set at random, and names that are awkward in any format.
Setup randomSetup(unsigned seed);

} // namespace periphon::test
