// Which written steps were meant for which premise. Neither their rule names, nor their types, nor
// their T-Many steps can be taken on trust, so each question weighs what there is.
#pragma once

#include "repair/deriv/written_steps.hpp"

namespace treeweigh::repair {

/// Whether the step was meant as a T-Many over this term.
bool gathers(const Written& written, std::uint32_t step, SpeltTerm term);

/// The step, among these and those that their T-Many steps gather, to stand for a linear type.
std::optional<std::uint32_t> pick_linear(const Written& written, const Steps& steps, SpeltTerm term,
                                         TypeId type);

struct Sorted {
    std::optional<std::uint32_t> own; ///< the step that concludes the whole
    std::vector<Steps> premises;      ///< what is written for each premise
};

/// Shares out the steps among the items of a non-empty tree type.
Sorted sort_for_tree(const Written& written, const Steps& steps, SpeltTerm term, TypeId tree);

/// Shares out the premises of `step` for T-Lam or T-App on this term.
Sorted sort_for_rule(const Written& written, std::uint32_t step, SpeltTerm term, Rule rule);

} // namespace treeweigh::repair
