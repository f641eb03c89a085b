#include "Formats/Sofa.h"

#include "Formats/FileErrors.h"

#include <mysofa.h>

namespace periphon {

std::vector<std::array<Fir, 2>> readHeadResponses(const std::filesystem::path& path, const Directions& directions,
                                                  double sampleRate) {
    return withSource(displayName(path), [&] {
        requireReadable(path);
        int taps = 0;
        int failure = 0;
        const std::unique_ptr<MYSOFA_EASY, void (*)(MYSOFA_EASY*)> file(
            mysofa_open(displayName(path).c_str(), static_cast<float>(sampleRate), &taps, &failure), mysofa_close);
        if (file == nullptr)
            throw Error(
                "this is no SOFA file of head-related impulse responses (libmysofa error {}). Choose one in the "
                "SimpleFreeFieldHRIR convention.",
                failure);
        std::vector<std::array<Fir, 2>> responses(directions.size(), {Fir(taps), Fir(taps)});
        for (std::size_t i = 0; i < directions.size(); ++i) {
            const Eigen::Vector3f at = (file->lookup->radius_max * directions[i].vector()).cast<float>();
            std::array<float, 2> delays{};
            // Interpolating between responses of different delay would comb-filter.
            mysofa_getfilter_float_nointerp(file.get(), at.x(), at.y(), at.z(), responses[i][0].data(),
                                            responses[i][1].data(), delays.data(), &delays[1]);
            for (std::size_t ear = 0; ear < 2; ++ear) {
                Fir& response = responses[i][ear];
                if (!(delays[ear] < sampleRate) ||
                    std::any_of(response.begin(), response.end(), [](float tap) { return !(std::abs(tap) < 100); }))
                    throw Error("its responses are damaged. Choose another file.");
                response.insert(response.begin(), std::lround(std::max(delays[ear], 0.0F)), 0.0F);
            }
        }
        return responses;
    });
}

} // namespace periphon
