#include "Formats/Text/Numbers.h"

#include "Acoustics/Angle.h"
#include "Formats/Text/Strings.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace periphon {
namespace {

struct Unit {
    Quantity quantity;
    std::string_view names; ///< Each between spaces.
    double factor;
};

constexpr auto units = std::to_array<Unit>({
    {Quantity::Degrees, " ° º ˚ deg deg. degree degrees grad ", 1},
    {Quantity::Degrees, " rad radian radians ", 180 / pi},
    {Quantity::Metres, " m metre metres meter meters ", 1},
    {Quantity::Metres, " cm ", 0.01},
    {Quantity::Metres, " mm ", 0.001},
    {Quantity::Metres, " ft foot feet ", 0.3048},
    {Quantity::Metres, " in inch inches ", 0.0254},
    {Quantity::Hertz, " hz ", 1},
    {Quantity::Hertz, " khz ", 1000},
    {Quantity::Decibels, " db ", 1},
    {Quantity::Milliseconds, " ms ", 1},
    {Quantity::Milliseconds, " s ", 1000},
});

} // namespace

std::optional<double> unitFactor(std::string_view unit, Quantity quantity) {
    const std::string name = ' ' + lowerCase(trimmed(unit)) + ' ';
    if (std::count(name.begin(), name.end(), ' ') == 2)
        for (const Unit& known : units)
            if (known.quantity == quantity && known.names.find(name) != std::string_view::npos)
                return known.factor;
    return std::nullopt;
}

std::optional<double> parseNumber(std::string_view text, Quantity quantity) {
    text = trimmed(text);
    double sign = 1;
    for (const std::string_view prefix : {"+", "-", "\u2212", "\u2013"})
        if (text.starts_with(prefix)) {
            sign = prefix == "+" ? 1 : -1;
            text.remove_prefix(prefix.size());
            break;
        }
    if (text.empty() || text.front() == '-' || text.size() > 400)
        return std::nullopt;

    std::string digits(text);
    std::replace(digits.begin(), digits.end(), ',', '.');
    double value = 0;
    const auto [end, status] = fast_float::from_chars(digits.data(), digits.data() + digits.size(), value);
    const std::string_view unit = text.substr(end - digits.data());
    const std::optional<double> factor = unit.empty() ? 1 : unitFactor(unit, quantity);
    if (status != std::errc() || !factor || !std::isfinite(value * *factor))
        return std::nullopt;
    // Dividing keeps 210 cm the same double as 2.1 m.
    const bool decimalFraction = *factor == 0.01 || *factor == 0.001;
    return sign * (decimalFraction ? value / std::round(1 / *factor) : value * *factor) + 0.0;
}

} // namespace periphon
