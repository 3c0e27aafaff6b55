// Subject reduction.
//
// It takes derivations of any type whose term may have free variables but no dangling index.
// The type is always kept. The environment is kept exactly when the redex's argument has an empty
// one, as it does in a closed term. Otherwise the argument's entries lose the brackets of its
// last T-Many and move to where its uses were: `y : [[A]] ⊢ (λx.x) y : A` reduces to
// `y : [A] ⊢ y : A`.
#pragma once

#include "kernel/kernel.hpp"

#include <optional>

namespace treeweigh {

/// The derivation after one weak head step, if the term has a redex at its head. Only the steps
/// on the way to the redex and to its variable are rebuilt.
std::optional<DerivationId> reduce(Kernel& kernel, DerivationId derivation);

} // namespace treeweigh
