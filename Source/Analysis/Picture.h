#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace periphon {

/// Red, green, blue and opacity.
using Colour = std::array<std::uint8_t, 4>;

/// Turns values into colours. Values past an end get that end's colour.
struct ColourScale {
    /// Both read in grey and with any colour blindness: Diverging is blue, white, red, and Rising is light to dark.
    enum class Palette { Diverging, Rising };

    Palette palette;
    double lowest;
    double highest;
    std::string unit;

    Colour at(double value) const;
};

/// Rows from the top.
struct Picture {
    Picture(int columns, int rows) : width(columns), height(rows), pixels(static_cast<std::size_t>(columns) * rows) {}

    Colour& at(int x, int y) { return pixels[static_cast<std::size_t>(y) * width + x]; }
    const Colour& at(int x, int y) const { return pixels[static_cast<std::size_t>(y) * width + x]; }

    int width;
    int height;
    std::vector<Colour> pixels;
};

} // namespace periphon
