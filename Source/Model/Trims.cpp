#include "Model/Trims.h"

namespace periphon {

Setup withoutTrims(Setup setup) {
    setup.output = {.first = setup.output.first};
    setup.osc = {};
    for (Speaker& speaker : setup.layout.speakers)
        if (speaker.role != Role::Imaginary) {
            speaker.gainDb = speaker.delayMs = 0;
            speaker.invert = speaker.mute = false;
        }
    return setup;
}

bool designsAlike(const Setup& a, const Setup& b) {
    const auto essenceOf = [](const Setup& setup) {
        Setup essence = withoutTrims(setup);
        essence.layout.name.clear();
        for (Speaker& speaker : essence.layout.speakers)
            speaker.name.clear();
        return essence;
    };
    return essenceOf(a) == essenceOf(b);
}

std::vector<Feed> trimmedFeeds(const Decoder& decoder, const Layout& layout) {
    std::vector<Feed> feeds = decoder.feeds;
    for (Feed& feed : feeds)
        if (const auto speaker = layout.onChannel(feed.channel)) {
            feed.delay += speaker->trimDelay(decoder.sampleRate);
            feed.gain *= speaker->trimGain();
        }
    return feeds;
}

} // namespace periphon
