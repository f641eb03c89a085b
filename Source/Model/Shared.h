#pragma once

#include <memory>

namespace periphon {

/// A large, unchanging value, or none. Copies are cheap, and it compares by content.
template <typename Value>
class Shared {
public:
    Shared() = default;
    explicit Shared(Value value) : pointer(std::make_shared<const Value>(std::move(value))) {}

    explicit operator bool() const { return pointer != nullptr; }
    const Value& operator*() const { return *pointer; }
    const Value* operator->() const { return pointer.get(); }

    bool operator==(const Shared& other) const {
        return pointer == other.pointer || (pointer && other.pointer && *pointer == *other.pointer);
    }

private:
    std::shared_ptr<const Value> pointer;
};

} // namespace periphon
