// Splits a derivation into named parts that each fit a page, and writes their trees.
#pragma once

#include "findings/outline.hpp"
#include "render/latex/formulas.hpp"
#include "render/latex/styles.hpp"

#include <span>
#include <string>
#include <vector>

namespace treeweigh::latex {

struct Part {
    std::string name; ///< the root has none
    std::string tree;
};

/// The root comes first, and the rest in the order in which they are first cited. `judgments` and
/// `lemmas` have one for each step of the outline.
std::vector<Part> split_into_parts(const Outline& outline, std::span<const SetJudgment> judgments,
                                   std::span<const std::optional<Label>> lemmas, Style style,
                                   Formulas& formulas);

} // namespace treeweigh::latex
