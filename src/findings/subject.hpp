// The derivation that `show` or `infer` prints.
#pragma once

#include "findings/outline.hpp"

#include <optional>

namespace treeweigh {

struct Subject {
    Spelling& spelling;
    Kernel& kernel;
    Label name{};
    DerivationId root{};
    SpeltJudgment conclusion;
    bool flatten = false; ///< print its multi-type form, which has no weights and no run

    /// See `Outline` for `max_tree_steps`. `term` replaces the conclusion's spelling.
    [[nodiscard]] Outline outline(std::size_t max_tree_steps,
                                  std::optional<SpeltTerm> term = std::nullopt) const {
        SpeltJudgment spelt = conclusion;
        spelt.term = term.value_or(conclusion.term);
        if (!flatten) {
            return {spelling, kernel, root, std::move(spelt), max_tree_steps};
        }
        FlatDerivations flat(kernel);
        const DerivationId flat_root = flat.flatten(root);
        return {spelling, flat, flat_root, spelt.term, max_tree_steps};
    }
};

} // namespace treeweigh
