#include "Model/LayoutEdits.h"
#include "Model/Resolution.h"
#include "Support/Rigs.h"

#include <gtest/gtest.h>

namespace periphon::test {
namespace {

TEST(LayoutEdits, GenerateAsManyLoudspeakersAsAskedAndNoneTogether) {
    for (const int count : {1, 2, 3, 4, 7, 12, 25, 64, 200})
        for (const Layout& layout : {ringLayout(count, {}, {}), domeLayout(count, {}),
                                     domeLayout(count, Angle::degrees(-30)), sphereLayout(count)}) {
            ASSERT_EQ(layout.highestChannel(), count) << layout.name;
            const Eigen::Matrix3Xd units = unitVectors(Rig(layout).directions);
            EXPECT_LT((units.transpose() * units - 2 * Eigen::MatrixXd::Identity(count, count)).maxCoeff(),
                      std::cos(pi / 180))
                << layout.name;
        }
}

TEST(LayoutEdits, SpreadTwelveIntoAnIcosahedron) {
    EXPECT_NEAR(conditionNumber(Rig(sphereLayout(12)), Order(2)).value(), 1, 0.02);
}

TEST(LayoutEdits, MirrorOnlyWhatHasNoImage) {
    Layout layout = layoutOf({towards(0), towards(30, 20)}, 2);
    layout.speakers[1].aim = {1, 1, 0};
    EXPECT_EQ(addMirrorImages(layout, {0, 1}, 1), Selection{2});
    const Speaker wanted{.channel = 3,
                         .azimuth = Angle::degrees(-30),
                         .elevation = Angle::degrees(20),
                         .distance = 2,
                         .aim = {{1, -1, 0}}};
    EXPECT_EQ(layout.speakers[2], wanted);
}

TEST(LayoutEdits, RotateAsTheirNamesSay) {
    const Angle quarter = Angle::degrees(90);
    EXPECT_TRUE((rotationOf(quarter, {}, {}) * Eigen::Vector3d::UnitX()).isApprox(Eigen::Vector3d::UnitY()));
    EXPECT_TRUE((rotationOf({}, quarter, {}) * Eigen::Vector3d::UnitX()).isApprox(Eigen::Vector3d::UnitZ()));
    EXPECT_TRUE((rotationOf({}, {}, quarter) * Eigen::Vector3d::UnitY()).isApprox(Eigen::Vector3d::UnitZ()));
}

} // namespace
} // namespace periphon::test
