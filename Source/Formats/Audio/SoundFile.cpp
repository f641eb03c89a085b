#include "Formats/Audio/SoundFile.h"

#include <sndfile.h>

namespace periphon {

void CloseSoundFile::operator()(SNDFILE* file) const {
    sf_close(file);
}

} // namespace periphon
