#pragma once

#include "Acoustics/Translation.h"
#include "Design/Task.h"

namespace periphon {

/// The main loudspeakers' fields as expansions about a point: modes x loudspeakers, each for an arrival of 1.
class SpeakerFields {
public:
    SpeakerFields(const Rig& rig, const Eigen::Vector3d& point, Order highest);

    Eigen::MatrixXcd interior(Order order, double k) const;
    /// Each degree's rows over their root mean square, which goes to `sizes`. Unscaled, the top degree would set
    /// lambda in the bass and drown out the pressure.
    Eigen::MatrixXcd equalisedInterior(Order order, double k, Eigen::VectorXd& sizes) const;
    /// Against a monopole at the origin, whose strength is that of the farthest loudspeaker.
    Eigen::MatrixXcd exterior(Order order, double k) const;

private:
    const Rig& speakers;
    Eigen::Vector3d centre;
    std::vector<Translation> translations;
};

/// Throws unless every main loudspeaker has a distance. `who` needs them.
void requireDistances(const Rig& rig, std::string_view who);

} // namespace periphon
