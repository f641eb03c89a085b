#include "Engine/Mixer.h"

#include <utility>

namespace periphon {

Mixer::Mixer(std::vector<float*> outputRows, std::vector<const float*> sourceRows, int tapCount,
             const Coefficient& coefficient)
    : outputs(std::move(outputRows)), sources(std::move(sourceRows)), taps(tapCount) {
    const int rows = static_cast<int>(outputs.size());
    coefficients.reserve(outputs.size() * sources.size() * taps);
    for (int first = 0; first < rows;) {
        const int end = first + (first + MixJob::rowBlock <= rows ? MixJob::rowBlock : 1);
        for (int source = 0; source < std::ssize(sources); ++source)
            for (int tap = 0; tap < taps; ++tap)
                for (int row = first; row < end; ++row)
                    coefficients.push_back(coefficient(row, source, tap));
        first = end;
    }
}

void Mixer::add(const Kernels& kernels, int offset, int frames) const {
    kernels.mix({outputs.data(), static_cast<int>(outputs.size()), sources.data(), static_cast<int>(sources.size()),
                 taps, coefficients.data()},
                offset, frames);
}

} // namespace periphon
