#pragma once

#include <memory>

struct sf_private_tag;

namespace periphon {

struct CloseSoundFile {
    void operator()(sf_private_tag* file) const;
};

/// Owns a libsndfile handle.
using SoundFile = std::unique_ptr<sf_private_tag, CloseSoundFile>;

} // namespace periphon
