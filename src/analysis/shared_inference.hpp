// The derivation of `⊢ t : ⋆` by subject expansion, in time that follows its shared size.
#pragma once

#include "analysis/evaluation.hpp"
#include "analysis/step_memo.hpp"
#include "analysis/step_meter.hpp"
#include "analysis/unsubstitution.hpp"
#include "kernel/kernel.hpp"

#include <optional>
#include <vector>

namespace treeweigh {

/// All that it works out is remembered, so related terms share the work. It leaves the reducts,
/// and their derivations, in the kernel's store. Once a term has looped or a call has thrown, it
/// must not be used again.
class SharedInference {
public:
    explicit SharedInference(Kernel& kernel)
        : kernel_(kernel), terms_(kernel.store().terms), evaluation_(terms_),
          unsubstitution_(kernel) {}

    /// Nothing if the term loops.
    std::optional<DerivationId> infer(TermId closed, StepMeter& meter);

    /// For a caller that wants to know, before `infer`, whether and how soon the term stops.
    Evaluation& evaluation() { return evaluation_; }

private:
    /// An application `f u` whose derivation waits for that of its reduct, and then that of `f`.
    struct Waiting {
        TermId term;
        StepMemo<DerivationId>::Slot slot;
        std::optional<DerivationId> argument; ///< of `u`, once the reduct is done
    };

    DerivationId expand(TermId term, DerivationId of_value, StepMeter& meter);
    DerivationId descend(TermId term, DerivationId of_value, StepMeter& meter);

    Kernel& kernel_;
    Terms& terms_;
    Evaluation evaluation_;
    Unsubstitution unsubstitution_;
    StepMemo<DerivationId> expanded_;
    std::vector<Waiting> waiting_;
};

} // namespace treeweigh
