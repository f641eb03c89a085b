#include "Model/MicArray.h"

#include "Acoustics/SphericalHarmonics.h"
#include "Model/Diagnostics.h"
#include "Model/Limits.h"

namespace periphon {
namespace {

constexpr int mostCapsules = 256;

/// The pressure on a hard sphere in each degree, until the degrees have died away.
Eigen::VectorXcd rigidTerms(const MicArray& array, double k, int atLeast = 0) {
    const double x = k * array.capsules.front().position.norm();
    const int highest = std::max(static_cast<int>(x + 4 * std::cbrt(x)) + 6, atLeast);
    const Eigen::VectorXcd near = nearFieldTerms(highest + 1, x);
    Eigen::VectorXcd terms(highest + 1);
    for (int n = 0; n <= highest; ++n)
        terms[n] = std::polar(1.0, x) / (Complex(0, x) * near[n + 1] - static_cast<double>(n) * near[n]);
    return terms;
}

/// The sum of (2n + 1) terms[n] P_n of the angle between two directions.
Complex zonalSum(const Eigen::VectorXcd& terms, const Eigen::Vector3d& a, const Eigen::Vector3d& b) {
    const Eigen::VectorXd polynomials =
        legendre(static_cast<int>(terms.size()) - 1, a.normalized().dot(b.normalized()));
    Complex sum;
    for (int n = 0; n < terms.size(); ++n)
        sum += (2 * n + 1) * polynomials[n] * terms[n];
    return sum;
}

} // namespace

Order MicArray::order() const {
    return std::min(Order::carriedBy(size()), limits::order);
}

void MicArray::validate() const {
    if (size() < 1 || size() > mostCapsules)
        throw Error("the array has {} capsules, and must have 1 to {}.", size(), mostCapsules);
    const double first = capsules.front().position.norm();
    for (int number = 1; const FirstOrderSource& capsule : capsules) {
        const double radius = capsule.position.norm();
        if (!(radius <= 1))
            throw Error("capsule {} is {:g} m from the centre, and the limit is 1 m. Give metres.", number, radius);
        if (!limits::Range{0, 1}.contains(capsule.omni))
            throw Error("capsule {} has omni {:g}. 1 is a pressure capsule, and 0.5 a cardioid.", number, capsule.omni);
        if (isRigid && (std::abs(radius - first) > 0.01 * first || first < 1e-3 || capsule.omni != 1))
            throw Error("capsule {} is no pressure capsule in the surface of the rigid sphere. Give all one radius, "
                        "and no omni.",
                        number);
        ++number;
    }
}

Eigen::MatrixXcd MicArray::modes(Order order, double k) const {
    const Eigen::VectorXcd onSphere =
        isRigid ? perChannel(Eigen::VectorXcd(rigidTerms(*this, k, order.value()).head(order.value() + 1)))
                : Eigen::VectorXcd();
    Eigen::MatrixXcd matrix(size(), order.channels());
    // By reciprocity, an open capsule picks up what a source in its place would radiate.
    for (int row = 0; const FirstOrderSource& capsule : capsules)
        matrix.row(row++) = isRigid
                                ? Eigen::VectorXcd(onSphere.cwiseProduct(harmonics(order, Direction(capsule.position))))
                                : Translation(capsule, order).exterior(order, k);
    return matrix;
}

Eigen::MatrixXcd MicArray::coherence(double k) const {
    if (!isRigid)
        return radiationMatrix(capsules, k).conjugate();
    const Eigen::VectorXcd energies = rigidTerms(*this, k).cwiseAbs2();
    Eigen::MatrixXcd matrix(size(), size());
    for (int row = 0; row < size(); ++row)
        for (int column = 0; column <= row; ++column)
            matrix(row, column) = matrix(column, row) =
                zonalSum(energies, capsules[row].position, capsules[column].position);
    return matrix;
}

Eigen::MatrixXcd MicArray::pressures(const Directions& sources, double k) const {
    const Eigen::VectorXcd terms = isRigid ? rigidTerms(*this, k) : Eigen::VectorXcd();
    Eigen::MatrixXcd matrix(size(), std::ssize(sources));
    for (int column = 0; column < matrix.cols(); ++column)
        for (int row = 0; const FirstOrderSource& capsule : capsules) {
            const Eigen::Vector3d& from = sources[column].vector();
            matrix(row++, column) = isRigid ? zonalSum(terms, capsule.position, from)
                                            : std::polar(1.0, k * from.dot(capsule.position)) *
                                                  (capsule.omni + (1 - capsule.omni) * capsule.aim.dot(from));
        }
    return matrix;
}

} // namespace periphon
