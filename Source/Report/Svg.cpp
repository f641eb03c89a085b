#include "Report/Svg.h"

#include "Formats/Text/Base64.h"
#include "Formats/Text/Strings.h"
#include "Model/Diagnostics.h"

#include <png.h>

namespace periphon {

std::string escapedMarkup(std::string_view text) {
    std::string safe;
    for (const char letter : printable(text))
        safe += std::string_view("&<>\"'").find(letter) != std::string_view::npos ? fmt::format("&#{};", int{letter})
                                                                                  : std::string(1, letter);
    return safe;
}

std::string pngOf(const Picture& picture) {
    png_image header{.version = PNG_IMAGE_VERSION,
                     .width = static_cast<png_uint_32>(picture.width),
                     .height = static_cast<png_uint_32>(picture.height),
                     .format = PNG_FORMAT_RGBA};
    png_alloc_size_t size = 2 * picture.pixels.size() * sizeof(Colour) + 1024;
    std::string bytes(size, '\0');
    if (png_image_write_to_memory(&header, bytes.data(), &size, 0, picture.pixels.data(), 0, nullptr) == 0)
        throw Error("the picture cannot be encoded: {}", header.message);
    bytes.resize(size);
    return bytes;
}

namespace svg {

std::string drawing(const Point& size, std::string_view title, std::string_view contents) {
    return fmt::format(
        R"(<svg viewBox="0 0 {:g} {:g}" role="img" aria-label="{}" font-family="sans-serif" font-size="11">{}</svg>)",
        size.x(), size.y(), escapedMarkup(title), contents);
}

std::string text(const Point& at, std::string_view words, std::string_view anchor, std::string_view colour) {
    return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}" fill="{}">{}</text>)", at.x(), at.y() + 4,
                       anchor, colour, escapedMarkup(words));
}

std::string line(const std::vector<Point>& points, std::string_view colour, double width) {
    std::string list;
    for (const Point& point : points)
        list += fmt::format("{:.1f},{:.1f} ", point.x(), point.y());
    return fmt::format(R"(<polyline points="{}" fill="none" stroke="{}" stroke-width="{:g}"/>)", list, colour, width);
}

std::string circle(const Point& centre, double radius, std::string_view fill, std::string_view stroke,
                   std::string_view tooltip) {
    return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}" fill="{}" stroke="{}">{}</circle>)", centre.x(),
                       centre.y(), radius, fill, stroke,
                       tooltip.empty() ? "" : "<title>" + escapedMarkup(tooltip) + "</title>");
}

std::string image(const Picture& picture, const Point& corner, const Point& size, std::string_view style) {
    return fmt::format(
        R"(<image x="{:g}" y="{:g}" width="{:g}" height="{:g}" preserveAspectRatio="none" style="{}" href="data:image/png;base64,{}"/>)",
        corner.x(), corner.y(), size.x(), size.y(), style, toBase64(pngOf(picture)));
}

std::string scaleBar(const ColourScale& scale, const Point& corner, double width) {
    Picture bar(128, 1);
    for (int x = 0; x < bar.width; ++x)
        bar.at(x, 0) = scale.at(std::lerp(scale.lowest, scale.highest, (x + 0.5) / bar.width));
    std::string parts = image(bar, corner, {width, 10});
    for (const double fraction : {0.0, 0.25, 0.5, 0.75, 1.0})
        parts += text(corner + Point(fraction * width, 20),
                      fmt::format("{:g}{}", std::lerp(scale.lowest, scale.highest, fraction), scale.unit));
    return parts;
}

} // namespace svg
} // namespace periphon
