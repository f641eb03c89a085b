#include "Plugin/SetupStore.h"

#include "Formats/BuiltInLayouts.h"
#include "Formats/FileErrors.h"
#include "Formats/SetupFiles.h"
#include "Formats/SetupJson.h"
#include "Model/Validation.h"

namespace periphon {

SetupStore::SetupStore(Parameters& hostParameters)
    : parameters(hostParameters), current{.layout = *builtInLayout("stereo")} {}

std::uint64_t SetupStore::revision() {
    const std::scoped_lock lock(mutex);
    if (parameters.applyTo(current))
        ++changes;
    return changes;
}

Setup SetupStore::setup() {
    revision();
    const std::scoped_lock lock(mutex);
    return current;
}

void SetupStore::replace(Setup next) {
    validate(next);
    {
        const std::scoped_lock lock(mutex);
        current = std::move(next);
        parameters.follow(current);
        refusal.clear();
        newerState.clear();
        ++changes;
    }
    parameters.announce();
}

std::string SetupStore::save() {
    const Setup now = setup();
    const std::scoped_lock lock(mutex);
    return newerState.empty() ? printSetup(now) : newerState;
}

void SetupStore::restore(std::string_view state) {
    constexpr std::string_view source = "The saved state";
    try {
        Setup restored = parseSetup(state, source);
        withSource(source, [&] {
            Warnings assumptions;
            loadReferences(restored, {}, assumptions);
            replace(restored);
        });
    } catch (const Error& error) {
        const std::scoped_lock lock(mutex);
        refusal = error.what();
        newerState = isNewerSetup(state) ? state : "";
    }
}

std::string SetupStore::problem() const {
    const std::scoped_lock lock(mutex);
    return refusal;
}

} // namespace periphon
