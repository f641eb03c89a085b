#pragma once

#include "Acoustics/Radial.h"

namespace periphon {

/// A Hermitian matrix as vectors * diag(values) * vectors^H, with the values rising.
template <typename Scalar>
struct Eigenpairs {
    Eigen::VectorXd values;
    Eigen::MatrixX<Scalar> vectors;
};

template <typename Scalar>
Eigenpairs<Scalar> eigenpairs(const Eigen::MatrixX<Scalar>& hermitian);

/// The inverse (A^H A + lambda I)^-1 A^H of a matrix of any shape and rank (Poletti 2005, eqs. 38 to 41).
///
/// lambda is beta times the largest squared singular value. The paper takes the smallest, which is 0 on a ring or dome.
/// The singular system comes from the smaller Gram matrix: much quicker than a direct SVD, and exact enough because
/// singular values 120 dB below the largest count as zero.
template <typename Scalar>
class RegularisedInverse {
public:
    using Matrix = Eigen::MatrixX<Scalar>;

    explicit RegularisedInverse(const Matrix& matrix);

    /// Beta 0 gives the pseudo-inverse.
    Matrix with(double beta) const;
    /// Rising. As many as the matrix's smaller side.
    Eigen::VectorXd singularValues() const { return squares.cwiseMax(0).cwiseSqrt(); }

private:
    /// The inverse is left * diag(1 / (squares + lambda)) * right.
    Matrix left;
    Matrix right;
    Eigen::VectorXd squares;
};

extern template class RegularisedInverse<double>;
extern template class RegularisedInverse<Complex>;

} // namespace periphon
