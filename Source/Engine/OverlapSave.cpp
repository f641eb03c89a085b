#include "Engine/OverlapSave.h"

#include <functional>
#include <map>
#include <numeric>

namespace periphon {
namespace {

/// Empty where the filter has ended or is zero.
std::span<const float> partitionOf(const Path& path, const Segment& segment, int partition) {
    const auto first = std::min<std::size_t>(segment.first + partition * segment.size, path.taps.size());
    const auto taps = path.taps.subspan(first, std::min<std::size_t>(segment.size, path.taps.size() - first));
    return std::any_of(taps.begin(), taps.end(), [](float tap) { return tap != 0; }) ? taps : std::span<const float>();
}

} // namespace

OverlapSave::OverlapSave(const Segment& taps, std::span<const Path> paths, const Kernels& vectorKernels)
    : segment(taps), kernels(vectorKernels), fft(segment.size, kernels), accumulator(1, 2 * segment.size) {
    transformFilters(paths);
    history = Planes(sources.size() * segment.count, 2 * segment.size);
    schedule();
}

void OverlapSave::transformFilters(std::span<const Path> paths) {
    std::map<const float*, std::size_t> rowOfTaps;
    for (const Path& path : paths)
        for (int partition = 0; partition < segment.count; ++partition)
            if (const auto taps = partitionOf(path, segment, partition); !taps.empty())
                rowOfTaps.emplace(taps.data(), rowOfTaps.size());
    filters = Planes(rowOfTaps.size(), 2 * segment.size);

    const float scale = 0.5F / static_cast<float>(segment.size);
    std::map<int, int> sourceOfInput;
    std::map<int, std::vector<Product>> productsOfOutput;
    std::size_t transformed = 0;
    for (const Path& path : paths)
        for (int partition = 0; partition < segment.count; ++partition) {
            const auto taps = partitionOf(path, segment, partition);
            if (taps.empty())
                continue;
            const std::size_t row = rowOfTaps.at(taps.data());
            if (row == transformed) {
                std::fill_n(fft.samples(), 2 * segment.size, 0.0F);
                std::transform(taps.begin(), taps.end(), fft.samples(), [scale](float tap) { return tap * scale; });
                fft.forward(filters[transformed++]);
            }
            const auto [source, isNew] = sourceOfInput.emplace(path.input, sources.size());
            if (isNew)
                sources.push_back(path.input);
            productsOfOutput[path.output].push_back({source->second, partition, filters[row]});
        }
    for (auto& [output, products] : productsOfOutput)
        sums.push_back({output, std::move(products)});
}

void OverlapSave::schedule() {
    std::vector<double> costs(sources.size(), transformCost(segment.size));
    for (const Sum& sum : sums)
        costs.push_back(transformCost(segment.size) + productCost * static_cast<double>(sum.products.size()));
    std::partial_sum(costs.begin(), costs.end(), costs.begin());
    const int ticks = segment.size / tickFrames;
    for (int tick = 0; tick < ticks; ++tick) {
        const double done = costs.empty() ? 0 : costs.back() * tick / ticks;
        firstJobOfTick.push_back(static_cast<int>(std::upper_bound(costs.begin(), costs.end(), done) - costs.begin()));
    }
    firstJobOfTick.push_back(static_cast<int>(costs.size()));
}

void OverlapSave::tick(std::int64_t now, Rings& inputs, Rings& outputs) {
    const int sinceBlock = static_cast<int>(now % segment.size);
    const int tick = sinceBlock / tickFrames;
    const int sourceCount = static_cast<int>(sources.size());
    for (int job = firstJobOfTick[tick]; job < firstJobOfTick[tick + 1]; ++job) {
        if (job < sourceCount)
            transformInput(job, now - sinceBlock, inputs);
        else
            addOutput(sums[job - sourceCount], now - sinceBlock, outputs);
    }
}

void OverlapSave::transformInput(int source, std::int64_t blockEnd, Rings& inputs) {
    const int span = 2 * segment.size;
    inputs.read(sources[source], blockEnd - span, fft.samples(), span);
    fft.forward(history[source * segment.count + slotOf(blockEnd)]);
}

void OverlapSave::addOutput(const Sum& sum, std::int64_t blockEnd, Rings& outputs) {
    std::fill_n(accumulator[0], 2 * segment.size, 0.0F);
    const int newest = slotOf(blockEnd);
    for (const Product& product : sum.products) {
        const int slot = newest - product.partition + (product.partition > newest ? segment.count : 0);
        kernels.multiplyAdd(accumulator[0], history[product.source * segment.count + slot], product.filter,
                            segment.size);
    }
    fft.inverse(accumulator[0]);
    // The first half has wrapped around and is dropped.
    const float* valid = fft.samples() + segment.size;
    outputs.pieces(sum.output, blockEnd - segment.size + segment.first, segment.size,
                   [valid](float* ring, int done, int count) {
                       std::transform(ring, ring + count, valid + done, ring, std::plus<>());
                   });
}

} // namespace periphon
