#include "Acoustics/Inverse.h"
#include "Support/Signals.h"

#include <gtest/gtest.h>

namespace periphon::test {
namespace {

Eigen::MatrixXd randomOfRank(int rows, int columns, int rank) {
    return noise(rows, rank, 1).cast<double>() * noise(rank, columns, 2).cast<double>();
}

TEST(RegularisedInverse, MeetsPenrosesConditionsAtAnyShapeAndRank) {
    for (const auto& [rows, columns, rank] : {std::tuple{9, 20, 9}, {20, 9, 9}, {16, 16, 7}, {4, 1, 1}}) {
        const Eigen::MatrixXd a = randomOfRank(rows, columns, rank);
        const Eigen::MatrixXd inverse = RegularisedInverse<double>(a).with(0);
        const Eigen::MatrixXd right = a * inverse;
        const Eigen::MatrixXd left = inverse * a;
        EXPECT_TRUE((right * a).isApprox(a, 1e-9) && (left * inverse).isApprox(inverse, 1e-9));
        EXPECT_TRUE(right.isApprox(right.transpose(), 1e-9) && left.isApprox(left.transpose(), 1e-9));
    }
}

TEST(RegularisedInverse, ScalesLambdaByTheLargestSingularValue) {
    const Eigen::MatrixXd inverse = RegularisedInverse<double>(Eigen::Vector3d(4, 1, 0).asDiagonal()).with(0.25);
    EXPECT_TRUE(inverse.diagonal().isApprox(Eigen::Vector3d(4.0 / 20, 1.0 / 5, 0)));
}

} // namespace
} // namespace periphon::test
