#pragma once

namespace periphon {

/// Ambisonic Channel Number of degree n and index m, with -n <= m <= n.
constexpr int acn(int degree, int index) {
    return degree * (degree + 1) + index;
}

constexpr int degreeOf(int channel) {
    int degree = 0;
    while ((degree + 1) * (degree + 1) <= channel)
        ++degree;
    return degree;
}

constexpr int indexOf(int channel) {
    return channel - acn(degreeOf(channel), 0);
}

/// An ambisonic order: the highest degree of a set of (order + 1)^2 channels.
class Order {
public:
    constexpr explicit Order(int highestDegree) : highest(highestDegree) {}
    /// The highest order that fits whole into this many channels.
    static constexpr Order carriedBy(int channels) { return Order(degreeOf(channels) - 1); }

    constexpr int value() const { return highest; }
    constexpr int channels() const { return (highest + 1) * (highest + 1); }

    constexpr bool operator==(const Order&) const = default;
    constexpr bool operator<(const Order& other) const { return highest < other.highest; }

private:
    int highest;
};

} // namespace periphon
