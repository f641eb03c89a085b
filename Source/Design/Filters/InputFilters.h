#pragma once

#include "Design/Filters/LinkwitzRiley.h"
#include "Design/Filters/RadialFilter.h"

namespace periphon {

/// A gain for each input channel below a crossover, and another above it.
struct BandGains {
    LinkwitzRiley crossover;
    Eigen::VectorXd low;
    Eigen::VectorXd high;
};

/// All that is done to the N3D channels ahead of a matrix. Band gains and near-field compensation make one filter.
class InputFilters {
public:
    InputFilters(const Task& task, RadialFilter radialFilter, std::optional<BandGains> bandGains);

    /// The least lead that the filters need.
    int lead() const { return radial.lead(); }
    /// How many samples the slowest of them takes to die away.
    double duration() const;

    /// Channels of one degree and with the same gains share a filter.
    const std::vector<int>& filterOfChannel() const { return filterIndex; }
    /// One response per filter.
    std::vector<Eigen::VectorXcd> responses(const Eigen::VectorXd& frequencies) const;

    /// The filters, `latency` samples late, and then the matrix.
    FactoredBranch before(Eigen::MatrixXd matrix, int latency) const;

private:
    Complex response(int channel, double hz) const;

    double sampleRate;
    RadialFilter radial;
    std::optional<BandGains> bands;
    std::vector<int> filterIndex;
    std::vector<int> firstChannelOfFilter;
};

/// A matrix behind its input filters. Loudspeakers of unknown distance are left without near-field compensation.
Decoder matrixDecoder(const Task& task, const Eigen::MatrixXd& matrix, const RadialFilter& radial,
                      const std::optional<BandGains>& bands, int latency);

} // namespace periphon
