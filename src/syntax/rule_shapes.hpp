// What each rule is called, which terms it is for, and what its premises are about. All that
// looks at a step before the kernel does asks here.
#pragma once

#include "kernel/rules.hpp"
#include "syntax/spelling.hpp"

#include <array>
#include <string_view>

namespace treeweigh {

inline constexpr std::array all_rules{Rule::var, Rule::lam,  Rule::lam_star,
                                      Rule::app, Rule::many, Rule::none};

struct RuleShape {
    std::string_view name;     ///< as files spell it
    std::string_view term;     ///< in words, or empty if it is for any term
    std::string_view premises; ///< in words; `takes_premises` decides
};

inline constexpr std::array<RuleShape, all_rules.size()> rule_shapes{{
    {"T-Var", "a variable", "no premise"},
    {"T-Lam", "an abstraction", "1 premise"},
    {"T-Lam*", "an abstraction", "no premise"},
    {"T-App", "an application", "2 premises"},
    {"T-Many", "", "at least 1 premise"},
    {"T-None", "", "no premise"},
}};

constexpr const RuleShape& shape_of(Rule rule) { return rule_shapes.at(raw(rule)); }

constexpr std::string_view rule_name(Rule rule) { return shape_of(rule).name; }

/// The one rule that can conclude such a term with such a type. A blank type counts as an arrow.
constexpr Rule rule_for(TermKind term, TypeKind type = TypeKind::arrow) {
    if (type == TypeKind::empty || type == TypeKind::tree) {
        return type == TypeKind::empty ? Rule::none : Rule::many;
    }
    if (term == TermKind::lam) {
        return type == TypeKind::star ? Rule::lam_star : Rule::lam;
    }
    return term == TermKind::app ? Rule::app : Rule::var;
}

/// Whether the rule concludes such a term with some type.
constexpr bool is_for(Rule rule, TermKind term) {
    return shape_of(rule).term.empty() || rule == rule_for(term) ||
           rule == rule_for(term, TypeKind::star);
}

/// The term that premise `number` of a rule must be about, or a blank if the term does not say.
inline SpeltTerm premise_term(const Spelling& spelling, Rule rule, SpeltTerm conclusion,
                              std::uint32_t number) {
    const SpeltTerm term = spelling.unfold(conclusion);
    const TermKind kind = spelling.store().terms.kind(spelling.meaning(term));
    if (rule == Rule::lam && kind == TermKind::lam) {
        return spelling.body(term);
    }
    if (rule == Rule::app && kind == TermKind::app) {
        return number == 0 ? spelling.function(term) : spelling.argument(term);
    }
    return rule == Rule::many ? conclusion : Spelling::blank_term;
}

} // namespace treeweigh
