// The derivation that `show` or `infer` prints.
#pragma once

#include "findings/outline.hpp"
#include "syntax/symbolic.hpp"

#include <optional>

namespace treeweigh {

struct Subject {
    Spelling& spelling;
    Kernel& kernel;
    Symbolic& symbolic;
    Label name{};
    DerivationId root{};
    SpeltJudgment conclusion;
    bool flatten = false; ///< print its multi-type form, which has no weights and no run

    /// See `Outline::complete` for `max_tree_steps`. `term` replaces the conclusion's spelling.
    [[nodiscard]] Outline outline(std::size_t max_tree_steps,
                                  std::optional<SpeltTerm> term = std::nullopt) const {
        SpeltJudgment spelt = conclusion;
        spelt.term = term.value_or(conclusion.term);
        Outline whole(spelling, kernel, root, std::move(spelt), flatten);
        whole.complete(max_tree_steps);
        return whole;
    }

    /// Of a step with atoms, if the conclusion has one too. A type that replaces an atom can weigh
    /// more, so without a formula the kernel's weight is only a bound.
    [[nodiscard]] std::optional<induction::Formula> exact_weight(DerivationId step) const {
        return kernel.has_atoms(step) && symbolic.exact_weight(root) ? symbolic.exact_weight(step)
                                                                     : std::nullopt;
    }
};

} // namespace treeweigh
