#include "Support/Rigs.h"

#include "Acoustics/Quadrature.h"
#include "Formats/BuiltInLayouts.h"

namespace periphon::test {

Direction towards(double azimuthDegrees, double elevationDegrees) {
    return {Angle::degrees(azimuthDegrees), Angle::degrees(elevationDegrees)};
}

Layout layoutOf(const Directions& directions, std::optional<double> distance) {
    Layout layout;
    for (const Direction& direction : directions) {
        layout.speakers.push_back({.channel = static_cast<int>(layout.speakers.size()) + 1, .distance = distance});
        layout.speakers.back().pointTo(direction);
    }
    return layout;
}

Layout withDistance(Layout layout, std::optional<double> distance) {
    for (Speaker& speaker : layout.speakers)
        speaker.distance = distance;
    return layout;
}

Layout builtIn(std::string_view name, std::optional<double> distance) {
    return withDistance(builtInLayout(name).value(), distance);
}

Layout shoebox(int count) {
    const Eigen::Vector3d halfRoom(3, 2.2, 1.4);
    Layout layout = layoutOf(fibonacciSphere(count));
    for (Speaker& speaker : layout.speakers)
        speaker.distance = 1 / speaker.direction().vector().cwiseAbs().cwiseQuotient(halfRoom).maxCoeff();
    return layout;
}

Setup setupFor(Layout layout, const DecoderSettings& decoder) {
    return {.layout = std::move(layout), .input = {.convention = Convention::N3d}, .decoder = decoder};
}

DecoderSettings textbook(Method method) {
    return {.method = method, .regularisation = 0, .window = Window{WindowShape::None}, .level = Level::Pressure};
}

} // namespace periphon::test
