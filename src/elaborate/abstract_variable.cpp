#include "elaborate/abstract_variable.hpp"

#include "core/fold.hpp"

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

bool Abstraction::mentions(TermId term, Symbol name) {
    return store_.terms.has_free(term) &&
           store_.envs.lookup(variables(term), Variable::with_name(name)) != Types::empty;
}

TermId Abstraction::close(Key<TermId> root) {
    Terms& terms = store_.terms;
    return fold(
        terms_, root,
        [&](Key<TermId> key, std::vector<Key<TermId>>& out) {
            const auto [term, name, index] = key;
            if (terms.kind(term) == TermKind::lam && mentions(term, name)) {
                out = {{terms.body(term), name, index + 1}};
            } else if (terms.kind(term) == TermKind::app && mentions(term, name)) {
                out = {{terms.function(term), name, index}, {terms.argument(term), name, index}};
            }
        },
        [&](Key<TermId> key, std::span<const TermId> parts) {
            const auto [term, name, index] = key;
            if (parts.empty()) {
                return mentions(term, name) ? terms.bound(index) : term;
            }
            return parts.size() == 1 ? terms.lam(parts[0]) : terms.app(parts[0], parts[1]);
        });
}

SpeltTerm Abstraction::close(Key<SpeltTerm> root) {
    std::vector<SpeltTerm> parts;
    return fold(
        spelt_, root,
        [&](Key<SpeltTerm> key, std::vector<Key<SpeltTerm>>& out) {
            const auto [term, name, index] = key;
            parts.clear();
            if (mentions(spelling_.meaning(term), name)) {
                spelling_.parts(term, parts);
            }
            for (const SpeltTerm part : parts) {
                out.emplace_back(part, name, parts.size() == 1 ? index + 1 : index);
            }
        },
        [&](Key<SpeltTerm> key, std::span<const SpeltTerm> closed) {
            const auto [term, name, index] = key;
            if (closed.empty()) {
                return mentions(spelling_.meaning(term), name) ? spelling_.bound(index, name)
                                                               : term;
            }
            return spelling_.with_parts(term, closed);
        });
}

DerivationId Abstraction::close(Key<DerivationId> root) {
    return fold(
        derivations_, root,
        [&](Key<DerivationId> key, std::vector<Key<DerivationId>>& out) {
            const auto [step, name, index] = key;
            if (mentions(kernel_.conclusion(step).term, name)) {
                for (const DerivationId premise : kernel_.premises(step)) {
                    out.emplace_back(premise, name,
                                     kernel_.rule(step) == Rule::lam ? index + 1 : index);
                }
            }
        },
        [&](Key<DerivationId> key, std::span<const DerivationId> premises) {
            const auto [step, name, index] = key;
            const Judgment before = kernel_.conclusion(step);
            if (!mentions(before.term, name)) {
                return step;
            }
            const TermId term =
                premises.empty() ? close(Key<TermId>{before.term, name, index}) : before.term;
            return kernel_.must_derive({kernel_.rule(step), term, before.type}, premises);
        });
}

Env Abstraction::close(Env env, Symbol name, std::uint32_t index) {
    Env closed;
    for (const auto& [variable, tree] : store_.envs.entries(env)) {
        const bool renamed = variable == Variable::with_name(name);
        closed = store_.envs.join(
            closed, store_.envs.single(renamed ? Variable::with_index(index) : variable, tree));
    }
    return closed;
}

void Abstraction::close(Premise& premise, Symbol name, std::uint32_t index) {
    if (premise.checked) {
        premise.checked = close(Key<DerivationId>{*premise.checked, name, index});
    }
    for (Reading& reading : premise.readings) {
        reading.term = close(Key<SpeltTerm>{reading.term, name, index});
        if (premise.checked) {
            reading.env = kernel_.conclusion(*premise.checked).env;
        } else if (reading.env) {
            reading.env = close(*reading.env, name, index);
        }
    }
}

} // namespace treeweigh
