#pragma once

#include "Formats/Audio/AudioReader.h"
#include "Formats/PendingFile.h"

namespace periphon {

struct AudioShape {
    int channels = 1;
    int sampleRate = 48000;
    std::int64_t frames = 0; ///< How many will be written. A WAV file that would pass 4 GiB becomes RF64.
};

/// Streams to a file that appears, or replaces the old one, only at `commit`. The name's extension picks the container.
class AudioWriter {
public:
    AudioWriter(const std::filesystem::path& path, const AudioShape& shape);

    void write(const Eigen::Ref<const AudioBlock>& block);
    void commit();

private:
    PendingFile pending;
    SoundFile file;
    Eigen::MatrixXf interleaved;
};

} // namespace periphon
