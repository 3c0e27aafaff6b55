#include "analysis/flatten.hpp"

#include "core/fold.hpp"

#include <utility>

namespace treeweigh {

template <class Id>
std::vector<Id> FlatDerivations::paid_items(const JoinedLists<Id>& lists, ListId list) {
    if (lists.length(list) > store_.budget.limit()) {
        throw LimitReached(Limit::nodes, store_.budget.limit());
    }
    for (std::uint64_t item = 0; item < lists.length(list); ++item) {
        store_.budget.spend_quarter();
    }
    return lists.items(list);
}

TypeId FlatDerivations::multiset(ListId items) {
    if (!multisets_.contains(items)) {
        multisets_.emplace(items, store_.types.tree(paid_items(type_lists_, items)));
    }
    return multisets_.at(items);
}

ListId FlatDerivations::leaves(TypeId type) {
    Types& types = store_.types;
    const auto children = [&](TypeId whole, std::vector<TypeId>& out) {
        if (types.has_halves(whole)) {
            out = {types.halves(whole)[0], types.halves(whole)[1]};
        }
    };
    const auto combine = [&](TypeId whole, auto parts) {
        if (types.is_tree(whole)) {
            return parts.empty() ? ListId{} : type_lists_.join(parts[0], parts[1]);
        }
        return type_lists_.single(
            parts.empty() ? whole
                          : types.arrow(multiset(parts[0]), type_lists_.items(parts[1])[0]));
    };
    return fold(type_leaves_, type, children, combine);
}

TypeId FlatDerivations::flatten(TypeId type) {
    const ListId found = leaves(type);
    return store_.types.is_tree(type) ? multiset(found) : type_lists_.items(found)[0];
}

DerivationId FlatDerivations::intern(Node node) {
    const Judgment judgment = node.conclusion;
    std::uint64_t hash = mix(0, pair_key(raw(judgment.term), raw(judgment.type)));
    for (const DerivationId premise : node.premises) {
        hash = mix(hash, raw(premise));
    }
    return DerivationId{index_.intern(
        hash,
        [&](std::uint32_t id) {
            return nodes_[id].conclusion == judgment && nodes_[id].premises == node.premises;
        },
        [&] {
            // It costs nothing: there is at most one for each step of the kernel.
            nodes_.push_back(std::move(node));
            return static_cast<std::uint32_t>(nodes_.size() - 1);
        })};
}

DerivationId FlatDerivations::multiset_rule(TermId term, ListId premises) {
    Node node{Rule::none, {Env{}, term, Types::empty}, {}};
    if (premises == ListId{}) {
        return intern(std::move(node));
    }
    if (!multiset_rules_.contains(premises)) {
        node.rule = Rule::many;
        node.premises = paid_items(step_lists_, premises);
        for (const DerivationId premise : node.premises) {
            Judgment& all = node.conclusion;
            all.env = store_.envs.join(all.env, conclusion(premise).env);
            all.type = store_.types.append(all.type, conclusion(premise).type);
        }
        multiset_rules_.emplace(premises, intern(std::move(node)));
    }
    return multiset_rules_.at(premises);
}

// The rules for linear types are the same in both systems.
DerivationId FlatDerivations::linear_rule(DerivationId step, std::span<const ListId> above) {
    const Judgment original = kernel_.conclusion(step);
    RuleUse use{kernel_.rule(step), original.term};
    if (use.rule == Rule::var) {
        use.type = flatten(original.type);
    }
    std::vector<DerivationId> flat;
    std::vector<Judgment> judgments;
    for (const ListId premise : above) {
        flat.push_back(flat.empty() ? step_lists_.items(premise)[0]
                                    : multiset_rule(store_.terms.argument(use.term), premise));
        judgments.push_back(conclusion(flat.back()));
    }
    return intern(
        {use.rule, std::get<Judgment>(conclude(store_, use, judgments)), std::move(flat)});
}

ListId FlatDerivations::leaves(DerivationId derivation) {
    const auto children = [&](DerivationId step, std::vector<DerivationId>& out) {
        out.assign(kernel_.premises(step).begin(), kernel_.premises(step).end());
    };
    const auto combine = [&](DerivationId step, auto above) {
        if (store_.types.is_linear(kernel_.conclusion(step).type)) {
            return step_lists_.single(linear_rule(step, above));
        }
        ListId all{};
        for (const ListId premise : above) {
            all = step_lists_.join(all, premise);
        }
        return all;
    };
    return fold(step_leaves_, derivation, children, combine);
}

DerivationId FlatDerivations::flatten(DerivationId derivation) {
    const Judgment judgment = kernel_.conclusion(derivation);
    const ListId found = leaves(derivation);
    return store_.types.is_tree(judgment.type) ? multiset_rule(judgment.term, found)
                                               : step_lists_.items(found)[0];
}

} // namespace treeweigh
