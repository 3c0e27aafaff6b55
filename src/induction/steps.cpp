#include "induction/steps.hpp"

#include "core/lists.hpp"
#include "induction/claims.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace treeweigh::induction {
namespace {

using Renaming = std::map<Symbol, Variable>;

/// Requires `named` to be `term`, but for blanks and for a name of its own for each variable that
/// a T-Lam below binds.
Renaming align(const Opaques& opaques, TermId named, TermId term) {
    const Terms& terms = opaques.store().terms;
    using Place = std::tuple<TermId, TermId, std::uint32_t>;
    Renaming renaming;
    std::set<Place> seen;
    for (std::vector<Place> rest{{named, term, 0}}; !rest.empty();) {
        const auto [left, right, binders] = rest.back();
        rest.pop_back();
        if (!seen.emplace(left, right, binders).second) {
            continue;
        }
        const TermKind kind = terms.kind(left);
        if (kind == TermKind::blank) { // a part of an opaque term is no term
            require(!opaques.starts_opaque(right) || opaques.find(right), Obstacle::step);
        } else if (kind == TermKind::free && !opaques.starts_opaque(left)) {
            require(right == left || (terms.is_variable(right) && terms.reach(right) > binders),
                    Obstacle::step);
            Variable meant = terms.variable(right);
            meant.number -= meant.bound ? binders : 0;
            const Symbol name{terms.variable(left).number};
            require(renaming.emplace(name, meant).first->second == meant, Obstacle::step);
        } else if (!terms.has_free(left) || kind == TermKind::free || kind != terms.kind(right)) {
            require(left == right, Obstacle::step);
        } else if (kind == TermKind::lam) {
            rest.emplace_back(terms.body(left), terms.body(right), binders + 1);
        } else {
            rest.emplace_back(terms.function(left), terms.function(right), binders);
            rest.emplace_back(terms.argument(left), terms.argument(right), binders);
        }
    }
    std::set<std::pair<bool, std::uint32_t>> taken;
    for (const auto& [name, variable] : renaming) {
        require(taken.emplace(variable.bound, variable.number).second, Obstacle::step);
    }
    return renaming;
}

/// Requires `written` to be `type`, but for blanks. A blank item is one item, which σ need not be.
void align(const Opaques& opaques, TypeId written, TypeId type) {
    require(matches(opaques.store().types, written, type,
                    [&](TypeId part) { return !opaques.is_items(part); }),
            Obstacle::step);
}

/// The cited judgment, with the names that T-Lams below bind made into their variables.
Judgment under_binders(const Opaques& opaques, const Judgment& cited, TermId term) {
    Store& store = opaques.store();
    require(store.terms.reach(cited.term) == 0 && !store.terms.has_blank(cited.term),
            Obstacle::step);
    const Renaming renaming = align(opaques, cited.term, term);
    Env env;
    for (const auto& [variable, tree] : store.envs.entries(cited.env)) {
        const auto meant = renaming.find(Symbol{variable.number});
        require(!variable.bound && meant != renaming.end(), Obstacle::step);
        env = store.envs.join(env, store.envs.single(meant->second, tree));
    }
    return {env, term, cited.type};
}

/// The names that the T-Lams below a step give their variables, the innermost last.
using BinderScope = std::vector<std::optional<Symbol>>;

Variable variable_called(Symbol name, const BinderScope& scope) {
    const auto binder = std::find(scope.rbegin(), scope.rend(), name);
    return binder == scope.rend()
               ? Variable::with_name(name)
               : Variable::with_index(static_cast<std::uint32_t>(binder - scope.rbegin()));
}

std::vector<BinderScope> scopes_of(std::span<const Step> steps, std::span<const Filling> fillings) {
    std::vector<BinderScope> scopes;
    std::vector<BinderScope> awaited(1);
    for (std::size_t index = 0; index < steps.size(); ++index) {
        require(!awaited.empty(), Obstacle::step);
        BinderScope scope = scopes.emplace_back(std::move(awaited.back()));
        awaited.pop_back();
        if (steps[index].rule == Rule::lam) {
            scope.push_back(fillings[index].binder);
        }
        awaited.insert(awaited.end(), steps[index].premises, scope);
    }
    return scopes;
}

void check_as_written(Unfolder& unfolder, const Step& step, const Bindings& bindings,
                      const BinderScope& scope, const Judgment& derived) {
    const Opaques& opaques = unfolder.setting.opaques;
    const Envs& envs = opaques.store().envs;
    for (const auto& [name, meant] :
         align(opaques, unfolder.term(step.term, bindings), derived.term)) {
        require(meant == variable_called(name, scope), Obstacle::step);
    }
    align(opaques, unfolder.type(step.type, bindings), derived.type);
    if (!step.env) {
        return;
    }
    std::vector<Variable> listed;
    for (const EnvEntry& entry : *step.env) {
        listed.push_back(variable_called(Symbol{entry.variable.number}, scope));
        align(opaques, unfolder.type(entry.tree, bindings),
              envs.lookup(derived.env, listed.back()));
    }
    for (const EnvEntry& entry : envs.entries(derived.env)) {
        require(std::count(listed.begin(), listed.end(), entry.variable) == 1, Obstacle::step);
    }
}

Derived derive_step(Unfolder& unfolder, const Step& step, const Bindings& bindings,
                    const Filling& filling, std::span<const Premise> premises) {
    const Store& store = unfolder.setting.opaques.store();
    require(!store.terms.has_blank(filling.term) && !store.types.has_blank(filling.type) &&
                (step.rule || premises.empty()),
            Obstacle::step);
    const TermId term = unfolder.term(filling.term, {});
    Derived made;
    if (filling.trust == Trust::whole) {
        made = {unfolder.judgment({filling.env, term, filling.type}, {}), Bounds::at_least({})};
    } else if (step.rule) {
        const RuleUse use{*step.rule, term, unfolder.type(filling.type, {})};
        made = step.repeats
                   ? repeated(unfolder, use, premises, unfolder.natural(*step.repeats, bindings))
                   : by_rule(unfolder, use, premises);
    } else if (step.cited) {
        made = cite(unfolder, unfolder.call(*step.cited, bindings));
        made.judgment = under_binders(unfolder.setting.opaques, made.judgment, term);
    } else {
        made = from_kernel(unfolder.setting, filling.inferred);
        require(!store.terms.has_free(made.judgment.term), Obstacle::step);
    }
    for (const auto& [quantity, allowed] : step.claims) {
        if (filling.trust != Trust::none) {
            Bounds& known = cost(made, quantity);
            known = narrowed(known, unfolder.bounds(allowed, bindings, quantity));
        }
    }
    require(made.judgment.term == term, Obstacle::step);
    return made;
}

bool is_vague(const Premise& premise) { return premise.derived == nullptr; }

template <class Work>
void at_step(std::size_t index, Work work) {
    try {
        work();
    } catch (Unsettled& unsettled) {
        unsettled.step = static_cast<std::uint32_t>(index);
        throw;
    }
}

} // namespace

