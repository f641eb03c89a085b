#include "Measurement/Recording.h"

#include "Formats/FileErrors.h"
#include "Measurement/Convolution.h"

namespace periphon {
namespace {

constexpr int recordingBlock = 1000;
/// Searching further would take much memory.
constexpr double longestWaitSeconds = 60;

/// Samples at full scale, or a flat top at any level.
bool isClipped(const Eigen::Ref<const Eigen::VectorXf>& samples) {
    const float peak = samples.cwiseAbs().maxCoeff();
    const Eigen::Index atPeak = (samples.array().abs() == peak).count();
    return peak > 0.01F && atPeak >= (std::abs(peak - 1) < 1e-3F ? 3 : samples.size() / 400);
}

} // namespace

Recording::Recording(std::filesystem::path file, const SweepPlan& sweeps) : path(std::move(file)), plan(sweeps) {
    const AudioReader reader(path);
    if (reader.sampleRate() != plan.sampleRate)
        throw Error("{}: its sample rate is {} Hz, and the sweeps' is {} Hz. Make sweeps at the recorder's rate.",
                    displayName(path), reader.sampleRate(), plan.sampleRate);
    channelCount = reader.channels();
    length = reader.frames();
    inverse = plan.inverse(channelCount);
    findSweeps();
}

AudioBlock Recording::read(std::int64_t first, std::int64_t frames) const {
    AudioReader reader(path);
    AudioBlock block = AudioBlock::Zero(frames, channelCount);
    reader.seek(std::clamp<std::int64_t>(first, 0, length));
    for (std::int64_t done = std::max<std::int64_t>(-first, 0); done < frames; done += recordingBlock)
        reader.read(block.middleRows(done, std::min<std::int64_t>(recordingBlock, frames - done)));
    return block;
}

void Recording::findSweeps() {
    // The first channel is turned into impulses. Every delay gets the sum of its turns' levels in dB, so
    // that a dead loudspeaker costs a little and a shift by a whole turn a lot.
    const int step = plan.sampleRate / 1000;
    const auto wait = static_cast<std::int64_t>(longestWaitSeconds * plan.sampleRate);
    AudioBlock first(std::min(length, plan.frames() + wait), 1);
    for (std::int64_t done = 0; done < first.rows(); done += plan.sampleRate) {
        const std::int64_t count = std::min<std::int64_t>(plan.sampleRate, first.rows() - done);
        first.middleRows(done, count) = read(done, count).col(0);
    }
    const Eigen::VectorXf sizes = played(plan.inverse(1), first, 0, static_cast<int>(first.rows())).cwiseAbs();
    if (sizes.size() < plan.sweep.size() || sizes.maxCoeff() == 0)
        throw Error("{}: the recording is {}. Record all of the sweeps, from channel {} on.", displayName(path),
                    sizes.size() < plan.sweep.size() ? "too short" : "silent", plan.turns.front().channel);
    const int reach = plan.sampleRate / 20;
    const auto peakNear = [&](std::int64_t frame) {
        const std::int64_t from = std::clamp<std::int64_t>(frame, 0, sizes.size());
        const std::int64_t count = std::clamp<std::int64_t>(frame + reach, 0, sizes.size()) - from;
        return count > 0 ? sizes.segment(from, count).maxCoeff() : 0;
    };
    const float floor = 0.01F * sizes.maxCoeff();
    double best = -1;
    for (std::int64_t delay = -plan.turns.front().start; delay < std::min<std::int64_t>(wait, length);
         delay += 10 * step) {
        double score = 0;
        for (const SweepPlan::Turn& turn : plan.turns)
            score += std::log(std::max(peakNear(turn.start + delay) / floor, 1.0F));
        if (score > best + 1e-6) {
            best = score;
            heardAfter = delay;
        }
    }
    // The earliest direct sound of any loudspeaker.
    std::int64_t earliest = heardAfter + reach;
    for (const SweepPlan::Turn& turn : plan.turns) {
        const float peak = peakNear(turn.start + heardAfter);
        for (std::int64_t delay = std::max(heardAfter - reach, -turn.start);
             peak > 5 * floor && delay < earliest && turn.start + delay < sizes.size(); ++delay)
            earliest = sizes[turn.start + delay] > 0.3F * peak ? delay : earliest;
    }
    heardAfter = earliest;
}

AudioBlock Recording::response(const SweepPlan::Turn& turn, std::int64_t offset, int frames) const {
    const auto preRoll = static_cast<int>(preRollSeconds * plan.sampleRate);
    const std::int64_t first = turn.start + offset - preRoll;
    const std::int64_t needed = plan.sweep.size() + frames;
    if (first + needed > length)
        throw Error("{}: the recording is too short, and ends before the loudspeaker on channel {} has died away. "
                    "Record all of the sweeps.",
                    displayName(path), turn.channel);
    const AudioBlock heard = read(first, needed);
    for (int channel = 0; channel < channelCount; ++channel)
        if (isClipped(heard.col(channel)) || !heard.col(channel).allFinite())
            throw Error("{}: its channel {} is clipped while the loudspeaker on channel {} plays. Lower the gain, and "
                        "record again.",
                        displayName(path), channel + 1, turn.channel);
    return played(inverse, heard, 0, frames);
}

} // namespace periphon
