#pragma once

#include "Design/Filters/InputFilters.h"
#include "Design/Loudness.h"

namespace periphon {

/// A method's matrix for N3D input, which gives pressure 1, and the window that goes on its columns.
struct WindowedMatrix {
    Eigen::MatrixXd basic;
    Eigen::VectorXd window;

    Eigen::MatrixXd windowed() const { return basic * window.asDiagonal(); }
};

/// A method's matrix with the setup's window, crossover and level applied.
struct Bands {
    /// `basic` has no window and gives pressure 1. `window` has a weight for each of its columns.
    Bands(const Task& task, const Eigen::MatrixXd& basic, const Eigen::VectorXd& window);

    /// With one band, window and level scale the matrix's columns and need no filter. With two these are all 1.
    Eigen::VectorXd columnGains;
    std::optional<BandGains> gains;
};

/// The whole way from a matrix method's basic matrix to its decoder.
Decoder windowedDecoder(const Task& task, const Eigen::MatrixXd& basic, const Eigen::VectorXd& window);

/// The loudest direction in either band, against that band's mean.
double loudestDb(const Task& task, const LoudnessMeter& meter, const Eigen::MatrixXd& basic,
                 const Eigen::VectorXd& window);

} // namespace periphon
