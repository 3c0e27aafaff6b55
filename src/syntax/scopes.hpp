// The names of the bound variables along the paths of a derivation or a term.
#pragma once

#include "core/under_binders.hpp"
#include "syntax/rule_shapes.hpp"
#include "syntax/spelling.hpp"

#include <cstdint>
#include <unordered_map>
#include <vector>

namespace treeweigh {

/// A list of binders, innermost first. `Scope{}` is the empty one.
enum class Scope : std::uint32_t {};

class Scopes {
public:
    explicit Scopes(Spelling& spelling) : spelling_(&spelling) {}

    /// Equal lists are the same scope.
    Scope enter(Scope outer, Symbol name);
    [[nodiscard]] Scope outer(Scope scope) const { return binders_[raw(scope) - 1].outer; }

    /// The scope of the premises of a step on this term.
    Scope above(Scope scope, Rule rule, SpeltTerm term) {
        return rule == Rule::lam ? enter(scope, spelling_->name(spelling_->unfold(term))) : scope;
    }

    /// Types are plain, so they print with the names that they were given.
    [[nodiscard]] SpeltJudgment spell(const Judgment& judgment, SpeltTerm term, Scope scope) const;

    /// The same term in a spelling that denotes it, whatever pieces it was put together from:
    /// each variable has the name of its binder, no binder captures a name, and no abbreviation
    /// is called like a variable. Names that are sound already stay.
    SpeltTerm respell(SpeltTerm term, Scope scope = {});

private:
    /// A fold hands over a span of values, which a vector of `bool` cannot give.
    enum class Found : std::uint8_t { no, yes };
    static Found found_if(bool holds) { return holds ? Found::yes : Found::no; }

    struct Named {
        Symbol name;
        Scope outer;
        Scope jump; ///< further out, spaced so that any binder is O(log n) jumps away
        std::uint32_t depth;
    };

    /// One bit for each name in a term, to pass over most terms in which a name is sought.
    struct Filter {
        std::uint64_t free = 0;
        std::uint64_t binders = 0;
        std::uint64_t abbreviations = 0;
    };

    [[nodiscard]] std::uint32_t depth(Scope scope) const {
        return scope == Scope{} ? 0 : binders_[raw(scope) - 1].depth;
    }
    [[nodiscard]] Scope jump(Scope scope) const {
        return scope == Scope{} ? scope : binders_[raw(scope) - 1].jump;
    }
    std::uint32_t add_binder(Scope outer, Symbol name);
    [[nodiscard]] Symbol name(Scope scope, std::uint32_t index) const;
    [[nodiscard]] std::optional<Symbol> plain_abbreviation(SpeltTerm term) const;
    Filter filter(SpeltTerm term);
    bool has_name(SpeltTerm term, Symbol name, bool or_binder);
    bool has_index(TermId term, std::uint32_t index);
    bool captures(Symbol name, SpeltTerm lam, Scope scope);
    Symbol safe_name(SpeltTerm lam, Scope scope);
    SpeltTerm unfold_clashes(SpeltTerm root);

    Spelling* spelling_;
    std::vector<Named> binders_;
    HashIndex index_;
    std::unordered_map<Symbol, std::uint32_t> least_depth_; ///< of the binders with each name
    std::vector<Filter> filters_;                           ///< by spelt term
    std::unordered_map<std::uint64_t, SpeltTerm> respelt_;
    std::unordered_map<std::uint64_t, Found> has_name_;
    UnderBinders<Found> has_index_;
};

} // namespace treeweigh
