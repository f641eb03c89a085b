#include "Model/Setup.h"

#include "Acoustics/Decibels.h"

namespace periphon {

double OutputSettings::gain() const {
    return mute ? 0 : gainFromDb(gainDb);
}

} // namespace periphon
