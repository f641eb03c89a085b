#pragma once

#include "Analysis/FieldFigures.h"

namespace periphon {

/// A whole SVG file: the field and its error side by side, with the loudspeakers, the listening area and the zones.
std::string fieldDrawing(const Playback& playback, const Source& source, double hz, const Slice& slice,
                         std::string_view title, int pixels = 320);

/// A window on the plane with this normal through this point, which holds the loudspeakers.
Slice sliceThrough(const Playback& playback, const Eigen::Vector3d& normal, const Eigen::Vector3d& point);

/// A row for each frequency.
std::string fieldText(const std::vector<FieldFigures>& figures);
/// A row for each frequency and radius.
std::string fieldCsv(const std::vector<FieldFigures>& figures);
std::string fieldJson(const std::vector<FieldFigures>& figures);

} // namespace periphon
