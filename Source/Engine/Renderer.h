#pragma once

#include "Engine/Kernels.h"

#include <cstdint>
#include <memory>
#include <span>

namespace periphon {

struct Decoder;
struct Feed;

using InputChannels = std::span<const float* const>;
using OutputChannels = std::span<float* const>;

/// Plays one Decoder. Construct and destroy it off the audio thread; the rest never allocates, locks or frees.
class Renderer {
public:
    /// Prepares only the feeds on the first `outputCount` outputs. Keeps no reference to the decoder.
    Renderer(const Decoder& decoder, int outputCount, const Kernels& kernels = bestKernels());
    /// With other feeds than the decoder's own.
    Renderer(const Decoder& decoder, std::span<const Feed> feeds, int outputCount,
             const Kernels& kernels = bestKernels());
    ~Renderer();
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;

    /// Any number of frames. Missing inputs are silent, and outputs without a feed are cleared.
    /// Outputs may be the same memory as inputs. `offset` is the first frame to read and write in every channel.
    void process(InputChannels inputs, OutputChannels outputs, int frames, int offset = 0);
    /// Forgets all past input.
    void reset();

    /// After this many frames a renderer that started in mid-stream sounds as if it had always run.
    int settlingFrames() const;
    /// How many input samples were silenced because they were NaN, infinite or above +60 dBFS.
    std::int64_t rejectedSamples() const;

private:
    class Graph;
    std::unique_ptr<Graph> graph;
};

} // namespace periphon
