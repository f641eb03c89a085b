#pragma once

#include <benchmark/benchmark.h>

namespace periphon::test {

/// Multiply-adds in registers, this many in each iteration.
void peakArithmetic(benchmark::State& state);
inline constexpr double peakProducts = 192000;

/// Reads this much in each iteration.
void peakBandwidth(benchmark::State& state);
inline constexpr std::size_t streamedBytes = std::size_t{256} << 20U;

} // namespace periphon::test
