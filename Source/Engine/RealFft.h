#pragma once

#include "Engine/Kernels.h"
#include "Engine/Planes.h"

struct fftwf_plan_s;

namespace periphon {

/// An unscaled FFT between 2 bins samples and a spectrum in the kernels' layout. Construct it off the audio thread.
class RealFft {
public:
    RealFft(int binCount, const Kernels& vectorKernels);

    /// The input of `forward` and the output of `inverse`.
    float* samples() { return buffers[0]; }
    void forward(float* spectrum);
    void inverse(const float* spectrum);

private:
    struct DestroyPlan {
        void operator()(fftwf_plan_s* plan) const;
    };

    int bins;
    Kernels kernels;
    Planes buffers;
    std::unique_ptr<fftwf_plan_s, DestroyPlan> forwardPlan;
    std::unique_ptr<fftwf_plan_s, DestroyPlan> inversePlan;
};

} // namespace periphon
