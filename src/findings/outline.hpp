// A checked derivation dressed in its writer's names, for all that prints one.
#pragma once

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
inline bool has_at_most(const Kernel& source, DerivationId root, std::size_t steps) {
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
    Scope scope{};
    Range premises;
    std::uint32_t uses = 0; ///< as a premise
};

/// The one walk over the binders of a checked derivation. It starts with the conclusion, as step 0.
/// A caller either grows the paths that it needs, or completes it at once.
class Outline {
public:
    Outline(Spelling& spelling, const Kernel& kernel, DerivationId root, SpeltJudgment conclusion);

    /// Adds a step for premise `number` of the step `below`, and returns it.
    std::uint32_t grow(std::uint32_t below, std::uint32_t number);

    /// A derivation of at most `max_tree_steps` steps is laid out as a tree, in preorder. In a
    /// larger one, equal subderivations with equal names are one step.
    void complete(std::size_t max_tree_steps);

    [[nodiscard]] const Kernel& source() const { return source_; }
    [[nodiscard]] DerivationId root() const { return steps_.front().id; }
    [[nodiscard]] std::span<const OutlineStep> steps() const { return steps_; }
    [[nodiscard]] SpeltJudgment judgment(std::uint32_t step) const;

    // Of a complete outline

    [[nodiscard]] bool is_tree() const { return is_tree_; }

    [[nodiscard]] std::span<const std::uint32_t> premises(std::uint32_t step) const {
        return std::span(premises_).subspan(steps_[step].premises.begin,
                                            steps_[step].premises.size());
    }

    /// Each step after its premises.
    [[nodiscard]] std::span<const std::uint32_t> bottom_up() const { return bottom_up_; }

private:
    std::uint32_t add(DerivationId id, SpeltTerm term, Scope scope);

    Spelling& spelling_;
    const Kernel& source_;
    std::optional<SpeltJudgment> conclusion_;
    bool is_tree_ = false;
    std::vector<OutlineStep> steps_;
    std::vector<std::uint32_t> premises_;
    std::vector<std::uint32_t> bottom_up_;
    Scopes scopes_;
};

} // namespace treeweigh
