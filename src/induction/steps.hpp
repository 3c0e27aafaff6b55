// Checks the steps of one clause for all values of the unknowns, with the kernel's rules.
#pragma once

#include "induction/rules.hpp"

#include <span>

namespace treeweigh::induction {

/// Throws `Unsettled` for none, or for one with atoms, whose figures are only lower bounds.
Derived from_kernel(const Setting& setting, std::optional<DerivationId> id);

/// Whether no argument has an unknown number, an opaque part or a free variable.
bool is_concrete(const Store& store, const Call& call);

/// The conclusion and the weight of an instance of a derivation, by hypothesis.
Derived cite(Unfolder& unfolder, const Call& call);

/// What each step derives, in preorder. Each is what the step says it is, its claim aside.
std::vector<Derived> derive(Unfolder& unfolder, std::span<const Step> steps,
                            const Bindings& bindings, std::span<const Filling> fillings);

/// Throws `Unsettled` unless all that is within `known` meets the claim, which is not negative.
void check_claim(const Bounds& known, const Bounds& claim);

/// Throws `Unsettled` unless each claim holds of what its step derives.
void check_claims(Unfolder& unfolder, std::span<const Step> steps, const Bindings& bindings,
                  std::span<const Derived> derived);

} // namespace treeweigh::induction
