#include "Acoustics/Convention.h"

#include <array>
#include <cmath>
#include <cstdlib>

namespace periphon {
namespace {

constexpr std::array fumaToAcn{0, 3, 1, 2, 6, 7, 5, 8, 4, 12, 13, 11, 14, 10, 15, 9};

/// FuMa scales each harmonic to a peak of 1, and W by a further -3 dB. These are squared gains, by degree and |m|.
constexpr std::array<std::array<double, 4>, 4> fumaToSn3dSquared{
    {{2}, {1, 1}, {1, 3.0 / 4, 3.0 / 4}, {1, 32.0 / 45, 5.0 / 9, 5.0 / 8}}};

ChannelMeaning meaningOf(Convention convention, int channel) {
    const int degree = degreeOf(channel);
    const double sn3dToN3d = std::sqrt(2.0 * degree + 1);
    if (convention != Convention::Fuma)
        return {channel, convention == Convention::Ambix ? sn3dToN3d : 1};
    const int harmonic = fumaToAcn.at(channel);
    return {harmonic, sn3dToN3d * std::sqrt(fumaToSn3dSquared.at(degree).at(std::abs(indexOf(harmonic))))};
}

} // namespace

std::vector<ChannelMeaning> channelMeanings(Convention convention, Order order) {
    std::vector<ChannelMeaning> meanings(order.channels());
    for (int channel = 0; channel < order.channels(); ++channel)
        meanings[channel] = meaningOf(convention, channel);
    return meanings;
}

std::vector<int> fumaMixedOrder(int horizontal, int vertical) {
    std::vector<int> channels;
    for (int channel = 0; channel < Order(horizontal).channels(); ++channel)
        if (degreeOf(channel) <= vertical || std::abs(indexOf(fumaToAcn.at(channel))) == degreeOf(channel))
            channels.push_back(channel);
    return channels;
}

} // namespace periphon
