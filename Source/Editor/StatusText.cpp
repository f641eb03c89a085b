#include "Editor/StatusText.h"

namespace periphon {

std::string statusText(const DesignStatus& status, std::initializer_list<std::string_view> otherErrors) {
    std::string text;
    for (const std::string_view error : otherErrors)
        if (!error.empty())
            text += fmt::format("Error: {}\n", error);
    if (!status.error.empty())
        text += fmt::format("Error: {}\n", status.error);
    if (status.progress)
        text += fmt::format("Designing: {:.0f} %\n", 100 * *status.progress);
    if (status.buses.sampleRate == 0)
        return text + "Not playing: there is no audio yet.";

    text += fmt::format("Playing order {} from {} inputs to {} outputs, with {} samples of latency.", status.order,
                        status.buses.inputs, std::min(status.neededOutputs, status.buses.outputs), status.latency);
    if (status.neededOutputs > status.buses.outputs)
        text += fmt::format("\nThe layout needs {} outputs and has {}. Widen the track or choose a larger device.",
                            status.neededOutputs, status.buses.outputs);
    for (const Warning& warning : status.warnings)
        text += "\n" + warning.message;
    return text;
}

} // namespace periphon
