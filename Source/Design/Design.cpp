#include "Design/Design.h"

#include "Design/BassManagement.h"
#include "Design/Methods/AllRad.h"
#include "Design/Methods/Auto.h"
#include "Design/Methods/Epad.h"
#include "Design/Methods/ModeMatching.h"
#include "Design/Methods/NearField.h"
#include "Design/Methods/Optimised.h"
#include "Design/Methods/SimpleSource.h"
#include "Model/Limits.h"
#include "Model/Validation.h"

#include <cmath>

namespace periphon {
namespace {

void checkStream(const Stream& stream) {
    if (!limits::sampleRate.contains(stream.sampleRate))
        throw Error("the sample rate of {:g} Hz is outside the limits of {:g} to {:g} Hz. Resample the audio.",
                    stream.sampleRate, limits::sampleRate.lowest, limits::sampleRate.highest);
    if (stream.order.value() < 0)
        throw Error("the input has no channels. Connect an ambisonic signal.");
}

Order playedOrder(const InputSettings& input, Order carried, Warnings& warnings) {
    if (input.order && carried < *input.order)
        warnings.push_back(
            {"order-reduced", fmt::format("Order {} needs {} channels, and the input carries only order "
                                          "{}. It is decoded at that order.",
                                          input.order->value(), input.order->channels(), carried.value())});
    const Order order = std::min(carried, input.order.value_or(carried));
    if (limits::order < order)
        throw Error("the input carries order {}, and the limit is {}. Set the input order to {} or less.",
                    order.value(), limits::order.value(), limits::order.value());
    if (input.convention == Convention::Fuma && maxFumaOrder < order) {
        warnings.push_back({"order-reduced", "FuMa ends at order 3, so only the first 16 channels are decoded."});
        return maxFumaOrder;
    }
    return order;
}

void warnOfMixedDistances(const Task& task) {
    if (!task.rig.meanDistance)
        return;
    for (const Speaker& speaker : task.rig.mains)
        if (!speaker.distance) {
            task.warnings.push_back(
                {"distance-unknown", fmt::format("Only some loudspeakers have a distance; {} has none, so it is not "
                                                 "aligned. Give every loudspeaker a distance.",
                                                 speaker.label())});
            return;
        }
}

Decoder runMethod(const Task& task) {
    switch (task.settings().method) {
    case Method::ModeMatching:
        return designModeMatching(task);
    case Method::SimpleSource:
        return designSimpleSource(task);
    case Method::NearField:
        return designNearField(task);
    case Method::AllRad:
        return designAllRad(task);
    case Method::Epad:
        return designEpad(task);
    case Method::Optimised:
        return designOptimised(task);
    case Method::Auto:
        break;
    }
    return designAuto(task);
}

/// Reorders and scales the inputs of a decoder for N3D.
void adaptToInput(Decoder& decoder, const std::vector<ChannelMeaning>& channels) {
    for (FactoredBranch& branch : decoder.factored) {
        const FactoredBranch forN3d = branch;
        for (int input = 0; input < decoder.inputs; ++input) {
            branch.matrix.col(input) = forN3d.matrix.col(channels[input].acn) * channels[input].toN3d;
            if (!branch.filterOfInput.empty())
                branch.filterOfInput[input] = forN3d.filterOfInput[channels[input].acn];
        }
    }
    for (DenseBranch& branch : decoder.dense) {
        std::vector<Fir> forN3d = std::exchange(branch.filters, std::vector<Fir>(branch.filters.size()));
        for (std::size_t path = 0; path < forN3d.size(); ++path) {
            const std::size_t input = path % decoder.inputs;
            branch.filters[path] = std::move(forN3d[path - input + channels[input].acn]);
            for (float& tap : branch.filters[path])
                tap *= static_cast<float>(channels[input].toN3d);
        }
    }
}

Feed feedOf(const Speaker& speaker, const Task& task) {
    return {speaker.channel, task.wholeDelay(speaker) + speaker.trimDelay(task.sampleRate),
            task.rig.alignmentGain(speaker) * speaker.trimGain()};
}

} // namespace

Design design(const Setup& setup, const Stream& stream, const Progress& progress) {
    validate(setup);
    checkStream(stream);
    Design result;
    result.order = playedOrder(setup.input, stream.order, result.warnings);
    const Task task{setup,           Rig(setup.layout),
                    result.order,    stream.sampleRate,
                    result.warnings, progress ? progress : [](double) {}};
    warnOfMixedDistances(task);

    Decoder& decoder = result.decoder = runMethod(task);
    std::vector<Speaker> fed = task.rig.mains;
    if (const std::vector<Speaker> subwoofers = setup.layout.withRole(Role::Subwoofer);
        !subwoofers.empty() && setup.bass.crossoverHz) {
        manageBass(decoder, task, subwoofers);
        fed.insert(fed.end(), subwoofers.begin(), subwoofers.end());
    }
    for (const Speaker& speaker : fed)
        decoder.feeds.push_back(feedOf(speaker, task));
    decoder.firstChannel = setup.output.first;
    adaptToInput(decoder, channelMeanings(setup.input.convention, result.order));
    return result;
}

} // namespace periphon
