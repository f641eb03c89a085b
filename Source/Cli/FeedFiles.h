#pragma once

#include "Formats/Audio/AudioWriter.h"
#include "Model/Diagnostics.h"

namespace periphon {

/// The output of a render: one file, or one for each of some channels. All appear together at `commit`.
class FeedFiles {
public:
    struct Part {
        std::filesystem::path path;
        int firstColumn;
        int columns;
    };

    FeedFiles(std::vector<Part> fileParts, const AudioShape& shape);

    void write(const Eigen::Ref<const AudioBlock>& block);
    void commit();

    float peak() const { return peaks.maxCoeff(); }
    /// Says where the feeds pass full scale, and what master gain would avoid it.
    Warnings clippingReport(int firstChannel, double gainDb) const;

private:
    std::vector<Part> parts;
    std::vector<std::unique_ptr<AudioWriter>> writers;
    SampleFormat format;
    Eigen::ArrayXf peaks;
    std::int64_t overs = 0;
};

} // namespace periphon
