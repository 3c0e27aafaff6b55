#include "elaborate/abstract_variable.hpp"

#include "core/fold.hpp"

#include <algorithm>

namespace treeweigh {

Env Abstraction::variables(TermId term) {
    const Terms& terms = store_.terms;
    if (const auto known = variables_.find(term); known != variables_.end()) {
        return known->second;
    }
    return fold(
        variables_, term,
        [&](TermId next, std::vector<TermId>& out) {
            if (terms.is_closed(next) || terms.is_variable(next) ||
                terms.kind(next) == TermKind::blank) {
                return;
            }
            if (terms.kind(next) == TermKind::lam) {
                out = {terms.body(next)};
            } else {
                out = {terms.function(next), terms.argument(next)};
            }
        },
        [&](TermId next, std::span<const Env> parts) {
            if (terms.is_variable(next)) {
                return store_.envs.single(terms.variable(next), store_.types.bracket(Types::star));
            }
            if (parts.size() == 1) {
                return store_.envs.outside_binder(parts[0]);
            }
            return parts.empty() ? Env{} : store_.envs.unite(parts[0], parts[1]);
        });
}

bool Abstraction::occurs(Variable variable, TermId term) {
    const bool possible =
        variable.bound ? store_.terms.reach(term) > variable.number : store_.terms.has_free(term);
    return possible && store_.envs.lookup(variables(term), variable) != Types::empty;
}

// Looking up many names at each part would cost more than rebuilding the part.
bool Abstraction::may_change(TermId term, const Renaming& renaming) {
    constexpr std::size_t few = 8;
    return store_.terms.has_free(term) &&
           (renaming.size() > few ||
            std::any_of(renaming.begin(), renaming.end(), [&](const auto& entry) {
                return occurs(Variable::with_name(entry.first), term);
            }));
}

std::optional<std::uint32_t> Abstraction::new_index(TermId term, const Renaming& renaming) const {
    if (store_.terms.kind(term) != TermKind::free) {
        return std::nullopt;
    }
    const auto found = renaming.find(Symbol{store_.terms.variable(term).number});
    return found == renaming.end() ? std::nullopt : std::optional(found->second);
}

TermId Abstraction::close(Key<TermId> root) {
    Terms& terms = store_.terms;
    return fold(
        terms_, root,
        [&](Key<TermId> key, std::vector<Key<TermId>>& out) {
            const auto [term, renaming, depth] = key;
            if (terms.kind(term) == TermKind::lam && may_change(term, *renaming)) {
                out = {{terms.body(term), renaming, depth + 1}};
            } else if (terms.kind(term) == TermKind::app && may_change(term, *renaming)) {
                out = {{terms.function(term), renaming, depth},
                       {terms.argument(term), renaming, depth}};
            }
        },
        [&](Key<TermId> key, std::span<const TermId> parts) {
            const auto [term, renaming, depth] = key;
            if (parts.empty()) {
                const auto index = new_index(term, *renaming);
                return index ? terms.bound(*index + depth) : term;
            }
            return parts.size() == 1 ? terms.lam(parts[0]) : terms.app(parts[0], parts[1]);
        });
}

SpeltTerm Abstraction::close(Key<SpeltTerm> root) {
    std::vector<SpeltTerm> parts;
    return fold(
        spelt_, root,
        [&](Key<SpeltTerm> key, std::vector<Key<SpeltTerm>>& out) {
            const auto [term, renaming, depth] = key;
            parts.clear();
            if (may_change(spelling_.meaning(term), *renaming)) {
                spelling_.parts(term, parts);
            }
            for (const SpeltTerm part : parts) {
                out.emplace_back(part, renaming,
                                 spelling_.form(term) == TermForm::lam ? depth + 1 : depth);
            }
        },
        [&](Key<SpeltTerm> key, std::span<const SpeltTerm> closed) {
            const auto [term, renaming, depth] = key;
            if (closed.empty()) {
                const auto index = new_index(spelling_.meaning(term), *renaming);
                return index ? spelling_.bound(*index + depth, spelling_.name(term)) : term;
            }
            // An abbreviation that holds a renamed variable no longer denotes the term.
            return spelling_.form(term) == TermForm::named ? closed[0]
                                                           : spelling_.with_parts(term, closed);
        });
}

DerivationId Abstraction::close(Key<DerivationId> root) {
    return fold(
        derivations_, root,
        [&](Key<DerivationId> key, std::vector<Key<DerivationId>>& out) {
            const auto [step, renaming, depth] = key;
            if (may_change(kernel_.conclusion(step).term, *renaming)) {
                for (const DerivationId premise : kernel_.premises(step)) {
                    out.emplace_back(premise, renaming,
                                     kernel_.rule(step) == Rule::lam ? depth + 1 : depth);
                }
            }
        },
        [&](Key<DerivationId> key, std::span<const DerivationId> premises) {
            const auto [step, renaming, depth] = key;
            const Judgment before = kernel_.conclusion(step);
            if (!may_change(before.term, *renaming)) {
                return step;
            }
            const TermId term =
                premises.empty() ? close(Key<TermId>{before.term, renaming, depth}) : before.term;
            return kernel_.must_derive({kernel_.rule(step), term, before.type}, premises);
        });
}

Env Abstraction::close(Env env, const Renaming& renaming) {
    Env closed;
    for (const auto& [variable, tree] : store_.envs.entries(env)) {
        const auto index = new_index(store_.terms.var(variable), renaming);
        closed = store_.envs.join(
            closed, store_.envs.single(index ? Variable::with_index(*index) : variable, tree));
    }
    return closed;
}

void Abstraction::close(Premise& premise, const Renaming& renaming) {
    if (renaming.empty()) {
        return;
    }
    const Renaming* kept = &*renamings_.insert(renaming).first;
    if (premise.checked) {
        premise.checked = close(Key<DerivationId>{*premise.checked, kept, 0});
    }
    for (Reading& reading : premise.readings) {
        reading.term = close(Key<SpeltTerm>{reading.term, kept, 0});
        if (premise.checked) {
            reading.env = kernel_.conclusion(*premise.checked).env;
        } else if (reading.env) {
            reading.env = close(*reading.env, renaming);
        }
    }
}

} // namespace treeweigh
