#pragma once

#include "Acoustics/Source.h"
#include "Support/Listening.h"

namespace periphon::test {

// The papers' experiments, on samples that the engine has played. The tests and the page of results share them.

struct Experiment {
    Setup setup;
    int order;
    Source source;
    double hz;
};

/// Points that repel each other, which is how Fliege and Maier found theirs.
Directions hundredCharges();

/// A Fibonacci sphere, turned as in the calculation that the tests compare with.
Directions spiral144();

/// Poletti 2005, Fig. 4: order 9, loudspeakers at 2 m, a 500 Hz source at 2.5 m.
Experiment polettiSphere(const Directions& points, const DecoderSettings& settings);
/// At kr = 2, 4, ... 14.
std::vector<double> radialErrors(const Experiment& experiment);

/// Ueno et al., V-A: cardioids at 1.5 m that face inward, a plane wave of 550 Hz, a ball of 1.2 m. The expansions end
/// at `order`.
Experiment uenoInterior(const Directions& points, Method method, int order = 12);
/// Gupta and Abhayapala, section 6.
Experiment guptaRings();
/// Over the listening area.
double interiorErrorDb(const Experiment& experiment);

/// V-B: the same facing outward, a point source of 400 Hz at 1 m, order 13, a shell of 2 to 2.5 m.
Experiment uenoExterior(const Directions& points);
double exteriorErrorDb(const Experiment& experiment);

/// V-C: 320 monopoles on two square walls, at 400 Hz. `scale` multiplies the paper's eta and beta.
Experiment uenoZones(double scale);
struct ZoneLevels {
    double errorDb;   ///< In the bright zone.
    double quietDb;   ///< These two are against the wanted wave.
    double outsideDb; ///< From 3 to 3.5 m.
};
ZoneLevels zoneLevels(const Experiment& experiment);

} // namespace periphon::test
