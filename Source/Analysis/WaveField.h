#pragma once

#include "Acoustics/Source.h"
#include "Analysis/Picture.h"
#include "Analysis/Playback.h"

namespace periphon {

/// A square window on a plane through the room.
struct Slice {
    Eigen::Vector3d centre{0, 0, 0};
    Eigen::Vector3d right{0, -1, 0}; ///< From above, with the front at the top.
    Eigen::Vector3d up{1, 0, 0};
    double halfWidth = 2;

    /// The window's corners are (0, 0) at the top left and (1, 1).
    Eigen::Vector3d pointAt(const Eigen::Vector2d& inWindow) const;
    Eigen::Vector2d windowPoint(const Eigen::Vector3d& point) const;
};

/// The pressure that a decoder's filters make for one source at one frequency, beside the pressure that is wanted.
/// The source and all points are counted from the centre of the listening area.
///
/// For exterior reproduction the source is a monopole within the array, halfway out unless it has a distance.
class WaveField {
public:
    /// Unless the setup has the pressure level, the field is scaled to be right at the centre of the listening area,
    /// or far from a radiating array.
    WaveField(const Playback& played, const Source& wanted, double frequency);

    /// As a share of the wanted field's energy on this sphere, what lies above the input's order.
    /// Nothing where the sphere is on the wrong side of the source.
    std::optional<double> truncation(double radius) const;
    /// Against one loudspeaker that plays a feed of 1.
    double radiatedPower() const;

    Eigen::VectorXcd reproduced(const Eigen::Matrix3Xd& points) const;
    Eigen::VectorXcd wanted(const Eigen::Matrix3Xd& points) const;

    struct Pictures {
        Picture pressure; ///< The real part, on `pressureScale`.
        Picture error;    ///< Against the wanted pressure at each point, on `errorScale`.
    };
    Pictures pictures(const Slice& slice, int pixels) const;

    static ColourScale pressureScale() { return {ColourScale::Palette::Diverging, -2, 2, ""}; }
    static ColourScale errorScale() { return {ColourScale::Palette::Rising, -40, 0, " dB"}; }

private:
    const Playback& playback;
    Source source;
    Eigen::Vector3d position; ///< Of a radiating source.
    double hz;
    Eigen::VectorXcd feeds;
};

} // namespace periphon
