#include "Report/Figures.h"

#include "Analysis/Advice.h"
#include "Model/Names.h"

namespace periphon {
namespace {

std::string coverageInWords(const Coverage& coverage) {
    const SpherePatch& patch = coverage.patch();
    const auto degreesAt = [](double z) { return std::lround(Angle::radians(std::asin(z)).inDegrees()); };
    const std::string arc =
        coverage.surrounds() ? "" : fmt::format(", over {:.0f} degrees of azimuth", patch.width.inDegrees());
    if (coverage.geometry() == Geometry::Circle)
        return "the plane of the ring" + arc;
    if (patch.lowestZ <= -1 && patch.highestZ >= 1 && arc.empty())
        return "the whole sphere";
    return fmt::format("elevations from {} to {}{}", degreesAt(patch.lowestZ), degreesAt(patch.highestZ), arc);
}

/// Without the sign that rounding leaves on a zero.
std::string decibels(double value) {
    return fmt::format("{:.1f} dB", std::round(value * 10) / 10 + 0.0);
}

} // namespace

Study::Study(Setup studied, Design result)
    : setup(std::move(studied)), designed(std::move(result)), analysis(analyse(setup, designed.decoder)) {
    for (const Warning& warning : designed.warnings)
        if (std::none_of(analysis.warnings.begin(), analysis.warnings.end(),
                         [&](const Warning& known) { return known.code == warning.code; }))
            analysis.warnings.insert(analysis.warnings.begin(), warning);
}

std::string Study::name() const {
    return std::string(nameOf(setup.decoder.method, methodNames));
}

std::string frequencyLabel(double hz) {
    return hz < 1000 ? fmt::format("{:.0f} Hz", hz) : fmt::format("{:.3g} kHz", hz / 1000);
}

std::string headcount(const Layout& layout) {
    const auto counted = [&](Role role, std::string_view noun) {
        const std::size_t count = layout.withRole(role).size();
        return count == 0 ? "" : fmt::format(", {} {}{}", count, noun, count == 1 ? "" : "s");
    };
    return (counted(Role::Main, "loudspeaker") + counted(Role::Subwoofer, "subwoofer") +
            counted(Role::Imaginary, "imaginary loudspeaker"))
        .substr(2);
}

std::vector<std::string> summaryOf(const Study& study) {
    const Analysis& analysis = study.analysis;
    const std::string condition = analysis.conditionNumber
                                      ? fmt::format("{:.3g}, where 1 is ideal", *analysis.conditionNumber)
                                      : "infinite: there are more modes than the loudspeakers can tell apart";
    return {fmt::format("{}; order {} at {}.", headcount(study.setup.layout), analysis.order.value(),
                        frequencyLabel(analysis.sampleRate)),
            fmt::format("Usable order: {}. The condition number at order {} is {}.", analysis.usableOrder.value(),
                        analysis.order.value(), condition),
            fmt::format("Covered directions, over which the figures are taken: {}.",
                        coverageInWords(Rig(study.setup.layout).coverage))};
}

Table headlineTable(const std::vector<Study>& studies) {
    const std::string treble = frequencyLabel(studies.front().analysis.bandNear(5000).hz);
    Table table{{""},
                {"Loudness spread at " + treble},
                {"Median direction error at " + treble},
                {"Mean |rE| at " + treble},
                {fmt::format("Field error within {:g} m at 250 Hz", studies.front().analysis.areaRadius)},
                {"Accurate radius at 250 Hz"},
                {"Loudest source, above the mean"},
                {"Its direction"},
                {"Latency"}};
    for (const Study& study : studies) {
        const Analysis& analysis = study.analysis;
        const BandFigures& high = analysis.bandNear(5000);
        const Direction& loudest = analysis.loudest.direction;
        const std::array cells{
            study.name(),
            decibels(high.loudnessSpreadDb),
            fmt::format("{:.1f} deg", high.medianErrorDegrees),
            fmt::format("{:.3f}", high.meanRe),
            decibels(analysis.bandNear(250).fieldErrorDb),
            fmt::format("{:.2f} m", analysis.bandNear(250).accurateRadius),
            fmt::format("{} at {}", decibels(analysis.loudest.db), frequencyLabel(analysis.loudest.hz)),
            fmt::format("az {}, el {}", std::lround(loudest.azimuth().inDegrees()),
                        std::lround(loudest.elevation().inDegrees())),
            fmt::format("{} samples", analysis.latency)};
        for (std::size_t row = 0; row < cells.size(); ++row)
            table[row].push_back(cells[row]);
    }
    return table;
}

Table bandTable(const Analysis& analysis) {
    Table table{
        {"Frequency", "Level", "Spread", "Median error", "Worst error", "|rE|", "rV", "Field error", "Accurate to"}};
    for (const BandFigures& band : analysis.bands)
        table.push_back({frequencyLabel(band.hz), decibels(band.levelDb), decibels(band.loudnessSpreadDb),
                         fmt::format("{:.1f} deg", band.medianErrorDegrees),
                         fmt::format("{:.0f} deg", band.worstErrorDegrees), fmt::format("{:.3f}", band.meanRe),
                         fmt::format("{:.3f}", band.meanRv), decibels(band.fieldErrorDb),
                         fmt::format("{:.2f} m", band.accurateRadius)});
    return table;
}

std::string roomSummary(const RoomFigures& room, const Decoder& decoder) {
    return fmt::format(
        "From {} to {}, up to order {}, the error of the measured modes falls from {} to {}. The largest boost is {}, "
        "pre-ringing is at {}, and the latency is {:.0f} ms.",
        frequencyLabel(room.lowestHz), frequencyLabel(room.upperHz), room.order.value(), decibels(room.whole.beforeDb),
        decibels(room.whole.afterDb), decibels(room.whole.boostDb), decibels(room.preRingingDb),
        1000 * decoder.latency / decoder.sampleRate);
}

Table roomTable(const RoomFigures& room) {
    Table table{{"In the room", "Error before", "Error after", "Boost"}};
    for (const RoomFigures::Band& band : room.bands)
        table.push_back(
            {frequencyLabel(band.hz), decibels(band.beforeDb), decibels(band.afterDb), decibels(band.boostDb)});
    return table;
}

} // namespace periphon
