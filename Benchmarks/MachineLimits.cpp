#include "MachineLimits.h"

#include <array>
#include <vector>

namespace periphon::test {

#ifdef __AVX512F__
constexpr int vectorFloats = 16;
#else
constexpr int vectorFloats = 8;
#endif
using Floats = float __attribute__((vector_size(4 * vectorFloats)));

void peakArithmetic(benchmark::State& state) {
    Floats factor{};
    benchmark::DoNotOptimize(&factor);
    while (state.KeepRunning()) {
        std::array<Floats, 12> sums{};
        benchmark::DoNotOptimize(sums.data());
        const Floats a = factor;
        std::array<Floats, 12> held = sums;
        for (int step = 0; step < 16000 / vectorFloats; ++step)
            for (Floats& sum : held)
                sum = sum * a + a;
        sums = held;
        benchmark::ClobberMemory();
    }
}

void peakBandwidth(benchmark::State& state) {
    const std::vector<Floats> data(streamedBytes / sizeof(Floats), Floats{} + 1);
    while (state.KeepRunning()) {
        std::array<Floats, 4> sums{};
        for (std::size_t i = 0; i < data.size(); i += sums.size())
            for (std::size_t j = 0; j < sums.size(); ++j)
                sums[j] += data[i + j];
        benchmark::DoNotOptimize(sums);
    }
}

} // namespace periphon::test
