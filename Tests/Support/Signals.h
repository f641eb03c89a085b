#pragma once

#include "Engine/Renderer.h"
#include "Model/Decoder.h"

#include <functional>
#include <random>

namespace periphon::test {

/// Frames x channels.
using Signal = Eigen::MatrixXf;

/// Uniform from -0.5 to 0.5.
Signal noise(int frames, int channels, unsigned seed = 1);

/// 10 log10(sum |got - wanted|^2 / sum |wanted|^2). Different shapes and NaN give +300.
double errorDb(const Eigen::MatrixXcd& got, const Eigen::MatrixXcd& wanted);
double signalErrorDb(const Signal& got, const Signal& wanted);

/// Gives the length of each block in turn.
using Cuts = std::function<int()>;
Cuts blocksOf(int frames);
/// From 0 to `longest` frames, with many short ones.
Cuts randomBlocks(unsigned seed, int longest = 700);

using Process = std::function<void(InputChannels, OutputChannels, int frames)>;
Signal streamThrough(const Process& process, const Signal& input, int outputs, const Cuts& cuts);

/// Through a new Renderer.
Signal play(const Decoder& decoder, const Signal& input, const Cuts& cuts = blocksOf(512),
            const Kernels& kernels = bestKernels());

/// The engine's slow twin: sums in the time domain, in double precision.
Signal directConvolution(const Decoder& decoder, const Signal& input);

/// The Fourier transform of each channel at one frequency, with time 0 at frame `origin`.
Eigen::VectorXcd spectrumAt(const Signal& signal, double cyclesPerFrame, int origin);

} // namespace periphon::test
