#pragma once

#include "Cli/SetupOptions.h"

namespace periphon {

struct RenderOptions {
    std::string input;
    std::string output;
    bool keepTail = false;
    SetupOptions setup;
};

/// Decodes a file in constant memory, with the latency removed.
void runRender(const RenderOptions& options, const Console& console);

} // namespace periphon
