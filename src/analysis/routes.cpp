#include "analysis/routes.hpp"

#include "analysis/infer.hpp"
#include "analysis/shared_inference.hpp"
#include "analysis/store_copy.hpp"
#include "kernel/rule_counts.hpp"
#include "machines/krivine.hpp"
#include "machines/predict.hpp"

#include <algorithm>
#include <exception>
#include <optional>
#include <utility>

namespace treeweigh {
namespace {

/// The Krivine steps in a turn. A run that ends within the first never starts the shared route.
constexpr std::uint64_t turn = 8192;

/// The Krivine steps for each step of the shared route, which costs up to ten times as much. So
/// the shared route adds about a tenth to a run that it does not shorten.
constexpr std::uint64_t pace = 96;

/// Counts up to this size stay on their steps, for later terms to build on. Twice as many bits
/// would take t₁₀₀₀ from 480 MB to 730 MB.
constexpr std::uint64_t kept_bits = 512;

/// The part of the budget that may go to finding the value. A term that grows for ever spends all
/// of it, in about the time that the Krivine machine takes to spend the whole.
std::uint64_t evaluation_share(std::uint64_t max_steps) {
    return std::min(max_steps, 1000 + max_steps / 8);
}

} // namespace

struct Routes::Scratch {
    explicit Scratch(Kernel& home)
        : store(home.store().budget.limit()), inward(home, kernel), outward(kernel, home) {
        store.tallies = Tallies(kept_bits);
    }

    Store store;
    Kernel kernel{store};
    SharedInference inference{kernel};
    RuleCounts counts{kernel, Tallies(kept_bits)};
    StoreCopy inward;
    StoreCopy outward;
};

/// The shared route runs, and its meter gives the Krivine machine its turns.
class Routes::Race {
public:
    /// A derivation is in the scratch store.
    using Result = std::variant<KrivineTrace, DerivationId, LimitReached>;

    static Result run(Routes& routes, TermId closed) {
        const bool inherits = routes.scratch_ != nullptr;
        Result result = Race(routes, closed).finish();
        // A term that finds the store full tries again alone, so the limit is for each term.
        if (const auto* limit = std::get_if<LimitReached>(&result);
            inherits && limit != nullptr && limit->limit() == Limit::nodes) {
            result = Race(routes, closed).finish();
        }
        return result;
    }

private:
    struct Overtaken : std::exception {};

    Race(Routes& routes, TermId closed)
        : routes_(routes), closed_(closed), max_steps_(routes.max_steps_),
          krivine_(std::in_place, routes.kernel_.store().terms, closed) {}

    Result finish() {
        LimitReached reason(Limit::krivine_steps, max_steps_);
        if (!run_krivine_to(turn)) {
            try {
                return share();
            } catch (const Overtaken&) { // `trace_` has the run
            } catch (const LimitReached& limit) {
                reason = limit.limit() != Limit::nodes || stops_ ? limit : reason;
            }
        }
        if (reason.limit() != Limit::loop) {
            run_krivine_to(max_steps_);
        }
        return trace_ ? Result(std::move(*trace_)) : reason;
    }

    DerivationId share() {
        // It goes back only with an answer: anything else leaves it unfit for use.
        std::unique_ptr<Scratch> scratch = routes_.scratch_
                                               ? std::move(routes_.scratch_)
                                               : std::make_unique<Scratch>(routes_.kernel_);
        // The limits are on what is generated, so the copy of the term counts towards neither.
        StepMeter copying([&](std::uint64_t spent) {
            const std::uint64_t next = give_turn(spent);
            scratch->store.budget.allow(next - spent + 1);
            return next;
        });
        const TermId term = scratch->inward.term(closed_, copying);

        StepMeter meter([&](std::uint64_t spent) {
            const std::uint64_t most = stops_ ? max_steps_ : evaluation_share(max_steps_);
            if (spent > most) {
                throw LimitReached(Limit::krivine_steps, max_steps_);
            }
            return std::min(most, give_turn(copying.spent() + spent) - copying.spent());
        });
        Evaluation& evaluation = scratch->inference.evaluation();
        if (!evaluation.evaluate(term, meter)) {
            throw LimitReached(Limit::loop, 0);
        }
        stops_ = true;
        least_krivine_steps_ = 2 * evaluation.beta_steps(term); // a push and a bind for each
        if (least_krivine_steps_ > max_steps_) {
            krivine_.reset();
        }
        const DerivationId root = scratch->inference.infer(term, meter).value();
        routes_.scratch_ = std::move(scratch);
        return root;
    }

    /// Lets the Krivine machine keep pace with the shared route's steps, and says how many of
    /// those there may be before its next turn. It waits while it could not finish anyway.
    std::uint64_t give_turn(std::uint64_t shared_steps) {
        routes_.kernel_.store().budget.poll();
        const std::uint64_t due = shared_steps * pace;
        if (due >= least_krivine_steps_ && run_krivine_to(due)) {
            throw Overtaken();
        }
        return shared_steps + turn / pace;
    }

    /// Whether the run is complete. Its memory is freed as soon as it ends or is out of budget.
    bool run_krivine_to(std::uint64_t steps) {
        steps = std::min(steps, max_steps_);
        while (krivine_) {
            const std::uint64_t stop = std::min(steps, krivine_->steps() + 128 * turn);
            if (krivine_->run_to(stop)) {
                trace_ = krivine_->finish();
                krivine_.reset();
            } else if (stop == max_steps_) {
                krivine_.reset();
            } else if (stop == steps) {
                break;
            }
            routes_.kernel_.store().budget.poll();
        }
        return trace_.has_value();
    }

    Routes& routes_;
    TermId closed_;
    std::uint64_t max_steps_;
    std::optional<Krivine> krivine_; ///< while it may still finish
    std::optional<KrivineTrace> trace_;
    bool stops_ = false; ///< as far as is known
    std::uint64_t least_krivine_steps_ = 0;
};

Routes::Routes(Kernel& kernel, std::uint64_t max_steps)
    : kernel_(kernel), max_steps_(std::min(max_steps, longest_krivine_trace)) {}

Routes::~Routes() = default;

std::variant<Cost, LimitReached> Routes::predict(TermId closed) {
    const Race::Result result = Race::run(*this, closed);
    if (const auto* trace = std::get_if<KrivineTrace>(&result)) {
        Prediction run = treeweigh::predict(*trace);
        return Cost{std::move(run.space), std::move(run.transitions), run.beta_steps,
                    run.krivine_steps, Route::krivine};
    }
    if (const auto* root = std::get_if<DerivationId>(&result)) {
        TimeCounts counts = scratch_->counts.of(*root);
        return Cost{scratch_->kernel.weight(*root), std::move(counts.transitions),
                    std::move(counts.beta), std::move(counts.krivine), Route::shared};
    }
    return std::get<LimitReached>(result);
}

std::variant<Inferred, LimitReached> Routes::infer(TermId closed) {
    const Race::Result result = Race::run(*this, closed);
    if (const auto* trace = std::get_if<KrivineTrace>(&result)) {
        return Inferred{treeweigh::infer(kernel_, *trace), Route::krivine};
    }
    if (const auto* root = std::get_if<DerivationId>(&result)) {
        return Inferred{scratch_->outward.derivation(*root), Route::shared};
    }
    return std::get<LimitReached>(result);
}

} // namespace treeweigh
