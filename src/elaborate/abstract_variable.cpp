#include "elaborate/abstract_variable.hpp"

#include "core/fold.hpp"
#include "core/lists.hpp"

namespace treeweigh {
namespace {

/// A derivation as `fold_under_binders` sees a term.
struct Steps {
    const Kernel& kernel;

    [[nodiscard]] bool binds(DerivationId step) const { return kernel.rule(step) == Rule::lam; }
    void parts(DerivationId step, std::vector<DerivationId>& out) const {
        out.assign(kernel.premises(step).begin(), kernel.premises(step).end());
    }
};

} // namespace

Env Abstraction::variables(TermId term) {
    const Terms& terms = store_.terms;
    if (const auto known = variables_.find(term); known != variables_.end()) {
        return known->second;
    }
    return fold(
        variables_, term,
        [&](TermId next, std::vector<TermId>& out) {
            if (!terms.is_closed(next)) {
                terms.parts(next, out);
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
           (renaming.size() > few || any_of(renaming, [&](const auto& entry) {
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

TermId Abstraction::close(TermId root, std::uint32_t binders, Closing& closing) {
    return fold_under_binders(
        store_.terms, closing.terms, root, binders,
        [&](TermId term, std::uint32_t) { return may_change(term, *closing.renaming); },
        [&](TermId term, std::uint32_t depth, std::span<const TermId> parts) {
            if (const auto index = new_index(term, *closing.renaming)) {
                return store_.terms.bound(*index + depth);
            }
            return parts.empty() ? term : store_.terms.with_parts(term, parts);
        });
}

SpeltTerm Abstraction::close(SpeltTerm root, Closing& closing) {
    const Renaming& renaming = *closing.renaming;
    return fold_under_binders(
        spelling_, closing.spelt, root, 0,
        [&](SpeltTerm term, std::uint32_t) {
            return may_change(spelling_.meaning(term), renaming);
        },
        [&](SpeltTerm term, std::uint32_t depth, std::span<const SpeltTerm> closed) {
            if (closed.empty()) {
                const auto index = new_index(spelling_.meaning(term), renaming);
                return index ? spelling_.bound(*index + depth, spelling_.name(term)) : term;
            }
            // An abbreviation that holds a renamed variable no longer denotes the term.
            return spelling_.form(term) == TermForm::named ? closed[0]
                                                           : spelling_.with_parts(term, closed);
        });
}

DerivationId Abstraction::close(DerivationId root, Closing& closing) {
    const auto changes = [&](DerivationId step, std::uint32_t) {
        return may_change(kernel_.conclusion(step).term, *closing.renaming);
    };
    return fold_under_binders(
        Steps{kernel_}, closing.derivations, root, 0, changes,
        [&](DerivationId step, std::uint32_t depth, std::span<const DerivationId> premises) {
            if (!changes(step, depth)) {
                return step;
            }
            const Judgment before = kernel_.conclusion(step);
            const TermId term = needs_term(kernel_.rule(step), premises.size())
                                    ? close(before.term, depth, closing)
                                    : before.term;
            return kernel_.must_derive(
                {kernel_.rule(step), term, before.type, kernel_.system(step)}, premises);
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
    auto& [kept, closing] = *closings_.try_emplace(renaming).first;
    closing.renaming = &kept;
    if (premise.checked) {
        premise.checked = close(*premise.checked, closing);
    }
    for (Reading& reading : premise.readings) {
        reading.term = close(reading.term, closing);
        if (premise.checked) {
            reading.env = kernel_.conclusion(*premise.checked).env;
        } else if (reading.env) {
            reading.env = close(*reading.env, renaming);
        }
    }
}

} // namespace treeweigh
