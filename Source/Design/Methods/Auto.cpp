#include "Design/Methods/Auto.h"

#include "Design/Methods/ModeMatching.h"

namespace periphon {

Decoder designAuto(const Task& task) {
    Setup twoBands = task.setup;
    twoBands.decoder.crossoverHz = twoBands.decoder.crossoverHz.value_or(700);
    return designModeMatching({twoBands, task.rig, task.order, task.sampleRate, task.warnings, task.progress});
}

} // namespace periphon
