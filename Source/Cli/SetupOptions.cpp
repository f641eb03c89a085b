#include "Cli/SetupOptions.h"

#include "Formats/SettingsJson.h"
#include "Formats/SetupFiles.h"
#include "Model/Resolution.h"
#include "Model/Validation.h"

namespace periphon {

const std::vector<SettingFlag>& settingFlags() {
    static const std::vector<SettingFlag> flags{
        {"--method", "decoder.method", "NAME", listOf(methodNames)},
        {"--order", "input.order", "N", "0 to 15. Default: what the input carries"},
        {"--input,--convention", "input.convention", "NAME", listOf(conventionNames)},
        {"--reference-distance", "input.referenceDistance", "METRES", "The radius that NFC-HOA input was coded for"},
        {"--window", "decoder.window", "NAME", listOf(windowNames) + R"(, or {"exponential": A, "kaiser": B})"},
        {"--crossover,--crossover-hz", "decoder.crossoverHz", "HZ", "The window applies only above it. none: one band"},
        {"--regularisation,--regularization", "decoder.regularisation", "BETA", "0 to 1. 0 is the pseudo-inverse"},
        {"--near-field,!--no-near-field", "decoder.nearField", "", "Near-field compensation. Default: on"},
        {"--level", "decoder.level", "NAME", listOf(levelNames)},
        {"--upper-hz", "decoder.upperHz", "HZ", "Where a per-frequency method hands over to a matrix"},
        {"--low-latency", "decoder.lowLatency", "", "Keep to causal filters"},
        {"--radius,--region-radius", "decoder.region.radius", "METRES", "Of the listening area. Default: 0.25"},
        {"--bass-crossover", "bass.crossoverHz", "HZ",
         "For a layout with subwoofers. Default: 80. off: they stay silent"},
        {"--bass-feed", "bass.feed", "NAME", listOf(bassFeedNames)},
        {"--first,--first-output", "output.first", "CHANNEL", "The layout channel on the first output"},
        {"--gain,--gain-db", "output.gainDb", "DB", "Master gain"},
        {"--mute,!--no-mute", "output.mute", "", "Master mute"},
        {"--speed-of-sound", "speedOfSound", "M/S", "Default: 343"},
    };
    return flags;
}

Setup SetupOptions::resolve() const {
    Setup setup = setupFile.empty() ? Setup{} : loadSetup(pathFromUtf8(setupFile));
    for (const SettingFlag& flag : settingFlags()) {
        try {
            if (const auto value = settings.find(flag.key); value != settings.end())
                overrideSetting(setup, flag.key, value->second);
        } catch (const Error& error) {
            throw UsageError("{}: {}", flag.names.substr(0, flag.names.find(',')), error.what());
        }
    }
    if (!layout.empty())
        setup.layout = loadLayout(layout);
    if (setup.layout.speakers.empty() && setupFile.empty())
        throw UsageError("no layout. Pass --layout FILE|NAME or --setup FILE; `periphon layout` lists the names.");
    if (setup.layout.speakers.empty())
        throw Error("{}: this setup has no layout. Add a \"layout\" to it, or pass --layout FILE|NAME.", setupFile);
    for (Speaker& speaker : setup.layout.speakers)
        if (!speaker.distance && speaker.role != Role::Imaginary)
            speaker.distance = distance;
    validate(setup);
    return setup;
}

void SetupOptions::refuseToOverwrite(const std::string& output) const {
    for (const std::string& input : {setupFile, layout})
        if (std::error_code ignored; std::filesystem::equivalent(pathFromUtf8(input), pathFromUtf8(output), ignored))
            throw Error("{}: this file is an input, and would be replaced. Choose another name.", output);
}

Order orderWithoutInput(const Setup& setup) {
    return setup.input.order ? *setup.input.order : std::clamp(usableOrder(Rig(setup.layout)), Order(1), Order(7));
}

Design designWithProgress(const Setup& setup, const Stream& stream, const Console& console) {
    ProgressLine progress(console, "Designing");
    return design(setup, stream, [&](double fraction) { progress.update(fraction); });
}

} // namespace periphon
