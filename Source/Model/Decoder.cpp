#include "Model/Decoder.h"

#include <algorithm>

namespace periphon {
namespace {

/// The Fourier transform at one frequency, of many filters.
class ToneProbe {
public:
    ToneProbe(const Decoder& decoder, double hz) : cosines(decoder.longestFilter()), sines(cosines.size()) {
        for (int t = 0; t < cosines.size(); ++t) {
            const Complex phasor = std::polar(1.0, -2 * pi * hz * (t - decoder.latency) / decoder.sampleRate);
            cosines[t] = phasor.real();
            sines[t] = phasor.imag();
        }
    }

    Complex responseOf(const Fir& filter) const {
        const Eigen::VectorXd taps =
            Eigen::Map<const Eigen::VectorXf>(filter.data(), std::ssize(filter)).cast<double>();
        return {taps.dot(cosines.head(taps.size())), taps.dot(sines.head(taps.size()))};
    }

private:
    Eigen::VectorXd cosines;
    Eigen::VectorXd sines;
};

} // namespace

int Decoder::outputs() const {
    int count = 0;
    for (const Feed& feed : feeds)
        count = std::max(count, feed.channel - firstChannel + 1);
    return count;
}

int Decoder::longestFilter() const {
    std::size_t longest = 1;
    const auto visit = [&](const auto& branches) {
        for (const auto& branch : branches)
            for (const Fir& filter : branch.filters)
                longest = std::max(longest, filter.size());
    };
    visit(factored);
    visit(dense);
    return static_cast<int>(longest);
}

int Decoder::tail() const {
    int longestDelay = 0;
    for (const Feed& feed : feeds)
        longestDelay = std::max(longestDelay, feed.delay);
    return longestFilter() - 1 + longestDelay;
}

std::vector<double> Decoder::impulseResponse(int feed, int input) const {
    std::vector<double> sum;
    const auto add = [&sum](const Fir& filter, double gain) {
        sum.resize(std::max(sum.size(), filter.size()));
        for (std::size_t tap = 0; tap < filter.size(); ++tap)
            sum[tap] += gain * filter[tap];
    };
    for (const FactoredBranch& branch : factored)
        add(branch.filters.empty() ? Fir{1} : branch.filters[branch.filterOfInput[input]], branch.matrix(feed, input));
    for (const DenseBranch& branch : dense)
        add(branch.filter(feed, input), 1);
    return sum;
}

Eigen::MatrixXcd Decoder::branchResponse(double hz) const {
    const ToneProbe probe(*this, hz);
    Eigen::MatrixXcd sum = Eigen::MatrixXcd::Zero(std::ssize(feeds), inputs);
    for (const FactoredBranch& branch : factored)
        for (int input = 0; input < inputs; ++input) {
            const bool plain = branch.filters.empty();
            sum.col(input) += branch.matrix.col(input) *
                              probe.responseOf(plain ? Fir{1} : branch.filters[branch.filterOfInput[input]]);
        }
    for (const DenseBranch& branch : dense)
        for (int feed = 0; feed < sum.rows(); ++feed)
            for (int input = 0; input < inputs; ++input)
                sum(feed, input) += probe.responseOf(branch.filter(feed, input));
    return sum;
}

} // namespace periphon
