// The six rules, with their weights and their counts, as functions on judgments.
#pragma once

#include "core/store.hpp"

#include <cstdint>
#include <span>
#include <variant>

namespace treeweigh {

enum class Rule : std::uint8_t { var, lam, lam_star, app, many, none };

/// `env ⊢ term : type`
struct Judgment {
    Env env;
    TermId term{};
    TypeId type{};

    bool operator==(const Judgment&) const = default;
};

/// A rule, with the parts of its conclusion that no premise supplies.
struct RuleUse {
    Rule rule{};
    TermId term{}; ///< where `needs_term`
    TypeId type{}; ///< for T-Var
    System system = System::tree;
};

/// The side condition that a use of a rule breaks.
enum class Breach : std::uint8_t {
    premise_count,
    not_a_variable,     ///< T-Var
    not_an_abstraction, ///< T-Lam*
    not_linear,         ///< the type of T-Var, or of a premise of T-Lam or of a flat T-Many
    not_a_tree,         ///< the type of a spliced premise
    not_an_arrow,       ///< the type of the left premise of T-App
    argument_differs,   ///< the right premise of T-App does not have the arrow's source type
    terms_differ,       ///< a premise of T-Many is not about the first one's term
    other_system,       ///< of the type of T-Var, or of a premise
};

struct Refusal {
    Breach breach{};
    std::uint32_t premise = 0; ///< the one at fault, where there is one

    bool operator==(const Refusal&) const = default;
};

constexpr bool is_axiom(Rule rule) {
    return rule == Rule::var || rule == Rule::lam_star || rule == Rule::none;
}

/// Whether the premises leave some of the term out: a folded T-App may have none for its argument.
constexpr bool needs_term(Rule rule, std::size_t premises) {
    return is_axiom(rule) || (rule == Rule::app && premises == 1);
}

/// In a flat system, T-App takes the function, and then either the argument with its tree type, or
/// the premises of its T-Many, which is then folded away.
bool takes_premises(Rule rule, std::size_t count, System system = System::tree);

/// The one judgment that follows from the premises by the rule.
std::variant<Judgment, Refusal> conclude(Store& store, RuleUse use,
                                         std::span<const Judgment> premises);

/// The weight of a conclusion of this type, given the maximum of its premises' weights.
Weight weigh(const Types& types, Rule rule, TypeId type, Weight premises);

/// The same for any kind of weight. `of_type` gives the weight of the conclusion's type.
template <class AnyWeight, class OfType>
AnyWeight weigh(Rule rule, AnyWeight premises, OfType of_type) {
    switch (rule) {
    case Rule::var: return of_type();
    case Rule::lam: premises.raise(of_type()); return premises;
    case Rule::app: return premises;
    case Rule::many: return premises += one_pointer;
    case Rule::lam_star:
    case Rule::none: break;
    }
    return AnyWeight{};
}

/// Whether a step adds to a count of time: 1, or for `transitions` the number of ⋆ in its type.
constexpr bool adds_to(Quantity count, Rule rule) {
    return rule == Rule::lam ||
           (count != Quantity::beta && (rule == Rule::var || rule == Rule::app));
}

} // namespace treeweigh
