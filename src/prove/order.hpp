// Looks for ranks under which each lemma uses only smaller instances.
#pragma once

#include "induction/proof.hpp"

#include <optional>
#include <vector>

namespace treeweigh {

/// A case of one lemma uses another.
struct LemmaUse {
    std::size_t user = 0;
    induction::Call at;
    std::size_t used = 0;
    induction::Call of;
};

/// Sets the rank of each lemma, or gives a use on a cycle for which it found no order.
std::optional<LemmaUse> find_ranks(std::deque<induction::Lemma>& lemmas,
                                   const std::vector<LemmaUse>& uses);

} // namespace treeweigh
