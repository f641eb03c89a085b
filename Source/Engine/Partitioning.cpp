#include "Engine/Partitioning.h"

#include <cmath>
#include <map>

namespace periphon {
namespace {

/// Sizes run from one tick to 4096. Larger transforms would not fit into a short block.
constexpr unsigned sizeChoices = 7;
constexpr double headTapCost = 0.018;

int partitionsFor(int taps, int size) {
    return std::max(taps + size - 1, 0) / size;
}

/// How many paths, and how many inputs and outputs, reach each length.
struct Workload {
    std::map<int, int> paths;
    std::map<int, int> transforms;
};

Workload workloadOf(std::span<const Path> paths) {
    Workload workload;
    std::map<int, int> longestOfInput;
    std::map<int, int> longestOfOutput;
    for (const Path& path : paths) {
        const int length = static_cast<int>(path.taps.size());
        ++workload.paths[length];
        longestOfInput[path.input] = std::max(longestOfInput[path.input], length);
        longestOfOutput[path.output] = std::max(longestOfOutput[path.output], length);
    }
    for (const auto* longest : {&longestOfInput, &longestOfOutput})
        for (const auto& [channel, length] : *longest)
            ++workload.transforms[length];
    return workload;
}

/// Uses the sizes whose bits are set, each from as early as it may start.
Partitioning cutWith(unsigned sizeBits, int length) {
    Partitioning cut{length, {}};
    for (unsigned bit = 0; bit < sizeChoices; ++bit) {
        const int size = tickFrames << bit;
        if ((sizeBits >> bit & 1U) == 0)
            continue;
        int first = earliestTap(size);
        if (cut.segments.empty()) {
            cut.headTaps = std::min(first, length);
        } else {
            Segment& previous = cut.segments.back();
            previous.count = std::min(previous.count, partitionsFor(first - previous.first, previous.size));
            first = previous.end();
        }
        if (first >= length)
            break;
        cut.segments.push_back({first, size, partitionsFor(length - first, size)});
    }
    return cut;
}

double costOf(const Partitioning& cut, const Workload& workload) {
    double cost = 0;
    for (const auto& [length, count] : workload.paths) {
        cost += headTapCost * count * std::min(length, cut.headTaps);
        for (const Segment& segment : cut.segments)
            cost += productCost * count * std::min(segment.count, partitionsFor(length - segment.first, segment.size));
    }
    for (const auto& [length, count] : workload.transforms)
        for (const Segment& segment : cut.segments)
            cost += length > segment.first ? count * transformCost(segment.size) : 0;
    return cost;
}

} // namespace

double transformCost(int size) {
    return 0.2 * std::log2(2.0 * size);
}

Partitioning choosePartitioning(std::span<const Path> paths) {
    if (paths.empty())
        return {};
    const Workload workload = workloadOf(paths);
    const int length = workload.paths.rbegin()->first;
    Partitioning best = cutWith(0, length);
    double lowestCost = costOf(best, workload);
    for (unsigned sizeBits = 1; sizeBits < 1U << sizeChoices; ++sizeBits) {
        const Partitioning cut = cutWith(sizeBits, length);
        if (const double cost = costOf(cut, workload); cost < lowestCost) {
            lowestCost = cost;
            best = cut;
        }
    }
    return best;
}

} // namespace periphon
