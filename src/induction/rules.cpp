#include "induction/rules.hpp"

#include "core/lists.hpp"

namespace treeweigh::induction {
namespace {

/// `[Γ]` leaves an empty entry as it is, so each must surely have an item.
void require_filled(Unfolder& unfolder, Env env) {
    for (const EnvEntry& entry : unfolder.setting.opaques.store().envs.entries(env)) {
        require(unfolder.shape(entry.tree) == Shape::filled, Obstacle::emptiness);
    }
}

/// Γ, from `[Γ]`.
Env unbracketed(const Opaques& opaques, Env env) {
    Store& store = opaques.store();
    const Types& types = store.types;
    Env inside;
    for (const auto& [variable, tree] : store.envs.entries(env)) {
        require(types.front(tree) == Types::empty && types.is_tree(types.last(tree)),
                Obstacle::shape);
        inside = store.envs.join(inside, store.envs.single(variable, types.last(tree)));
    }
    return inside;
}

// A judgment with a tree type ends in T-Many or T-None, and so has one premise for each item. Its
// weight has their X already.
Derived with_splices(Unfolder& unfolder, TermId term, std::span<const Premise> premises) {
    const Opaques& opaques = unfolder.setting.opaques;
    Store& store = opaques.store();
    const System system = unfolder.setting.system;
    const bool has_brackets = nests(system);
    Derived all{{Env{}, term, Types::empty}};
    for (const auto& [derived, is_spliced] : premises) {
        const auto& [env, own_term, type] = derived->judgment;
        require(own_term == term && (!is_spliced || store.types.is_tree(type)), Obstacle::step);
        require(has_brackets || is_spliced || unfolder.shape(type) == Shape::linear,
                Obstacle::shape);
        const Env inside = is_spliced && has_brackets ? unbracketed(opaques, env) : env;
        const TypeId items = is_spliced ? type : store.types.bracket(type);
        all.judgment.env = store.envs.join(all.judgment.env, inside, system);
        all.judgment.type = store.types.join(all.judgment.type, items, system);
        Bounds weight = derived->weight;
        all.weight.raise(is_spliced ? weight : weight += one_pointer);
    }
    require(unfolder.shape(all.judgment.type) == Shape::filled, Obstacle::emptiness);
    if (has_brackets) {
        require_filled(unfolder, all.judgment.env);
        all.judgment.env = store.envs.bracket(all.judgment.env);
    }
    return all;
}

Derived without_splices(Unfolder& unfolder, RuleUse use, std::span<const Premise> premises) {
    std::vector<Judgment> judgments;
    Bounds heaviest;
    for (const Premise& premise : premises) {
        judgments.push_back(premise.derived->judgment);
        heaviest.raise(premise.derived->weight);
    }
    const Judgment judgment = conclude_always(unfolder, use, judgments);
    return {judgment, weigh(use.rule, std::move(heaviest),
                            [&] { return Bounds::exactly(unfolder.norm(judgment.type)); })};
}

} // namespace

// The kernel takes an opaque term for a variable, an opaque type for a linear one, and `[σ]` for
// a tree with an item. These are the places where that would matter.
Judgment conclude_always(Unfolder& unfolder, RuleUse use, std::span<const Judgment> premises) {
    const Opaques& opaques = unfolder.setting.opaques;
    use.system = unfolder.setting.system;
    const auto outcome = conclude(opaques.store(), use, premises);
    require(std::holds_alternative<Judgment>(outcome), Obstacle::step);
    const auto& judgment = std::get<Judgment>(outcome);
    if (use.rule == Rule::var) {
        require(!opaques.starts_opaque(use.term), Obstacle::step);
        require(!opaques.is_items(use.type) && unfolder.shape(use.type) == Shape::linear,
                Obstacle::shape);
    } else if (use.rule == Rule::lam) {
        require(unfolder.shape(premises[0].type) == Shape::linear, Obstacle::shape);
    } else if (nests(use.system) && use.rule == Rule::many) {
        require_filled(unfolder, unbracketed(opaques, judgment.env));
    } else if (!nests(use.system)) { // the kernel has taken all that are no trees for items
        for (const Judgment& premise : premises) {
            require(opaques.store().types.is_tree(premise.type) ||
                        unfolder.shape(premise.type) == Shape::linear,
                    Obstacle::shape);
        }
    }
    return judgment;
}

Polynomial added_by(Rule rule, Quantity count, const std::function<Polynomial()>& stars) {
    if (!adds_to(count, rule)) {
        return 0;
    }
    return count == Quantity::transitions ? stars() : 1;
}

Derived by_rule(Unfolder& unfolder, RuleUse use, std::span<const Premise> premises) {
    const bool splices = any_of(premises, [](const Premise& one) { return one.is_spliced; });
    require(!splices || use.rule == Rule::many, Obstacle::step);
    Derived made = splices ? with_splices(unfolder, use.term, premises)
                           : without_splices(unfolder, use, premises);
    if (!nests(unfolder.setting.system)) {
        made.weight = Bounds::at_least({});
    }
    for (const Quantity count : counted) {
        if (unfolder.setting.proof.has_counts) {
            made.counts[count] = count_or_nothing([&] {
                Bounds sum = Bounds::exactly(Formula(
                    added_by(use.rule, count, [&] { return unfolder.stars(made.judgment.type); })));
                for (const Premise& premise : premises) {
                    sum += premise.derived->counts[count];
                }
                return sum;
            });
        }
    }
    return made;
}

Derived repeated(Unfolder& unfolder, RuleUse use, std::span<const Premise> premises,
                 const Polynomial& times) {
    require(use.rule == Rule::many && nests(unfolder.setting.system), Obstacle::step);
    const bool only_wraps = premises.size() == 1 && !premises.front().is_spliced;
    const Polynomial more = only_wraps ? times : times - 1;
    require(more.never_negative(), Obstacle::negative);
    Derived made = only_wraps ? *premises.front().derived : by_rule(unfolder, use, premises);
    if (more != 0) {
        Opaques& opaques = unfolder.setting.opaques;
        require_filled(unfolder, made.judgment.env);
        made.judgment.env = opaques.bracketed(made.judgment.env, more);
        made.judgment.type = opaques.nested(made.judgment.type, more);
        made.weight += Bounds::exactly(Formula(more * Polynomial(Unknown::pointer())));
    }
    return made;
}

} // namespace treeweigh::induction
