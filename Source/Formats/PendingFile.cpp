#include "Formats/PendingFile.h"

#include "Formats/FileErrors.h"

#include <cerrno>
#include <random>

#ifdef _WIN32
#include <io.h>
#else
#include <fcntl.h>
#include <unistd.h>
#endif

namespace periphon {
namespace {

namespace fs = std::filesystem;

enum class Creation { NewOnly, AnyExisting };

std::FILE* openForWriting(const fs::path& path, Creation creation) {
#ifdef _WIN32
    return _wfopen(path.c_str(), creation == Creation::NewOnly ? L"wbx" : L"wb");
#else
    return std::fopen(path.c_str(), creation == Creation::NewOnly ? "wbx" : "wb");
#endif
}

#ifdef __linux__
/// A file with no name leaves nothing behind when the process is killed. Not every file system has them.
std::FILE* openNameless(const fs::path& beside) {
    const int descriptor = access("/proc/self/fd", X_OK) != 0 ? -1
                                                              : open(fs::absolute(beside).parent_path().c_str(),
                                                                     O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    return descriptor < 0 ? nullptr : fdopen(descriptor, "wb");
}

bool giveName(int descriptor, const fs::path& path) {
    return linkat(AT_FDCWD, fmt::format("/proc/self/fd/{}", descriptor).c_str(), AT_FDCWD, path.c_str(),
                  AT_SYMLINK_FOLLOW) == 0;
}
#else
std::FILE* openNameless(const fs::path& /*beside*/) {
    return nullptr;
}

bool giveName(int /*descriptor*/, const fs::path& /*path*/) {
    return false;
}
#endif

bool flushToDisk(int descriptor) {
#ifdef _WIN32
    return _commit(descriptor) == 0;
#else
    return fsync(descriptor) == 0 || errno == EINVAL;
#endif
}

std::string_view remedyFor(int errorNumber) {
    switch (errorNumber) {
    case ENOSPC:
        return "The disk is full: free some space or write to another disk.";
    case EFBIG:
        return "The disk or a quota allows no file of this size: write to another disk.";
    case ENOENT:
        return "Make its folder first.";
    case EISDIR:
        return "Name a file in that folder.";
    default:
        return "Choose a place that you can write to.";
    }
}

} // namespace

PendingFile::PendingFile(const fs::path& path) : name(displayName(path)), target(path) {
    std::error_code ignored;
    const fs::file_status status = fs::status(path, ignored);
    if (fs::exists(status) && !fs::is_regular_file(status)) {
        file = openForWriting(target, Creation::AnyExisting);
    } else {
        // A link stays a link, and the file that it points to is replaced.
        if (fs::exists(status))
            target = fs::canonical(path);
        temporary = target.parent_path() / fmt::format(".periphon-{:08x}.part", std::random_device()());
        file = openNameless(temporary);
        isNameless = file != nullptr;
        if (!isNameless)
            file = openForWriting(temporary, Creation::NewOnly);
    }
    if (file == nullptr)
        fail(errno);
}

PendingFile::~PendingFile() {
    if (file != nullptr)
        std::fclose(file);
    if (std::error_code ignored; !temporary.empty())
        fs::remove(temporary, ignored);
}

int PendingFile::descriptor() const {
    return fileno(file);
}

void PendingFile::write(std::string_view bytes) {
    if (std::fwrite(bytes.data(), 1, bytes.size(), file) != bytes.size())
        fail(errno);
}

void PendingFile::finish() {
    if (file == nullptr)
        return;
    if (std::fflush(file) != 0 || !flushToDisk(descriptor()) || (isNameless && !giveName(descriptor(), temporary)) ||
        std::fclose(std::exchange(file, nullptr)) != 0)
        fail(errno);
    if (std::error_code ignored; !temporary.empty() && fs::is_regular_file(target, ignored))
        fs::permissions(temporary, fs::status(target, ignored).permissions(), ignored);
}

void PendingFile::commit() {
    finish();
    std::error_code error;
    if (!temporary.empty())
        fs::rename(temporary, target, error);
    if (error)
        fail(error.value());
    temporary.clear();
}

void PendingFile::fail(int errorNumber) const {
    throw Error("{}: cannot be written: {}. {}", name, std::generic_category().message(errorNumber),
                remedyFor(errorNumber));
}

void writeWholeFile(const fs::path& path, std::string_view bytes) {
    PendingFile file(path);
    file.write(bytes);
    file.commit();
}

} // namespace periphon
