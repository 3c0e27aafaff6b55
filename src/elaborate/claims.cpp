#include "elaborate/claims.hpp"

#include "core/lists.hpp"
#include "elaborate/infer_types.hpp"
#include "problems/induction.hpp"
#include "syntax/symbolic.hpp"

namespace treeweigh {
namespace {

void check_claim(Project& project, ProofTree& proof, const ProofStep& step, Claim claim,
                 Premise& made) {
    const Weights& weights = project.store.weights;
    const bool exact = claim.relation == Relation::exactly;
    const auto holds = [&](std::optional<WeightId> weight) {
        return weight && meets(weights, *weight, claim);
    };
    const auto where = [&] { return proof.syntax->span(step.written->claim()); };
    const auto weight = made.weight ? made.weight : made.claimed_weight;
    if (weight && !holds(made.weight) && !holds(made.claimed_weight)) {
        proof.report({exact ? fault::weight_differs : fault::weight_below_bound,
                      where(),
                      {weighed_by(*step.written), weights[*weight], weights[claim.weight]}},
                     Status::invalid);
    } else if (exact && holds(made.weight) && made.checked &&
               project.kernel.has_atoms(*made.checked)) {
        // One for each derivation, at the claim that is nearest to its conclusion.
        const Weight claimed = weights[claim.weight];
        Problem warning(fault::claim_ignores_atoms, where(), {claimed});
        const auto formula = project.symbolic().exact_text(*made.checked);
        proof.atom_claim = formula ? warning.hint(hint::exact_weight, {*formula, claimed})
                                   : warning.hint(hint::claim_a_bound, {claimed});
    }
    if (exact) {
        made.claimed_weight = claim.weight;
    }
}

} // namespace

void weigh_step(Project& project, ProofTree& proof, const ProofStep& step,
                std::span<const Premise> premises, bool sound, Premise& made) {
    Store& store = project.store;
    const auto over = [&](std::optional<WeightId> Premise::*which) -> std::optional<WeightId> {
        const TypeId type = made.readings.front().type;
        if (step.cited && sound) {
            return proof.cited[*step.cited].*which;
        }
        if (!sound || is_unfilled(step) || store.types.has_blank(type)) {
            return std::nullopt;
        }
        Weight heaviest;
        for (const Premise& premise : premises) {
            if (!(premise.*which)) {
                return std::nullopt;
            }
            heaviest.raise(store.weights[*(premise.*which)]);
        }
        return store.weights.intern(weigh(store.types, step.written->rule, type, heaviest));
    };
    made.weight = made.checked ? project.kernel.weight_id(*made.checked) : over(&Premise::weight);
    const bool claims_hold = !step.cited && all_of(premises, [](const Premise& premise) {
        return premise.weight == premise.claimed_weight;
    });
    made.claimed_weight = claims_hold ? made.weight : over(&Premise::claimed_weight);
    if (step.claim) {
        check_claim(project, proof, step, *step.claim, made);
    }
}

} // namespace treeweigh
