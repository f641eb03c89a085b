#include "Report/TextReport.h"

#include "Formats/Text/Json.h"
#include "Formats/Text/Strings.h"

namespace periphon {
namespace {

double rounded(double value) {
    return std::round(value * 1e4) / 1e4;
}

Node bandObject(const BandFigures& band) {
    return Node::object()
        .set("hz", band.hz)
        .set("levelDb", rounded(band.levelDb))
        .set("loudnessSpreadDb", rounded(band.loudnessSpreadDb))
        .set("medianErrorDegrees", rounded(band.medianErrorDegrees))
        .set("meanErrorDegrees", rounded(band.meanErrorDegrees))
        .set("worstErrorDegrees", rounded(band.worstErrorDegrees))
        .set("meanRe", rounded(band.meanRe))
        .set("lowestRe", rounded(band.lowestRe))
        .set("meanRv", rounded(band.meanRv))
        .set("fieldErrorDb", rounded(band.fieldErrorDb))
        .set("accurateRadius", rounded(band.accurateRadius));
}

Node roomBandObject(const RoomFigures::Band& band) {
    return Node::object()
        .set("beforeDb", rounded(band.beforeDb))
        .set("afterDb", rounded(band.afterDb))
        .set("boostDb", rounded(band.boostDb));
}

Node roomObject(const RoomFigures& room) {
    Node bands = Node::list();
    for (const RoomFigures::Band& band : room.bands)
        bands.children.push_back(roomBandObject(band).set("hz", band.hz));
    return roomBandObject(room.whole)
        .set("preRingingDb", rounded(room.preRingingDb))
        .set("order", room.order.value())
        .set("lowestHz", room.lowestHz)
        .set("upperHz", rounded(room.upperHz))
        .set("bands", std::move(bands));
}

Node studyObject(const Study& study) {
    const Analysis& analysis = study.analysis;
    Node bands = Node::list();
    for (const BandFigures& band : analysis.bands)
        bands.children.push_back(bandObject(band));
    Node warnings = Node::list();
    for (const Warning& warning : analysis.warnings)
        warnings.children.push_back(Node::object().set("code", warning.code).set("message", warning.message));
    return Node::object()
        .set("layout", study.setup.layout.name)
        .set("method", study.name())
        .set("order", analysis.order.value())
        .set("usableOrder", analysis.usableOrder.value())
        .set("conditionNumber", analysis.conditionNumber)
        .set("sampleRate", analysis.sampleRate)
        .set("latency", analysis.latency)
        .set("areaRadius", analysis.areaRadius)
        .set("loudest", Node::object()
                            .set("db", rounded(analysis.loudest.db))
                            .set("hz", analysis.loudest.hz)
                            .set("azimuth", rounded(analysis.loudest.direction.azimuth().inDegrees()))
                            .set("elevation", rounded(analysis.loudest.direction.elevation().inDegrees())))
        .set("bands", std::move(bands))
        .set("warnings", std::move(warnings));
}

} // namespace

std::string alignedTable(const Table& table) {
    std::vector<std::size_t> widths(table.front().size());
    for (const auto& row : table)
        for (std::size_t column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], row[column].size());
    std::string text;
    for (const auto& row : table) {
        text += fmt::format("{:<{}}", row[0], widths[0]);
        for (std::size_t column = 1; column < row.size(); ++column)
            text += fmt::format("  {:>{}}", row[column], widths[column]);
        text += '\n';
    }
    return text;
}

std::string textReport(const std::vector<Study>& studies) {
    const Study& own = studies.front();
    std::string text = own.setup.layout.name.empty() ? "" : printable(own.setup.layout.name) + ": ";
    for (const std::string& line : summaryOf(own))
        text += line + '\n';
    text += fmt::format("\n{}\nBy frequency, for {}:\n{}", alignedTable(headlineTable(studies)), own.name(),
                        alignedTable(bandTable(own.analysis)));
    if (const auto& room = own.designed.room)
        text += fmt::format("\n{}\n{}", roomSummary(*room, own.designed.decoder), alignedTable(roomTable(*room)));
    text += own.analysis.warnings.empty() ? "\nNo warnings.\n" : "\nWarnings:\n";
    for (const Warning& warning : own.analysis.warnings)
        text += fmt::format("- {}\n", printable(warning.message));
    return text;
}

std::string jsonReport(const std::vector<Study>& studies) {
    Node document = studyObject(studies.front());
    if (const auto& room = studies.front().designed.room)
        document.set("room", roomObject(*room));
    Node others = Node::list();
    for (const Study& study : std::span(studies).subspan(1))
        others.children.push_back(studyObject(study));
    if (!others.children.empty())
        document.set("compared", std::move(others));
    return printJson(document);
}

} // namespace periphon
