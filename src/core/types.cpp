#include "core/types.hpp"

#include "core/fold.hpp"
#include "core/intern_node.hpp"
#include "core/lazy_sum.hpp"

#include <algorithm>
#include <stdexcept>

namespace treeweigh {

Types::Types(NodeBudget& budget, Tallies& tallies, Weights& weights)
    : budget_(budget), tallies_(tallies), weights_(weights),
      nodes_{{0, 0, Weights::zero, TypeKind::star, false, false, System::multi, Tallies::one},
             {0, 0, Weights::zero, TypeKind::empty, false, false, System::multi, Tallies::zero},
             {0, 0, Weights::zero, TypeKind::blank, false, true, System::multi, Tallies::one},
             {1, 0, Weights::zero, TypeKind::blank, false, true, System::multi, Tallies::one}} {
    budget.allow(1);
    bracket(TypeId{3}); // `blank_tree`
}

Types::Node Types::make(TypeKind kind, std::uint32_t first, std::uint32_t second) {
    if (kind == TypeKind::atom) {
        return {first, second, Weights::zero, kind, true, false, System::multi, Tallies::one};
    }
    const Node& left = nodes_[first];
    const Node& right = nodes_[second];
    // ‖T → A‖ = max(‖T‖, ‖A‖ + 1), and ‖[G₁, …, Gₙ]‖ = max(‖[G₁, …, Gₙ₋₁]‖, X + ‖Gₙ‖).
    Weight weight = weights_[left.weight];
    weight.raise(weights_[right.weight], kind == TypeKind::arrow ? one_bullet : one_pointer);
    System narrowest = std::min(left.narrowest, right.narrowest);
    if (kind == TypeKind::tree && is_tree(TypeId{second})) {
        narrowest = System::tree;
    } else if (kind == TypeKind::tree && left.kind == TypeKind::tree &&
               (left.second > second || left.has_blank || right.has_blank)) {
        narrowest = std::min(narrowest, System::sequence);
    }
    return {first,
            second,
            weights_.intern(weight),
            kind,
            left.has_atoms || right.has_atoms,
            left.has_blank || right.has_blank,
            narrowest,
            tallies_.add(left.stars, right.stars)};
}

TypeId Types::intern(TypeKind kind, std::uint32_t first, std::uint32_t second) {
    const std::uint32_t anchor = kind == TypeKind::atom ? 0 : std::max(first, second);
    return TypeId{intern_node(index_, nodes_, anchor, kind, first, second, [&] {
        budget_.spend();
        return make(kind, first, second);
    })};
}

TypeId Types::arrow(TypeId source, TypeId target) {
    if (!is_tree(source) || !is_linear(target)) {
        throw std::logic_error("an arrow goes from a tree type to a linear type");
    }
    return intern(TypeKind::arrow, raw(source), raw(target));
}

TypeId Types::append(TypeId tree, TypeId item) {
    if (!is_tree(tree)) {
        throw std::logic_error("only a tree type has items");
    }
    return intern(TypeKind::tree, raw(tree), raw(item));
}

TypeId Types::tree(std::span<const TypeId> items) {
    TypeId made = empty;
    for (const TypeId item : items) {
        made = append(made, item);
    }
    return made;
}

TypeId Types::concatenate(TypeId left, TypeId right) {
    if (left == empty || right == empty) {
        return left == empty ? right : left;
    }
    if (front(right) == empty) {
        return append(left, last(right));
    }
    for (const TypeId item : items(right)) {
        left = append(left, item);
    }
    return left;
}

TypeId Types::merge(TypeId left, TypeId right) {
    if (left == empty || right == empty) {
        return left == empty ? right : left;
    }
    if (has_blank(left) || has_blank(right)) {
        return blank_tree;
    }
    std::vector<TypeId> rest = items(right);
    for (const TypeId least = rest.front(); left != empty && last(left) > least;) {
        rest.push_back(last(left));
        left = front(left);
    }
    std::sort(rest.begin(), rest.end());
    for (const TypeId item : rest) {
        left = append(left, item);
    }
    return left;
}

std::optional<TypeId> Types::sorted(TypeId flat) {
    using Sorted = std::optional<TypeId>;
    return fold(
        sorted_, flat,
        [&](TypeId type, std::vector<TypeId>& out) {
            if (!belongs(type, System::multi)) {
                out = parts(type);
            }
        },
        [&](TypeId type, std::span<const Sorted> inside) -> Sorted {
            std::vector<TypeId> all;
            for (const Sorted& part : inside) {
                if (!part) {
                    return std::nullopt;
                }
                all.push_back(*part);
            }
            if (all.empty() || kind(type) == TypeKind::arrow) {
                return all.empty() ? type : arrow(all[0], all[1]);
            }
            std::sort(all.begin(), all.end());
            return all.size() > 1 && has_blank(type) ? Sorted() : tree(all);
        });
}

std::vector<TypeId> Types::items(TypeId tree) const {
    std::vector<TypeId> found;
    for (; kind(tree) == TypeKind::tree; tree = front(tree)) {
        found.push_back(last(tree));
    }
    std::reverse(found.begin(), found.end());
    return found;
}

Count Types::stars(TypeId type) const {
    if (auto kept = tallies_.value(star_tally(type))) {
        return std::move(*kept);
    }
    Recount<TypeId> types;
    types.add(type, 1);
    return stars(std::move(types));
}

// A recount like any other, but only types double their count a million times over, and so
// only here is it worth putting off the arithmetic.
Count Types::stars(Recount<TypeId> types) const {
    Count total;
    std::map<TypeId, LazySum, std::greater<>> pending;
    const auto add = [&](TypeId type, const LazySum& times) {
        if (const auto kept = tallies_.value(star_tally(type)); !kept) {
            pending[type] += times;
        } else if (*kept != 0) {
            total += times.value() * *kept;
        }
    };
    while (!types.done()) {
        auto [type, times] = types.next();
        add(type, LazySum(std::move(times)));
    }
    while (!pending.empty()) {
        const auto next = pending.extract(pending.begin());
        add(TypeId{node(next.key()).first}, next.mapped());
        add(TypeId{node(next.key()).second}, next.mapped());
    }
    return total;
}

} // namespace treeweigh
