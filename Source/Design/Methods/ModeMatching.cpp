#include "Design/Methods/ModeMatching.h"

#include "Acoustics/Inverse.h"
#include "Design/Bands.h"

namespace periphon {

ModeMatchingMatrix modeMatchingMatrix(const Task& task, const Modes& modes, const Eigen::VectorXd& window) {
    const RegularisedInverse<double> inverse(modes.ofSpeakers);
    const auto matrixWith = [&](double beta) { return ModeMatchingMatrix{inverse.with(beta) * modes.ofInput, beta}; };
    if (const auto beta = task.settings().regularisation)
        return matrixWith(*beta);

    const LoudnessMeter meter(task.rig.coverage, task.order);
    constexpr int doublings = 9;
    for (int step = 0; step < doublings; ++step) {
        ModeMatchingMatrix candidate = matrixWith(std::ldexp(0.001, step));
        if (loudestDb(task, meter, candidate.basic, window) <= loudestAllowedDb)
            return candidate;
    }
    return matrixWith(std::ldexp(0.001, doublings));
}

Decoder designModeMatching(const Task& task) {
    const Modes modes(task.rig, task.order);
    const Eigen::VectorXd window = modes.weights(task.settings().window.value_or(Window{}));
    return windowedDecoder(task, modeMatchingMatrix(task, modes, window).basic, window);
}

} // namespace periphon
