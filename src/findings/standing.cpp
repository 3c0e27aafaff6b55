#include "findings/standing.hpp"

#include "analysis/confirm.hpp"
#include "induction/check.hpp"
#include "induction/theorem.hpp"

#include <stdexcept>

namespace treeweigh {

Standing::Standing(const Theorem& theorem) : status_(theorem.status()) {}

Standing Standing::of_range(const induction::Proved& proved) {
    Standing made;
    made.status_ = proved.hypotheses().empty() ? Status::proved : Status::conditional;
    return made;
}

Standing Standing::of_tree(const induction::Proved& proved) {
    Standing made = of_range(proved);
    made.lower(Status::valid);
    return made;
}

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
