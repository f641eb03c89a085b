#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace periphon {

/// Without leading and trailing white space, no-break spaces included.
std::string_view trimmed(std::string_view text);

std::string lowerCase(std::string_view text);

/// Lower-case letters and digits only, so that `crossoverHz`, `CrossoverHz` and `crossover_hz` compare equal.
std::string folded(std::string_view text);

/// Printable, and cut between two characters after at most this many bytes.
std::string shortened(std::string_view text, std::size_t bytes);

/// A user's text for a message: quoted, cut short, and without control characters.
std::string excerpt(std::string_view text);

/// The candidate that `word` is most likely a misspelling of, or nothing.
std::string_view closestWord(std::string_view word, std::span<const std::string_view> candidates);

/// Control characters, which could steer a terminal or break a line of a file, become spaces.
std::string printable(std::string_view text);

} // namespace periphon
