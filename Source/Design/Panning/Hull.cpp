#include "Design/Panning/Hull.h"

#include "Acoustics/Inverse.h"
#include "Model/Diagnostics.h"

#include <Eigen/Geometry>

#include <memory>
#include <numeric>

#include <libqhull_r/libqhull_r.h>

namespace periphon {
namespace {

/// Normals that differ by less than this, about 0.1 degrees, belong to one face.
constexpr double flatness = 2e-3;

struct FreeQhull {
    void operator()(qhT* state) const {
        int leftOver = 0;
        qh_freeqhull(state, False);
        qh_memfreeshort(state, &leftOver, &leftOver);
        delete state;
    }
};

std::vector<Face> facetsOf(Eigen::Matrix3Xd points) {
    const std::unique_ptr<qhT, FreeQhull> state(new qhT);
    qh_zero(state.get(), stderr);
    std::string options = "qhull Qt Pp";
    if (qh_new_qhull(state.get(), 3, static_cast<int>(points.cols()), points.data(), False, options.data(), nullptr,
                     stderr) != 0)
        throw Error("the loudspeakers cannot be joined into triangles. Move apart those that nearly coincide.");
    std::vector<Face> facets;
    for (const facetT* facet = state->facet_list; facet->next != nullptr; facet = facet->next) {
        Face& face = facets.emplace_back(Face{{}, Eigen::Vector3d(facet->normal), -facet->offset});
        auto* const* vertices = reinterpret_cast<vertexT* const*>(facet->vertices->e);
        for (int corner = 0; corner < 3; ++corner)
            face.corners.push_back(qh_pointid(state.get(), vertices[corner]->point));
    }
    return facets;
}

std::vector<Face> mergedIfFlat(const std::vector<Face>& facets) {
    std::vector<Face> faces;
    for (const Face& facet : facets) {
        const auto same = std::find_if(faces.begin(), faces.end(), [&](const Face& face) {
            return (face.normal - facet.normal).norm() < flatness;
        });
        if (same == faces.end())
            faces.push_back(facet);
        else
            same->corners.insert(same->corners.end(), facet.corners.begin(), facet.corners.end());
    }
    return faces;
}

void orderCorners(Face& face, const Eigen::Matrix3Xd& points) {
    std::sort(face.corners.begin(), face.corners.end());
    face.corners.erase(std::unique(face.corners.begin(), face.corners.end()), face.corners.end());
    Eigen::Vector3d middle = Eigen::Vector3d::Zero();
    for (const int corner : face.corners)
        middle += points.col(corner) / static_cast<double>(face.corners.size());
    const Eigen::Vector3d across = face.normal.unitOrthogonal();
    const auto angleOf = [&](int corner) {
        const Eigen::Vector3d spoke = points.col(corner) - middle;
        return std::atan2(spoke.dot(face.normal.cross(across)), spoke.dot(across));
    };
    std::sort(face.corners.begin(), face.corners.end(), [&](int a, int b) { return angleOf(a) < angleOf(b); });
}

} // namespace

std::vector<Face> convexHull(const Directions& points) {
    const Eigen::Matrix3Xd units = unitVectors(points);
    const Eigen::Vector3d middle = units.rowwise().mean();
    const Eigen::MatrixXd centred = units.colwise() - middle;
    const Eigenpairs<double> spread = eigenpairs<double>(centred * centred.transpose());

    std::vector<Face> faces;
    if (spread.values[0] > 1e-8) {
        faces = mergedIfFlat(facetsOf(units));
    } else {
        std::vector<int> all(points.size());
        std::iota(all.begin(), all.end(), 0);
        const Eigen::Vector3d normal = spread.vectors.col(0);
        faces = {{all, normal, normal.dot(middle)}, {all, -normal, -normal.dot(middle)}};
    }
    for (Face& face : faces)
        orderCorners(face, units);
    return faces;
}

} // namespace periphon
