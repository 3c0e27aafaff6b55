// Weak head reduction of shared terms.
#pragma once

#include "core/terms.hpp"
#include "core/under_binders.hpp"

#include <cstdint>
#include <optional>

namespace treeweigh {

/// Puts one argument in place of a redex's variable. No index dangles in the redex, so nothing
/// is renumbered.
class Substitution {
public:
    Substitution(Terms& terms, TermId argument) : terms_(terms), argument_(argument) {}

    /// The result for a part of the redex's body that lies under `binders` more binders.
    TermId apply(TermId part, std::uint32_t binders);

private:
    Terms& terms_;
    TermId argument_;
    UnderBinders<TermId> done_;
};

/// The term after one weak head step, if it has a redex at its head. It may have free variables,
/// and a dangling index is a `std::logic_error`.
std::optional<TermId> weak_head_step(Terms& terms, TermId term);

} // namespace treeweigh
