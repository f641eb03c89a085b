#pragma once

#include <dlfcn.h>

#include <stdexcept>
#include <string>

namespace periphon::test {

/// A plugin's binary. It stays loaded, as it does in most hosts.
struct Module {
    explicit Module(const std::string& path) : handle(dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL)) {
        if (handle == nullptr)
            throw std::runtime_error(dlerror());
    }

    template <typename Signature>
    Signature* function(const char* name) const {
        return reinterpret_cast<Signature*>(dlsym(handle, name));
    }

    void* handle;
};

} // namespace periphon::test
