#pragma once

#include "Formats/Text/Field.h"
#include "Model/Layout.h"

namespace periphon {

/// The `layout` object of a setup document. The result is not yet validated.
Layout readLayoutObject(const Field& object);

Node layoutObject(const Layout& layout);

} // namespace periphon
