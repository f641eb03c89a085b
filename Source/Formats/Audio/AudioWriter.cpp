#include "Formats/Audio/AudioWriter.h"

#include "Formats/FileErrors.h"
#include "Formats/Text/Strings.h"

#include <sndfile.h>

#include <cerrno>

namespace periphon {
namespace {

int containerFor(const std::filesystem::path& path, const AudioShape& shape) {
    // RIFF sizes have 32 bits, and count the header too.
    constexpr std::int64_t mostRiffBytes = 0xFFFF0000;
    const bool large = shape.frames * shape.channels * static_cast<int>(sizeof(float)) > mostRiffBytes;
    const std::string extension = lowerCase(displayName(path.extension()));
    if (extension == ".caf")
        return SF_FORMAT_CAF;
    if (extension == ".w64")
        return SF_FORMAT_W64;
    return large || extension == ".rf64" ? SF_FORMAT_RF64 : SF_FORMAT_WAV;
}

} // namespace

AudioWriter::AudioWriter(const std::filesystem::path& path, const AudioShape& shape) : pending(path) {
    SF_INFO info{.samplerate = shape.sampleRate,
                 .channels = shape.channels,
                 .format = containerFor(path, shape) | SF_FORMAT_FLOAT};
    errno = 0;
    file.reset(sf_open_fd(pending.descriptor(), SFM_WRITE, &info, SF_FALSE));
    if (file == nullptr && errno != 0)
        pending.fail(errno);
    if (file == nullptr)
        throw Error("{}: cannot be written: {}", displayName(path), sf_strerror(nullptr));
    // The peak chunk holds the time of day, and two renders should be the same bytes.
    sf_command(file.get(), SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);
}

void AudioWriter::write(const Eigen::Ref<const AudioBlock>& block) {
    interleaved = block.transpose();
    if (sf_writef_float(file.get(), interleaved.data(), block.rows()) != block.rows())
        pending.fail(errno);
}

void AudioWriter::commit() {
    if (sf_close(file.release()) != 0)
        pending.fail(errno);
    pending.commit();
}

} // namespace periphon
