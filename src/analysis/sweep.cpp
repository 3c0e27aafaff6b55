#include "analysis/sweep.hpp"

#include "analysis/infer.hpp"
#include "analysis/shared_inference.hpp"
#include "kernel/rule_counts.hpp"
#include "machines/predict.hpp"

#include <algorithm>
#include <atomic>
#include <stdexcept>
#include <utility>

namespace treeweigh {
namespace {

/// Neighbouring terms have most of their nodes in common, so a block of them shares a store,
/// which is still small enough to stay in the cache.
constexpr std::uint64_t block_size = 512;
constexpr std::uint64_t max_jobs = 1024;

void keep_greater(std::optional<Extreme>& best, const Count& value, RankedTerm term) {
    if (!best || value > best->value || (value == best->value && term.rank < best->term.rank)) {
        best = {value, term};
    }
}

template <class Listed>
void keep_first(std::vector<Listed>& list, const Listed& listed) {
    const auto later = std::find_if(list.begin(), list.end(), [&](const Listed& other) {
        return other.term.rank > listed.term.rank;
    });
    list.insert(later, listed);
    if (list.size() > max_listed_terms) {
        list.pop_back();
    }
}

void merge(SizeRow& row, const SizeRow& part) {
    row.terms += part.terms;
    row.verified += part.verified;
    row.out_of_budget += part.out_of_budget;
    row.unconfirmed += part.unconfirmed;
    row.failed += part.failed;
    row.transitions += part.transitions;
    for (const auto extreme : {&SizeRow::longest_run, &SizeRow::most_pointers}) {
        if (const std::optional<Extreme>& found = part.*extreme) {
            keep_greater(row.*extreme, found->value, found->term);
        }
    }
    for (const SweepFailure& failure : part.failures) {
        keep_first(row.failures, failure);
    }
    for (const UnconfirmedTerm& term : part.unconfirmed_terms) {
        keep_first(row.unconfirmed_terms, term);
    }
}

/// One job's store, and its part of a row.
class Examiner {
public:
    explicit Examiner(const SweepOptions& options) : options_(options) {}

    /// Numbers the terms of the shard from 0.
    void examine_block(std::uint32_t size, std::uint64_t begin, std::uint64_t end) {
        bench_.reset();
        for (std::uint64_t at = begin; at < end; ++at) {
            const RankedTerm term{size, options_.shard + at * options_.shards};
            // A term that finds the store full tries again alone, so the limit is for each term.
            if (!examine(term)) {
                examine(term);
            }
            ++row_.terms;
        }
    }

    [[nodiscard]] const SizeRow& row() const { return row_; }

private:
    struct Bench {
        explicit Bench(std::uint64_t max_nodes) : store(max_nodes) {}

        Store store;
        Kernel kernel{store};
        SharedInference shared{kernel};
        RuleCounts counts{kernel};
    };

    /// Counts the term, unless it runs out of nodes in a store that others have used.
    bool examine(RankedTerm ranked) {
        const bool alone = !bench_;
        Bench& bench = bench_ ? *bench_ : bench_.emplace(options_.max_nodes);
        Kernel& kernel = bench.kernel;
        std::optional<Measure> predicted;
        try {
            const TermId term = build_term(kernel.store().terms, ranked);
            const auto trace =
                trace_krivine(kernel.store().terms, term, options_.max_krivine_steps);
            if (!trace) {
                ++row_.out_of_budget;
                return true;
            }
            Prediction prediction = predict(*trace);
            predicted = {std::move(prediction.space), std::move(prediction.transitions)};
            const auto derivation = checked_inference(kernel, term, *trace);
            if (!derivation) {
                fail({ranked, SweepFailure::What::inference, *predicted});
            } else if (!shared_route_agrees(bench, *derivation)) {
                fail({ranked, SweepFailure::What::shared, *predicted});
                bench_.reset();
            } else if (bench.counts.of(*derivation) !=
                       TimeCounts{predicted->transitions, trace->steps.size(), trace->closures}) {
                fail({ranked, SweepFailure::What::counts, *predicted});
            } else {
                compare(kernel, ranked, *derivation, *predicted);
            }
        } catch (const LimitReached& limit) {
            bench_.reset();
            if (!alone) {
                return false;
            }
            leave_unconfirmed(ranked, limit);
        }
        if (predicted) {
            const auto pointers = predicted->space.lines().front().pointers;
            row_.transitions += predicted->transitions;
            keep_greater(row_.longest_run, predicted->transitions, ranked);
            keep_greater(row_.most_pointers, static_cast<std::uint64_t>(pointers), ranked);
        }
        return true;
    }

