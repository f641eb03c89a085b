#pragma once

#include "Analysis/Picture.h"

#include <Eigen/Core>

#include <string_view>

// Pieces of SVG, for a page or a file of their own.
namespace periphon {

/// Makes any text safe inside an element or an attribute.
std::string escapedMarkup(std::string_view text);

std::string pngOf(const Picture& picture);

namespace svg {

using Point = Eigen::Vector2d;

/// `title` is for screen readers.
std::string drawing(const Point& size, std::string_view title, std::string_view contents);
/// `anchor` is start, middle or end.
std::string text(const Point& at, std::string_view words, std::string_view anchor = "middle",
                 std::string_view colour = "#333");
std::string line(const std::vector<Point>& points, std::string_view colour, double width = 1);
std::string circle(const Point& centre, double radius, std::string_view fill, std::string_view stroke,
                   std::string_view tooltip = "");
std::string image(const Picture& picture, const Point& corner, const Point& size, std::string_view style = "");
/// A bar with five labelled values beneath it. It takes 30 units of height.
std::string scaleBar(const ColourScale& scale, const Point& corner, double width);

} // namespace svg
} // namespace periphon
