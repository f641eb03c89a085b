#include "Engine/Mixer.h"

#include <utility>

namespace periphon {

Mixer::Mixer(std::vector<float*> outputRows, std::vector<const float*> sourceRows, int tapCount,
             const Coefficient& coefficientAt)
    : outputs(std::move(outputRows)), sources(std::move(sourceRows)), taps(tapCount) {
    const int rows = static_cast<int>(outputs.size());
    coefficients.reserve(outputs.size() * sources.size() * taps);
    for (int first = 0; first < rows;) {
        const int end = first + blockHeightAt(first);
        for (int source = 0; source < std::ssize(sources); ++source)
            for (int tap = 0; tap < taps; ++tap)
                for (int row = first; row < end; ++row)
                    coefficients.push_back(coefficientAt(row, source, tap));
        first = end;
    }
}

void Mixer::add(const Kernels& kernels, int offset, int frames) const {
    kernels.mix({outputs.data(), static_cast<int>(outputs.size()), sources.data(), static_cast<int>(sources.size()),
                 taps, coefficients.data()},
                offset, frames);
}

int Mixer::blockHeightAt(int row) const {
    return row - row % MixJob::rowBlock + MixJob::rowBlock <= std::ssize(outputs) ? MixJob::rowBlock : 1;
}

void Mixer::setCoefficients(int row, int firstSource, std::span<const float> values) {
    const int height = blockHeightAt(row);
    const int inBlock = height == 1 ? 0 : row % MixJob::rowBlock;
    float* first = &coefficients[(row - inBlock) * sources.size() + firstSource * height + inBlock];
    for (std::size_t i = 0; i < values.size(); ++i)
        first[i * height] = values[i];
}

void Mixer::shiftSources(int count) {
    for (int row = 0; row < std::ssize(outputs); row += blockHeightAt(row)) {
        float* block = &coefficients[row * sources.size()];
        std::copy(block + count * blockHeightAt(row), block + sources.size() * blockHeightAt(row), block);
    }
}

} // namespace periphon
