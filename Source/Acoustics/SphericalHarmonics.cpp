#include "Acoustics/SphericalHarmonics.h"

#include <cmath>
#include <complex>

namespace periphon {

Eigen::VectorXd harmonics(Order order, const Direction& direction) {
    const Eigen::Vector3d& u = direction.vector();
    Eigen::VectorXd values(order.channels());
    // (x + iy)^m = cos^m(elevation) e^(im azimuth), which leaves a polynomial in z and has no trouble at the poles.
    std::complex<double> azimuthal = 1;
    double sectoral = 1;
    for (int m = 0; m <= order.value(); ++m) {
        if (m > 0) {
            azimuthal *= std::complex(u.x(), u.y());
            sectoral *= std::sqrt((m == 1 ? 2.0 : 1.0) * (2 * m + 1) / (2 * m));
        }
        double previous = 0;
        double current = sectoral;
        double previousScale = 1;
        for (int n = m; n <= order.value(); ++n) {
            values[acn(n, -m)] = current * azimuthal.imag();
            values[acn(n, m)] = current * azimuthal.real();
            const double scale = std::sqrt((4.0 * (n + 1) * (n + 1) - 1) / ((n + 1) * (n + 1) - m * m));
            const double next = scale * (u.z() * current - previous / previousScale);
            previous = current;
            current = next;
            previousScale = scale;
        }
    }
    return values;
}

Eigen::MatrixXd harmonics(Order order, std::span<const Direction> directions) {
    Eigen::MatrixXd values(order.channels(), std::ssize(directions));
    for (int i = 0; i < values.cols(); ++i)
        values.col(i) = harmonics(order, directions[i]);
    return values;
}

Eigen::VectorXd legendre(int maxDegree, double x) {
    Eigen::VectorXd values = Eigen::VectorXd::Ones(maxDegree + 1);
    for (int n = 1; n <= maxDegree; ++n)
        values[n] = n == 1 ? x : ((2 * n - 1) * x * values[n - 1] - (n - 1) * values[n - 2]) / n;
    return values;
}

} // namespace periphon
