#include "Acoustics/SphericalHarmonics.h"
#include "Hosts/IemPlugin.h"
#include "Support/Files.h"
#include "Support/Listening.h"
#include "Support/Rigs.h"

#include <gtest/gtest.h>

namespace periphon::test {
namespace {

Signal through(IemPlugin plugin, const Signal& input, int outputs) {
    return streamThrough([&](InputChannels from, OutputChannels to, int frames) { plugin.process(from, to, frames); },
                         input, outputs, blocksOf(512));
}

TEST(Iem, AllRadDecoderHasOurAllRadMatrix) {
    for (const unsigned seed : {2U, 5U, 7U}) {
        Layout layout = withDistance(irregularRig(seed), {});
        layout.speakers.push_back({.role = Role::Imaginary, .elevation = Angle::degrees(-90), .mute = true});
        const Signal input = noise(1000, 16);
        const Signal theirs = through(IemPlugin::allRad(layout, 3, 48000, 512), input, layout.highestChannel());
        const Signal ours = play(Audition(setupFor(layout, {.method = Method::AllRad}), 3).designed.decoder, input);
        // The two set their levels by different rules.
        EXPECT_LT(signalErrorDb(ours.normalized(), theirs.normalized()), -30) << seed;
    }
}

} // namespace
} // namespace periphon::test
