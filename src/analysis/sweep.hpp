// The exact bound on every closed term up to a size: infer by both routes, weigh, predict and run.
#pragma once

#include "analysis/closed_terms.hpp"
#include "analysis/confirm.hpp"
#include "core/count.hpp"
#include "core/limits.hpp"
#include "core/weight.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace treeweigh {

/// Calls `job` with each number below `count`, all at once and with 0 on the caller's thread.
using RunJobs = std::function<void(unsigned count, const std::function<void(unsigned)>& job)>;

struct SweepOptions {
    std::uint32_t max_size = 0; ///< at most `max_ranked_size`
    unsigned jobs = 1;
    RunJobs run_jobs;        ///< without it there is one job
    std::uint32_t shard = 0; ///< takes the ranks that leave this remainder by `shards`
    std::uint32_t shards = 1;

    // For each term.
    std::uint64_t max_krivine_steps = default_sweep_steps;
    std::uint64_t max_iam_steps = default_iam_steps;
    std::uint64_t max_nodes = default_max_nodes;

    Runner runner = run_quietly; ///< called from all the jobs at once
};

/// The term of the smallest rank that reaches the greatest value.
struct Extreme {
    Count value;
    RankedTerm term;
};

/// What one route says of a term's run.
struct Measure {
    Weight space;
    Count transitions;

    bool operator==(const Measure&) const = default;
};

struct SweepFailure {
    enum class What : std::uint8_t {
        inference,  ///< the kernel refused a step, or the conclusion is not `⊢ t : ⋆`
        prediction, ///< `predicted` differs from `derived`
        shared,     ///< the shared route gives another derivation
        counts,     ///< one of the three counts of the derivation is not that of the runs
        run,        ///< `run` differs from `derived`, or did not finish
    };

    RankedTerm term;
    What what{};
    Measure predicted;
    std::optional<Measure> derived;
    std::optional<IamRun> run;
};

/// A term that stops, and for which a limit kept the run or the derivation from being made.
struct UnconfirmedTerm {
    RankedTerm term;
    LimitReached limit;
};

inline constexpr std::size_t max_listed_terms = 5;

/// The same for any number of jobs. Each term is in exactly one of the four counts.
struct SizeRow {
    std::uint32_t size = 0;
    std::uint64_t terms = 0;
    std::uint64_t verified = 0;
    std::uint64_t out_of_budget = 0; ///< did not stop within `max_krivine_steps`
    std::uint64_t unconfirmed = 0;
    std::uint64_t failed = 0;

    // Over the terms that stop, as predicted.
    Count transitions;
    std::optional<Extreme> longest_run;
    std::optional<Extreme> most_pointers;

    // The first `max_listed_terms` by rank.
    std::vector<SweepFailure> failures;
    std::vector<UnconfirmedTerm> unconfirmed_terms;
};

/// Called on the caller's thread, with the shard's terms of that size. It may throw to stop.
using SweepProgress =
    std::function<void(std::uint32_t size, std::uint64_t done, std::uint64_t total)>;

/// One row for each size from 2. Throws `std::invalid_argument` for a size or a shard that is
/// out of range.
std::vector<SizeRow> sweep(const SweepOptions& options, const SweepProgress& progress = {});

} // namespace treeweigh
