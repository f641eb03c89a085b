#pragma once

#include "Model/Coverage.h"
#include "Model/Decoder.h"
#include "Model/Layout.h"

namespace periphon {

/// The geometry of a valid layout, as the methods and the analysis see it.
struct Rig {
    explicit Rig(const Layout& layout);

    std::vector<Speaker> mains;
    Directions directions; ///< Of the mains.
    Coverage coverage;
    std::optional<double> meanDistance; ///< Of the mains whose distance is known.
    std::optional<double> farthest;     ///< R: over mains and subwoofers. All others are aligned to it.

    int size() const { return static_cast<int>(mains.size()); }
    /// Whether every main loudspeaker has the same distance, or none has one.
    bool isEquidistant() const;
    /// The delay and the gain with which a loudspeaker arrives as if it stood at the farthest distance.
    double alignmentSeconds(const Speaker& speaker, double speedOfSound) const;
    double alignmentGain(const Speaker& speaker) const;
};

} // namespace periphon
