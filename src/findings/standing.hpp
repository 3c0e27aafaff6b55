// The status of a derivation. A positive one is read off the value that a gate made.
#pragma once

#include "core/status.hpp"

namespace treeweigh {

class Confirmation;
class Theorem;

namespace induction {
class Proved;
}

class Standing {
public:
    Standing() = default;
    explicit Standing(const Theorem& theorem);

    /// A proof for all values makes a range `proved`, and a paper's tree `valid`.
    static Standing of_range(const induction::Proved& proved);
    static Standing of_tree(const induction::Proved& proved);

    /// Throws `std::logic_error` for a positive status.
    static Standing failed(Status status);

    /// For a fault that lies outside what the gate was told. It never improves the status.
    void lower(Status worse) { status_ = worse > status_ ? worse : status_; }

    /// Makes `valid` into `verified` if the run agrees, and lowers any status if it does not.
    void confirm(const Confirmation& run);

    operator Status() const { return status_; } // NOLINT(*-explicit-*): it is read as one

private:
    Status status_ = Status::undecided;
};

} // namespace treeweigh
