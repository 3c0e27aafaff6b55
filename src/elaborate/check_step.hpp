// Tries one step against one reading of each of its premises.
#pragma once

#include "elaborate/proof_tree.hpp"

#include <cstdint>
#include <optional>
#include <span>

namespace treeweigh {

enum class Flaw : std::uint8_t {
    none,
    term_shape,   ///< the rule is not for this kind of term
    premise_term, ///< `StepCheck::premise` is about another term
    refused,      ///< by the kernel, for `StepCheck::breach`
    term,         ///< what follows is not what is written
    type,
    env, ///< at `StepCheck::variable`
};

struct StepCheck {
    Flaw flaw = Flaw::none;
    Breach breach{};
    std::uint32_t premise = 0;
    Variable variable;
    std::optional<Reading> derived; ///< what follows from the premises, if anything does
    std::optional<DerivationId> checked;
};

class StepChecker {
public:
    StepChecker(Project& project, const ProofTree& proof)
        : project_(project), store_(project.store), spelling_(project.spelling),
          kernel_(project.kernel), proof_(proof) {}

    /// With `checked`, one derivation for each premise, the kernel makes the conclusion's.
    StepCheck by_rule(const ProofStep& step, std::span<const Reading> premises,
                      std::optional<std::span<const DerivationId>> checked);

    /// For a step that stands for a judgment got elsewhere.
    StepCheck by_reading(const ProofStep& step, const Reading& given);

    /// What the step says, with its blanks filled from `derived`.
    Reading stated(const ProofStep& step, const std::optional<Reading>& derived);

    /// The type of a T-Var, as written or as solved.
    TypeId axiom_type(const ProofStep& step);

private:
    void assume_blanks_fit(Rule rule);
    std::variant<Judgment, Refusal> conclude_with_blanks(const ProofStep& step, RuleUse use);
    SpeltTerm compose(const ProofStep& step, std::span<const Reading> premises);
    void compare(const ProofStep& step, const Reading& derived, StepCheck& check);

    Project& project_;
    Store& store_;
    Spelling& spelling_;
    Kernel& kernel_;
    const ProofTree& proof_;
    std::vector<Judgment> judgments_;
};

} // namespace treeweigh
