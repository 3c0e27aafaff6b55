// The arithmetic of weights and indices.
#pragma once

#include "paper/judgments/input.hpp"

namespace treeweigh::latex {

ExprId read_weight(Input& in);

std::uint64_t value_of(const Item& digits);

} // namespace treeweigh::latex
