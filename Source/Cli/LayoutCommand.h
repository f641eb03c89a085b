#pragma once

#include "Cli/SetupOptions.h"

namespace periphon {

struct LayoutOptions {
    std::string layout; ///< Empty lists the built-in ones.
    bool json = false;
    std::optional<int> ringsOrder;
    ImportFlags import;
};

/// Shows a layout as it was understood.
void runLayout(const LayoutOptions& options, const Console& console);

/// As a table.
void printLayout(const Layout& layout, std::ostream& out);

} // namespace periphon
