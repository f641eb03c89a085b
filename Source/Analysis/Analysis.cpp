#include "Analysis/Analysis.h"

#include "Acoustics/Decibels.h"
#include "Analysis/Advice.h"
#include "Analysis/FieldError.h"
#include "Model/Resolution.h"

namespace periphon {
namespace {

constexpr std::array bandFrequencies{63.0, 125.0, 250.0, 500.0, 1000.0, 2000.0, 5000.0, 10000.0};

double meanEnergy(const std::vector<Impression>& impressions) {
    double sum = 0;
    for (const Impression& impression : impressions)
        sum += impression.energy;
    return sum / static_cast<double>(impressions.size());
}

LoudestSource loudestSource(const Playback& playback, double sampleRate) {
    const Directions everywhere = fibonacciSphere(2000);
    const Directions covered = playback.rig().coverage.evenSamples(500);
    LoudestSource loudest;
    for (int third = -15; third <= 12; ++third) {
        const double hz = std::min(std::round(1000 * std::exp2(third / 3.0)), 0.45 * sampleRate);
        const Eigen::MatrixXcd arrivals = playback.arrivals(hz);
        const double meanDb = dbFromEnergy(meanEnergy(playback.impressions(arrivals, covered)));
        for (int i = 0; const Impression& impression : playback.impressions(arrivals, everywhere)) {
            if (const double db = dbFromEnergy(impression.energy) - meanDb; db > loudest.db + 1e-6)
                loudest = {everywhere[i], hz, db};
            ++i;
        }
    }
    return loudest;
}

} // namespace

const BandFigures& Analysis::bandNear(double hz) const {
    return *std::min_element(bands.begin(), bands.end(), [hz](const BandFigures& a, const BandFigures& b) {
        return std::abs(std::log(a.hz / hz)) < std::abs(std::log(b.hz / hz));
    });
}

BandFigures vectorFigures(const Playback& playback, const Eigen::MatrixXcd& arrivals) {
    const Directions sources = playback.rig().coverage.evenSamples(3001);
    const std::vector<Impression> impressions = playback.impressions(arrivals, sources);
    Eigen::ArrayXd energies(sources.size());
    Eigen::ArrayXd errors(sources.size());
    Eigen::ArrayXd lengths(sources.size());
    Eigen::ArrayXd velocities(sources.size());
    for (int i = 0; i < energies.size(); ++i) {
        energies[i] = impressions[i].energy;
        lengths[i] = impressions[i].energyVector.norm();
        // An energy vector of no length points nowhere.
        errors[i] = lengths[i] > 1e-6 ? Direction(impressions[i].energyVector).angleTo(sources[i]).inDegrees() : 90;
        velocities[i] = impressions[i].velocityVector.norm();
    }
    std::sort(errors.data(), errors.data() + errors.size());
    return {.levelDb = dbFromEnergy(energies.mean()),
            .loudnessSpreadDb = dbFromEnergy(energies.maxCoeff()) - dbFromEnergy(energies.minCoeff()),
            .medianErrorDegrees = errors[errors.size() / 2],
            .meanErrorDegrees = errors.mean(),
            .worstErrorDegrees = errors.maxCoeff(),
            .meanRe = lengths.mean(),
            .lowestRe = lengths.minCoeff(),
            .meanRv = velocities.mean()};
}

Analysis analyse(const Setup& setup, const Decoder& decoder) {
    const Playback playback(setup, decoder);
    Analysis analysis{.order = playback.order(),
                      .usableOrder = usableOrder(playback.rig()),
                      .conditionNumber = conditionNumber(playback.rig(), playback.order()),
                      .latency = decoder.latency,
                      .sampleRate = decoder.sampleRate,
                      .areaRadius = setup.decoder.region.radius,
                      .loudest = loudestSource(playback, decoder.sampleRate)};
    for (const double hz : bandFrequencies) {
        if (hz > 0.45 * decoder.sampleRate)
            break;
        const Eigen::MatrixXcd arrivals = playback.arrivals(hz);
        const FieldError field(playback, arrivals, hz);
        BandFigures& band = analysis.bands.emplace_back(vectorFigures(playback, arrivals));
        band.hz = hz;
        band.fieldErrorDb = field.inBallDb(analysis.areaRadius);
        band.accurateRadius = field.accurateRadius();
    }
    if (playback.radiates())
        analysis.warnings = {{"exterior", "These figures are for a listener among the loudspeakers, and say little of "
                                          "exterior reproduction. Look at its wave field instead."}};
    else
        analysis.warnings = adviceOn(playback, analysis);
    if (setup.decoder.method == Method::Room)
        analysis.warnings.push_back(
            {"free-field", "Maps and figures by frequency are for a free field. In the corrected band they show what "
                           "is played against the room, not what is heard."});
    return analysis;
}

} // namespace periphon
