// What a lemma might say, from its first instances and from what its clauses state.
#include "core/lists.hpp"
#include "prove/search.hpp"
#include "syntax/symbolic.hpp"

namespace treeweigh {

using induction::Assertion;
using induction::Bounds;
using induction::Call;
using induction::Formula;
using induction::Shape;
using induction::Unsettled;

induction::Bindings read_for(const induction::Equation& clause, const Call& head) {
    induction::Bindings bindings;
    for (std::size_t i = 0; i < head.arguments.size(); ++i) {
        const induction::Match& pattern = clause.patterns[i];
        const auto* number = std::get_if<Formula>(&head.arguments[i]);
        if (pattern.name) {
            bindings.emplace(*pattern.name, number != nullptr
                                                ? Formula(number->line() - pattern.number)
                                                : head.arguments[i]);
        }
    }
    return bindings;
}

std::int64_t Search::finest_detail(std::uint32_t family) const {
    constexpr std::int64_t for_exceptions = 3;
    std::int64_t largest = 0;
    for (const std::int64_t number : definitions_.pattern_numbers(family)) {
        if (number <= largest_pattern) {
            largest = number;
        }
    }
    return largest + for_exceptions;
}

// NOLINTBEGIN(misc-no-recursion): part of the search, which bounds the depth

Shape Search::guess_shape(const Call& type) {
    const std::vector<Symbol> unknowns = unknowns_of(type);
    std::set<Shape> seen;
    for (const Values& values :
         small_values(unknowns, unknowns.size() == 1 ? finest_detail(type.family) : 2)) {
        try {
            induction::Unfolder here(setting_);
            if (const auto made = side_checks_.sample_type(here.call(type, as_bindings(values)))) {
                seen.insert(here.shape(*made));
            }
        } catch (const Unsettled&) {
            // The other instances may do.
        }
    }
    if (seen.empty()) {
        const Family& family = definitions_.family(type.family);
        const Range body = family.clauses.back()->body;
        const bool is_tree =
            !body.empty() && project_.tree(family.file).root(body).kind == NodeKind::tree;
        return is_tree ? Shape::filled : Shape::linear;
    }
    if (seen.size() == 1) {
        return *seen.begin();
    }
    return all_of(seen, induction::is_tree) ? Shape::tree : Shape::any;
}

// An atom such as `A<n>` differs from one instance to the next, so no formula has a place for it.
// Weights only grow with it, so it is taken as 0, and the fit is then a lower bound.
Fitted Search::fit(const Call& head) {
    if (!nests(setting_.system)) { // a flat derivation has no weight
        return {};
    }
    Symbolic& symbolic = project_.symbolic();
    const bool is_type = definitions_.family(head.family).sort != Sort::derivation;
    bool dropped = false;
    const auto kept_norm = [&](TypeId type) {
        const auto atom = setting_.opaques.atom_of(type);
        const auto* call = atom ? std::get_if<Call>(setting_.opaques.find(*atom)) : nullptr;
        const bool varies = call != nullptr && !call->arguments.empty() &&
                            !contains(head.arguments, induction::Value(type));
        dropped = dropped || varies;
        return varies ? Formula() : unchanged_norm(type);
    };
    if (const auto known = fits_.find(head); known != fits_.end()) {
        return known->second;
    }
    Fitted found = fit_weight(unknowns_of(head), [&](const Values& values) {
        std::optional<Formula> weight;
        try {
            induction::Unfolder here(setting_);
            const Call call = here.call(head, as_bindings(values));
            if (is_type) {
                const auto type = side_checks_.sample_type(call);
                weight = type ? std::optional(symbolic.norms(*type)) : std::nullopt;
            } else if (const auto made = side_checks_.sample(call)) {
                weight = symbolic.exact_weight(*made);
            }
        } catch (const Unsettled&) {
            // There is no sample here.
        }
        return weight && weight->has(induction::Unknown::Kind::norm)
                   ? std::optional(weight->with(unchanged_number, kept_norm))
                   : weight;
    });
    found.is_exact = found.is_exact && !dropped;
    return fits_[head] = found;
}

bool Search::fits_instances(const Call& head, const Judgment& judgment) {
    for (const Values& values : small_values(unknowns_of(head), 2)) {
        induction::Unfolder here = unfolder();
        const auto bindings = as_bindings(values);
        const auto made = side_checks_.sample(here.call(head, bindings));
        if (made && project_.kernel.conclusion(*made) != here.judgment(judgment, bindings)) {
            return false;
        }
    }
    return true;
}

/// The conclusion and the claim of each clause that writes its conclusion out, read as if that
/// clause were for all of `head`.
std::vector<Assertion> Search::written_statements(const Call& head) {
    Store& store = project_.store;
    std::vector<Assertion> found;
    const std::vector<induction::Equation>& clauses = setting_.program.at(head.family);
    for (auto clause = clauses.rbegin(); clause != clauses.rend(); ++clause) {
        const auto* steps = std::get_if<std::vector<induction::Step>>(&clause->body);
        if (steps == nullptr) {
            continue;
        }
        const induction::Step& root = steps->front();
        Judgment written{Env{}, root.term, root.type};
        bool whole = !store.terms.has_blank(root.term) && !store.types.has_blank(root.type);
        for (const EnvEntry& entry : root.env.value_or(std::vector<EnvEntry>())) {
            whole = whole && !store.types.has_blank(entry.tree);
            written.env =
                store.envs.join(written.env, store.envs.single(entry.variable, entry.tree));
        }
        if (!whole) {
            continue;
        }
        const induction::Bindings bindings = read_for(*clause, head);
        try {
            induction::Unfolder here = unfolder();
            if (const Judgment judgment = here.judgment(written, bindings);
                fits_instances(head, judgment)) {
                found.push_back({Shape::any, judgment});
                for (const auto& [quantity, allowed] : root.claims) {
                    if (quantity == Quantity::space) {
                        found.back().weight = here.bounds(allowed, bindings);
                    }
                }
            }
        } catch (const Unsettled&) {
            // It has no meaning for the first values.
        }
    }
    if (found.empty()) { // it may be the same at every instance
        const Values origin = small_values(unknowns_of(head), 0).front();
        const auto first = side_checks_.sample(unfolder().call(head, as_bindings(origin)));
        if (first && fits_instances(head, project_.kernel.conclusion(*first))) {
            found.push_back({Shape::any, project_.kernel.conclusion(*first)});
        }
    }
    return found;
}

Judgment Search::stated(const Call& call) {
    const std::vector<Assertion> found = written_statements(call);
    return found.empty() ? Judgment{Env{}, project_.store.terms.blank(), Types::blank}
                         : found.front().judgment.value();
}

std::vector<Assertion> Search::guesses(const Call& head) {
    const Sort sort = definitions_.family(head.family).sort;
    if (sort == Sort::term) {
        return {Assertion{}};
    }
    const std::vector<Assertion> stated = sort == Sort::derivation
                                              ? written_statements(head)
                                              : std::vector{Assertion{guess_shape(head)}};
    if (stated.empty()) {
        return {};
    }
    const Fitted fitted = fit(head);
    if (strategy_.wants_exact && fitted.has_exceptions) {
        return {};
    }
    std::vector<Assertion> found;
    const auto offer = [&](const Assertion& base, const Bounds& weight) {
        if (none_of(found, [&](const Assertion& held) {
                return held.judgment == base.judgment && held.weight.lower == weight.lower &&
                       held.weight.upper == weight.upper;
            })) {
            found.push_back({base.shape, base.judgment, weight});
        }
    };
    for (const Assertion& base : stated) {
        if (fitted.is_exact) {
            offer(base, Bounds::exactly(fitted.below));
        }
    }
    for (const Assertion& base : stated) {
        Bounds both = base.weight;
        both.lower.raise(both.is_exact() ? Formula() : fitted.below);
        offer(base, both);
        offer(base, base.weight);
    }
    offer(stated.front(), Bounds::at_least(fitted.below));
    offer(stated.front(), Bounds::at_least({}));
    return found;
}

// NOLINTEND(misc-no-recursion)

} // namespace treeweigh
