#include "Acoustics/Decibels.h"
#include "Support/Listening.h"
#include "Support/Rigs.h"

#include <gtest/gtest.h>

namespace periphon::test {
namespace {

Layout ringWithSubwoofers(std::initializer_list<double> azimuths) {
    Layout layout = builtIn("ring-8", 2.5);
    for (const double azimuth : azimuths)
        layout.speakers.push_back({.channel = layout.highestChannel() + 1,
                                   .role = Role::Subwoofer,
                                   .azimuth = Angle::degrees(azimuth),
                                   .distance = 1.8 + azimuth / 200});
    return layout;
}

TEST(BassManagement, SumsFlatAtTheListenerWithSubwoofersAtOtherDistances) {
    for (const Method method : {Method::Auto, Method::AllRad})
        for (const Layout& layout : {ringWithSubwoofers({0}), ringWithSubwoofers({45, -45, 180})}) {
            auto setup = setupFor(layout, {.method = method});
            const Audition managed(setup, 3);
            setup.bass.crossoverHz.reset();
            const ImpulseResponse with = managed.planeWave(towards(70));
            const ImpulseResponse without = Audition(setup, 3).planeWave(towards(70));
            for (const double hz : {20, 50, 80, 120, 400, 5000}) {
                Eigen::VectorXcd mains = Eigen::VectorXcd::Zero(layout.highestChannel());
                mains.head(8) = without.at(hz).head(8);
                const Complex ratio =
                    managed.room.pressure(with.at(hz), hz, {0, 0, 0}) / managed.room.pressure(mains, hz, {0, 0, 0});
                EXPECT_NEAR(dbFromGain(std::abs(ratio)), 0, 0.02) << hz;
            }
        }
}

TEST(BassManagement, CrossesOverAt24DbAnOctave) {
    const Audition audition(setupFor(ringWithSubwoofers({0}), textbook(Method::ModeMatching)), 1);
    const ImpulseResponse response = audition.planeWave(towards(0));
    for (const double hz : {20, 80, 320}) {
        const Eigen::VectorXcd arrivals = audition.room.arrivals(response.at(hz), hz);
        const double low = 1 / (1 + std::pow(hz / 80, 4));
        EXPECT_NEAR(std::abs(arrivals[8]), low, 1e-3);
        EXPECT_NEAR(std::abs(arrivals.head(8).sum()), 1 - low, 1e-3);
    }
}

TEST(BassManagement, FeedsSubwoofersByDirectionOrAlike) {
    auto setup = setupFor(withDistance(ringWithSubwoofers({90, -90}), {}));
    const auto leftOverRightDb = [&] {
        const Eigen::VectorXcd feeds = Audition(setup, 3).planeWave(towards(90)).at(50);
        return dbFromGain(std::abs(feeds[8] / feeds[9]));
    };
    EXPECT_GT(leftOverRightDb(), 15);
    setup.bass.feed = BassFeed::Alike;
    EXPECT_NEAR(leftOverRightDb(), 0, 1e-3);
}

} // namespace
} // namespace periphon::test
