#include "analysis/deepest.hpp"

#include <algorithm>

namespace treeweigh {

TypeId DeepestTrees::deeper(TypeId first, TypeId second) const {
    const Shape& left = shapes_[raw(first)];
    const Shape& right = shapes_[raw(second)];
    if (left.height != right.height || left.leaves == right.leaves) {
        return left.height >= right.height ? first : second;
    }
    const auto left_leaves = tallies_.value(left.leaves);
    const auto right_leaves = tallies_.value(right.leaves);
    return !left_leaves || (right_leaves && *left_leaves >= *right_leaves) ? first : second;
}

void DeepestTrees::measure_next_type() {
    const auto type = id_at<TypeId>(shapes_.size());
    switch (types_.kind(type)) {
    case TypeKind::blank:
    case TypeKind::star:
    case TypeKind::atom: shapes_.push_back({Tallies::one, 0, Types::empty}); break;
    case TypeKind::empty: shapes_.push_back({Tallies::zero, 0, Types::empty}); break;
    case TypeKind::arrow:
        shapes_.push_back({Tallies::one, 0,
                           deeper(shapes_[raw(types_.source(type))].deepest,
                                  shapes_[raw(types_.target(type))].deepest)});
        break;
    case TypeKind::tree: {
        const Shape front = shapes_[raw(types_.front(type))];
        const Shape last = shapes_[raw(types_.last(type))];
        shapes_.push_back({tallies_.add(front.leaves, last.leaves),
                           std::max(front.height, last.height + 1), type});
        // The whole comes first, so that its front, which is no type of the judgment, never wins.
        shapes_.back().deepest = deeper(type, deeper(front.deepest, last.deepest));
        break;
    }
    }
}

Count DeepestTrees::leaves(TypeId tree) const {
    Count total;
    Recount<TypeId> parts;
    for (parts.add(tree, 1); !parts.done();) {
        const auto [part, times] = parts.next();
        if (const auto kept = tallies_.value(shapes_[raw(part)].leaves)) {
            total += times * *kept;
        } else {
            parts.add(types_.front(part), times);
            parts.add(types_.last(part), times);
        }
    }
    return total;
}

std::optional<DeepestTree> DeepestTrees::of(DerivationId root) {
    while (shapes_.size() < types_.count()) {
        measure_next_type();
    }
    while (deepest_.size() <= raw(root)) {
        const auto step = id_at<DerivationId>(deepest_.size());
        TypeId best = shapes_[raw(kernel_.conclusion(step).type)].deepest;
        for (const DerivationId premise : kernel_.premises(step)) {
            best = deeper(best, deepest_[raw(premise)]);
        }
        deepest_.push_back(best);
    }
    const TypeId tree = deepest_[raw(root)];
    if (tree == Types::empty) {
        return std::nullopt;
    }
    return DeepestTree{tree, shapes_[raw(tree)].height, leaves(tree)};
}

} // namespace treeweigh
