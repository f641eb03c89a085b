#include "Analysis/FieldFigures.h"

#include "Acoustics/Decibels.h"
#include "Acoustics/Quadrature.h"

namespace periphon {
namespace {

/// Mean squares.
struct Energies {
    double wanted = 0;
    double got = 0;
    double error = 0;

    double errorDb() const { return dbFromEnergy(error / wanted); }
};

Energies onSphere(const WaveField& field, double k, const Eigen::Vector3d& centre, double radius) {
    // Where this cannot resolve the field, it is far off, and a sample of it says so as well.
    const SphereGrid grid = sphereGrid(std::min(2 * static_cast<int>(k * radius) + 14, 48));
    const Eigen::Matrix3Xd points = (radius * unitVectors(grid.directions)).colwise() + centre;
    const Eigen::VectorXcd wanted = field.wanted(points);
    const Eigen::VectorXcd got = field.reproduced(points);
    return {wanted.cwiseAbs2().dot(grid.weights), got.cwiseAbs2().dot(grid.weights),
            (got - wanted).cwiseAbs2().dot(grid.weights)};
}

Energies inVolume(const WaveField& field, double k, const Eigen::Vector3d& centre, const Shell& shell) {
    const LineGrid radii = gaussLegendre(std::min(5 + static_cast<int>(k * (shell.outer - shell.inner) / 2), 12));
    Energies sum;
    double volume = 0;
    for (int i = 0; i < radii.nodes.size(); ++i) {
        const double radius = std::lerp(shell.inner, shell.outer, (radii.nodes[i] + 1) / 2);
        const double weight = radius * radius * radii.weights[i];
        const Energies part = onSphere(field, k, centre, radius);
        sum = {sum.wanted + weight * part.wanted, sum.got + weight * part.got, sum.error + weight * part.error};
        volume += weight;
    }
    return {sum.wanted / volume, sum.got / volume, sum.error / volume};
}

} // namespace

Shell shellOf(const Playback& playback) {
    const double farthest = playback.rig().farthest.value_or(1);
    return playback.settings().shell.value_or(Shell{2 * farthest, 3 * farthest});
}

FieldFigures fieldFigures(const Playback& playback, const Source& source, double hz) {
    const WaveField field(playback, source, hz);
    const double k = playback.wavenumberAt(hz);
    const Eigen::Vector3d origin = Eigen::Vector3d::Zero();
    const Shell area = playback.radiates() ? shellOf(playback) : Shell{0, playback.settings().region.radius};
    const Energies inArea = inVolume(field, k, origin, area);

    FieldFigures figures{hz, inArea.errorDb()};
    // The area's edge is the eighth of twelve.
    for (int step = 1; step <= 12; ++step) {
        const double radius = std::lerp(area.inner, area.outer, step / 8.0);
        const std::optional<double> truncation = field.truncation(radius);
        figures.spheres.push_back({radius, onSphere(field, k, origin, radius).errorDb(),
                                   truncation ? std::optional(dbFromEnergy(*truncation)) : std::nullopt});
    }
    for (const QuietZone& zone : playback.settings().quietZones)
        figures.contrastsDb.push_back(dbFromEnergy(inArea.got) -
                                      dbFromEnergy(inVolume(field, k, zone.centre, {0, zone.radius}).got));
    if (playback.rig().farthest)
        figures.radiatedPowerDb = dbFromEnergy(field.radiatedPower());
    return figures;
}

} // namespace periphon
