#include "Engine/Engine.h"

#include "Acoustics/Angle.h"
#include "Model/Limits.h"

#include <cmath>

namespace periphon {
namespace {

constexpr double fadeSeconds = 0.02;

} // namespace

Engine::Engine(double sampleRate, int outputCount)
    : incomingSamples(outputCount, tickFrames), shiftedInputs(limits::channel),
      fade(static_cast<std::size_t>(fadeSeconds * sampleRate) + 1) {
    for (int output = 0; output < outputCount; ++output)
        incomingChannels.push_back(incomingSamples[output]);
    const auto length = static_cast<double>(fade.size());
    for (int t = 0; t < std::ssize(fade); ++t)
        fade[t] = static_cast<float>(0.5 - 0.5 * std::cos(pi * (t + 1) / length));
}

Engine::~Engine() {
    submit(nullptr);
}

void Engine::submit(std::unique_ptr<Renderer> renderer) {
    collectSpent();
    delete waiting.exchange(renderer.release());
}

void Engine::collectSpent() {
    for (auto& slot : spent)
        delete slot.exchange(nullptr);
}

void Engine::takeWaiting() {
    if (incoming != nullptr || waiting.load() == nullptr)
        return;
    incoming.reset(waiting.exchange(nullptr));
    if (incoming == nullptr)
        return;
    fadePosition = -incoming->settlingFrames();
    if (!started)
        finishHandover();
}

void Engine::finishHandover() {
    std::swap(playing, incoming);
    for (auto& slot : spent)
        if (incoming != nullptr && slot.load() == nullptr)
            slot.store(incoming.release());
}

void Engine::process(InputChannels inputs, OutputChannels outputs, int frames) {
    outputs = outputs.first(std::min(outputs.size(), incomingChannels.size()));
    inputs = inputs.first(std::min(inputs.size(), shiftedInputs.size()));
    for (int done = 0; done < frames;) {
        takeWaiting();
        if (!started)
            rampStart = rampEnd = targetGain;
        started = true;

        const int piece = std::min(frames - done, tickFrames);
        if (incoming != nullptr) {
            crossfade(inputs, outputs, done, piece);
        } else if (playing != nullptr) {
            playing->process(inputs, outputs, piece, done);
        } else {
            for (float* output : outputs)
                std::fill_n(output + done, piece, 0.0F);
        }
        applyGain(outputs, done, piece);
        done += piece;
    }
}

void Engine::crossfade(InputChannels inputs, OutputChannels outputs, int offset, int frames) {
    // The incoming renderer goes first, because the playing one may overwrite the inputs.
    std::transform(inputs.begin(), inputs.end(), shiftedInputs.begin(),
                   [offset](const float* at) { return at + offset; });
    incoming->process({shiftedInputs.data(), inputs.size()}, OutputChannels(incomingChannels).first(outputs.size()),
                      frames);
    if (playing != nullptr)
        playing->process(inputs, outputs, frames, offset);

    const int lastStep = static_cast<int>(fade.size()) - 1;
    std::array<float, tickFrames> share{};
    for (int t = 0; t < frames; ++t)
        share[t] = fadePosition + t < 0 ? 0 : fade[std::min(fadePosition + t, lastStep)];
    for (std::size_t output = 0; output < outputs.size(); ++output) {
        float* samples = outputs[output] + offset;
        if (playing == nullptr)
            std::fill_n(samples, frames, 0.0F);
        // Constant gain, not constant power: two decoders of one input are highly correlated.
        for (int t = 0; t < frames; ++t)
            samples[t] = (1 - share[t]) * samples[t] + share[t] * incomingChannels[output][t];
    }
    fadePosition += frames;
    if (fadePosition > lastStep)
        finishHandover();
}

void Engine::applyGain(OutputChannels outputs, int offset, int frames) {
    if (rampStart == 1 && rampEnd == 1 && targetGain == 1)
        return;
    std::array<float, tickFrames> gains{};
    for (int t = 0; t < frames; ++t) {
        // A ramp runs to its end before the next starts, so that the gain's slope never jumps.
        if (rampStart == rampEnd) {
            rampEnd = targetGain;
            rampPosition = 0;
        }
        gains[t] = std::lerp(rampStart, rampEnd, fade[rampPosition]);
        if (++rampPosition == std::ssize(fade))
            rampStart = rampEnd;
    }
    for (float* output : outputs)
        for (int t = 0; t < frames; ++t)
            output[offset + t] *= gains[t];
}

void Engine::reset() {
    if (incoming != nullptr)
        finishHandover();
    if (playing != nullptr)
        playing->reset();
    started = false;
}

} // namespace periphon
