// What became of an open range such as `tn<0..>`.
#pragma once

#include "findings/closed_forms.hpp"
#include "induction/check.hpp"
#include "kernel/kernel.hpp"
#include "syntax/spelling.hpp"

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace treeweigh {

struct CaseStep {
    SpeltJudgment judgment;
    induction::Formula weight;
    bool is_bound = false; ///< the weight is at least that
    std::optional<Rule> rule;
    std::optional<Label> cited; ///< with neither, the step was inferred
    bool is_hypothesis = false; ///< it cites a family that needs this one in turn
    std::uint32_t premises = 0;
    std::optional<induction::Formula> repeats; ///< the k of `T-Many^k`
    bool is_spliced = false;
};

/// One clause, or one case of a clause, with its unknowns left as they are.
struct ProofCase {
    Label instance{};
    std::vector<Symbol> unknowns; ///< in the order of the parameters
    std::vector<CaseStep> steps;  ///< in preorder
};

/// What one case of a range concludes.
struct CaseConclusion {
    Label instance{};
    SpeltJudgment judgment;
};

struct FamilyProof {
    std::shared_ptr<const induction::Proved> proved; ///< null unless it is

    /// Each letter is a whole argument. It has a blank where the cases differ, and they are then
    /// listed.
    std::optional<SpeltJudgment> conclusion;
    std::vector<CaseConclusion> conclusions;
    std::optional<Symbol> free_variable; ///< that alone keeps a `⊢ t : ⋆` from being run

    ClosedForms formulas;
    std::optional<std::string> formula;   ///< the exact weight of every instance
    std::optional<std::string> induction; ///< such as "by induction on n"
    std::optional<std::string> remark;    ///< what else is known of the weight, or what failed
    std::vector<DerivationId> instances;  ///< the first few, which the kernel made
    std::vector<ProofCase> cases;         ///< of the family, and then of those that it cites
    std::set<std::uint32_t> atoms;        ///< the families that are, by the number in a `Call`

    /// Each case of the terms and the types that recur, with what it stands for.
    std::vector<std::pair<Label, induction::Value>> definitions;
};

class Symbolic;

/// The proof that `show` prints.
struct ProofSubject {
    Spelling& spelling;
    Symbolic& symbolic;
    Label range{};
    std::shared_ptr<const FamilyProof> proof;
};

} // namespace treeweigh
