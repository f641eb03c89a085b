#include "Design/SpeakerWeights.h"
#include "Support/Rigs.h"

#include <gtest/gtest.h>

namespace periphon::test {
namespace {

TEST(QuadratureWeights, AreLebedevsOnHisGrid) {
    const Rig rig(builtIn("lebedev-26"));
    const Eigen::VectorXd weights = quadratureWeights(rig);
    const std::array byNonZeroCoordinates{0.0, 1.0 / 21, 4.0 / 105, 9.0 / 280};
    for (int i = 0; i < rig.size(); ++i)
        EXPECT_NEAR(weights[i], byNonZeroCoordinates.at((rig.directions[i].vector().array().abs() > 0.1).count()),
                    1e-5);
}

TEST(QuadratureWeights, AreHalfOfEachGapOnARing) {
    const Eigen::VectorXd weights =
        quadratureWeights(Rig(layoutOf({towards(0), towards(60), towards(160), towards(-100)})));
    EXPECT_TRUE(weights.isApprox(Eigen::Vector4d(80, 80, 100, 100) / 360, 1e-9));
}

} // namespace
} // namespace periphon::test
