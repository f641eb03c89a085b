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

#include "Design/InputConvention.h"
#include "Design/Methods/Imported.h"
#include "Model/Resolution.h"
#include "Model/Trims.h"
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
    case Method::Imported:
    case Method::Auto:
        break;
    }
    return designAuto(task);
}

} // namespace

Order orderWithoutInput(const Setup& setup) {
    if (setup.input.order || setup.playsImported())
        return setup.input.order ? *setup.input.order : setup.decoder.imported->order();
    validate(setup.layout);
    return std::clamp(usableOrder(Rig(setup.layout)), Order(1), Order(7));
}

Design design(const Setup& setup, const Stream& stream, const Progress& progress) {
    validate(setup);
    checkStream(stream);
    Design result;
    const Progress report = progress ? progress : [](double) {};
    if (setup.decoder.method == Method::Imported) {
        if (!setup.decoder.imported)
            throw Error("the method is imported, but no decoder is. Pass --decoder FILE, or set decoder.file.");
        const Order ofFile = setup.decoder.imported->order();
        result.order =
            std::min(ofFile, playedOrder(setup.input, std::min(stream.order, limits::order), result.warnings));
        result.decoder = designImported(setup, {stream.sampleRate, result.order}, result.warnings, report);
        return result;
    }
    validate(setup.layout);
    result.order = playedOrder(setup.input, stream.order, result.warnings);
    const Task task{setup, Rig(setup.layout), result.order, stream.sampleRate, result.warnings, report};
    warnOfMixedDistances(task);

    Decoder& decoder = result.decoder = runMethod(task);
    std::vector<Speaker> fed = task.rig.mains;
    if (const std::vector<Speaker> subwoofers = setup.layout.withRole(Role::Subwoofer);
        !subwoofers.empty() && setup.bass.crossoverHz) {
        manageBass(decoder, task, subwoofers);
        fed.insert(fed.end(), subwoofers.begin(), subwoofers.end());
    }
    for (const Speaker& speaker : fed)
        decoder.feeds.push_back({speaker.channel, task.wholeDelay(speaker), task.rig.alignmentGain(speaker)});
    decoder.feeds = trimmedFeeds(decoder, setup.layout);
    decoder.firstChannel = setup.output.first;
    adaptToInput(decoder, setup.input.convention);
    return result;
}

} // namespace periphon
