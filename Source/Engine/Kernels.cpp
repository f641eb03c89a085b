#include "Engine/Kernels.h"

#include <algorithm>
#include <cmath>
#include <cstddef>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Engine/Kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// NOLINTBEGIN(modernize-avoid-c-arrays): std::array's members lack the target attributes that vectors need.
HWY_BEFORE_NAMESPACE();
namespace periphon::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, 16>;
using Vector = hn::Vec<Floats>;
constexpr int lanes = static_cast<int>(hn::MaxLanes(Floats()));

/// Keeps Rows x Width vectors of output in registers for the whole sum.
template <int Rows, int Width>
HWY_INLINE void mixTile(const MixJob& job, float* const* outputs, const float* coefficient, int offset, int frame) {
    const Floats d;
    Vector sums[Rows][Width];
    for (int r = 0; r < Rows; ++r)
        for (int v = 0; v < Width; ++v)
            sums[r][v] = hn::Load(d, outputs[r] + frame + v * lanes);
    for (int s = 0; s < job.sourceCount; ++s) {
        const float* source = job.sources[s] + offset + frame;
        for (int tap = 0; tap < job.taps; ++tap, --source, coefficient += Rows) {
            Vector samples[Width];
            for (int v = 0; v < Width; ++v)
                samples[v] = hn::LoadU(d, source + v * lanes);
            for (int r = 0; r < Rows; ++r) {
                const Vector gain = hn::Set(d, coefficient[r]);
                for (int v = 0; v < Width; ++v)
                    sums[r][v] = hn::MulAdd(gain, samples[v], sums[r][v]);
            }
        }
    }
    for (int r = 0; r < Rows; ++r)
        for (int v = 0; v < Width; ++v)
            hn::Store(sums[r][v], d, outputs[r] + frame + v * lanes);
}

template <int Rows, int Width>
HWY_INLINE void mixRows(const MixJob& job, int row, int offset, int frames) {
    const float* coefficients = job.coefficients + static_cast<std::ptrdiff_t>(row) * job.sourceCount * job.taps;
    int frame = 0;
    for (; frames - frame > Width * lanes / 2; frame += Width * lanes)
        mixTile<Rows, Width>(job, job.outputs + row, coefficients, offset, frame);
    if (frames > frame)
        mixTile<Rows, Width / 2>(job, job.outputs + row, coefficients, offset, frame);
}

void mix(const MixJob& job, int offset, int frames) {
    // AVX-512 has 32 registers and the narrower sets 16. A tile is never wider than a tick.
    constexpr int blockWidth = lanes == 16 ? 4 : 2;
    constexpr int rowWidth = lanes == 16 ? 4 : 8;
    int row = 0;
    for (; row + MixJob::rowBlock <= job.rows; row += MixJob::rowBlock)
        mixRows<MixJob::rowBlock, blockWidth>(job, row, offset, frames);
    for (; row < job.rows; ++row)
        mixRows<1, rowWidth>(job, row, offset, frames);
}

void multiplyAdd(float* HWY_RESTRICT sum, const float* HWY_RESTRICT a, const float* HWY_RESTRICT b, int bins) {
    const Floats d;
    const float zeroHz = sum[0] + a[0] * b[0];
    const float nyquist = sum[bins] + a[bins] * b[bins];
    for (int re = 0, im = bins; re < bins; re += lanes, im += lanes) {
        const Vector aRe = hn::Load(d, a + re);
        const Vector aIm = hn::Load(d, a + im);
        const Vector bRe = hn::Load(d, b + re);
        const Vector bIm = hn::Load(d, b + im);
        hn::Store(hn::NegMulAdd(aIm, bIm, hn::MulAdd(aRe, bRe, hn::Load(d, sum + re))), d, sum + re);
        hn::Store(hn::MulAdd(aIm, bRe, hn::MulAdd(aRe, bIm, hn::Load(d, sum + im))), d, sum + im);
    }
    sum[0] = zeroHz;
    sum[bins] = nyquist;
}

void splitComplex(const float* HWY_RESTRICT pairs, float* HWY_RESTRICT spectrum, int bins) {
    const Floats d;
    for (std::ptrdiff_t bin = 0; bin < bins; bin += lanes) {
        Vector re;
        Vector im;
        hn::LoadInterleaved2(d, pairs + 2 * bin, re, im);
        hn::Store(re, d, spectrum + bin);
        hn::Store(im, d, spectrum + bins + bin);
    }
    spectrum[bins] = pairs[2 * static_cast<std::ptrdiff_t>(bins)];
}

void joinComplex(const float* HWY_RESTRICT spectrum, float* HWY_RESTRICT pairs, int bins) {
    const Floats d;
    for (std::ptrdiff_t bin = 0; bin < bins; bin += lanes)
        hn::StoreInterleaved2(hn::Load(d, spectrum + bin), hn::Load(d, spectrum + bins + bin), d, pairs + 2 * bin);
    float* nyquist = pairs + 2 * static_cast<std::ptrdiff_t>(bins);
    nyquist[0] = spectrum[bins];
    nyquist[1] = pairs[1] = 0;
}

int copyClean(const float* HWY_RESTRICT from, float* HWY_RESTRICT to, int frames) {
    // +60 dBFS is no signal but a fault upstream. What is below -300 dBFS would become subnormal, and slow, in the
    // filters.
    constexpr float loudest = 1e3F;
    constexpr float quietest = 1e-15F;
    const Floats d;
    int good = 0;
    int t = 0;
    for (; t + lanes <= frames; t += lanes) {
        const Vector samples = hn::LoadU(d, from + t);
        const auto sane = hn::Le(hn::Abs(samples), hn::Set(d, loudest));
        good += static_cast<int>(hn::CountTrue(d, sane));
        hn::StoreU(hn::IfThenElseZero(hn::And(sane, hn::Ge(hn::Abs(samples), hn::Set(d, quietest))), samples), d,
                   to + t);
    }
    for (; t < frames; ++t) {
        const bool sane = std::abs(from[t]) <= loudest;
        good += sane ? 1 : 0;
        to[t] = sane && std::abs(from[t]) >= quietest ? from[t] : 0;
    }
    return frames - good;
}

float peak(const float* samples, int frames) {
    const Floats d;
    Vector largest = hn::Zero(d);
    int t = 0;
    for (; t + lanes <= frames; t += lanes)
        largest = hn::Max(largest, hn::Abs(hn::LoadU(d, samples + t)));
    float result = hn::GetLane(hn::MaxOfLanes(d, largest));
    for (; t < frames; ++t)
        result = std::max(result, std::abs(samples[t]));
    return result;
}

} // namespace

void fillKernels(Kernels* kernels) {
    *kernels = {mix, multiplyAdd, splitComplex, joinComplex, copyClean, peak, hwy::TargetName(HWY_TARGET)};
}

} // namespace periphon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
// NOLINTEND(modernize-avoid-c-arrays)

#if HWY_ONCE
namespace periphon {

HWY_EXPORT(fillKernels); // NOLINT(modernize-avoid-c-arrays)

Kernels bestKernels() {
    Kernels kernels{};
    HWY_DYNAMIC_DISPATCH(fillKernels)(&kernels);
    return kernels;
}

} // namespace periphon
#endif
