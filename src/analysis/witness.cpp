#include "analysis/witness.hpp"

#include "core/fold.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

std::optional<std::uint64_t> goal_for(std::uint32_t id, const Weight& weight, Line line) {
    const auto lines = weight.lines();
    const auto place = std::find(lines.begin(), lines.end(), line);
    if (place == lines.end()) {
        return std::nullopt;
    }
    return pair_key(id, static_cast<std::uint32_t>(place - lines.begin()));
}

template <class Id>
Id subject(std::uint64_t goal) {
    return Id{high_half(goal)};
}

Line sought(const Weight& weight, std::uint64_t goal) { return weight.lines()[low_half(goal)]; }

} // namespace

std::optional<Witnesses::Goal> Witnesses::premise_goal(Goal goal, std::uint32_t premise) const {
    const auto step = subject<DerivationId>(goal);
    const DerivationId above = kernel_.premises(step)[premise];
    const Line spent = kernel_.rule(step) == Rule::many ? one_pointer : Line{};
    return goal_for(raw(above), kernel_.weight(above), sought(kernel_.weight(step), goal) - spent);
}

std::optional<Witnesses::Goal> Witnesses::half_goal(Goal goal, std::uint32_t half) const {
    const Types& types = store_.types;
    const auto type = subject<TypeId>(goal);
    const TypeKind kind = types.kind(type);
    if (kind != TypeKind::arrow && kind != TypeKind::tree) {
        return std::nullopt;
    }
    Line line = sought(types.weight(type), goal);
    if (half == 1) {
        line = line - (kind == TypeKind::arrow ? one_bullet : one_pointer);
    }
    const TypeId part = types.halves(type).at(half);
    return goal_for(raw(part), types.weight(part), line);
}

std::optional<Witnesses::InType> Witnesses::search_type(Goal root) {
    const Types& types = store_.types;
    const auto children = [&](Goal goal, std::vector<Goal>& out) {
        for (const std::uint32_t half : {0U, 1U}) {
            if (const auto part = half_goal(goal, half)) {
                out.push_back(*part);
            }
        }
    };
    const auto combine = [&](Goal goal, auto found) -> std::optional<InType> {
        const auto type = subject<TypeId>(goal);
        const TypeKind kind = types.kind(type);
        if (kind == TypeKind::star || kind == TypeKind::atom) {
            return InType{Tallies::zero, 0, 0};
        }
        if (const auto first = half_goal(goal, 0) ? found.front() : std::nullopt) {
            // The front of a tree is not a level of its own.
            return InType{first->stars_before, first->depth + (kind == TypeKind::arrow ? 1 : 0), 0};
        }
        if (const auto second = half_goal(goal, 1) ? found.back() : std::nullopt) {
            const Tally passed = types.star_tally(types.halves(type)[0]);
            return InType{store_.tallies.add(passed, second->stars_before), second->depth + 1, 1};
        }
        return std::nullopt;
    };
    return fold(types_, root, children, combine);
}

std::optional<Witnesses::InSteps> Witnesses::in_own_type(Goal goal) {
    const auto step = subject<DerivationId>(goal);
    const TypeId type = kernel_.conclusion(step).type;
    if (!store_.types.is_linear(type)) {
        return std::nullopt;
    }
    const auto own =
        goal_for(raw(type), store_.types.weight(type), sought(kernel_.weight(step), goal));
    return own && search_type(*own) ? std::optional(InSteps{*own, step, 0, 0}) : std::nullopt;
}

std::optional<Witnesses::InSteps> Witnesses::search_steps(Goal root) {
    const auto each_premise = [&](Goal goal, auto visit) {
        const std::size_t count = kernel_.premises(subject<DerivationId>(goal)).size();
        for (std::uint32_t premise = 0; premise < count; ++premise) {
            if (const auto above = premise_goal(goal, premise)) {
                visit(premise, *above);
            }
        }
    };
    const auto children = [&](Goal goal, std::vector<Goal>& out) {
        if (!in_own_type(goal)) {
            each_premise(goal, [&](std::uint32_t, Goal above) { out.push_back(above); });
        }
    };
    const auto combine = [&](Goal goal, auto found) {
        if (found.empty()) {
            return in_own_type(goal);
        }
        std::optional<InSteps> best;
        std::size_t at = 0;
        each_premise(goal, [&](std::uint32_t premise, Goal) {
            const std::optional<InSteps>& one = found[at++];
            if (one && (!best || one->depth + 1 < best->depth)) {
                best = InSteps{one->type, one->step, one->depth + 1, premise};
            }
        });
        return best;
    };
    return fold(steps_, root, children, combine);
}

std::uint32_t Witnesses::width(TypeId tree) {
    return fold(
        widths_, tree,
        [&](TypeId type, std::vector<TypeId>& out) {
            if (type != Types::empty) {
                out.push_back(store_.types.front(type));
            }
        },
        [](TypeId, auto front) { return front.empty() ? 0 : front[0] + 1; });
}

std::vector<std::uint32_t> Witnesses::type_path(Goal goal, std::size_t max_path) {
    std::vector<std::uint32_t> path;
    for (InType at = *types_.at(goal); at.depth > 0 && path.size() < max_path;
         at = *types_.at(goal)) {
        const auto type = subject<TypeId>(goal);
        if (store_.types.is_linear(type)) {
            path.push_back(at.next);
        } else if (at.next == 1) {
            path.push_back(width(type) - 1);
        }
        goal = *half_goal(goal, at.next);
    }
    return path;
}

Count Witnesses::stars_before(Goal goal) const {
    Recount<TypeId> passed;
    for (;;) {
        const InType at = *types_.at(goal);
        if (const auto kept = store_.tallies.value(at.stars_before)) {
            return *kept + store_.types.stars(std::move(passed));
        }
        if (at.next == 1) {
            passed.add(store_.types.halves(subject<TypeId>(goal))[0], 1);
        }
        goal = *half_goal(goal, at.next);
    }
}

std::optional<Witness> Witnesses::find(DerivationId root, Line line, std::size_t max_path) {
    auto goal = goal_for(raw(root), kernel_.weight(root), line);
    const auto found = goal ? search_steps(*goal) : std::nullopt;
    if (!found) {
        return std::nullopt;
    }
    std::vector<std::uint32_t> premises(std::min<std::size_t>(found->depth, max_path));
    for (std::uint32_t& premise : premises) {
        premise = steps_.at(*goal)->next;
        goal = premise_goal(*goal, premise);
    }
    return Witness{line,
                   std::move(premises),
                   found->step,
                   type_path(found->type, max_path),
                   stars_before(found->type),
                   found->depth,
                   types_.at(found->type)->depth};
}

std::optional<Witness> Witnesses::find_at(DerivationId root, std::uint64_t pointer_size,
                                          std::size_t max_path) {
    const Weight weight = kernel_.weight(root);
    for (const Line line : weight.lines()) {
        if (line.at(pointer_size) == weight.at(pointer_size)) {
            if (auto found = find(root, line, max_path)) {
                return found;
            }
        }
    }
    return std::nullopt;
}

} // namespace treeweigh
