#include "Formats/SetupFiles.h"

#include "Formats/BuiltInLayouts.h"
#include "Formats/FileErrors.h"
#include "Formats/PendingFile.h"
#include "Formats/SetupJson.h"
#include "Formats/Text/Encoding.h"
#include "Model/Limits.h"

#include <fmt/format.h>

namespace periphon {

Setup loadSetup(const std::filesystem::path& path) {
    const std::string name = displayName(path);
    return parseSetup(withSource(name, [&] { return readBytes(path, limits::textFileBytes); }), name);
}

void saveSetup(const Setup& setup, const std::filesystem::path& path) {
    writeWholeFile(path, printSetup(setup));
}

Layout loadLayout(std::string_view nameOrPath) {
    if (const auto builtIn = builtInLayout(nameOrPath))
        return *builtIn;
    const std::filesystem::path path = pathFromUtf8(nameOrPath);
    if (std::error_code ignored; !std::filesystem::exists(path, ignored))
        throw Error("{}: there is no such file or built-in layout. The built-in ones are {}.", nameOrPath,
                    fmt::join(builtInLayoutNames(), ", "));
    Layout layout = loadSetup(path).layout;
    if (layout.speakers.empty())
        throw Error("{}: this setup has no layout. Add a \"layout\" to it.", nameOrPath);
    return layout;
}

} // namespace periphon
