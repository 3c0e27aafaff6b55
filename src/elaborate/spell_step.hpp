// What is known of a step, in the names that its writer used there.
#pragma once

#include "elaborate/proof_tree.hpp"
#include "syntax/scopes.hpp"

#include <span>

namespace treeweigh {

class StepSpeller {
public:
    StepSpeller(Spelling& spelling, const ProofTree& proof)
        : spelling_(spelling), proof_(proof), scopes_(spelling) {}

    /// With the writer's own spelling where the step has it.
    SpeltJudgment spell(const ProofStep& step, const Reading& reading);
    /// The same for a step above the root, whose term is respelt for the binders below it.
    SpeltJudgment spell_at(const ProofStep& step, const Reading& reading);
    SpeltEnv spell(const ProofStep& step, std::span<const EnvEntry> entries);

    SpeltType type_of(const ProofStep& step, TypeId type);
    Symbol name_of(const ProofStep& step, Variable variable);
    SpeltTerm shown(const ProofStep& step, SpeltTerm term);

private:
    std::vector<Symbol> binder_names(const ProofStep& step);

    Spelling& spelling_;
    const ProofTree& proof_;
    Scopes scopes_;
};

} // namespace treeweigh
