#include "Cli/RoomCommands.h"

#include "Acoustics/Decibels.h"
#include "Cli/LayoutCommand.h"
#include "Design/Parallel.h"
#include "Formats/ArrayFiles.h"
#include "Formats/Audio/AudioWriter.h"
#include "Formats/FileErrors.h"
#include "Formats/LayoutJson.h"
#include "Formats/ResponseFiles.h"
#include "Formats/SetupFiles.h"
#include "Formats/Text/Json.h"
#include "Formats/Text/Strings.h"
#include "Measurement/Convolution.h"
#include "Measurement/Recording.h"
#include "Measurement/Survey.h"
#include "Model/Limits.h"

#include <random>

namespace periphon {
namespace {

/// A sweep lifts a response far above the capsules' noise, so the filters may have more gain than for music.
constexpr double measuringMaxGainDb = 40;

std::vector<int> realChannels(const Layout& layout) {
    std::vector<int> channels;
    for (const Speaker& speaker : layout.speakers)
        if (speaker.role != Role::Imaginary)
            channels.push_back(speaker.channel);
    if (channels.empty())
        throw Error("this needs the loudspeakers. Give them with --layout.");
    return channels;
}

/// All files take their names together, once all are made.
void writeResponses(const std::string& folderName, const std::vector<int>& channels, int sampleRate,
                    const ResponseFacts& facts, const std::function<AudioBlock(int index)>& responseOf,
                    const Console& console) {
    const std::filesystem::path folder = pathFromUtf8(folderName);
    if (std::error_code failure; !std::filesystem::create_directories(folder, failure) && failure)
        throw Error("{}: the folder cannot be made: {}.", folderName, failure.message());
    std::vector<std::unique_ptr<AudioWriter>> writers(channels.size());
    ProgressLine progress(console, "Making responses");
    parallelFor(
        static_cast<int>(channels.size()),
        [&](int i) {
            const AudioBlock response = responseOf(i);
            writers[i] = std::make_unique<AudioWriter>(
                responseFile(folder, channels[i]),
                AudioShape{static_cast<int>(response.cols()), sampleRate, response.rows()});
            writers[i]->write(response);
            writers[i]->finish();
        },
        [&](double done) { progress.update(done); });
    writeWholeFile(factsFile(folder), printFacts(facts));
    for (const auto& writer : writers)
        writer->commit();
}

/// Where a sweep's start lies in the recording, against the sweep file.
std::int64_t offsetOf(const Recording& recording, const ResponsesOptions& options, int sampleRate,
                      const Console& console) {
    const double framesPerMetre = sampleRate / Setup().speedOfSound;
    if (options.nearest)
        return recording.delay() - std::llround(*options.nearest * framesPerMetre);
    const std::int64_t given = std::llround(options.latencyMs.value_or(0) / 1000 * sampleRate);
    if (limits::Range{limits::distance.lowest, 17}.contains(static_cast<double>(recording.delay() - given) /
                                                            framesPerMetre)) {
        if (!options.latencyMs)
            console.warn({{"latency-assumed", "The recording is taken to be in step with the sweeps. Any latency adds "
                                              "to all distances: pass --latency MS or --nearest METRES."}});
        return given;
    }
    console.warn({{"latency-unknown",
                   "The recording is not in step with the sweeps, so the nearest loudspeaker is put at 2 m. That does "
                   "not matter for the room's correction. For true distances, pass --nearest METRES."}});
    return recording.delay() - std::llround(2 * framesPerMetre);
}

Eigen::Vector3d threeOf(const std::vector<double>& values, std::string_view flag) {
    if (values.size() != 3)
        throw UsageError("{} takes X,Y,Z in metres.", flag);
    return Eigen::Vector3d(values.data());
}

void writeRecording(const SimulateOptions& options, const Shoebox& room, const Layout& layout, const SweepPlan& plan,
                    const Console& console) {
    std::optional<Shoebox::Microphone> microphone;
    const MicArray array = options.array.empty() ? MicArray() : loadArray(options.array);
    if (!options.array.empty())
        microphone.emplace(room, array);
    const int channels = microphone ? array.size() : Order(options.order).channels();
    const auto preRoll = static_cast<int>(preRollSeconds * plan.sampleRate);

    // A channel that the layout lacks is a dead loudspeaker.
    std::vector<AudioBlock> responses(plan.turns.size(), AudioBlock::Zero(1, channels));
    ProgressLine progress(console, "Simulating");
    parallelFor(
        static_cast<int>(responses.size()),
        [&](int i) {
            if (const auto speaker = layout.onChannel(plan.turns[i].channel))
                responses[i] =
                    static_cast<float>(speaker->trimGain()) *
                    (microphone ? microphone->response(*speaker) : room.response(*speaker, Order(options.order)));
        },
        [&](double done) { progress.update(0.7 * done); });
    double energy = 0;
    for (const AudioBlock& response : responses)
        energy += response.col(0).squaredNorm() * plan.sweep.squaredNorm() /
                  static_cast<double>(plan.sweep.size() * responses.size());

    AudioWriter writer(pathFromUtf8(options.output), {channels, plan.sampleRate, plan.frames()});
    std::minstd_rand random;
    // Uniform, with this RMS.
    const auto reach = static_cast<float>(options.noiseDb ? std::sqrt(3 * energy) * gainFromDb(*options.noiseDb) : 0);
    std::uniform_real_distribution<float> hiss(-1, 1);
    std::int64_t written = 0;
    for (std::size_t i = 0; i < responses.size(); ++i) {
        progress.update(0.7 + 0.3 * static_cast<double>(i) / static_cast<double>(responses.size()));
        const std::int64_t end = i + 1 < responses.size() ? plan.turns[i + 1].start - preRoll : plan.frames();
        AudioBlock block = AudioBlock::NullaryExpr(end - written, channels, [&] { return reach * hiss(random); });
        const auto heard = static_cast<int>(std::min(end - plan.turns[i].start + preRoll, end - written));
        block.bottomRows(heard) += played(fannedOut(responses[i]), plan.sweep, 0, heard);
        for (Eigen::Index first = 0; first < block.rows(); first += 1000)
            writer.write(block.middleRows(first, std::min<Eigen::Index>(1000, block.rows() - first)));
        written = end;
    }
    writer.commit();
}

} // namespace

void runSweep(const SweepOptions& options, const Console& console) {
    const SweepPlan plan = planSweeps(realChannels(options.setup.resolve(console).layout), options.sweep);
    options.setup.refuseToOverwrite(options.output);
    writeSweeps(plan, pathFromUtf8(options.output));
    console.err << fmt::format(
        "{}: {} sweeps, {:.0f} s. Play it straight to the loudspeakers, not through a decoder.\n", options.output,
        plan.turns.size(), static_cast<double>(plan.frames()) / plan.sampleRate);
}

void runResponses(const ResponsesOptions& options, const Console& console) {
    const SweepPlan plan = readSweeps(pathFromUtf8(options.sweep));
    const double gapSeconds = static_cast<double>(plan.gap) / plan.sampleRate;
    const double seconds = options.seconds.value_or(std::min(0.7 * gapSeconds, 0.8));
    if (!limits::Range{0.05, gapSeconds}.contains(seconds))
        throw UsageError("--length takes 0.05 s up to the gap between the sweeps, which is {:g} s.", gapSeconds);
    const Recording recording(pathFromUtf8(options.recording), plan);

    ResponseFacts facts{preRollSeconds};
    std::optional<Encoding> encoding;
    int channels = Order::carriedBy(recording.channels()).channels();
    if (!options.microphone.array.empty()) {
        encoding.emplace(options.microphone, measuringMaxGainDb, plan.sampleRate, options.recording,
                         recording.channels(), console);
        console.err << encoding->text();
        for (const DegreeBands& bands : encoding->bands)
            facts.lowestHz.push_back(bands.fair ? std::max(bands.fair->lowestHz, 35.0) : 20000);
    } else if (channels != recording.channels()) {
        throw Error("{}: its {} channels are no AmbiX signal. If they are a microphone's capsules, pass --array.",
                    options.recording, recording.channels());
    } else {
        channels = std::min(channels, Order(std::clamp(options.microphone.order.value_or(15), 0, 15)).channels());
        facts.lowestHz.assign(degreeOf(channels), 35);
    }

    const std::int64_t offset = offsetOf(recording, options, plan.sampleRate, console);
    const auto frames = static_cast<int>((preRollSeconds + seconds) * plan.sampleRate);
    std::vector<int> numbers;
    for (const SweepPlan::Turn& turn : plan.turns)
        numbers.push_back(turn.channel);
    const auto responseOf = [&](int i) {
        AudioBlock response = recording.response(plan.turns[i], offset, frames);
        response = encoding ? played(encoding->encoder, response, 0, frames) : AudioBlock(response.leftCols(channels));
        fadeEnds(response, plan.sampleRate);
        return response;
    };
    writeResponses(options.folder, numbers, plan.sampleRate, facts, responseOf, console);

    const RoomResponses written = loadResponses(pathFromUtf8(options.folder));
    for (const RoomResponse& response : written.all)
        if (!response.direct.isHeard(written.usualGain()))
            console.warn(
                {{"dead", fmt::format("The loudspeaker on channel {} is dead: it is not heard.", response.channel)}});
    console.err << fmt::format("{}: {} responses of order {}\n", options.folder, numbers.size(),
                               written.order().value());
}

void runSimulate(const SimulateOptions& options, const Console& console) {
    const Setup setup = options.setup.resolve(console);
    if (options.order < 0 || limits::order < Order(options.order))
        throw UsageError("--order takes 0 to {}.", limits::order.value());
    ShoeboxSettings settings = options.room;
    settings.size = threeOf(options.size, "--size");
    settings.speedOfSound = setup.speedOfSound;
    if (!options.listener.empty())
        settings.listener = threeOf(options.listener, "--seat");

    if (!options.sweep.empty()) {
        refuseToReplace(options.sweep, options.output);
        options.setup.refuseToOverwrite(options.output);
        const SweepPlan plan = readSweeps(pathFromUtf8(options.sweep));
        settings.sampleRate = plan.sampleRate;
        writeRecording(options, Shoebox(settings, setup.layout), setup.layout, plan, console);
        console.err << fmt::format("{}: the recording of {} sweeps\n", options.output, plan.turns.size());
        return;
    }
    const Shoebox room(settings, setup.layout);
    const std::vector<int> channels = realChannels(setup.layout);
    const auto responseOf = [&](int i) -> AudioBlock {
        const Speaker speaker = setup.layout.onChannel(channels[i]).value_or(Speaker());
        return static_cast<float>(speaker.trimGain()) * room.response(speaker, Order(options.order));
    };
    writeResponses(options.output, channels, settings.sampleRate, room.facts(Order(options.order)), responseOf,
                   console);
    console.err << fmt::format("{}: {} responses of order {}\n", options.output, channels.size(), options.order);
}

void runSurvey(const SurveyOptions& options, const Console& console) {
    const bool isChecked = !options.setup.layout.empty() || !options.setup.setupFile.empty();
    const Setup given = isChecked ? options.setup.resolve(console) : Setup();
    const RoomResponses responses = loadResponses(pathFromUtf8(options.folder));
    Warnings notes;
    Layout layout = withSource(options.folder, [&] { return surveyedLayout(responses, given.speedOfSound, notes); });
    console.warn(notes);

    Layout expected = given.layout;
    for (const RoomResponse& response : responses.all)
        if (!isChecked)
            expected.speakers.push_back(
                layout.onChannel(response.channel).value_or(Speaker{.channel = response.channel}));
    const Warnings faults = faultsOf(expected, layout);
    for (Speaker& speaker : layout.speakers) {
        const Speaker known = given.layout.onChannel(speaker.channel).value_or(Speaker());
        speaker = known.role == Role::Subwoofer ? known : speaker;
        speaker.name = known.name;
    }

    if (!options.output.empty()) {
        options.setup.refuseToOverwrite(options.output);
        saveSetup({.layout = layout}, pathFromUtf8(options.output));
    }
    if (options.json) {
        Node list = Node::list();
        for (const Warning& fault : faults)
            list.children.push_back(Node::object().set("code", fault.code).set("message", fault.message));
        console.out << printJson(Node::object().set("layout", layoutObject(layout)).set("faults", std::move(list)));
        return;
    }
    printLayout(layout, console.out);
    console.out << (faults.empty() ? "\nNo faults found.\n" : "\nFaults:\n");
    for (const Warning& fault : faults)
        console.out << "- " << printable(fault.message) << '\n';
}

} // namespace periphon
