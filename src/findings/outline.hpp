// A checked derivation dressed in its writer's names, for all that prints one.
#pragma once

#include "analysis/flatten.hpp"
#include "kernel/kernel.hpp"
#include "syntax/scopes.hpp"
#include "syntax/spelling.hpp"
#include "syntax/surface_tree.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace treeweigh {

/// Whether the derivation, with nothing shared, has at most this many steps.
template <class Derivations>
bool has_at_most(const Derivations& source, DerivationId root, std::size_t steps) {
    std::vector<DerivationId> rest{root};
    for (; !rest.empty() && rest.size() <= steps; --steps) {
        const auto premises = source.premises(rest.back());
        rest.pop_back();
        rest.insert(rest.end(), premises.begin(), premises.end());
    }
    return rest.empty();
}

struct OutlineStep {
    DerivationId id{};
    Rule rule{};
    Judgment judgment;
    SpeltTerm term{};
    std::optional<WeightId> weight; ///< a multi-type derivation has none
    Scope scope{};
    Range premises;
    std::uint32_t uses = 0; ///< as a premise
};

class Outline {
public:
    /// A derivation of at most `max_tree_steps` steps is laid out as a tree, in preorder. In a
    /// larger one, equal subderivations with equal names are one step. The root is step 0.
    Outline(Spelling& spelling, const Kernel& kernel, DerivationId root, SpeltJudgment conclusion,
            std::size_t max_tree_steps);
    Outline(Spelling& spelling, const FlatDerivations& flat, DerivationId root, SpeltTerm term,
            std::size_t max_tree_steps);

    [[nodiscard]] bool is_tree() const { return is_tree_; }
    [[nodiscard]] std::span<const OutlineStep> steps() const { return steps_; }

    [[nodiscard]] std::span<const std::uint32_t> premises(std::uint32_t step) const {
        return std::span(premises_).subspan(steps_[step].premises.begin,
                                            steps_[step].premises.size());
    }

    /// Each step after its premises.
    [[nodiscard]] std::span<const std::uint32_t> bottom_up() const { return bottom_up_; }

    [[nodiscard]] SpeltJudgment judgment(std::uint32_t step) const;

private:
    template <class Derivations>
    void build(const Derivations& source, DerivationId root, SpeltTerm term,
               std::size_t max_tree_steps);

    Spelling* spelling_;
    std::optional<SpeltJudgment> conclusion_;
    bool is_tree_ = false;
    std::vector<OutlineStep> steps_;
    std::vector<std::uint32_t> premises_;
    std::vector<std::uint32_t> bottom_up_;
    Scopes scopes_;
};

} // namespace treeweigh
