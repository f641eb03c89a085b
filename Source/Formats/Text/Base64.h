#pragma once

#include <string>
#include <string_view>

namespace periphon {

std::string toBase64(std::string_view bytes);
/// Empty if the text is not Base64.
std::string fromBase64(const std::string& text);

} // namespace periphon
