#pragma once

#include "Acoustics/Order.h"

#include <vector>

namespace periphon {

/// What a room's inverse achieves on the responses that it was made from. Errors are those of the modes at the
/// listener.
struct RoomFigures {
    struct Band {
        double hz;
        double beforeDb; ///< With the free-field decoder, at its best gain.
        double afterDb;
        double boostDb; ///< The feeds' energy over the free-field decoder's.
    };

    Order order{0};
    double lowestHz = 0;
    double upperHz = 0;
    std::vector<Band> bands; ///< Sixths of octaves.
    Band whole{};            ///< The means from `lowestHz` to `upperHz`, and the largest boost at any frequency.
    double preRingingDb = 0; ///< The share of the feeds' energy in the band that comes more than 10 ms early.
};

} // namespace periphon
