#include "Analysis/Picture.h"

#include <algorithm>
#include <cmath>

namespace periphon {
namespace {

using Stops = std::array<Colour, 5>;
constexpr Stops diverging{
    {{36, 74, 150, 255}, {126, 174, 220, 255}, {246, 246, 243, 255}, {238, 152, 112, 255}, {165, 30, 45, 255}}};
constexpr Stops rising{
    {{253, 248, 214, 255}, {168, 216, 170, 255}, {62, 164, 182, 255}, {44, 92, 164, 255}, {36, 22, 82, 255}}};

} // namespace

Colour ColourScale::at(double value) const {
    const Stops& stops = palette == Palette::Diverging ? diverging : rising;
    const double place = 4 * std::clamp(std::isnan(value) ? 0 : (value - lowest) / (highest - lowest), 0.0, 1.0);
    const int below = std::min(static_cast<int>(place), 3);
    Colour colour{};
    for (std::size_t part = 0; part < colour.size(); ++part)
        colour[part] = static_cast<std::uint8_t>(
            std::lround(std::lerp(stops[below][part], stops[below + 1][part], place - below)));
    return colour;
}

} // namespace periphon
