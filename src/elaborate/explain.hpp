// Turns a failed check into a problem, and recognises the slips that this type system invites.
#pragma once

#include "elaborate/check_step.hpp"
#include "elaborate/difference.hpp"
#include "elaborate/spell_step.hpp"

#include <span>

namespace treeweigh {

class Explainer {
public:
    Explainer(Project& project, const ProofTree& proof, StepSpeller& speller)
        : project_(project), spelling_(project.spelling), types_(project.store.types),
          proof_(proof), speller_(speller) {}

    /// `type` is the one that a T-Var was tried with.
    Problem explain(std::uint32_t index, const StepCheck& check, std::span<const Reading> premises,
                    TypeId type);

    /// Adds the type that the only derivation of the root has here, where the writer's differs.
    void add_advice(Problem& problem, std::uint32_t index, TypeId claimed,
                    std::span<const Reading> premises);

    /// For a step whose conclusion is known to be what is needed: a hint to rewrite it would
    /// only move the error, and then ask for the old text back.
    void keep_conclusion(Problem& problem, TypeId claimed, TypeId derived) const;

private:
    Problem wrong_term(const ProofStep& step, Problem problem, SpeltTerm needed, SpeltTerm found);
    Problem wrong_shape(const ProofStep& step);
    void explain_unused(Problem& problem, Symbol name, SpeltTerm term);
    void note_bare_weight(Problem& problem, const ProofStep& step);
    Problem by_flaw(std::uint32_t index, const StepCheck& check, std::span<const Reading> premises,
                    TypeId type);
    Problem wrong_count(const ProofStep& step, std::span<const Reading> premises);
    Problem refused(std::uint32_t index, const StepCheck& check, std::span<const Reading> premises,
                    TypeId type);
    Problem wrong_type(const ProofStep& step, TypeId needed);
    Problem wrong_env(const ProofStep& step, Variable variable, TypeId needed);
    Difference difference_of(SpeltType needed, SpeltType found);
    void point_out(Problem& problem, const Difference& difference);
    Operand reason(const ProofStep& step);

    Project& project_;
    Spelling& spelling_;
    Types& types_;
    const ProofTree& proof_;
    StepSpeller& speller_;
};

} // namespace treeweigh
