#include "elaborate/nestings.hpp"

#include "syntax/symbolic.hpp"

namespace treeweigh {

Sketch Nestings::of_type(Sketch inner, const induction::Polynomial& times) {
    return waiting_.emplace_back(Nesting{unifier_.unknown(), inner, times, false}).outer;
}

std::vector<Sketch> Nestings::of_entry(std::vector<Sketch> items,
                                       const induction::Polynomial& times) {
    const Sketch outer = unifier_.gap();
    waiting_.push_back({unifier_.tree({outer}), unifier_.tree(std::move(items)), times, true});
    return {outer};
}

std::optional<std::pair<Sketch, TypeId>> Nestings::solve(const Nesting& nesting) {
    const Types& types = corpus_.store.types;
    Symbolic& symbolic = corpus_.symbolic();
    const auto is_no_entry = [&](TypeId type) { return nesting.is_entry && type == Types::empty; };
    const auto named = [&](TypeId type) { return corpus_.spelling.meaning(symbolic.spell(type)); };
    if (const TypeId inner = unifier_.result(nesting.inner); !types.has_blank(inner)) {
        return std::pair(nesting.outer, is_no_entry(inner)
                                            ? inner
                                            : named(symbolic.opaques.nested(inner, nesting.times)));
    }
    const TypeId outer = unifier_.result(nesting.outer);
    if (is_no_entry(outer)) {
        return std::pair(nesting.inner, outer);
    }
    const auto [core, times] = symbolic.brackets_of(outer);
    if (types.has_blank(outer) || !(times - nesting.times).never_negative()) {
        return std::nullopt;
    }
    return std::pair(nesting.inner, named(symbolic.opaques.nested(core, times - nesting.times)));
}

void Nestings::settle() {
    for (unifier_.settle(); !waiting_.empty(); unifier_.settle()) {
        std::vector<std::pair<Sketch, TypeId>> solved;
        std::erase_if(waiting_, [&](const Nesting& nesting) {
            const auto side = solve(nesting);
            if (side) {
                solved.push_back(*side);
            }
            return side.has_value();
        });
        unifier_.forget_results();
        if (solved.empty()) {
            return;
        }
        for (const auto& [side, type] : solved) {
            unifier_.unify(side, unifier_.of(type));
        }
    }
}

} // namespace treeweigh
