#pragma once

#include "Editor/Dialog.h"
#include "Editor/Document.h"

namespace periphon {

/// Makes a ring, a dome or a sphere.
std::unique_ptr<Dialog> generateDialog(Document& document);
/// Turns the selected loudspeakers, or all.
std::unique_ptr<Dialog> rotateDialog(Document& document);

} // namespace periphon
