#pragma once

#include "Formats/Text/Node.h"

namespace periphon {

/// The first document of decoded text, with every scalar as Text and aliases expanded. Throws a LineError.
Node parseYaml(const std::string& text);

} // namespace periphon
