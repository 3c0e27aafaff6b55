// The derivation that `show` or `infer` prints.
#pragma once

#include "analysis/flatten.hpp"
#include "findings/outline.hpp"
#include "syntax/symbolic.hpp"

#include <optional>
#include <string>

namespace treeweigh {

struct Subject {
    Spelling& spelling;
    Kernel& kernel;
    Symbolic& symbolic;
    Label name{};
    DerivationId root{};
    SpeltJudgment conclusion;
    DeclaredSystem system; ///< in which it is printed

    /// It then has no weights and no run.
    [[nodiscard]] bool is_flat() const { return !nests(system.types); }

    /// What stands on its turnstiles.
    [[nodiscard]] Quantity shown() const {
        return system.bare.value_or(usual_quantity(system.types));
    }

    /// The words that declare its system, or nothing for the default.
    [[nodiscard]] std::optional<std::string> system_line() const {
        if (!is_flat() && shown() == Quantity::space) {
            return std::nullopt;
        }
        const std::string line = "system " + std::string(system_name(system.types));
        return shown() == usual_quantity(system.types)
                   ? line
                   : line + " " + std::string(quantity_name(shown()));
    }

    /// Prints it in another system from now on. Its items keep the order of the leaves: a sequence
    /// derivation is a multi derivation too.
    void move_to(const DeclaredSystem& other) {
        if (!is_flat() && !nests(other.types)) {
            root = Flattening(kernel, System::sequence).flatten(root);
            conclusion = {
                {{}, false}, conclusion.term, spelling.plain(kernel.conclusion(root).type)};
        }
        system = other;
    }

    /// See `Outline::complete` for `max_tree_steps`. `term` replaces the conclusion's spelling.
    [[nodiscard]] Outline outline(std::size_t max_tree_steps,
                                  std::optional<SpeltTerm> term = std::nullopt) const {
        SpeltJudgment spelt = conclusion;
        spelt.term = term.value_or(conclusion.term);
        Outline whole(spelling, kernel, root, std::move(spelt));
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
