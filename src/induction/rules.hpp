// The kernel's rules for all values of the unknowns, with what they add to a weight and to a count.
// Each function throws `Unsettled` unless its conclusion follows for all values.
#pragma once

#include "induction/unfolder.hpp"

#include <span>

namespace treeweigh::induction {

struct Derived {
    Judgment judgment;
    Bounds weight;
    Counts counts;
};

struct Premise {
    const Derived* derived = nullptr;
    bool is_spliced = false; ///< it has a tree type, and stands for its own premises
};

Judgment conclude_always(Unfolder& unfolder, RuleUse use, std::span<const Judgment> premises);

Derived by_rule(Unfolder& unfolder, RuleUse use, std::span<const Premise> premises);

/// `T-Many^times`. Where that may be 0, there is one premise, and then no step at all.
Derived repeated(Unfolder& unfolder, RuleUse use, std::span<const Premise> premises,
                 const Polynomial& times);

/// What one step adds to a count, where its type has this many ⋆.
Polynomial added_by(Rule rule, Quantity count, const std::function<Polynomial()>& stars);

} // namespace treeweigh::induction
