#pragma once

namespace periphon {

/// outputs[r][t] += sum over s and j of coefficient(r, s, j) * sources[s][offset + t - j].
struct MixJob {
    static constexpr int rowBlock = 4;

    float* const* outputs = nullptr;
    int rows = 0;
    const float* const* sources = nullptr;
    int sourceCount = 0;
    int taps = 1;
    /// In the order of reading: [block of rows][source][tap][row in block], then [row][source][tap] for the rest.
    const float* coefficients = nullptr;
};

/// The inner loops, compiled for several instruction sets. Each sample's sum has one order whatever the frame count,
/// so the output does not depend on how a stream is cut. Frame counts are rounded up: use them on Planes.
///
/// A spectrum of `bins` holds the real parts, then the imaginary ones, with Nyquist in place of bin 0's imaginary part.
struct Kernels {
    void (*mix)(const MixJob& job, int offset, int frames);
    /// sum += a * b, on spectra.
    void (*multiplyAdd)(float* sum, const float* a, const float* b, int bins);
    /// Between FFTW's bins + 1 complex pairs and a spectrum.
    void (*splitComplex)(const float* pairs, float* spectrum, int bins);
    void (*joinComplex)(const float* spectrum, float* pairs, int bins);
    /// Copies exactly `frames`. Silences what is not a number or absurdly loud, and returns how many were.
    int (*copyClean)(const float* from, float* to, int frames);
    /// The largest magnitude among exactly `frames`.
    float (*peak)(const float* samples, int frames);
    const char* instructionSet;
};

/// For the best instruction set of this processor.
Kernels bestKernels();

} // namespace periphon
