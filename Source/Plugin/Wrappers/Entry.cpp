// Compiled once for the plugin as such, and again for each further size of LV2.

#include "Plugin/Processor.h"

juce::AudioProcessor* JUCE_CALLTYPE createPluginFilter() {
    return new periphon::Processor(PERIPHON_INPUTS, PERIPHON_OUTPUTS);
}
