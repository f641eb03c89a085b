#include "Design/Parallel.h"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace periphon {

void parallelFor(int count, const std::function<void(int)>& body, const std::function<void(double)>& progress) {
    if (progress)
        progress(0);
    std::atomic<int> next{0};
    const auto work = [&](bool reports) {
        try {
            for (int index = next++; index < count; index = next++) {
                if (reports && progress)
                    progress(static_cast<double>(index) / count);
                body(index);
            }
        } catch (...) {
            next = count;
            throw;
        }
    };
    const int threads = std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, std::max(count, 1));
    // A future from std::async waits in its destructor, so no helper outlives this call.
    std::vector<std::future<void>> helpers(threads - 1);
    for (auto& helper : helpers)
        helper = std::async(std::launch::async, work, false);
    work(true);
    for (auto& helper : helpers)
        helper.get();
}

} // namespace periphon
