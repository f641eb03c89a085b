#include "Acoustics/Decibels.h"
#include "Acoustics/SphericalHarmonics.h"
#include "Model/Names.h"
#include "Model/Rig.h"
#include "Support/Files.h"
#include "Support/Listening.h"
#include "Support/Rigs.h"

#include <gtest/gtest.h>

namespace periphon::test {
namespace {

/// Of plane waves, by what arrives at the listener.
Eigen::ArrayXd energiesOf(const Audition& audition, const Eigen::MatrixXcd& matrix, double hz,
                          const Directions& sources) {
    const Eigen::VectorXcd paths = audition.room.arrivals(Eigen::VectorXcd::Ones(matrix.rows()), hz);
    const Eigen::MatrixXcd arrivals = paths.asDiagonal() * matrix;
    return Eigen::MatrixXcd(arrivals * harmonics(audition.designed.order, sources)).colwise().squaredNorm();
}

std::vector<double> thirdsOfOctaves(double lowest, int count) {
    std::vector<double> frequencies(count);
    for (int third = 0; third < count; ++third)
        frequencies[third] = lowest * std::exp2(third / 3.0);
    return frequencies;
}

TEST(Auto, ReproducesTheBassFarBetterThanAllRadOnIrregularRigs) {
    for (const unsigned seed : {21U, 22U, 23U}) {
        const Layout layout = irregularRig(seed);
        const Directions sources = Rig(layout).coverage.evenSamples(8);
        const Audition ours(setupFor(layout, {.level = Level::Pressure}), 3);
        const Audition allRad(setupFor(layout, {.method = Method::AllRad, .level = Level::Pressure}), 3);
        EXPECT_LT(ours.fieldErrorDb(sources, 250, 0.25), allRad.fieldErrorDb(sources, 250, 0.25) - 10) << seed;
        EXPECT_LE(ours.designed.decoder.latency, 512);
    }
}

TEST(Auto, HasNoStepInLevelAndNoLoudDirection) {
    const std::vector<double> frequencies = thirdsOfOctaves(25, 27);
    for (const Layout& layout : {irregularRig(25), builtIn("dome-24", 4), builtIn("ring-8", 2), builtIn("7.1.4")})
        for (const bool lowLatency : {false, true}) {
            auto setup = setupFor(layout, {.lowLatency = lowLatency});
            setup.bass.crossoverHz.reset();
            const Audition audition(setup, 3);
            const std::vector<Eigen::MatrixXcd> matrices = audition.matrices(frequencies);
            double previousDb = 0;
            for (std::size_t i = 0; i < frequencies.size(); ++i) {
                SCOPED_TRACE(fmt::format("{} at {:.0f} Hz, low latency {}", layout.name, frequencies[i], lowLatency));
                const double meanDb = dbFromEnergy(
                    energiesOf(audition, matrices[i], frequencies[i], Rig(layout).coverage.evenSamples(300)).mean());
                EXPECT_LT(
                    dbFromEnergy(energiesOf(audition, matrices[i], frequencies[i], fibonacciSphere(600)).maxCoeff()),
                    meanDb + 6);
                EXPECT_TRUE(frequencies[i] < 300 || std::abs(meanDb) < 1.5) << meanDb;
                EXPECT_TRUE(frequencies[i] < 100 || std::abs(meanDb - previousDb) < 1)
                    << meanDb << " after " << previousDb;
                previousDb = meanDb;
            }
        }
}

TEST(Auto, IsEquallyLoudAtEverySampleRate) {
    const auto setup = setupFor(irregularRig(3));
    const auto feeds = [&](double rate, double hz) -> Eigen::VectorXcd {
        return Audition(setup, 2, rate).planeWave(towards(40, 20)).at(hz).cwiseAbs();
    };
    for (const double rate : {16000, 44100, 192000})
        for (const double hz : {100, 700, 3000})
            EXPECT_LT(errorDb(feeds(rate, hz), feeds(48000, hz)), -30) << rate << ' ' << hz;
}

TEST(Auto, BecomesTheEnergyDecoderForAnAudience) {
    const auto feeds = [](const DecoderSettings& settings) {
        return Audition(setupFor(builtIn("dome-24", 10), settings), 3).planeWave(towards(10, 10)).samples;
    };
    EXPECT_LT(signalErrorDb(feeds({.region = {6}}), feeds({.method = Method::Optimised, .nearField = false})), -100);
}

TEST(Auto, ReportsNoLatencyWhenAskedNotTo) {
    EXPECT_EQ(Audition(setupFor(shoebox(20), {.lowLatency = true}), 3).designed.decoder.latency, 0);
}

TEST(Auto, HasAVelocityVectorOfOneOnASquare) {
    for (const bool lowLatency : {false, true}) {
        const Audition audition(setupFor(builtIn("quad"), {.lowLatency = lowLatency}), 1);
        for (const double azimuth : {0, 20, 45, 170}) {
            const Eigen::Vector3d vector =
                audition.room.velocityVector(audition.planeWave(towards(azimuth)).at(60), 60);
            EXPECT_LT((vector - towards(azimuth).vector()).norm(), 0.02) << azimuth;
        }
    }
}

TEST(Auto, KeepsSidesApartAndTheRearAudibleInStereoAndLcr) {
    for (const Layout& layout : {builtIn("stereo"), layoutOf({towards(30), towards(-30), towards(0)})})
        for (const int order : {1, 3, 7}) {
            const Audition audition(setupFor(layout), order);
            const Eigen::VectorXcd left = audition.planeWave(towards(60)).at(4000);
            EXPECT_GT(dbFromGain(std::abs(left[0] / left[1])), 10) << order;
            EXPECT_NEAR(dbFromEnergy(audition.planeWave(towards(180)).at(4000).squaredNorm()), 0, 9) << order;
        }
}

Layout awkwardLayout(unsigned seed) {
    std::mt19937 random(seed);
    std::normal_distribution<double> normal;
    const auto anywhere = [&] { return Eigen::Vector3d{normal(random), normal(random), normal(random)}; };
    const Eigen::Vector3d axis = anywhere().normalized();
    Directions directions(seed % 10 == 0 ? 128 : 1 + random() % (seed % 3 == 0 ? 40 : 6));
    for (std::size_t i = 0; i < directions.size(); ++i) {
        const Eigen::Vector3d point = anywhere();
        const std::array<Eigen::Vector3d, 4> kinds{point, point - point.dot(axis) * axis, axis + 0.05 * point,
                                                   i % 2 == 0 ? point : directions[i - 1].vector()};
        directions[i] = Direction(kinds.at(seed % 4));
    }
    return seed % 5 == 1 ? onWalls(layoutOf(directions), {3, 2, 1.5}) : layoutOf(directions);
}

TEST(Design, IsFiniteAndBoundedOnScatteredCoplanarClusteredAndCoincidentLayouts) {
    for (unsigned seed = 1; seed <= 48; ++seed)
        for (const Method method : {Method::Auto, Method::AllRad, Method::Epad, Method::ModeMatching}) {
            SCOPED_TRACE(fmt::format("seed {}, {}", seed, nameOf(method, methodNames)));
            const Audition audition(setupFor(awkwardLayout(seed), {.method = method}), static_cast<int>(seed % 7 % 5));
            const std::vector<double> frequencies{40, 400, 4000};
            for (std::size_t i = 0; const Eigen::MatrixXcd& matrix : audition.matrices(frequencies)) {
                const Eigen::ArrayXd energies = energiesOf(audition, matrix, frequencies[i++], fibonacciSphere(200));
                ASSERT_TRUE(energies.allFinite());
                EXPECT_LT(dbFromEnergy(energies.maxCoeff()), method == Method::Auto ? 6 : 12);
                EXPECT_GT(dbFromEnergy(energies.maxCoeff()), -20);
            }
        }
}

} // namespace
} // namespace periphon::test
