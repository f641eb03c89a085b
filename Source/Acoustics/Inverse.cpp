#include "Acoustics/Inverse.h"

#include <Eigen/Eigenvalues>

namespace periphon {

template <typename Scalar>
Eigenpairs<Scalar> eigenpairs(const Eigen::MatrixX<Scalar>& hermitian) {
    if constexpr (std::is_same_v<Scalar, Complex>) {
        // The real problem is several times as quick.
        if (hermitian.imag().squaredNorm() <= 1e-24 * hermitian.squaredNorm()) {
            const Eigenpairs<double> real = eigenpairs<double>(hermitian.real());
            return {real.values, real.vectors};
        }
    }
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixX<Scalar>> solver(hermitian);
    return {solver.eigenvalues(), solver.eigenvectors()};
}

template <typename Scalar>
RegularisedInverse<Scalar>::RegularisedInverse(const Matrix& matrix) {
    const Matrix adjoint = matrix.adjoint();
    const bool wide = matrix.rows() <= matrix.cols();
    Eigenpairs<Scalar> gram = eigenpairs<Scalar>(wide ? Matrix(matrix * adjoint) : Matrix(adjoint * matrix));
    squares = gram.values;
    right = gram.vectors.adjoint();
    left = std::move(gram.vectors);
    if (wide)
        left = adjoint * left;
    else
        right = right * adjoint;
}

template <typename Scalar>
typename RegularisedInverse<Scalar>::Matrix RegularisedInverse<Scalar>::with(double beta) const {
    const double largest = squares.maxCoeff();
    Matrix scaled = left;
    for (int i = 0; i < squares.size(); ++i)
        scaled.col(i) *= squares[i] > 1e-12 * largest ? 1 / (squares[i] + beta * largest) : 0.0;
    return scaled * right;
}

template Eigenpairs<double> eigenpairs(const Eigen::MatrixXd&);
template Eigenpairs<Complex> eigenpairs(const Eigen::MatrixXcd&);
template class RegularisedInverse<double>;
template class RegularisedInverse<Complex>;

} // namespace periphon
