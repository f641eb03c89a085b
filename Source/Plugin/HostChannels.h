#pragma once

#include <juce_audio_processors/juce_audio_processors.h>

#include <vector>

namespace periphon {

/// For each of the host's channels on a bus, the index at which JUCE hands it to the processor.
///
/// JUCE's VST3 wrapper sorts channels by its own speaker types. That swaps the sides and rears of 7.1.4, and shuffles
/// any bus of more than 19 channels, which includes orders 5 to 7.
std::vector<int> hostChannelOrder(const juce::AudioChannelSet& bus, juce::AudioProcessor::WrapperType wrapper);

} // namespace periphon
