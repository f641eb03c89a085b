#pragma once

#include <optional>
#include <string_view>

namespace periphon {

/// What a number measures, which decides the units that may follow it.
enum class Quantity { Plain, Degrees, Metres, Hertz, Decibels, Milliseconds };

/// A finite number as people type it, in the quantity's own unit: "+1.5", "1,5", "−30°", "210 cm", "1.2 kHz".
std::optional<double> parseNumber(std::string_view text, Quantity quantity = Quantity::Plain);

/// What a unit's name, in any letter case, multiplies by. Nothing if it is no unit of that quantity.
std::optional<double> unitFactor(std::string_view unit, Quantity quantity);

} // namespace periphon
