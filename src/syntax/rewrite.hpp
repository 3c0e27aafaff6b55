// Changes to spelt terms that keep the writer's names as far as they can be kept.
#pragma once

#include "syntax/spelling.hpp"

#include <optional>
#include <string>
#include <unordered_set>

namespace treeweigh {

/// Hands out names that no variable of a term has, and that are not keywords.
class FreshNames {
public:
    FreshNames(Spelling& spelling, SpeltTerm term);

    /// `wanted`, or else `wanted` with a suffix.
    Symbol make(const std::string& wanted);

    [[nodiscard]] bool is_free(Symbol name) const { return free_.contains(name); }

private:
    Symbols& symbols_;
    std::unordered_set<Symbol> taken_;
    std::unordered_set<Symbol> free_;
    std::size_t suffix_ = 1;
};

/// Renames each binder whose name is a keyword, or is free elsewhere in the term.
SpeltTerm with_safe_binders(Spelling& spelling, SpeltTerm term, FreshNames& fresh);

/// The same term under `by` more binders.
SpeltTerm shifted(Spelling& spelling, SpeltTerm term, std::uint32_t by);

/// One weak head step, if there is a redex at the head. Requires safe binders.
std::optional<SpeltTerm> reduce(Spelling& spelling, SpeltTerm term);

} // namespace treeweigh
