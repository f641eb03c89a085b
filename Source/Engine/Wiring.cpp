#include "Engine/Wiring.h"

#include <algorithm>

namespace periphon {

Wiring::Wiring(const Decoder& decoder, std::span<const Feed> allFeeds, int outputs) {
    for (int row = 0; row < std::ssize(allFeeds); ++row) {
        const Feed& feed = allFeeds[row];
        const int output = feed.channel - decoder.firstChannel;
        if (output >= 0 && output < outputs && feed.gain != 0) {
            rows.push_back(row);
            feeds.push_back(feed);
        }
    }
    signals = static_cast<int>(rows.size());
    for (const FactoredBranch& branch : decoder.factored)
        add(branch);
    for (const DenseBranch& branch : decoder.dense)
        add(branch);
}

void Wiring::add(const FactoredBranch& branch) {
    const auto isZero = [](float value) { return value == 0; };
    for (int input = 0; input < branch.matrix.cols(); ++input) {
        Column column{!branch.filters.empty(), input, {}};
        for (const int row : rows)
            column.gains.push_back(static_cast<float>(branch.matrix(row, input)));
        if (std::all_of(column.gains.begin(), column.gains.end(), isZero))
            continue;
        if (column.filtered) {
            const Fir& filter = branch.filters[branch.filterOfInput[input]];
            column.signal = signals++;
            if (!filter.empty() && std::all_of(filter.begin(), filter.end() - 1, isZero)) {
                delays.push_back({input, column.signal, static_cast<int>(filter.size()) - 1});
                for (float& gain : column.gains)
                    gain *= filter.back();
            } else {
                paths.push_back({input, column.signal, filter});
            }
        }
        columns.push_back(std::move(column));
    }
}

void Wiring::add(const DenseBranch& branch) {
    std::vector<Path> found;
    for (int played = 0; played < std::ssize(rows); ++played)
        for (int input = 0; input < branch.inputs; ++input)
            if (const Fir& filter = branch.filter(rows[played], input); !filter.empty())
                found.push_back({input, played, filter});
    if (branch.rate.factor() == 1)
        paths.insert(paths.end(), found.begin(), found.end());
    else if (!found.empty())
        lowRates.push_back({&branch.rate, std::move(found)});
}

} // namespace periphon
