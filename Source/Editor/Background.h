#pragma once

#include <juce_core/juce_core.h>

#include <mutex>
#include <optional>

namespace periphon {

/// Works a result out off the message thread. Of the requests that wait, only the newest is done.
template <typename Result>
class Background {
public:
    explicit Background(juce::ThreadPool& threads) : pool(threads) {}

    /// `work` must own all that it uses, because it may outlive this. If it throws, there is no result.
    void request(std::function<Result()> work) {
        const std::scoped_lock lock(state->mutex);
        state->waiting = std::move(work);
        if (!std::exchange(state->running, true))
            pool.addJob([shared = state] { drain(*shared); });
    }

    /// Moves finished work into `result`, and says whether there was any.
    bool collect() {
        const std::scoped_lock lock(state->mutex);
        if (!std::exchange(state->hasFinished, false))
            return false;
        result = std::move(state->finished);
        return true;
    }

    std::optional<Result> result;

private:
    struct State {
        std::mutex mutex;
        std::function<Result()> waiting;
        std::optional<Result> finished;
        bool hasFinished = false;
        bool running = false;
    };

    static void drain(State& shared) {
        std::unique_lock lock(shared.mutex);
        while (const std::function<Result()> work = std::exchange(shared.waiting, nullptr)) {
            lock.unlock();
            std::optional<Result> made;
            try {
                made = work();
            } catch (const std::exception&) {
                made.reset();
            }
            lock.lock();
            shared.finished = std::move(made);
            shared.hasFinished = true;
        }
        shared.running = false;
    }

    juce::ThreadPool& pool;
    std::shared_ptr<State> state = std::make_shared<State>();
};

} // namespace periphon
