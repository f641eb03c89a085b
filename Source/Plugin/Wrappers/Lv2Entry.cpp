// JUCE refuses a host that states its longest block but does not list the boundedBlockLength feature, as lv2file does.
// The build renames JUCE's entry point, and this one adds the feature.
#include <lv2/buf-size/buf-size.h>
#include <lv2/core/lv2.h>

#include <vector>

#undef lv2_descriptor

namespace {

LV2_Handle instantiate(const LV2_Descriptor* /*descriptor*/, double sampleRate, const char* bundle,
                       const LV2_Feature* const* offered) {
    const LV2_Feature bounded{LV2_BUF_SIZE__boundedBlockLength, nullptr};
    std::vector features{&bounded};
    for (; offered != nullptr && *offered != nullptr; ++offered)
        features.push_back(*offered);
    features.push_back(nullptr);
    return juceLv2Descriptor(0)->instantiate(juceLv2Descriptor(0), sampleRate, bundle, features.data());
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): LV2 names it.
extern "C" LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
    static const LV2_Descriptor descriptor = [] {
        LV2_Descriptor copy = *juceLv2Descriptor(0);
        copy.instantiate = instantiate;
        return copy;
    }();
    return index == 0 ? &descriptor : nullptr;
}
