#include "Design/Design.h"
#include "Support/Files.h"
#include "Support/Rigs.h"

#include <gtest/gtest.h>

namespace periphon::test {
namespace {

class BuiltLv2 : public testing::TestWithParam<std::tuple<const char*, int, int>> {};

TEST_P(BuiltLv2, DecodesInLv2file) {
    const auto [suffix, order, outputs] = GetParam();
    const Scratch scratch;
    const Signal input = noise(6000, Order(order).channels()) / 8;
    const std::string command =
        fmt::format("LV2_PATH='{}' lv2file -i '{}' -o '{}' urn:periphon:decoder{}", PERIPHON_LV2_FOLDER,
                    scratch.writeAudio("in.wav", input), scratch.path("out.wav"), suffix);
    ASSERT_EQ(std::system(command.c_str()), 0);
    const Signal feeds = readAudio(scratch.path("out.wav"));
    EXPECT_LT(signalErrorDb(feeds.leftCols(2),
                            play(design({.layout = builtIn("stereo")}, {48000, Order(order)}).decoder, input)),
              -100);
    ASSERT_EQ(feeds.cols(), outputs);
    EXPECT_TRUE(feeds.rightCols(outputs - 2).isZero(0));
}

INSTANTIATE_TEST_SUITE_P(EverySize, BuiltLv2,
                         testing::Values(std::tuple{"", 3, 16}, std::tuple{"-4x8", 1, 8}, std::tuple{"-16x32", 3, 32},
                                         std::tuple{"-64x64", 7, 64}));

} // namespace
} // namespace periphon::test
