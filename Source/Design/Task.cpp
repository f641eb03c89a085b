#include "Design/Task.h"

#include <cmath>

namespace periphon {

int Task::wholeDelay(const Speaker& speaker) const {
    return static_cast<int>(std::lround(rig.alignmentSeconds(speaker, setup.speedOfSound) * sampleRate));
}

double Task::fractionalDelay(const Speaker& speaker) const {
    return rig.alignmentSeconds(speaker, setup.speedOfSound) - wholeDelay(speaker) / sampleRate;
}

} // namespace periphon
