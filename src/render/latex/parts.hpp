// Splits a derivation into named parts that each fit a page, and writes their trees.
#pragma once

#include "render/latex/formulas.hpp"
#include "render/latex/styles.hpp"

#include <optional>
#include <string>
#include <vector>

namespace treeweigh::latex {

struct Part {
    std::string name; ///< a root may have none
    std::string tree;
};

struct DrawnStep {
    SetJudgment judgment;
    std::optional<Rule> rule;
    Tex reason; ///< what stands over the judgment if there is no rule
    std::vector<std::uint32_t> premises;
    bool is_shared = false;     ///< it is a premise more than once
    std::optional<Label> lemma; ///< the writer's name for it
    Tex repeats;                ///< the k of `T-Many^k`
};

struct Drawing {
    std::vector<DrawnStep> steps;         ///< the root is the first
    std::vector<std::uint32_t> bottom_up; ///< each step after its premises
    Tex title;                            ///< the name of the root, if it has one
};

/// The root comes first, and the rest in the order in which they are first cited.
std::vector<Part> split_into_parts(const Drawing& drawing, Style style, Formulas& formulas);

} // namespace treeweigh::latex
