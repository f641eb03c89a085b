#pragma once

#include "Acoustics/Order.h"
#include "Model/Setup.h"

#include <set>

// What an editor does to a layout. New loudspeakers take the channels after the highest.
namespace periphon {

/// Places in a layout's list.
using Selection = std::set<int>;

/// Takes another rig, and lets go of the settings that belong to the old one.
void useLayout(Setup& setup, const Layout& layout);

/// Puts a loudspeaker where the others leave the widest gap, and returns its place.
int addSpeaker(Layout& layout);
void removeSpeakers(Layout& layout, const Selection& selection);
/// Adds the mirror image of each that has none yet, and returns the new places. Axis 0 is front-back, 1 is left-right
/// and 2 is up-down.
Selection addMirrorImages(Layout& layout, const Selection& selection, int axis);
/// Turns positions and aims about the listener.
void transformSpeakers(Layout& layout, const Selection& selection, const Eigen::Matrix3d& rotationOrMirror);
/// Anticlockwise seen from above, then the front upward, then the left side upward.
Eigen::Matrix3d rotationOf(Angle turn, Angle tilt, Angle roll);
void appendSpeakers(Layout& layout, const std::vector<Speaker>& added);

Layout ringLayout(int count, Angle elevation, Angle firstAzimuth);
/// Evenly filled rings from `lowest` upward, each of them mirror-symmetric.
Layout domeLayout(int count, Angle lowest);
/// Spread evenly by mutual repulsion.
Layout sphereLayout(int count);

/// (order + 1)^2 loudspeakers for the rings method: a horizontal ring of 2 order + 1, each further ring two fewer, and
/// last one overhead (Gupta and Abhayapala, section 5.1).
Layout ringsLayout(Order order);

} // namespace periphon
