#pragma once

#include "Formats/Text/Node.h"

namespace periphon {

/// The root element of decoded text. An element is an Object whose key is its tag, and whose members are its
/// attributes and then its child elements. An element that holds only text is a Text. Throws a LineError.
Node parseXml(std::string_view text);

} // namespace periphon
