#pragma once

#include "Plugin/Parameters.h"

#include <mutex>

namespace periphon {

/// The plugin's one setup, kept in step with the host's parameters. For any thread but the audio thread.
class SetupStore {
public:
    explicit SetupStore(Parameters& hostParameters);

    Setup setup();
    /// Rises with every change.
    std::uint64_t revision();
    /// Throws an Error, and changes nothing, if the setup is not valid.
    void replace(Setup next);

    /// The setup document. State from a later version is handed back as it came, until the user loads or edits a setup.
    std::string save();
    /// Bad state changes nothing but `problem`.
    void restore(std::string_view state);
    /// Why the last state was refused, or nothing.
    std::string problem() const;

private:
    Parameters& parameters;
    mutable std::mutex mutex;
    Setup current;
    std::uint64_t changes = 1;
    std::string refusal;
    std::string newerState;
};

} // namespace periphon
