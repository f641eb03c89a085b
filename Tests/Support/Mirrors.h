#pragma once

#include "Acoustics/Order.h"
#include "Acoustics/Radial.h"
#include "Model/Layout.h"

namespace periphon::test {

/// The room simulation's slow twin: image sources, summed one by one at a single frequency.
class MirrorRoom {
public:
    /// Images are kept down to this share of the direct sound.
    MirrorRoom(const Layout& layout, const Eigen::Vector3d& size, const Eigen::Vector3d& listener, double absorption,
               double weakest);

    /// N3D modes x outputs, for loudspeakers that give a pressure of 1 at 1 m.
    Eigen::MatrixXcd modes(Order order, double hz) const;
    Complex pressure(const Eigen::VectorXcd& feeds, double hz, const Eigen::Vector3d& point) const;

private:
    struct Image {
        int output;
        Eigen::Vector3d position;
        double gain;
    };

    int outputs;
    std::vector<Image> images;
};

} // namespace periphon::test
