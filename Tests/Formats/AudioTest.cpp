#include "Formats/Audio/AudioWriter.h"
#include "Support/Files.h"

#include <gmock/gmock.h>
#include <sndfile.h>

namespace periphon::test {
namespace {

using testing::HasSubstr;

Signal readAll(const std::string& path) {
    AudioReader reader(path);
    Signal signal(reader.frames(), reader.channels());
    reader.read(signal);
    return signal;
}

constexpr std::array containers{SF_FORMAT_WAV, SF_FORMAT_WAVEX, SF_FORMAT_RF64, SF_FORMAT_W64,
                                SF_FORMAT_CAF, SF_FORMAT_AIFF,  SF_FORMAT_FLAC};

TEST(AudioReader, ReadsEveryContainer) {
    const Scratch scratch;
    const Signal signal = noise(9000, 4);
    for (const int container : containers)
        EXPECT_LT(signalErrorDb(readAll(scratch.writeAudio("in", signal, 48000, container | SF_FORMAT_PCM_24)), signal),
                  -120)
            << container;
}

TEST(AudioReader, RefusesEveryContainerWhenItIsCutOff) {
    const Scratch scratch;
    for (const int container : containers) {
        const std::string path = scratch.writeAudio("in", noise(9000, 4), 48000, container | SF_FORMAT_PCM_24);
        std::filesystem::resize_file(path, std::filesystem::file_size(path) * 2 / 3);
        EXPECT_THAT(errorOf([&] { readAll(path); }), testing::AllOf(HasSubstr(path), HasSubstr("cut off")))
            << container;
    }
}

TEST(AudioWriter, WritesRf64OnlyPastFourGibibytes) {
    const Scratch scratch;
    const Signal signal = noise(10, 64);
    for (const auto& [frames, magic] : {std::pair{16'000'000, "RIFF"}, {16'800'000, "RF64"}}) {
        AudioWriter writer(scratch.path("out.wav"), {64, 48000, frames});
        writer.write(signal);
        writer.commit();
        EXPECT_THAT(contentsOf(scratch.path("out.wav")), testing::StartsWith(magic));
        EXPECT_TRUE(readAudio(scratch.path("out.wav")) == signal);
    }
}

TEST(AudioWriter, LeavesNoTraceUntilItIsCommitted) {
    const Scratch scratch;
    const std::string path = scratch.write("out.wav", "the old mix");
    AudioWriter(path, {2, 48000, 10}).write(noise(10, 2));
    EXPECT_EQ(contentsOf(path), "the old mix");
    EXPECT_THAT(scratch.names(), testing::ElementsAre("out.wav"));
}

} // namespace
} // namespace periphon::test
