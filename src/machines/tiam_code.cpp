#include "machines/tiam_code.hpp"

#include "core/fold.hpp"

#include <optional>
#include <stdexcept>
#include <unordered_map>
#include <utility>

namespace treeweigh {
namespace {

void require_small(const Kernel& kernel, DerivationId root) {
    const std::uint64_t limit = kernel.store().budget.limit();
    Count judgments;
    Recount<DerivationId> steps;
    for (steps.add(root, 1); !steps.done();) {
        const auto [step, times] = steps.next();
        const bool linear = kernel.store().types.is_linear(kernel.conclusion(step).type);
        if (linear && (judgments += times) > limit) {
            throw LimitReached(Limit::nodes, limit);
        }
        for (const DerivationId premise : kernel.premises(step)) {
            steps.add(premise, times);
        }
    }
}

/// Crosses a tower of brackets round one item, or of T-Many rules with one premise, in a single
/// move. Unshared, the towers can hold the square of the number of the other judgments.
template <class Id>
class Towers {
public:
    using Top = std::pair<Id, std::uint32_t>; ///< what the tower holds, and its height

    template <class Only>
    Top climb(Id base, const Only& only_part) {
        const std::optional<Id> inside = only_part(base);
        if (!inside || !only_part(*inside)) {
            return {inside.value_or(base), inside ? 1 : 0};
        }
        const auto children = [&](Id id, std::vector<Id>& out) {
            if (const std::optional<Id> part = only_part(id)) {
                out.push_back(*part);
            }
        };
        return fold(tops_, base, children, [](Id id, auto above) {
            return above.empty() ? Top{id, 0} : Top{above[0].first, above[0].second + 1};
        });
    }

private:
    std::unordered_map<Id, Top> tops_;
};

class Unfolder {
public:
    Unfolder(const Kernel& kernel, DerivationId root)
        : kernel_(kernel), store_(kernel.store()),
          has_positions_(store_.terms.size(kernel.conclusion(root).term) <= max_term_size),
          pending_{{root, Role::root, Code::root, 0, 0, 0}} {}

    TiamCode unfold() {
        const auto only_premise = [&](DerivationId step) {
            const bool only =
                kernel_.rule(step) == Rule::many && kernel_.premises(step).size() == 1;
            return only ? std::optional(kernel_.premises(step)[0]) : std::nullopt;
        };
        for (std::uint64_t preorder = 0; !pending_.empty(); ++preorder) {
            Pending next = pending_.back();
            pending_.pop_back();
            const auto [top, height] = step_towers_.climb(next.step, only_premise);
            next.step = top;
            next.many_below += height;
            preorder += height;
            if (store_.types.is_linear(kernel_.conclusion(next.step).type)) {
                add(next, preorder);
                continue;
            }
            const auto premises = kernel_.premises(next.step);
            ++next.many_below;
            for (auto premise = premises.rbegin(); premise != premises.rend(); ++premise) {
                next.step = *premise;
                pending_.push_back(next);
            }
        }
        return std::move(made_);
    }

private:
    struct Pending {
        DerivationId step;
        Role role;
        Position position;
        std::uint32_t parent;
        std::uint32_t many_below;
        std::uint32_t binders;
    };

    [[nodiscard]] std::uint64_t stars(TypeId type) const {
        const auto kept = store_.tallies.value(store_.types.star_tally(type));
        return kept && *kept < uncounted ? kept->small().value_or(uncounted) : uncounted;
    }

    /// The axioms of a binder, and the premises of an argument, come in the order of the leaves.
    std::uint32_t take_leaf(std::uint32_t owner, std::uint32_t occurrence) {
        const std::uint32_t leaf = next_leaf_[owner]++;
        made_.leaves[leaf].occurrence = occurrence;
        return leaf;
    }

    /// Gives the number of ⋆s in the source of the arrow.
    std::uint64_t add_leaves(std::uint32_t owner, TypeId arrow) {
        const Types& types = store_.types;
        const auto only_item = [&](TypeId type) {
            const bool only =
                types.kind(type) == TypeKind::tree && types.front(type) == Types::empty;
            return only ? std::optional(types.last(type)) : std::nullopt;
        };
        std::uint64_t passed = 0;
        for (parts_.emplace_back(types.source(arrow), 0); !parts_.empty();) {
            const auto [part, height] = type_towers_.climb(parts_.back().first, only_item);
            const std::uint32_t depth = parts_.back().second + height;
            parts_.pop_back();
            if (types.is_linear(part)) {
                made_.leaves.push_back({owner, 0, depth, passed});
                passed = add_stars(passed, stars(part));
            } else if (part != Types::empty) {
                parts_.emplace_back(types.last(part), depth + 1);
                parts_.emplace_back(types.front(part), depth);
            }
        }
        return passed;
    }

    [[nodiscard]] Position after(Position position, TermId term) const {
        const std::uint64_t size = has_positions_ ? store_.terms.size(term).small().value_or(0) : 0;
        return id_at<Position>(raw(position) + size);
    }

    void add(const Pending& at, std::uint64_t preorder) {
        const auto self = static_cast<std::uint32_t>(made_.occurrences.size());
        const Judgment judgment = kernel_.conclusion(at.step);
        Occurrence here{at.step,   kernel_.rule(at.step), at.role, preorder, at.position,
                        at.parent, at.many_below};
        here.first_leaf = static_cast<std::uint32_t>(made_.leaves.size());
        next_leaf_.push_back(here.first_leaf);
        here.first_state =
            std::exchange(made_.states, add_stars(made_.states, stars(judgment.type)));
        if (at.role == Role::argument) {
            here.argument = self;
            here.argument_leaf = take_leaf(at.parent, self);
        } else if (at.role != Role::root) {
            here.argument = made_.occurrences[at.parent].argument;
        }

        binders_.resize(at.binders);
        const auto premises = kernel_.premises(at.step);
        const Position inside = Code::body(at.position);
        if (here.rule == Rule::var) {
            const std::uint32_t index = store_.terms.variable(judgment.term).number;
            here.axiom_leaf = take_leaf(binders_[at.binders - 1 - index], self);
        } else if (here.rule == Rule::lam) {
            here.source_stars = add_leaves(self, judgment.type);
            binders_.push_back(self);
            pending_.push_back(
                {premises[0], Role::body, inside, self, at.many_below, at.binders + 1});
        } else if (here.rule == Rule::app) {
            const Judgment function = kernel_.conclusion(premises[0]);
            here.source_stars = add_leaves(self, function.type);
            pending_.push_back({premises[1], Role::argument, after(inside, function.term), self,
                                at.many_below, at.binders});
            pending_.push_back(
                {premises[0], Role::function, inside, self, at.many_below, at.binders});
        }
        made_.occurrences.push_back(here);
    }

    const Kernel& kernel_;
    const Store& store_;
    bool has_positions_;
    TiamCode made_;
    Towers<DerivationId> step_towers_;
    Towers<TypeId> type_towers_;
    std::vector<Pending> pending_;
    std::vector<std::uint32_t> binders_;   ///< in scope, outermost first
    std::vector<std::uint32_t> next_leaf_; ///< by owner
    std::vector<std::pair<TypeId, std::uint32_t>> parts_;
};

} // namespace

TiamCode unfold(const Kernel& kernel, DerivationId runnable) {
    if (!kernel.is_runnable(runnable)) {
        throw std::logic_error("the TIAM runs on a closed term of type ⋆");
    }
    require_small(kernel, runnable);
    return Unfolder(kernel, runnable).unfold();
}

} // namespace treeweigh
