#pragma once

#include "Model/Layout.h"

#include <string_view>

namespace periphon {

/// The names of the files in `layouts/`, which are compiled in. Smallest layout first.
std::vector<std::string_view> builtInLayoutNames();

/// The name may be in any letter case.
std::optional<Layout> builtInLayout(std::string_view name);

} // namespace periphon
