#include "Plugin/DesignThread.h"

namespace periphon {
namespace {

using namespace std::chrono_literals;

/// The audio thread may move parameters but may not wake anyone, so they are polled.
constexpr auto pollInterval = 10ms;
/// A short design is finished even if it is out of date, so that a moving control is heard as it moves.
constexpr auto longDesign = 200ms;

class Abandoned : public std::exception {};

Setup withoutMasterGain(Setup setup) {
    setup.output = {.first = setup.output.first};
    return setup;
}

} // namespace

DesignThread::DesignThread(SetupStore& setups, std::function<void(int)> onLatency)
    : store(setups), reportLatency(std::move(onLatency)), thread([this] { run(); }) {}

DesignThread::~DesignThread() {
    stopping = true;
    wakeUp.notify_all();
    thread.join();
}

void DesignThread::run() {
    while (!stopping) {
        catchUp();
        std::unique_lock lock(statusMutex);
        wakeUp.wait_for(lock, pollInterval);
    }
}

void DesignThread::prepare(const Buses& granted) {
    {
        const std::scoped_lock lock(designMutex);
        if (granted != buses) {
            buses = granted;
            player = std::make_unique<Engine>(buses.sampleRate, buses.outputs);
            playing.reset();
            handledRevision = 0;
        }
        player->reset();
    }
    catchUp();
    reportLatency(status().latency);
}

void DesignThread::catchUp() {
    int latency = 0;
    {
        const std::scoped_lock lock(designMutex);
        if (player == nullptr)
            return;
        player->collectSpent();
        const std::uint64_t wanted = store.revision();
        if (handledRevision == wanted)
            return;
        while (!stopping && handledRevision < wanted)
            designNewest();
        latency = status().latency;
    }
    reportLatency(latency);
}

void DesignThread::designNewest() {
    const std::uint64_t revision = store.revision();
    const Setup setup = withoutMasterGain(store.setup());
    const auto patienceEnds = std::chrono::steady_clock::now() + longDesign;
    const auto progress = [&](double fraction) {
        const bool overtaken =
            playing && std::chrono::steady_clock::now() > patienceEnds && withoutMasterGain(store.setup()) != setup;
        if (stopping || overtaken)
            throw Abandoned();
        const std::scoped_lock lock(statusMutex);
        latest.progress = fraction;
    };

    std::string error;
    try {
        if (setup != playing)
            play(setup, progress);
    } catch (const Abandoned&) {
        return;
    } catch (const std::exception& failure) {
        error = failure.what();
    }
    try {
        if (!playing && lastGood)
            play(*lastGood, {});
    } catch (const std::exception&) {
        // These buses suit neither setup. The newest one's error says why, and the outputs are silent.
    }
    handledRevision = revision;
    const std::scoped_lock lock(statusMutex);
    latest.error = error;
    latest.progress.reset();
}

void DesignThread::play(const Setup& setup, const Progress& progress) {
    Design designed = design(setup, {buses.sampleRate, Order::carriedBy(buses.inputs)}, progress);
    const Decoder& decoder = designed.decoder;
    player->submit(std::make_unique<Renderer>(decoder, buses.outputs));
    lastGood = playing = setup;
    const std::scoped_lock lock(statusMutex);
    latest = {buses,
              designed.order.value(),
              decoder.outputs(),
              decoder.latency,
              decoder.tail() / decoder.sampleRate,
              std::move(designed.warnings)};
}

DesignStatus DesignThread::status() const {
    const std::scoped_lock lock(statusMutex);
    return latest;
}

} // namespace periphon
