#pragma once

#include "Model/Setup.h"

#include <filesystem>

namespace periphon {

Setup loadSetup(const std::filesystem::path& path);

/// An existing file stays as it was if this fails.
void saveSetup(const Setup& setup, const std::filesystem::path& path);

/// A built-in layout by its name, or else the layout in a file.
Layout loadLayout(std::string_view nameOrPath);

} // namespace periphon
