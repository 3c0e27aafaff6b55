#include "kernel/rules.hpp"

namespace treeweigh {
namespace {

using Concluded = std::variant<Judgment, Refusal>;

// ─────────────────
//  x : [A] ⊢ x : A
Concluded t_var(Store& store, TermId term, TypeId type, System system) {
    if (!store.terms.is_variable(term)) {
        return Refusal{Breach::not_a_variable};
    }
    if (!store.types.is_linear(type)) {
        return Refusal{Breach::not_linear};
    }
    if (!store.types.belongs(type, system)) {
        return Refusal{Breach::other_system};
    }
    const Env env = store.envs.single(store.terms.variable(term), store.types.bracket(type));
    return Judgment{env, term, type};
}

//  Γ, x : T ⊢ t : A
// ──────────────────
//  Γ ⊢ λx.t : T → A
Concluded t_lam(Store& store, const Judgment& body) {
    if (!store.types.is_linear(body.type)) {
        return Refusal{Breach::not_linear};
    }
    const TypeId source = store.envs.lookup(body.env, Variable::with_index(0));
    return Judgment{store.envs.outside_binder(body.env), store.terms.lam(body.term),
                    store.types.arrow(source, body.type)};
}

// ────────────  The environment is empty: the paper's figures allow any, and that breaks the
//  ⊢ λx.t : ⋆   exact bound.
Concluded t_lam_star(const Store& store, TermId term) {
    if (store.terms.kind(term) != TermKind::lam) {
        return Refusal{Breach::not_an_abstraction};
    }
    return Judgment{Env{}, term, Types::star};
}

//  Γ ⊢ t : T → A    Δ ⊢ u : T
// ────────────────────────────
//       Γ ⊎ Δ ⊢ t u : A
Concluded t_app(Store& store, const Judgment& function, const Judgment& argument, System system) {
    if (store.types.kind(function.type) != TypeKind::arrow) {
        return Refusal{Breach::not_an_arrow, 0};
    }
    if (store.types.source(function.type) != argument.type) {
        return Refusal{Breach::argument_differs, 1};
    }
    return Judgment{store.envs.join(function.env, argument.env, system),
                    store.terms.app(function.term, argument.term),
                    store.types.target(function.type)};
}

//       Γᵢ ⊢ t : Gᵢ    1 ≤ i ≤ n         In a flat system each Gᵢ is linear, and the
// ─────────────────────────────────────  environment gets no brackets.
//  [Γ₁ ⊎ … ⊎ Γₙ] ⊢ t : [G₁, …, Gₙ]
Concluded t_many(Store& store, std::span<const Judgment> premises, System system) {
    Judgment all{Env{}, premises.front().term, Types::empty};
    for (std::uint32_t i = 0; i < premises.size(); ++i) {
        if (premises[i].term != all.term) {
            return Refusal{Breach::terms_differ, i};
        }
        if (!nests(system) && !store.types.is_linear(premises[i].type)) {
            return Refusal{Breach::not_linear, i};
        }
        all.env = store.envs.join(all.env, premises[i].env, system);
        all.type = is_ordered(system)
                       ? store.types.append(all.type, premises[i].type)
                       : store.types.join(all.type, store.types.bracket(premises[i].type), system);
    }
    all.env = nests(system) ? store.envs.bracket(all.env) : all.env;
    return all;
}

// ──────────
//  ⊢ t : []
Concluded t_none(TermId term) { return Judgment{Env{}, term, Types::empty}; }

//  Γ ⊢ t : [A₁, …, Aₙ] → B    Δᵢ ⊢ u : Aᵢ    n ≥ 0
// ─────────────────────────────────────────────────
//          Γ ⊎ Δ₁ ⊎ … ⊎ Δₙ ⊢ t u : B
Concluded t_app_folded(Store& store, RuleUse use, std::span<const Judgment> premises) {
    const bool is_unused = premises.size() == 1;
    const TermId unused = store.terms.kind(use.term) == TermKind::app
                              ? store.terms.argument(use.term)
                              : store.terms.blank();
    const auto argument =
        is_unused ? t_none(unused) : t_many(store, premises.subspan(1), use.system);
    if (const auto* refusal = std::get_if<Refusal>(&argument)) {
        return Refusal{refusal->breach, refusal->premise + 1};
    }
    return t_app(store, premises[0], std::get<Judgment>(argument), use.system);
}

} // namespace

bool takes_premises(Rule rule, std::size_t count, System system) {
    switch (rule) {
    case Rule::lam: return count == 1;
    case Rule::app: return nests(system) ? count == 2 : count >= 1;
    case Rule::many: return count >= 1; // with none it would give [] the weight X
    case Rule::var:
    case Rule::lam_star:
    case Rule::none: break;
    }
    return count == 0;
}

Concluded conclude(Store& store, RuleUse use, std::span<const Judgment> premises) {
    if (!takes_premises(use.rule, premises.size(), use.system)) {
        return Refusal{Breach::premise_count};
    }
    switch (use.rule) {
    case Rule::var: return t_var(store, use.term, use.type, use.system);
    case Rule::lam: return t_lam(store, premises[0]);
    case Rule::lam_star: return t_lam_star(store, use.term);
    case Rule::app:
        return nests(use.system) || (premises.size() == 2 && store.types.is_tree(premises[1].type))
                   ? t_app(store, premises[0], premises[1], use.system)
                   : t_app_folded(store, use, premises);
    case Rule::many: return t_many(store, premises, use.system);
    case Rule::none: break;
    }
    return t_none(use.term);
}

Weight weigh(const Types& types, Rule rule, TypeId type, Weight premises) {
    return weigh(rule, std::move(premises), [&]() -> const Weight& { return types.weight(type); });
}

} // namespace treeweigh
