// A derivation has one rule other than T-Many and T-None for each state of a Krivine run. At an
// arrow type that run goes under the abstraction, whose variable has a type but no closure. Which
// leaf of that type each use takes is the only choice, so trying all finds every derivation.
#include "analysis/closed_judgments.hpp"

#include "core/fold.hpp"
#include "core/lists.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

constexpr std::uint64_t most_search_steps = 200'000;

struct SearchGivenUp : std::exception {};

/// T-Many over these premises, or T-None.
DerivationId gather(Kernel& kernel, TermId term, std::span<const DerivationId> premises) {
    return kernel.must_derive({premises.empty() ? Rule::none : Rule::many, term}, premises);
}

} // namespace

class ClosedJudgments::Search {
public:
    explicit Search(ClosedJudgments& owner)
        : owner_(owner), kernel_(owner.kernel_), terms_(kernel_.store().terms),
          types_(kernel_.store().types) {}

    /// Throws `SearchGivenUp`.
    Settled run(TermId term, TypeId type) {
        Settled found = NoDerivation::none;
        do {
            if (const auto made = go_forward(term, type) ? build() : std::nullopt) {
                if (found != Settled(NoDerivation::none) && found != Settled(*made)) {
                    return NoDerivation::unknown;
                }
                found = *made;
            }
        } while (next_choices());
        return found;
    }

private:
    static constexpr std::size_t nothing = SIZE_MAX;

    /// What a variable stands for: an argument, or else the leaves of a type that are still unused.
    struct Closure {
        std::optional<TermId> term;
        std::size_t scope = nothing;
        std::vector<TypeId> leaves;
        std::vector<std::size_t> uses; ///< the states that type the term, from left to right
    };
    struct Scope {
        std::size_t closure;
        std::size_t outer;
    };
    /// The next state is its premise, or for a variable, the leaf of the argument that it uses.
    struct State {
        TermId term{};
        std::size_t closure = nothing;    ///< that it pushes, binds or enters
        std::optional<TypeId> type;       ///< where the goal or a choice fixes it
        std::optional<DerivationId> made; ///< of this state
        std::vector<std::size_t> open;    ///< the variable states above it that nothing binds yet
    };
    struct Goal {
        std::size_t closure;
        TypeId type;
    };
    struct Choice {
        std::size_t taken;
        std::size_t count;
    };

    void spend(std::size_t steps = 1) {
        kernel_.store().budget.poll();
        steps_ += steps;
        if (steps_ > most_search_steps) {
            throw SearchGivenUp();
        }
    }

    bool next_choices() {
        while (!choices_.empty() && ++choices_.back().taken == choices_.back().count) {
            choices_.pop_back();
        }
        return !choices_.empty();
    }

    std::size_t choose(std::size_t count) {
        if (chosen_ == choices_.size()) {
            choices_.push_back({0, count});
        }
        return choices_[chosen_++].taken;
    }

    std::vector<TypeId> leaves_of(TypeId tree) {
        std::vector<TypeId> leaves;
        for (std::vector rest{tree}; !rest.empty(); spend()) {
            const TypeId next = rest.back();
            rest.pop_back();
            if (types_.is_linear(next)) {
                leaves.push_back(next);
            } else {
                const std::vector<TypeId> items = types_.items(next);
                rest.insert(rest.end(), items.rbegin(), items.rend());
            }
        }
        return leaves;
    }

    /// False if the choices lead nowhere.
    bool go_forward(TermId term, TypeId type) {
        closures_.assign(1, {term});
        scopes_.clear();
        states_.clear();
        goals_.assign(1, {0, type});
        chosen_ = 0;
        for (std::size_t done = 0; done < goals_.size();) {
            const Goal goal = goals_[done++];
            closures_[goal.closure].uses.push_back(states_.size());
            if (!follow(goal)) {
                return false;
            }
        }
        return true;
    }

