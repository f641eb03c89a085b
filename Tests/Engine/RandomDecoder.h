#pragma once

#include "Support/Signals.h"

namespace periphon::test {

inline Fir randomFir(int taps, std::mt19937& random) {
    const Signal values = noise(taps, 1, random()) / std::sqrt(static_cast<float>(taps + 1));
    return {values.data(), values.data() + taps};
}

/// Every kind of branch, with filters of unequal lengths up to `longest`, missing paths, delays and gaps.
inline Decoder randomDecoder(int inputs, int feeds, int longest, unsigned seed) {
    std::mt19937 random(seed);
    const auto matrix = [&]() -> Eigen::MatrixXd { return noise(feeds, inputs, random()).cast<double>(); };
    const auto length = [&] { return static_cast<int>(random() % (longest + 1)); };
    Decoder decoder{.inputs = inputs};
    decoder.factored.push_back({matrix(), {}, {}});
    decoder.factored.push_back({matrix(), {randomFir(longest, random), randomFir(length() + 1, random)}, {}});
    for (int input = 0; input < inputs; ++input)
        decoder.factored.back().filterOfInput.push_back(input % 2);
    for (Fir& filter : decoder.dense.emplace_back(feeds, inputs).filters)
        filter = randomFir(random() % 5 == 0 ? 0 : length(), random);
    for (int feed = 0; feed < feeds; ++feed)
        decoder.feeds.push_back({feeds - feed + (feed == 0 ? 2 : 0), feed % 2 * (feed * 97 % 300), feed % 3 - 0.7});
    return decoder;
}

} // namespace periphon::test
