#pragma once

#include <span>
#include <vector>

namespace periphon {

/// Filters or impulse responses of one length.
struct SampleTable {
    int sampleRate = 48000;
    int channels = 1;
    std::vector<float> samples; ///< One channel after another.

    int frames() const { return static_cast<int>(samples.size() / channels); }
    std::span<const float> channel(int index) const {
        return std::span(samples).subspan(static_cast<std::size_t>(index) * frames(), frames());
    }

    bool operator==(const SampleTable&) const = default;
};

} // namespace periphon
