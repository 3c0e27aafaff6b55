// Numbers and weights with unknowns, in the syntax of a claim.
#pragma once

#include "core/symbols.hpp"
#include "induction/formula.hpp"

#include <functional>
#include <span>
#include <string>

namespace treeweigh {

/// Such as `max((2n+1)X + ||B||, 2^n X+1)`. `type_text` gives what stands between the bars.
/// Unknowns come in this `order`, and then in that of the alphabet.
std::string formula_text(const induction::Formula& formula, const Symbols& symbols,
                         const std::function<std::string(TypeId)>& type_text,
                         std::span<const Symbol> order = {});

} // namespace treeweigh
