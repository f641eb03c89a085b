#include "Cli/Interrupts.h"

#include <atomic>
#include <csignal>

namespace periphon {
namespace {

std::atomic<int> caughtSignal{0};

void noteSignal(int number) {
    caughtSignal = number;
    // A second one ends the process at once.
    std::signal(number, SIG_DFL);
}

void catchUnlessIgnored(int number) {
    if (std::signal(number, noteSignal) == SIG_IGN)
        std::signal(number, SIG_IGN);
}

} // namespace

void catchInterrupts() {
    catchUnlessIgnored(SIGINT);
    catchUnlessIgnored(SIGTERM);
#ifndef _WIN32
    catchUnlessIgnored(SIGHUP);
    std::signal(SIGXFSZ, SIG_IGN);
#endif
}

void throwIfInterrupted() {
    if (caughtSignal != 0)
        throw Interrupted();
}

void passOnInterrupt() {
    if (caughtSignal != 0)
        std::raise(caughtSignal);
}

} // namespace periphon
