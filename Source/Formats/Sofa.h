#pragma once

#include "Model/Decoder.h"
#include "Model/Layout.h"

#include <array>
#include <filesystem>

namespace periphon {

/// Where Debian keeps libmysofa's KEMAR set.
inline constexpr std::string_view usualSofaFile = "/usr/share/libmysofa/default.sofa";

/// The left and right ear's responses for each direction, from a SOFA file, at this sample rate. Errors name the file.
std::vector<std::array<Fir, 2>> readHeadResponses(const std::filesystem::path& path, const Directions& directions,
                                                  double sampleRate);

} // namespace periphon
