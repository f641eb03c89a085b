#pragma once

#include "Analysis/SphereMap.h"
#include "Report/Figures.h"

// The report's pictures, each a whole SVG element.
namespace periphon {

/// From above, front at the top.
std::string planDrawing(const Layout& layout);
/// The directions on the map of the sphere, with their channels.
std::string directionsDrawing(const Layout& layout);
/// With the loudspeakers and a colour scale.
std::string mapDrawing(const Picture& map, MapQuantity quantity, const Layout& layout);
/// The accurate radius against frequency, a line for each study.
std::string radiusChart(const std::vector<Study>& studies);

} // namespace periphon
