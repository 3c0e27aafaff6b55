#include "analysis/flatten.hpp"

#include "core/fold.hpp"

namespace treeweigh {

template <class Id>
std::vector<Id> Flattening::paid_items(const JoinedLists<Id>& lists, ListId list) {
    if (lists.length(list) > store_.budget.limit()) {
        throw LimitReached(Limit::nodes, store_.budget.limit());
    }
    for (std::uint64_t item = 0; item < lists.length(list); ++item) {
        store_.budget.spend_quarter();
    }
    return lists.items(list);
}

TypeId Flattening::sequence(ListId items) {
    if (!sequences_.contains(items)) {
        sequences_.emplace(items, store_.types.tree(paid_items(type_lists_, items)));
    }
    return sequences_.at(items);
}

ListId Flattening::leaves(TypeId type) {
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
                          : types.arrow(sequence(parts[0]), type_lists_.items(parts[1])[0]));
    };
    return fold(type_leaves_, type, children, combine);
}

TypeId Flattening::flatten(TypeId type) {
    const ListId found = leaves(type);
    const TypeId flat = store_.types.is_tree(type) ? sequence(found) : type_lists_.items(found)[0];
    return is_ordered(system_) ? flat : store_.types.sorted(flat).value();
}

DerivationId Flattening::gather(TermId term, ListId premises) {
    if (premises == ListId{}) {
        return kernel_.must_derive({Rule::none, term, {}, system_});
    }
    if (!gathered_.contains(premises)) {
        gathered_.emplace(premises,
                          kernel_.must_derive({Rule::many}, paid_items(step_lists_, premises)));
    }
    return gathered_.at(premises);
}

DerivationId Flattening::linear_step(DerivationId step, std::span<const ListId> above) {
    const Judgment original = kernel_.conclusion(step);
    RuleUse use{kernel_.rule(step), original.term, {}, system_};
    if (use.rule == Rule::var) {
        use.type = flatten(original.type);
    }
    std::vector<DerivationId> flat;
    for (const ListId premise : above) {
        flat.push_back(flat.empty() ? step_lists_.items(premise)[0]
                                    : gather(store_.terms.argument(use.term), premise));
    }
    return kernel_.must_derive(use, flat);
}

ListId Flattening::leaves(DerivationId derivation) {
    const auto children = [&](DerivationId step, std::vector<DerivationId>& out) {
        out.assign(kernel_.premises(step).begin(), kernel_.premises(step).end());
    };
    const auto combine = [&](DerivationId step, auto above) {
        if (store_.types.is_linear(kernel_.conclusion(step).type)) {
            return step_lists_.single(linear_step(step, above));
        }
        ListId all{};
        for (const ListId premise : above) {
            all = step_lists_.join(all, premise);
        }
        return all;
    };
    return fold(step_leaves_, derivation, children, combine);
}

DerivationId Flattening::flatten(DerivationId derivation) {
    const Judgment judgment = kernel_.conclusion(derivation);
    const ListId found = leaves(derivation);
    return store_.types.is_tree(judgment.type) ? gather(judgment.term, found)
                                               : step_lists_.items(found)[0];
}

} // namespace treeweigh
