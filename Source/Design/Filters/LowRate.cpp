#include "Design/Filters/LowRate.h"

#include <unsupported/Eigen/FFT>
#include <unsupported/Eigen/SpecialFunctions>

#include <algorithm>
#include <bit>
#include <numeric>

namespace periphon {
namespace {

/// The share of the lower rate's band that the filters may use.
constexpr double usableBand = 0.8;

/// A Kaiser-windowed sinc that is 110 dB down from the lower rate's Nyquist frequency on.
std::vector<double> windowedSinc(int factor) {
    constexpr double kaiser = 11.2;
    constexpr double cutOff = 0.69;
    std::vector<double> taps(24 * factor);
    const double middle = (static_cast<double>(taps.size()) - 1) / 2;
    for (int t = 0; t < std::ssize(taps); ++t)
        taps[t] = std::sin(pi * cutOff * (t - middle) / factor) / (t - middle) *
                  Eigen::numext::bessel_i0(kaiser * std::sqrt(1 - std::pow((t - middle) / middle, 2)));
    return taps;
}

/// The same magnitudes with the least delay, by folding the cepstrum. Its gain at 0 Hz is 1.
Fir minimumPhase(std::vector<double> taps) {
    const std::size_t length = taps.size();
    const double gain = std::accumulate(taps.begin(), taps.end(), 0.0);
    taps.resize(64 * std::bit_ceil(length));
    Eigen::FFT<double> fft;
    std::vector<Complex> spectrum;
    fft.fwd(spectrum, taps);
    // The floor fills the stop band's zeros, which would give a cepstrum that never ends.
    for (Complex& bin : spectrum)
        bin = 0.5 * std::log(std::norm(bin / gain) + 1e-13);
    fft.inv(taps, spectrum);
    for (std::size_t t = 1; t < taps.size(); ++t)
        taps[t] *= 2 * t < taps.size() ? 2 : 0;
    fft.fwd(spectrum, taps);
    for (Complex& bin : spectrum)
        bin = std::exp(bin);
    fft.inv(taps, spectrum);
    Fir filter(length);
    std::transform(taps.begin(), taps.begin() + std::ssize(filter), filter.begin(),
                   [](double tap) { return static_cast<float>(tap); });
    return filter;
}

} // namespace

LowRate::LowRate(double fullRate, double highestHz) : sampleRate(fullRate) {
    int divisor = 1;
    while (divisor < RateChange::mostFactor && highestHz <= usableBand * sampleRate / (4 * divisor))
        divisor *= 2;
    if (divisor > 1) {
        const Fir lowPass = minimumPhase(windowedSinc(divisor));
        rateChange = {divisor, lowPass, lowPass};
    }
}

Complex LowRate::correctionAt(double hz, int frames) const {
    const Complex step = std::polar(1.0, -2 * pi * hz / sampleRate);
    const Complex passed = std::accumulate(rateChange.both().rbegin(), rateChange.both().rend(), Complex(),
                                           [step](Complex sum, double tap) { return sum * step + tap; });
    return std::pow(step, frames) / passed;
}

} // namespace periphon
