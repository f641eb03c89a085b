// The time and memory of the built `periphon render`, from a file of noise to a file. It needs 3 GB in TMPDIR.

#include "Cases.h"
#include "Formats/Audio/AudioWriter.h"
#include "Hosts/Program.h"
#include "Support/Files.h"

#include <fmt/format.h>

#include <chrono>
#include <iostream>

namespace periphon::test {
namespace {

void writeNoise(const std::string& path, int channels, int seconds) {
    constexpr int blocksPerSecond = 100;
    const AudioBlock block = noise(48000 / blocksPerSecond, channels) / 50;
    AudioWriter writer(path, {.channels = channels, .frames = std::int64_t{48000} * seconds});
    for (int i = 0; i < seconds * blocksPerSecond; ++i)
        writer.write(block);
    writer.commit();
}

void printRow(const char* name, const Setup& setup, Order order, int seconds) {
    const Scratch scratch;
    writeNoise(scratch.path("in.wav"), order.channels(), seconds);
    const auto start = std::chrono::steady_clock::now();
    Program render({PERIPHON_COMMAND, "render", scratch.path("in.wav"), scratch.path("out.wav"), "--setup",
                    scratch.write("setup.json", printSetup(setup))},
                   {}, scratch.path("log"));
    if (render.wait() != 0)
        throw std::runtime_error(contentsOf(scratch.path("log")));
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::cout << fmt::format("| {}, order {} to {} | {} | {:.1f} | {:.0f} |", name, order.value(),
                             setup.layout.speakers.size(), seconds, taken.count(), render.peakMegabytes())
              << std::endl;
}

} // namespace
} // namespace periphon::test

int main() {
    using namespace periphon;
    using namespace periphon::test;
    try {
        std::cout << "| Case | Audio, s | Time, s | Memory, MB |\n|---|---|---|---|\n";
        for (const int seconds : {12, 120})
            printRow("Two bands", twoBands(), Order(7), seconds);
        for (const int seconds : {12, 120})
            printRow("`auto`", onSphere({}), Order(7), seconds);
        for (const int seconds : {3, 30})
            printRow("`auto`", {.layout = layoutOf(fibonacciSphere(256), 2)}, Order(15), seconds);
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
