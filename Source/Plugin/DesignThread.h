#pragma once

#include "Design/Design.h"
#include "Engine/Engine.h"
#include "Plugin/SetupStore.h"

#include <condition_variable>
#include <thread>

namespace periphon {

/// What the host has granted.
struct Buses {
    double sampleRate = 0;
    int inputs = 0;
    int outputs = 0;

    bool operator==(const Buses&) const = default;
};

struct DesignStatus {
    Buses buses;
    int order = 0;
    int neededOutputs = 0;
    int latency = 0;
    double tailSeconds = 0;
    Warnings warnings;
    std::string error;              ///< Why the newest setup is not the one that plays.
    std::optional<double> progress; ///< While a design runs.
};

/// Keeps the engine supplied with the decoder of the newest setup. If a design fails, the last good one plays on.
class DesignThread {
public:
    /// `onLatency` is called, on the designing thread and with no lock held, after each new decoder.
    DesignThread(SetupStore& setups, std::function<void(int)> onLatency);
    ~DesignThread();
    DesignThread(const DesignThread&) = delete;
    DesignThread& operator=(const DesignThread&) = delete;

    /// While audio is stopped. Returns when the decoder for these buses is in place.
    void prepare(const Buses& granted);
    /// Returns when the newest setup's decoder is with the engine, or has failed.
    void catchUp();
    DesignStatus status() const;

    /// For the audio thread. Null until `prepare`.
    Engine* engine() const { return player.get(); }

private:
    void run();
    /// These need `designMutex`.
    void designNewest();
    void play(const Setup& setup, const Progress& progress);

    SetupStore& store;
    std::function<void(int)> reportLatency;

    std::mutex designMutex;
    Buses buses;
    std::unique_ptr<Engine> player;
    std::optional<Setup> playing;  ///< On these buses.
    std::optional<Setup> lastGood; ///< On any.
    std::uint64_t handledRevision = 0;

    mutable std::mutex statusMutex;
    DesignStatus latest;
    std::condition_variable wakeUp;
    std::atomic<bool> stopping{false};
    std::thread thread;
};

} // namespace periphon
