#include "Model/Validation.h"

#include "Model/Limits.h"

#include <map>

namespace periphon {
namespace {

void checkSetting(const std::string& key, std::optional<double> value, limits::Range range,
                  std::string_view unit = "") {
    if (value && !range.contains(*value))
        throw SettingError(key, fmt::format("{} {:g} is outside {:g} to {:g}{}. Choose a value in that range.", key,
                                            *value, range.lowest, range.highest, unit));
}

std::string speakerKey(int index, std::string_view field) {
    return fmt::format("layout.speakers[{}].{}", index, field);
}

void checkSpeaker(const Speaker& speaker, int index) {
    const auto check = [&](std::string_view field, std::optional<double> value, limits::Range range,
                           std::string_view rest) {
        if (value && !range.contains(*value))
            throw SettingError(speakerKey(index, field),
                               fmt::format("loudspeaker {} of the list: {} {:g} is outside {:g} to {:g}{}", index + 1,
                                           field, *value, range.lowest, range.highest, rest));
    };
    if (speaker.role != Role::Imaginary)
        check("channel", speaker.channel, {1, limits::channel}, ". Channels count from 1.");
    check("azimuth", speaker.azimuth.inDegrees(), {-3600, 3600}, ". Give degrees anticlockwise from the front.");
    check("elevation", speaker.elevation.inDegrees(), {-90, 90}, ". Give degrees upward from ear height.");
    check("distance", speaker.distance, limits::distance, " m. Give metres from the listener, or none if unknown.");
    check("gainDb", speaker.gainDb, limits::gainDb, " dB. To silence a loudspeaker, mute it.");
    check("delayMs", speaker.delayMs, limits::delayMs, " ms. To make one loudspeaker earlier, delay the others.");
    check("weight", speaker.weight, {0, 1e12}, ". Give the area that the loudspeaker stands for.");
    check("omni", speaker.omni, {0, 1}, ". 1 is a monopole and 0.5 a cardioid.");
    if (speaker.aim)
        check("aim", speaker.aim->norm(), {1e-9, 1e9}, " in length. Give the vector along which it points.");
}

void checkChannelsDiffer(const Layout& layout) {
    std::map<int, int> firstUser;
    for (int i = 0; i < std::ssize(layout.speakers); ++i) {
        const Speaker& speaker = layout.speakers[i];
        if (speaker.role == Role::Imaginary)
            continue;
        if (const auto [user, isFirst] = firstUser.emplace(speaker.channel, i); !isFirst)
            throw SettingError(speakerKey(i, "channel"),
                               fmt::format("duplicate channel {}: loudspeakers {} and {} of the list both use it. "
                                           "Give each its own channel.",
                                           speaker.channel, user->second + 1, i + 1));
    }
}

void checkInput(const InputSettings& input) {
    if (input.order)
        checkSetting("input.order", input.order->value(), {0, limits::order.value()});
    if (input.order && input.convention == Convention::Fuma && maxFumaOrder < *input.order)
        throw SettingError("input.order", fmt::format("FuMa ends at order 3, and input.order is {}. Lower the order, "
                                                      "or choose the ambix or n3d convention.",
                                                      input.order->value()));
    checkSetting("input.referenceDistance", input.referenceDistance, limits::distance, " m");
}

void checkPoint(const std::string& key, const Eigen::Vector3d& point) {
    for (const double metres : point)
        checkSetting(key, metres, {-limits::distance.highest, limits::distance.highest}, " m");
}

void checkCount(const std::string& key, std::size_t count, int most) {
    if (count > static_cast<std::size_t>(most))
        throw SettingError(key, fmt::format("{} has {} entries, and the limit is {}.", key, count, most));
}

void checkFieldControl(const DecoderSettings& decoder) {
    checkPoint("decoder.region.centre", decoder.region.centre);
    checkSetting("decoder.region.sigma", decoder.region.sigma, limits::regionRadius, " m");
    checkSetting("decoder.maxDegree", decoder.maxDegree, {0, limits::expansionDegree});
    checkSetting("decoder.exteriorWeight", decoder.exteriorWeight, {0, 1000});
    checkSetting("decoder.gridSpacing", decoder.gridSpacing, {0.001, 100}, " m");
    checkCount("decoder.quietZones", decoder.quietZones.size(), limits::quietZones);
    for (int index = 0; const QuietZone& zone : decoder.quietZones) {
        const std::string key = fmt::format("decoder.quietZones[{}]", index++);
        checkPoint(key + ".centre", zone.centre);
        checkSetting(key + ".radius", zone.radius, limits::regionRadius, " m");
        checkSetting(key + ".weight", zone.weight, {0, 1e6});
    }
    checkCount("decoder.controlPoints", decoder.controlPoints.size(), limits::controlPoints);
    for (int index = 0; const Eigen::Vector3d& point : decoder.controlPoints)
        checkPoint(fmt::format("decoder.controlPoints[{}]", index++), point);
    if (decoder.shell) {
        checkSetting("decoder.shell.inner", decoder.shell->inner, limits::distance, " m");
        checkSetting("decoder.shell.outer", decoder.shell->outer, {decoder.shell->inner, limits::distance.highest},
                     " m");
    }
}

void checkDecoder(const DecoderSettings& decoder) {
    checkFieldControl(decoder);
    checkSetting("decoder.maxBoostDb", decoder.maxBoostDb, {0, 40}, " dB");
    checkSetting("decoder.leadMs", decoder.leadMs, {11, 500}, " ms");
    checkSetting("decoder.regularisation", decoder.regularisation, limits::regularisation);
    checkSetting("decoder.crossoverHz", decoder.crossoverHz, limits::frequencyHz, " Hz");
    checkSetting("decoder.upperHz", decoder.upperHz, {limits::frequencyHz.lowest, limits::sampleRate.highest / 2},
                 " Hz");
    checkSetting("decoder.region.radius", decoder.region.radius, limits::regionRadius, " m");
    checkSetting("decoder.inputs", decoder.inputs, {1, limits::order.channels()});
    if (decoder.window) {
        checkSetting("decoder.window.exponential", decoder.window->exponential, {0, 20});
        checkSetting("decoder.window.kaiser", decoder.window->kaiser, {0, 20});
    }
}

} // namespace

void validateSpeakers(const Layout& layout) {
    if (std::ssize(layout.speakers) > limits::speakers)
        throw SettingError("layout.speakers", fmt::format("the layout has {} loudspeakers, and the limit is {}.",
                                                          layout.speakers.size(), limits::speakers));
    for (int i = 0; i < std::ssize(layout.speakers); ++i)
        checkSpeaker(layout.speakers[i], i);
    checkChannelsDiffer(layout);
}

void validate(const Layout& layout) {
    validateSpeakers(layout);
    if (layout.withRole(Role::Main).empty())
        throw SettingError("layout.speakers", "the layout has no main loudspeaker. Add one to its speakers.");
}

void validateSettings(const Setup& setup) {
    checkInput(setup.input);
    checkDecoder(setup.decoder);
    checkSetting("bass.crossoverHz", setup.bass.crossoverHz, limits::bassCrossoverHz, " Hz");
    checkSetting("output.first", setup.output.first, {1, limits::channel});
    checkSetting("output.gainDb", setup.output.gainDb, limits::gainDb, " dB");
    checkSetting("osc.port", setup.osc.port, {1024, 65535});
    checkSetting("speedOfSound", setup.speedOfSound, limits::speedOfSound, " m/s");
}

void validate(const Setup& setup) {
    if (!setup.layout.speakers.empty() || !setup.decoder.imported)
        validate(setup.layout);
    validateSettings(setup);
    const int highest =
        std::max(setup.layout.highestChannel(), setup.decoder.imported ? setup.decoder.imported->highestChannel() : 0);
    if (setup.output.first > highest)
        throw SettingError("output.first", fmt::format("output.first is {}, past the highest channel, {}. Lower it.",
                                                       setup.output.first, highest));
}

} // namespace periphon
