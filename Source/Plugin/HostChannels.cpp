#include "Plugin/HostChannels.h"

// The wrapper's own table is used, so the order is right for whichever JUCE this is built with.
#define JUCE_VST3HEADERS_INCLUDE_HEADERS_ONLY 1
#include <juce_audio_processors/format_types/juce_VST3Headers.h>
#include <juce_audio_processors/utilities/juce_FlagCache.h>

#include <juce_audio_processors/format_types/juce_VST3Common.h>

#include <numeric>

namespace periphon {

std::vector<int> hostChannelOrder(const juce::AudioChannelSet& bus, juce::AudioProcessor::WrapperType wrapper) {
    std::vector<int> order(bus.size());
    std::iota(order.begin(), order.end(), 0);
    if (wrapper != juce::AudioProcessor::wrapperType_VST3)
        return order;
    const juce::ChannelMapping mapping(bus);
    if (mapping.size() == order.size())
        for (int& channel : order)
            channel = mapping.getJuceChannelForVst3Channel(channel);
    return order;
}

} // namespace periphon
