#pragma once

#include "Cli/Console.h"
#include "Design/Design.h"

#include <map>

namespace periphon {

/// The command was called wrongly: exit status 2, where other errors give 1.
class UsageError : public Error {
public:
    using Error::Error;
};

/// A flag that overrides one key of the setup document.
struct SettingFlag {
    std::string names; ///< As CLI11 takes them.
    std::string key;
    std::string valueName; ///< Empty for a switch, which may be given as `--name=false` too.
    std::string help;
};

const std::vector<SettingFlag>& settingFlags();

/// The decoder options that all commands share.
struct SetupOptions {
    std::string setupFile;
    std::string layout;
    std::optional<double> distance;
    std::map<std::string, std::string> settings; ///< Values as typed, by key.

    /// The setup file, overridden by the flags. It has a layout and is valid.
    Setup resolve() const;
    /// Throws if writing this file would replace the setup or the layout.
    void refuseToOverwrite(const std::string& output) const;
};

/// For a command with no audio: the setup's input order, or else the highest that the layout resolves, from 1 to 7.
Order orderWithoutInput(const Setup& setup);

/// Designs under a progress line.
Design designWithProgress(const Setup& setup, const Stream& stream, const Console& console);

} // namespace periphon
