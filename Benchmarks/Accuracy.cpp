// Renders impulses through `periphon render` and through IEM's AllRADecoder, and compares what comes out.
// Arguments are pairs of a layout and an order. Without any, it takes built-in and generated rigs.
#include "Acoustics/Decibels.h"
#include "Analysis/Analysis.h"
#include "Analysis/FieldError.h"
#include "Design/Design.h"
#include "Formats/SetupFiles.h"
#include "Formats/SetupJson.h"
#include "Hosts/IemPlugin.h"
#include "Model/Resolution.h"
#include "Support/Files.h"
#include "Support/Listening.h"
#include "Support/Rigs.h"

#include <iostream>

namespace periphon::test {
namespace {

constexpr int sampleRate = 48000;
constexpr int framesPerImpulse = 4096;
constexpr int firstImpulse = 600;

/// Main loudspeakers x N3D channels, as they arrive at the listener.
using Arrivals = std::function<Eigen::MatrixXcd(double hz)>;

Signal impulses(Order order) {
    Signal signal = Signal::Zero(framesPerImpulse * order.channels(), order.channels());
    for (int channel = 0; channel < order.channels(); ++channel)
        signal(channel * framesPerImpulse + firstImpulse, channel) = 1;
    return signal;
}

Arrivals arrivalsOf(const Signal& feeds, const Layout& layout) {
    return [feeds, layout](double hz) {
        const std::vector<Speaker> mains = layout.withRole(Role::Main);
        Eigen::MatrixXcd matrix(mains.size(), feeds.rows() / framesPerImpulse);
        for (int channel = 0; channel < matrix.cols(); ++channel) {
            const Eigen::VectorXcd outputs =
                Room(layout).arrivals(spectrumAt(feeds.middleRows(channel * framesPerImpulse, framesPerImpulse),
                                                 hz / sampleRate, firstImpulse),
                                      hz);
            for (int row = 0; row < matrix.rows(); ++row)
                matrix(row, channel) = outputs[mains[row].channel - 1];
        }
        return matrix;
    };
}

/// IEM refuses a dome until its user adds an imaginary loudspeaker in the hole. It is given perfect alignment.
Arrivals iemArrivals(Layout layout, Order order) {
    const Rig rig(layout);
    if (layout.withRole(Role::Imaginary).empty() && rig.coverage.patch().lowestZ > -1) {
        layout.speakers.push_back({.role = Role::Imaginary, .elevation = Angle::degrees(-90), .mute = true});
        if (!rig.coverage.surrounds())
            layout.speakers.back().pointTo(Direction(-unitVectors(rig.directions).rowwise().sum()));
    }
    IemPlugin plugin = IemPlugin::allRad(layout, order.value(), sampleRate, 512);
    return arrivalsOf(
        streamThrough([&](InputChannels from, OutputChannels to, int frames) { plugin.process(from, to, frames); },
                      impulses(order), layout.highestChannel(), blocksOf(512)),
        withDistance(layout, {}));
}

/// The mean of the errors in dB. The fit is the best gain at each frequency.
double bassErrorDb(const Playback& playback, const Arrivals& arrivals, double (FieldError::*measure)(double) const) {
    double sum = 0;
    for (const double hz : {125, 250, 500})
        sum += (FieldError(playback, arrivals(hz), hz).*measure)(0.25);
    return sum / 3;
}

double loudestDb(const Playback& playback, const Arrivals& arrivals) {
    double loudest = -300;
    for (int step = 0; step < 60; ++step) {
        const Eigen::MatrixXcd matrix = arrivals(20 * std::exp2(step / 6.0));
        const double meanDb = vectorFigures(playback, matrix).levelDb;
        for (const Impression& impression : playback.impressions(matrix, fibonacciSphere(3000)))
            loudest = std::max(loudest, dbFromEnergy(impression.energy) - meanDb);
    }
    return loudest;
}

/// Prints a row. Returns whether `auto` meets every target.
bool compare(const std::string& name, const Layout& layout, Order order) {
    const Scratch scratch;
    Setup setup = setupFor(layout, {.level = Level::Pressure});
    setup.bass.crossoverHz.reset();
    const Arrivals ours =
        arrivalsOf(render(impulses(order), {"--setup", scratch.write("setup.json", printSetup(setup))}), layout);
    const Arrivals theirs = iemArrivals(layout, order);
    const Decoder decoder = design(setup, {sampleRate, order}).decoder;
    const Playback playback(setup, decoder);

    const BandFigures our = vectorFigures(playback, ours(5000));
    const BandFigures iem = vectorFigures(playback, theirs(5000));
    const double ourError = bassErrorDb(playback, ours, &FieldError::unfittedInBallDb);
    const double iemError = bassErrorDb(playback, theirs, &FieldError::inBallDb);
    const double loudest = loudestDb(playback, ours);
    std::string missed;
    for (const auto& [met, target] :
         {std::pair{iem.levelDb > -100, " (IEM refused)"},
          {our.loudnessSpreadDb <= 1, " spread"},
          {our.medianErrorDegrees <= std::max(0.7 * iem.medianErrorDegrees, 0.01), " direction"},
          {our.meanRe >= iem.meanRe - 0.015, " rE"},
          {ourError <= iemError - 10, " field"},
          {loudest <= 6, " loudest"},
          {decoder.latency <= 512, " latency"}})
        missed += met ? "" : target;
    std::cout
        << fmt::format(
               "| {} | {} | {} | {:.2f} / {:.2f} | {:.2f} / {:.2f} | {:.3f} / {:.3f} | {:.1f} / {:.1f} | {:.1f} |{} |",
               name, playback.rig().size(), order.value(), our.loudnessSpreadDb, iem.loudnessSpreadDb,
               our.medianErrorDegrees, iem.medianErrorDegrees, our.meanRe, iem.meanRe, ourError, iemError, loudest,
               missed)
        << std::endl;
    return missed.empty();
}

bool compareAll(const std::vector<std::string>& arguments) {
    std::cout << "Each pair is Periphon's auto / IEM's AllRADecoder.\n\n"
                 "| Layout | Loudspeakers | Order | Spread, dB | Median error, deg | Mean rE | Field error, dB | "
                 "Loudest, dB | Missed |\n"
                 "|---|---|---|---|---|---|---|---|---|\n";
    bool met = true;
    for (std::size_t i = 0; i + 1 < arguments.size(); i += 2)
        met &= compare(std::filesystem::path(arguments[i]).filename().string(), loadLayout(arguments[i]),
                       Order(std::stoi(arguments[i + 1])));
    if (!arguments.empty())
        return met;
    for (const auto& [name, order] : {std::pair{"7.1.4", 3}, {"22.2", 4}, {"dome-24", 3}, {"dome-24", 5}})
        met &= compare(name, builtIn(name, 2.5), Order(order));
    for (unsigned seed = 1; seed <= 12; ++seed) {
        const Layout layout = irregularRig(seed);
        met &= compare(layout.name, layout, std::clamp(usableOrder(Rig(layout)), Order(3), Order(7)));
    }
    return met;
}

} // namespace
} // namespace periphon::test

int main(int argc, char** argv) {
    try {
        return periphon::test::compareAll({argv + 1, argv + argc}) ? 0 : 1;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
