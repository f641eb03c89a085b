#pragma once

#include "Formats/Text/Numbers.h"

#include <string>
#include <vector>

// For formats that have one statement on each line.
namespace periphon {

struct TextLine {
    int number = 0;
    std::string_view text; ///< Trimmed.
};

/// The lines of decoded text that are not blank. Throws if there are more than any layout or decoder needs.
std::vector<TextLine> linesOf(std::string_view text);

/// A line cut at white space. Its methods throw a LineError.
class Words {
public:
    /// Stops at `comment` if that starts a word. Quotes hold a word together, and a unit stays with its number.
    Words(const TextLine& source, std::string_view comment);

    int line() const { return lineNumber; }
    int size() const { return static_cast<int>(words.size()); }
    /// The first word in lower case, or nothing.
    std::string keyword() const;
    /// `what` names the value for a message.
    const std::string& word(int index, std::string_view what) const;
    double number(int index, std::string_view what, Quantity quantity = Quantity::Plain) const;
    int integer(int index, std::string_view what, int lowest, int highest) const;
    std::vector<double> numbersFrom(int first, std::string_view what) const;

    std::vector<std::string> words;

private:
    int lineNumber;
};

} // namespace periphon
