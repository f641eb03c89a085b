#pragma once

#include "Plugin/DesignThread.h"

namespace periphon {

/// Errors first, then what plays, then warnings. Empty errors are left out.
std::string statusText(const DesignStatus& status, std::initializer_list<std::string_view> otherErrors);

} // namespace periphon