    static std::optional<DerivationId> checked_inference(Kernel& kernel, TermId term,
                                                         const KrivineTrace& trace) {
        try {
            const DerivationId derivation = infer(kernel, trace);
            const bool fits = kernel.conclusion(derivation) == Judgment{Env{}, term, Types::star};
            return fits ? std::optional(derivation) : std::nullopt;
        } catch (const std::logic_error&) {
            return std::nullopt;
        }
    }

    /// Equal derivations have equal ids, so this compares every step.
    static bool shared_route_agrees(Bench& bench, DerivationId derivation) {
        try {
            StepMeter meter = StepMeter::up_to(default_krivine_steps);
            return bench.shared.infer(bench.kernel.conclusion(derivation).term, meter) ==
                   derivation;
        } catch (const std::logic_error&) {
            return false;
        }
    }

    void compare(const Kernel& kernel, RankedTerm term, DerivationId derivation,
                 const Measure& predicted) {
        const Confirmation outcome =
            confirm(kernel, derivation, options_.max_iam_steps, options_.runner);
        const Measure derived{kernel.weight(derivation), outcome.needed_transitions};
        if (derived != predicted) {
            fail({term, SweepFailure::What::prediction, predicted, derived, outcome.run});
        } else if (outcome.limit) {
            leave_unconfirmed(term, *outcome.limit);
        } else if (outcome.status() == Status::verified) {
            ++row_.verified;
        } else {
            fail({term, SweepFailure::What::run, predicted, derived, outcome.run});
        }
    }

    void fail(const SweepFailure& failure) {
        ++row_.failed;
        keep_first(row_.failures, failure);
    }

    void leave_unconfirmed(RankedTerm term, const LimitReached& limit) {
        ++row_.unconfirmed;
        keep_first(row_.unconfirmed_terms, {term, limit});
    }

    const SweepOptions& options_;
    std::optional<Bench> bench_;
    SizeRow row_;
};

SizeRow sweep_size(const SweepOptions& options, std::uint32_t size, const SweepProgress& progress) {
    const std::uint64_t total =
        (count_closed_terms(size) + (options.shards - 1 - options.shard)) / options.shards;
    std::atomic<std::uint64_t> taken = 0;
    std::atomic<std::uint64_t> done = 0;
    std::vector<SizeRow> shares(
        std::min({std::uint64_t{std::max(options.jobs, 1U)}, max_jobs, total / block_size + 1}));
    const auto job = [&](unsigned number) {
        Examiner examiner(options);
        try {
            for (std::uint64_t begin = 0; (begin = taken.fetch_add(block_size)) < total;) {
                const std::uint64_t end = std::min(begin + block_size, total);
                examiner.examine_block(size, begin, end);
                const std::uint64_t so_far = done += end - begin;
                if (number == 0 && progress) {
                    progress(size, so_far, total);
                }
            }
        } catch (...) {
            taken = total; // so that the other jobs stop too
            throw;
        }
        shares[number] = examiner.row();
    };
    if (options.run_jobs) {
        options.run_jobs(static_cast<unsigned>(shares.size()), job);
    } else {
        job(0);
    }
    SizeRow row;
    for (const SizeRow& share : shares) {
        merge(row, share);
    }
    row.size = size;
    if (progress) {
        progress(size, total, total);
    }
    return row;
}

} // namespace

std::vector<SizeRow> sweep(const SweepOptions& options, const SweepProgress& progress) {
    if (options.max_size > max_ranked_size || options.shard >= options.shards) {
        throw std::invalid_argument("the size or the shard of a sweep is out of range");
    }
    std::vector<SizeRow> rows;
    for (std::uint32_t size = 2; size <= options.max_size; ++size) {
        rows.push_back(sweep_size(options, size, progress));
    }
    return rows;
}

} // namespace treeweigh
