#include "Engine/RealFft.h"

#include <fftw3.h>

#include <mutex>

namespace periphon {
namespace {

/// All of FFTW but fftwf_execute shares one planner.
std::mutex& plannerMutex() {
    static std::mutex mutex;
    return mutex;
}

} // namespace

void RealFft::DestroyPlan::operator()(fftwf_plan_s* plan) const {
    const std::scoped_lock lock(plannerMutex());
    fftwf_destroy_plan(plan);
}

RealFft::RealFft(int binCount, const Kernels& vectorKernels)
    : bins(binCount), kernels(vectorKernels), buffers(2, 2 * bins + 2) {
    // An estimated plan is the same in every run, and so are the samples. FFTW's buffered solvers would allocate.
    constexpr unsigned flags = FFTW_ESTIMATE | FFTW_NO_BUFFERING | FFTW_DESTROY_INPUT;
    auto* pairs = reinterpret_cast<fftwf_complex*>(buffers[1]);
    const std::scoped_lock lock(plannerMutex());
    forwardPlan.reset(fftwf_plan_dft_r2c_1d(2 * bins, samples(), pairs, flags));
    inversePlan.reset(fftwf_plan_dft_c2r_1d(2 * bins, pairs, samples(), flags));
}

void RealFft::forward(float* spectrum) {
    fftwf_execute(forwardPlan.get());
    kernels.splitComplex(buffers[1], spectrum, bins);
}

void RealFft::inverse(const float* spectrum) {
    kernels.joinComplex(spectrum, buffers[1], bins);
    fftwf_execute(inversePlan.get());
}

} // namespace periphon
