#include "findings/standing.hpp"

#include "analysis/confirm.hpp"
#include "induction/theorem.hpp"

#include <stdexcept>

namespace treeweigh {

Standing::Standing(const Theorem& theorem) : status_(theorem.status()) {}

Standing Standing::failed(Status status) {
    if (status <= Status::conditional) {
        throw std::logic_error("a positive status has no theorem behind it");
    }
    Standing made;
    made.status_ = status;
    return made;
}

void Standing::confirm(const Confirmation& run) {
    if (run.status() == Status::verified && status_ == Status::valid) {
        status_ = Status::verified;
    }
    lower(run.status());
}

} // namespace treeweigh
