#include "Formats/Text/Strings.h"

#include <algorithm>
#include <numeric>

namespace periphon {
namespace {

bool isContinuationByte(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string_view trimmed(std::string_view text) {
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view space : {" ", "\t", "\n", "\r", "\u00A0", "\u202F"}) {
            if (text.starts_with(space))
                text.remove_prefix(space.size());
            if (text.ends_with(space))
                text.remove_suffix(space.size());
        }
    }
    return text;
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower)
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    return lower;
}

std::string folded(std::string_view text) {
    std::string lower = lowerCase(text);
    std::erase_if(lower, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
    return lower;
}

std::string printable(std::string_view text) {
    std::string safe(text);
    std::replace_if(
        safe.begin(), safe.end(), [](unsigned char byte) { return byte < 0x20 || byte == 0x7F; }, ' ');
    return safe;
}

std::string shortened(std::string_view text, std::size_t bytes) {
    std::size_t length = std::min(text.size(), bytes);
    while (length < text.size() && length > 0 && isContinuationByte(text[length]))
        --length;
    return printable(text.substr(0, length)) + (length < text.size() ? "..." : "");
}

std::string excerpt(std::string_view text) {
    return '"' + shortened(text, 40) + '"';
}

std::string_view closestWord(std::string_view word, std::span<const std::string_view> candidates) {
    const std::string wanted = folded(word.substr(0, 64));
    std::string_view best;
    std::size_t lowest = wanted.size() / 3 + 1;
    for (const std::string_view candidate : candidates) {
        const std::string name = folded(candidate);
        const std::size_t distance = wanted.size() > 2 && name.starts_with(wanted) ? 1 : editDistance(wanted, name);
        if (distance < lowest) {
            lowest = distance;
            best = candidate;
        }
    }
    return best;
}

} // namespace periphon
