#include "Design/Design.h"
#include "Support/Files.h"
#include "Support/Rigs.h"

#include <gtest/gtest.h>

namespace periphon::test {
namespace {

TEST(BuiltLv2, DecodesInLv2file) {
    const Scratch scratch;
    const Signal input = noise(6000, 16) / 8;
    const std::string command =
        fmt::format("LV2_PATH='{}' lv2file -i '{}' -o '{}' urn:periphon:decoder", PERIPHON_LV2_FOLDER,
                    scratch.writeAudio("in.wav", input), scratch.path("out.wav"));
    ASSERT_EQ(std::system(command.c_str()), 0);
    const Signal feeds = readAudio(scratch.path("out.wav"));
    EXPECT_LT(
        signalErrorDb(feeds.leftCols(2), play(design({.layout = builtIn("stereo")}, {48000, Order(3)}).decoder, input)),
        -100);
    EXPECT_TRUE(feeds.rightCols(14).isZero(0));
}

} // namespace
} // namespace periphon::test