    bool follow(Goal goal) {
        TermId term = closures_[goal.closure].term.value();
        std::size_t scope = closures_[goal.closure].scope;
        std::vector<std::size_t> stack;
        for (;; spend()) {
            State& state = states_.emplace_back(State{term});
            if (terms_.kind(term) == TermKind::app) {
                if (loops(term)) {
                    return false;
                }
                stack.push_back(state.closure = closures_.size());
                closures_.push_back({terms_.argument(term), scope});
                term = terms_.function(term);
            } else if (terms_.kind(term) != TermKind::lam) {
                state.closure = look_up(scope, terms_.variable(term).number);
                const Closure& entered = closures_[state.closure];
                if (!entered.term) {
                    return take_leaf(state, stack, goal.type);
                }
                term = *entered.term;
                scope = entered.scope;
            } else if (stack.empty() && goal.type == Types::star) {
                return true;
            } else {
                if (stack.empty()) {
                    state.type = goal.type;
                    stack.push_back(closures_.size());
                    closures_.push_back({{}, nothing, leaves_of(types_.source(goal.type))});
                    goal.type = types_.target(goal.type);
                }
                scopes_.push_back({state.closure = stack.back(), scope});
                stack.pop_back();
                scope = scopes_.size() - 1;
                term = terms_.body(term);
            }
        }
    }

    bool loops(TermId term) {
        const auto failure = terms_.is_closed(term) ? owner_.fails_to_stop(term) : std::nullopt;
        if (failure == NoDerivation::unknown) {
            throw SearchGivenUp();
        }
        return failure.has_value();
    }

    std::size_t look_up(std::size_t scope, std::uint32_t index) {
        for (spend(index); index > 0; --index) {
            scope = scopes_[scope].outer;
        }
        return scopes_[scope].closure;
    }

    /// Gives the variable a leaf that takes the stack to the goal, and makes goals of the stack.
    bool take_leaf(State& state, std::span<const std::size_t> stack, TypeId goal) {
        std::vector<TypeId>& leaves = closures_[state.closure].leaves;
        std::vector<TypeId> fitting;
        for (const TypeId leaf : leaves) {
            TypeId rest = leaf;
            std::size_t taken = 0;
            for (; taken < stack.size() && rest != Types::star; ++taken) {
                rest = types_.target(rest);
            }
            spend(taken + 1);
            if (taken == stack.size() && rest == goal) {
                add_once(fitting, leaf);
            }
        }
        if (fitting.empty()) {
            return false;
        }
        TypeId rest = state.type.emplace(fitting[choose(fitting.size())]);
        leaves.erase(std::find(leaves.begin(), leaves.end(), rest));
        for (auto argument = stack.rbegin(); argument != stack.rend(); ++argument) {
            for (const TypeId leaf : leaves_of(types_.source(rest))) {
                goals_.push_back({*argument, leaf});
            }
            rest = types_.target(rest);
        }
        return true;
    }

    /// All that a state rests on comes after it. Nothing if some type comes out in another shape.
    std::optional<DerivationId> build() {
        for (std::size_t at = states_.size(); at-- > 0;) {
            State& state = states_[at];
            if (terms_.is_variable(state.term)) {
                state.open = {at};
                state.made = kernel_.must_derive(
                    {Rule::var, state.term, state.type ? *state.type : type_at(at + 1)});
            } else if (state.closure == nothing) {
                state.made = kernel_.must_derive({Rule::lam_star, state.term});
            } else {
                state.open = std::move(states_[at + 1].open);
                std::vector premises{states_[at + 1].made.value()};
                if (terms_.binds(state.term)) {
                    bind(state);
                } else {
                    premises.push_back(argument(state, types_.source(type_at(at + 1))));
                }
                state.made = kernel_.must_derive({terms_.binds(state.term) ? Rule::lam : Rule::app},
                                                 premises);
            }
            if (state.type && *state.type != type_at(at)) {
                return std::nullopt;
            }
        }
        return states_.front().made;
    }

