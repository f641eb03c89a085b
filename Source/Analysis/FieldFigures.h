#pragma once

#include "Analysis/WaveField.h"

namespace periphon {

/// Errors are 10 log10 of the squared error over the wanted field's square.
struct SphereError {
    double radius = 0;
    double errorDb = 0;
    std::optional<double> truncationDb; ///< What the input's order alone leaves.
};

/// How well one source is reproduced at one frequency.
struct FieldFigures {
    double hz = 0;
    double errorDb = 0; ///< Over the listening area, or the shell around a radiating array.
    std::vector<SphereError> spheres;
    std::vector<double> contrastsDb; ///< The listening area's mean square pressure over each quiet zone's.
    /// Against one loudspeaker at the farthest distance that gives the listener the same pressure.
    std::optional<double> radiatedPowerDb;
};

/// The setup's shell, or one around the array.
Shell shellOf(const Playback& playback);

FieldFigures fieldFigures(const Playback& playback, const Source& source, double hz);

} // namespace periphon
