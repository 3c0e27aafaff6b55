// How things went: for one derivation, and for a whole command.
#pragma once

#include "core/ids.hpp"

#include <array>
#include <cstdint>
#include <string_view>

namespace treeweigh {

/// From best to worst. A definition is `valid`, `invalid`, or `undecided` after a limit.
enum class Status : std::uint8_t {
    verified,
    proved,
    valid,
    conditional,
    skipped,
    undecided,
    incomplete,
    invalid,
    mismatch
};

/// From mildest to gravest, which is not the order of the exit codes.
enum class Verdict : std::uint8_t { holds, undecided, wrong, unusable };

constexpr std::string_view status_name(Status status) {
    constexpr std::array names{"verified",  "proved",     "valid",   "conditional", "skipped",
                               "undecided", "incomplete", "invalid", "mismatch"};
    return names.at(raw(status));
}

constexpr Verdict verdict_of(Status status) {
    if (status == Status::undecided) {
        return Verdict::undecided;
    }
    return status < Status::undecided ? Verdict::holds : Verdict::wrong;
}

} // namespace treeweigh
