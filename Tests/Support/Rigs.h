#pragma once

#include "Model/Setup.h"

#include <string_view>

namespace periphon::test {

Direction towards(double azimuthDegrees, double elevationDegrees = 0);

Layout layoutOf(const Directions& directions, std::optional<double> distance = {});
Layout withDistance(Layout layout, std::optional<double> distance);
Layout builtIn(std::string_view name, std::optional<double> distance = {});

Layout onWalls(Layout layout, const Eigen::Vector3d& halfRoom);
/// Nearly even directions, with each loudspeaker on a wall of a 6 x 4.4 x 2.8 m room.
Layout shoebox(int count);

/// A rig as buildings make them: stacked rings with gaps and errors of placement, on the walls of a room.
Layout irregularRig(unsigned seed);

/// The methods that need nothing but a layout with no distances.
std::vector<Method> methodsForAnyLayout();

/// For N3D input, so that a plane wave's signals are its harmonics.
Setup setupFor(Layout layout, const DecoderSettings& decoder = {});
/// No window, regularisation or scaling: the method as its paper has it.
DecoderSettings textbook(Method method);

} // namespace periphon::test
