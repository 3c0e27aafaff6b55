// Copies terms, types and derivations from one store to another.
#pragma once

#include "analysis/step_meter.hpp"
#include "kernel/kernel.hpp"

#include <unordered_map>

namespace treeweigh {

/// Copies each shared node once. Names are not copied, so there must be no free variable and no
/// atom.
class StoreCopy {
public:
    StoreCopy(const Kernel& from, Kernel& to) : from_(from), to_(to) {}

    /// A step is a node that is copied.
    TermId term(TermId root, StepMeter& meter);

    /// The receiving kernel checks every step again.
    DerivationId derivation(DerivationId root);

private:
    TypeId type(TypeId root);

    const Kernel& from_;
    Kernel& to_;
    std::unordered_map<TermId, TermId> terms_;
    std::unordered_map<TypeId, TypeId> types_{{Types::star, Types::star},
                                              {Types::empty, Types::empty}};
    std::unordered_map<DerivationId, DerivationId> steps_;
};

} // namespace treeweigh