    [[nodiscard]] TypeId type_at(std::size_t state) const {
        return kernel_.conclusion(states_[state].made.value()).type;
    }

    void bind(State& state) {
        spend(state.open.size());
        std::erase_if(state.open, [&](std::size_t variable) {
            const bool is_own = states_[variable].closure == state.closure;
            if (is_own) {
                closures_[state.closure].uses.push_back(variable + 1);
            }
            return is_own;
        });
    }

    /// The uses of the closure that the state pushes, as the leaves of a tree of this shape.
    DerivationId argument(State& state, TypeId tree) {
        const Closure& closure = closures_[state.closure];
        auto use = closure.uses.begin();
        struct Open {
            std::vector<TypeId> items;
            std::vector<DerivationId> made;
        };
        for (std::vector<Open> open{{types_.items(tree), {}}};; spend()) {
            Open& top = open.back();
            if (top.made.size() == top.items.size()) {
                const DerivationId made = gather(kernel_, closure.term.value(), top.made);
                open.pop_back();
                if (open.empty()) {
                    return made;
                }
                open.back().made.push_back(made);
            } else if (const TypeId item = top.items[top.made.size()]; types_.is_tree(item)) {
                open.push_back({types_.items(item), {}});
            } else {
                const State& leaf = states_[*use++];
                spend(leaf.open.size());
                state.open.insert(state.open.end(), leaf.open.begin(), leaf.open.end());
                top.made.push_back(leaf.made.value());
            }
        }
    }

    ClosedJudgments& owner_;
    Kernel& kernel_;
    const Terms& terms_;
    const Types& types_;
    std::uint64_t steps_ = 0;
    std::vector<Choice> choices_;

    // Of one run
    std::size_t chosen_ = 0;
    std::vector<Closure> closures_;
    std::vector<Scope> scopes_;
    std::vector<State> states_;
    std::vector<Goal> goals_;
};

std::optional<NoDerivation> ClosedJudgments::fails_to_stop(TermId closed) {
    const auto [entry, is_new] = endless_.try_emplace(closed);
    if (is_new) {
        entry->second = NoDerivation::unknown;
        const auto cost = routes_.predict(closed);
        if (const auto* limit = std::get_if<LimitReached>(&cost); limit == nullptr) {
            entry->second.reset();
        } else if (limit->limit() == Limit::loop) {
            entry->second = NoDerivation::loops;
        }
    }
    return entry->second;
}

Settled ClosedJudgments::at_linear_type(TermId term, TypeId type) {
    if (const auto failure = fails_to_stop(term)) {
        return *failure;
    }
    if (type == Types::star) {
        const auto inferred = routes_.infer(term);
        const auto* only = std::get_if<Inferred>(&inferred);
        return only != nullptr ? Settled(only->root) : NoDerivation::unknown;
    }
    try {
        return Search(*this).run(term, type);
    } catch (const SearchGivenUp&) {
        return NoDerivation::unknown;
    }
}

Settled ClosedJudgments::settle(TermId term, TypeId type) {
    const Types& types = kernel_.store().types;
    using Goal = std::pair<TermId, TypeId>;
    const auto items = [&](Goal goal, std::vector<Goal>& out) {
        for (const TypeId item :
             types.is_tree(goal.second) ? types.items(goal.second) : std::vector<TypeId>{}) {
            out.emplace_back(term, item);
        }
    };
    return fold(settled_, Goal(term, type), items, [&](Goal goal, std::span<const Settled> parts) {
        if (types.is_linear(goal.second)) {
            return at_linear_type(term, goal.second);
        }
        std::vector<DerivationId> premises;
        for (const Settled& part : parts) {
            if (const auto* made = std::get_if<DerivationId>(&part)) {
                premises.push_back(*made);
            } else if (part != Settled(NoDerivation::unknown)) {
                return part;
            }
        }
        return premises.size() == parts.size() ? Settled(gather(kernel_, term, premises))
                                               : NoDerivation::unknown;
    });
}

} // namespace treeweigh
