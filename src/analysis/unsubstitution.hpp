// The anti-substitution lemma: from a derivation of `b{x:=u}`, those of `λx.b` and of `u`.
#pragma once

#include "analysis/joined_lists.hpp"
#include "analysis/step_memo.hpp"
#include "analysis/step_meter.hpp"
#include "kernel/kernel.hpp"

#include <cstddef>
#include <vector>

namespace treeweigh {

/// Cuts the derivations of the argument out of that of the reduct, and leaves axioms in their
/// place. It remembers each step that it has been through, for each part of a body.
class Unsubstitution {
public:
    /// The premises of the redex's T-App.
    struct Redex {
        DerivationId function;
        DerivationId argument;
    };

    explicit Unsubstitution(Kernel& kernel) : kernel_(kernel), terms_(kernel.store().terms) {}

    /// Requires that `reduct` gives a linear type to the result of applying `abstraction` to
    /// `argument`, in neither of which an index dangles. A step is a premise that is looked at.
    Redex undo(DerivationId reduct, TermId abstraction, TermId argument, StepMeter& meter);

private:
    struct Pruned {
        DerivationId step;
        ListId cuttings; ///< one derivation for each item of the variable's type
    };

    /// A step whose premises are being pruned, and the part of the body that it is about.
    struct Site {
        DerivationId step;
        TermId part;
        StepMemo<Pruned>::Slot slot;
        std::size_t first_pruned;
    };

    void visit(DerivationId step, TermId part, std::uint32_t binders);
    void visit_premise(Site site, std::size_t index);
    Pruned rebuild(const Site& site, StepMeter& meter);
    DerivationId gather(ListId cuttings, StepMeter& meter);

    Kernel& kernel_;
    const Terms& terms_;
    JoinedLists<DerivationId> lists_;
    StepMemo<Pruned> memo_;

    std::vector<Site> sites_;
    std::vector<Pruned> pruned_;
    std::vector<DerivationId> premises_;
};

} // namespace treeweigh
