#include "elaborate/difference.hpp"

#include "core/lists.hpp"
#include "elaborate/blanks.hpp"

#include <algorithm>
#include <optional>

namespace treeweigh {
namespace {

/// Both searches here are for the sake of a message, and give up on types too large to read.
constexpr std::size_t effort = 2000;

std::optional<std::vector<TypeId>> leaves(const Types& types, TypeId tree) {
    std::vector<TypeId> found;
    std::vector<TypeId> rest{tree};
    for (std::size_t visited = 0; !rest.empty(); ++visited) {
        if (visited > effort) {
            return std::nullopt;
        }
        const TypeId next = rest.back();
        rest.pop_back();
        if (types.kind(next) == TypeKind::tree && types.last(next) == Types::empty) {
            return std::nullopt; // a premise by T-None is no matter of brackets
        }
        if (types.kind(next) == TypeKind::tree) {
            rest.insert(rest.end(), {types.last(next), types.front(next)});
        } else if (types.is_linear(next)) {
            found.push_back(next);
        }
    }
    return found;
}

Likeness compare_leaves(const Types& types, TypeId needed, TypeId found) {
    const auto left = leaves(types, needed);
    const auto right = leaves(types, found);
    if (!left || !right || left->empty()) {
        return Likeness::none;
    }
    if (*left == *right) {
        return Likeness::same_leaves;
    }
    return std::is_permutation(left->begin(), left->end(), right->begin(), right->end())
               ? Likeness::reordered_leaves
               : Likeness::none;
}

} // namespace

Difference first_difference(Spelling& spelling, SpeltType needed, SpeltType found) {
    const Types& types = spelling.store().types;
    Difference difference{{}, needed, found};
    while (difference.path.size() < effort) {
        const TypeId left = spelling.meaning(difference.needed);
        const TypeId right = spelling.meaning(difference.found);
        if (types.kind(left) != types.kind(right) || Types::is_blank(left) ||
            Types::is_blank(right)) {
            break;
        }
        const bool in_tree = types.is_tree(left);
        difference.likeness = in_tree ? compare_leaves(types, left, right) : Likeness::none;
        const auto ours = spelling.parts(difference.needed);
        const auto theirs = spelling.parts(difference.found);
        if (difference.likeness != Likeness::none || ours.size() != theirs.size()) {
            break;
        }
        const auto [a, b] =
            std::mismatch(ours.begin(), ours.end(), theirs.begin(), [&](SpeltType x, SpeltType y) {
                return compatible(spelling, spelling.meaning(x), spelling.meaning(y));
            });
        if (a == ours.end()) {
            break;
        }
        difference.path.push_back({in_tree, static_cast<std::uint32_t>(a - ours.begin())});
        difference.needed = *a;
        difference.found = *b;
    }
    return difference;
}

Span locate(const SurfaceTree& tree, Range type, std::span<const Descent> path) {
    for (const Descent move : path) {
        if (tree.root(type).kind != (move.in_tree ? NodeKind::tree : NodeKind::arrow)) {
            break;
        }
        const std::vector<Range> parts = tree.children(type);
        if (any_of(parts, [&](Range part) { return tree.root(part).kind == NodeKind::splice; })) {
            break;
        }
        type = parts.at(move.part);
    }
    return tree.span(type);
}

TermDifference first_difference(Spelling& spelling, SpeltTerm needed, SpeltTerm found) {
    constexpr std::uint64_t glance = 12;
    const Terms& terms = spelling.store().terms;
    TermDifference difference{{}, needed, found};
    for (std::vector<SpeltTerm> parts; difference.path.size() < effort; parts.clear()) {
        const TermId left = spelling.meaning(difference.needed);
        const TermId right = spelling.meaning(difference.found);
        spelling.parts(spelling.unfold(difference.needed), parts);
        if (parts.empty() || terms.kind(left) != terms.kind(right) ||
            std::max(terms.size(left), terms.size(right)) <= glance) {
            break;
        }
        const std::size_t count = parts.size();
        spelling.parts(spelling.unfold(difference.found), parts);
        const std::size_t part = count == 2 && compatible(spelling, parts[0], parts[2]) ? 1 : 0;
        difference.path.push_back(count == 1 || part == 1 ? 1 : 0);
        difference.needed = parts[part];
        difference.found = parts[count + part];
    }
    return difference;
}

Span locate(const SurfaceTree& tree, Range term, std::span<const std::uint32_t> path) {
    for (const std::uint32_t move : path) {
        if (tree.root(term).kind != NodeKind::app && tree.root(term).kind != NodeKind::lam) {
            break;
        }
        term = tree.children(term).at(move);
    }
    return tree.span(term);
}

} // namespace treeweigh