Derived from_kernel(const Setting& setting, std::optional<DerivationId> id) {
    const Kernel& kernel = setting.scales.kernel();
    require(id && raw(*id) < kernel.count() && !kernel.has_atoms(*id), Obstacle::step);
    require(kernel.system(id.value()) == setting.system, Obstacle::system);
    Derived made{kernel.conclusion(id.value()), Bounds::at_least({})};
    for (const Quantity quantity : all_quantities) {
        if (quantity == Quantity::space ? nests(setting.system) : setting.proof.has_counts) {
            cost(made, quantity) = setting.scales.measure(id.value(), quantity);
        }
    }
    return made;
}

bool is_concrete(const Store& store, const Call& call) {
    return unknown_numbers(call.arguments).empty() &&
           none_of(call.arguments, [&](const Value& value) {
               const auto* type = std::get_if<TypeId>(&value);
               const auto* term = std::get_if<TermId>(&value);
               return (type != nullptr && store.types.has_atoms(*type)) ||
                      (term != nullptr && store.terms.has_free(*term));
           });
}

Derived cite(Unfolder& unfolder, const Call& call) {
    const Setting& setting = unfolder.setting;
    if (setting.proof.instances.contains(call)) {
        require(is_concrete(setting.opaques.store(), call), Obstacle::lemma);
        return from_kernel(setting, setting.instances(call));
    }
    const Need& use = unfolder.need(call);
    // The free variables of a term could meet those of the lemma, and be bound with them.
    for (const auto& [name, value] : use.bindings) {
        const auto* term = std::get_if<TermId>(&value);
        require(term == nullptr || setting.opaques.is_closed(*term), Obstacle::lemma);
    }
    const Assertion says = setting.proof.lemmas[use.lemma].says;
    require(says.judgment.has_value(), Obstacle::lemma);
    Derived made{unfolder.judgment(says.judgment.value(), use.bindings),
                 unfolder.bounds(says.weight, use.bindings)};
    for (const Quantity count : counted) {
        if (setting.proof.has_counts) {
            made.counts[count] = count_or_nothing(
                [&] { return unfolder.bounds(says.counts[count], use.bindings, count); });
        }
    }
    return made;
}

std::vector<Derived> derive(Unfolder& unfolder, std::span<const Step> steps,
                            const Bindings& bindings, std::span<const Filling> fillings) {
    require(steps.size() == fillings.size(), Obstacle::step);
    const std::vector<BinderScope> scopes = scopes_of(steps, fillings);
    std::vector<Derived> derived(steps.size());
    std::vector<Premise> unused; // the first premise of the next step is last
    for (std::size_t index = steps.size(); index-- > 0;) {
        const Step& step = steps[index];
        require(step.premises <= unused.size(), Obstacle::step);
        const std::vector premises(unused.rbegin(), unused.rbegin() + step.premises);
        const Trust trust = fillings[index].trust;
        if (trust != Trust::vague) {
            at_step(index, [&] {
                require(trust == Trust::whole || none_of(premises, is_vague), Obstacle::step);
                derived[index] = derive_step(unfolder, step, bindings, fillings[index], premises);
                check_as_written(unfolder, step, bindings, scopes[index], derived[index].judgment);
            });
        } else {
            derived[index].weight = Bounds::at_least({});
        }
        unused.resize(unused.size() - step.premises);
        unused.push_back({trust != Trust::vague ? &derived[index] : nullptr, step.is_spliced});
    }
    require(unused.size() == 1 && !is_vague(unused.front()) && !steps.front().is_spliced &&
                unfolder.setting.opaques.store().terms.reach(derived.front().judgment.term) == 0,
            Obstacle::step);
    return derived;
}

void check_claim(const Bounds& known, const Bounds& claim) {
    require(claim.is_exact() || claim.lower.covers(Formula()), Obstacle::negative);
    require(known.within(claim), Obstacle::claim);
}

void check_claims(Unfolder& unfolder, std::span<const Step> steps, const Bindings& bindings,
                  std::span<const Derived> derived) {
    for (std::size_t index = steps.size(); index-- > 0;) {
        for (const ClaimedBounds& written : steps[index].claims) {
            at_step(index, [&] {
                check_claim(cost(derived[index], written.quantity),
                            unfolder.bounds(written.allowed, bindings, written.quantity));
            });
        }
    }
}

} // namespace treeweigh::induction
