#include "elaborate/atom_warning.hpp"

#include "problems/induction.hpp"
#include "problems/systems.hpp"
#include "syntax/symbolic.hpp"

namespace treeweigh {

void warn_of_atoms(Project& project, ProofTree& proof) {
    const Kernel& kernel = project.kernel;
    Scales& scales = project.symbolic().scales;
    for (const ProofStep& step : proof.steps) {
        // The base types of a flat system are atoms too, and its writers count each as one.
        if (!step.derived || !kernel.has_atoms(*step.derived) || !nests(proof.system())) {
            continue;
        }
        for (const auto& [claim, code] : proof.claims_of(step)) {
            if (std::holds_alternative<ClaimedFormula>(claim.value) ||
                claim.relation != Relation::exactly || claim.quantity > Quantity::transitions ||
                !scales.holds(claim, *step.derived)) {
                continue;
            }
            const Span where = proof.syntax->span(code);
            if (const Count* count = scales.number(claim)) {
                proof.warn(Problem(fault::count_ignores_atoms, where, {*count})
                               .hint(hint::atoms_add_transitions));
                return;
            }
            const Weight claimed = kernel.weight(*step.derived);
            Problem warning(fault::claim_ignores_atoms, where, {claimed});
            const auto exact = scales.exact_weight(*step.derived);
            proof.warn(exact ? warning.hint(hint::exact_weight,
                                            {induction::Bounds::exactly(*exact), claimed})
                             : warning.hint(hint::claim_a_bound, {claimed}));
            return;
        }
    }
}

} // namespace treeweigh
