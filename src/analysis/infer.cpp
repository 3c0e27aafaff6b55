#include "analysis/infer.hpp"

#include "analysis/axiom_positions.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <vector>

namespace treeweigh {
namespace {

/// Goes back over the run, and makes one rule for each state.
///
/// The states from one `enter` to the next form a branch of T-App and T-Lam rules that ends in an
/// axiom. Axioms are numbered in the order of the run, so the use of a closure at axiom n is
/// answered by the branch that ends in axiom n + 1, which is a leaf of that closure's argument.
/// Two leaves share a T-Many, besides the outermost, for each that their uses share above the
/// binder.
class Inference {
public:
    Inference(Kernel& kernel, const KrivineTrace& trace)
        : kernel_(kernel), trace_(trace), closures_(trace.closures),
          uses_(trace.steps.size() - 2 * std::size_t{trace.closures}),
          positions_(uses_.size() + 1) {}

    DerivationId derive() {
        DerivationId branch = kernel_.must_derive({Rule::lam_star, trace_.final_term});
        auto axiom = static_cast<Axiom>(uses_.size());
        for (auto step = trace_.steps.rbegin(); step != trace_.steps.rend(); ++step) {
            Closure& closure = closures_[step->closure];
            switch (step->move) {
            case KrivineMove::enter:
                uses_[--axiom] = {branch, step->depth, closure.first_use};
                closure.first_use = axiom;
                branch =
                    kernel_.must_derive({Rule::var, step->term, kernel_.conclusion(branch).type});
                break;
            case KrivineMove::bind:
                closure.bound_at = step->depth;
                branch = kernel_.must_derive({Rule::lam}, std::array{branch});
                break;
            case KrivineMove::push:
                branch =
                    kernel_.must_derive({Rule::app}, std::array{branch, argument(*step, axiom)});
                break;
            }
        }
        return branch;
    }

private:
    using Axiom = AxiomPositions::Axiom;
    static constexpr Axiom no_use = UINT32_MAX;

    struct Closure {
        Axiom first_use = no_use;
        std::uint32_t bound_at = 0; ///< the T-Many rules below its binder
    };
    struct Use {
        DerivationId answer;
        std::uint32_t depth;
        Axiom next;
    };

    /// A finished part of the argument in hand.
    struct Item {
        DerivationId step;
        Axiom axiom;         ///< any one in it
        std::uint32_t depth; ///< the argument's T-Many rules that are still to go below it
    };

    DerivationId argument(const KrivineStep& push, Axiom function) {
        const Closure closure = closures_[push.closure];
        if (closure.first_use == no_use) {
            return kernel_.must_derive({Rule::none, kernel_.store().terms.argument(push.term)});
        }
        leaves_.clear();
        for (Axiom use = closure.first_use; use != no_use; use = uses_[use].next) {
            leaves_.push_back(use);
        }
        std::sort(leaves_.begin(), leaves_.end(),
                  [&](Axiom left, Axiom right) { return positions_.meet(left, right).in_order; });
        items_.clear();
        for (std::size_t at = 0; at < leaves_.size(); ++at) {
            const Axiom use = leaves_[at];
            if (at > 0) {
                const std::uint32_t shared = positions_.meet(leaves_[at - 1], use).depth;
                close_down_to(1 + shared - closure.bound_at, push.depth);
            }
            items_.push_back({uses_[use].answer, use + 1, uses_[use].depth});
        }
        close_down_to(0, push.depth);
        positions_.join(function, items_.back().axiom, push.depth);
        return items_.back().step;
    }

    /// Applies the T-Many rules that lie deeper than `depth`. The items never get shallower from
    /// left to right, so the premises of each are the last items.
    void close_down_to(std::uint32_t depth, std::uint32_t below_argument) {
        while (items_.back().depth > depth) {
            Item last = items_.back();
            premises_.assign(1, last.step);
            for (items_.pop_back(); !items_.empty() && items_.back().depth == last.depth;
                 items_.pop_back()) {
                premises_.push_back(items_.back().step);
                positions_.join(items_.back().axiom, last.axiom, below_argument + last.depth);
            }
            if (premises_.size() > 1) {
                std::reverse(premises_.begin(), premises_.end());
                last.step = kernel_.must_derive({Rule::many}, premises_);
                --last.depth;
            }
            const std::uint32_t stop =
                items_.empty() ? depth : std::max(depth, items_.back().depth);
            items_.push_back({bracket(last.step, last.depth - stop), last.axiom, stop});
        }
    }

    /// Applies T-Many to one premise, `times` over. The depths of all uses can sum to the square
    /// of the run's length, so long towers are kept.
    DerivationId bracket(DerivationId step, std::uint32_t times) {
        constexpr std::uint32_t longest_unkept = 4;
        if (times <= longest_unkept) {
            for (; times > 0; --times) {
                step = kernel_.must_derive({Rule::many}, std::array{step});
            }
            return step;
        }
        std::vector<DerivationId>& tower = towers_.try_emplace(step, 1, step).first->second;
        while (tower.size() <= times) {
            tower.push_back(kernel_.must_derive({Rule::many}, std::array{tower.back()}));
        }
        return tower[times];
    }

    Kernel& kernel_;
    const KrivineTrace& trace_;
    std::vector<Closure> closures_;
    std::vector<Use> uses_;
    AxiomPositions positions_;
    std::unordered_map<DerivationId, std::vector<DerivationId>> towers_;

    std::vector<Axiom> leaves_;
    std::vector<Item> items_;
    std::vector<DerivationId> premises_;
};

} // namespace

DerivationId infer(Kernel& kernel, const KrivineTrace& trace) {
    return Inference(kernel, trace).derive();
}

std::optional<DerivationId> infer(Kernel& kernel, TermId closed, std::uint64_t max_krivine_steps) {
    const auto trace = trace_krivine(kernel.store().terms, closed, max_krivine_steps);
    return trace ? std::optional(infer(kernel, *trace)) : std::nullopt;
}

} // namespace treeweigh
