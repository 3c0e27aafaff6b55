// From a term to its derivation, and from the derivation to a confirmed run.
#include "analysis/confirm.hpp"
#include "analysis/infer.hpp"
#include "analysis/shared_inference.hpp"
#include "analysis/sweep.hpp"
#include "host/threads.hpp"
#include "support/derivations.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <stdexcept>
#include <string>

namespace treeweigh {
namespace {

class Infer : public ::testing::Test, protected support::Workbench {
protected:
    void expect(TermId closed, const Count& transitions, const std::string& weight) {
        const DerivationId found = infer(kernel, closed, default_krivine_steps).value();
        EXPECT_EQ(kernel.conclusion(found), (Judgment{Env{}, closed, star}));
        EXPECT_EQ(kernel.states(found).decimal(), (transitions + 1).decimal());
        EXPECT_EQ(kernel.weight(found).text(), weight);
    }

    std::optional<DerivationId> by_expansion(TermId closed) {
        StepMeter meter = StepMeter::up_to(100'000);
        return SharedInference(kernel).infer(closed, meter);
    }
};

TEST_F(Infer, FindsThePapersFigure) {
    EXPECT_EQ(infer(kernel, support::paper_example(terms), 100), paper_figure());
}

TEST_F(Infer, MeetsTheKnownValues) {
    expect(term("I"), 0, "0");
    expect(term("(\\x.\\y.y) I"), 2, "1");
    expect(term("(\\x.\\y.x) I I"), 6, "max(X, 2)");
    expect(term("(\\y.\\x.x y) I I"), 18, "2X+1");
    expect(term("(\\x.x x) (\\x.x (x I))"), 246, "8X");
    expect(support::t_n(terms, 10), Count(6) * (59'049 - 1), "20X");
    expect(support::identities(terms, 62), (std::uint64_t{1} << 63U) - 4, "61X");
    expect(support::countdown(terms, 20), 83'903'522, "max(63X+2, 62X+4)");
}

TEST_F(Infer, AgreesWithExpansionOnEverySmallTerm) {
    for (std::uint32_t size = 5; size <= 10; ++size) {
        support::for_each_closed_term(terms, size, [&](TermId closed) {
            EXPECT_EQ(infer(kernel, closed, 1000), by_expansion(closed));
        });
    }
}

TEST_F(Infer, AgreesWithExpansionWhereUsesLieDeepAndOutOfOrder) {
    for (const TermId closed :
         {support::church_tower(terms, 3), support::countdown(terms, 6), support::t_n(terms, 7)}) {
        EXPECT_EQ(infer(kernel, closed, 10'000).value(), by_expansion(closed));
    }
}

TEST_F(Infer, NeverUnfoldsAnUnusedArgument) {
    expect(terms.app(term("\\x.\\y.y"), support::doubled(terms, 80)), 2, "1");
}

TEST_F(Infer, GoesDeepWithoutRecursion) {
    const TermId spine = support::identities(terms, 100'000);
    EXPECT_EQ(kernel.weight(infer(kernel, spine, default_krivine_steps).value()).text(), "99999X");
}

TEST_F(Infer, StopsAtEitherBudget) {
    EXPECT_EQ(infer(kernel, support::omega(terms), 1000), std::nullopt);
    EXPECT_EQ(infer(kernel, term("I I"), 2), std::nullopt);
    EXPECT_NE(infer(kernel, term("I I"), 3), std::nullopt);
    Workbench small(200);
    const TermId spine = support::identities(small.terms, 100);
    EXPECT_THROW(infer(small.kernel, spine, 1000), LimitReached);
}

class Confirm : public ::testing::Test, protected support::Workbench {
protected:
    Status against(const IamRun& run) {
        return confirm(kernel, paper_figure(), 100, [&](auto&&...) { return run; }).status();
    }

    static IamRun never_called(const Code& /*code*/, std::uint64_t /*max_steps*/) {
        ADD_FAILURE() << "the machine ran";
        return {};
    }

    const Weight three_x{Line{3, 0}};
};

TEST_F(Confirm, VerifiesThePapersExampleOnAnExactBudget) {
    const Confirmation outcome = confirm(kernel, paper_figure(), 16);
    EXPECT_EQ(outcome.status(), Status::verified);
    EXPECT_EQ(outcome.needed_transitions, 16U);
    EXPECT_EQ(outcome.run.value().transitions, 16U);
    EXPECT_EQ(outcome.run.value().space, three_x);
    EXPECT_FALSE(outcome.limit);
}

TEST_F(Confirm, AnyDifferenceIsAMismatch) {
    EXPECT_EQ(against({true, 16, three_x}), Status::verified);
    EXPECT_EQ(against({false, 16, three_x}), Status::mismatch);
    EXPECT_EQ(against({true, 15, three_x}), Status::mismatch);
    EXPECT_EQ(against({true, 16, Weight(Line{2, 0})}), Status::mismatch);
    // The same number at this term's X = 4, and another function of X.
    EXPECT_EQ(against({true, 16, support::max_of({{3, 0}, {0, 4}})}), Status::mismatch);
}

TEST_F(Confirm, GivesTheMachineOnlyTheStepsThatAreForetold) {
    const TermId endless = support::omega(terms);
    const Confirmation outcome = confirm(kernel, paper_figure(), 1000, [&](auto&&, auto steps) {
        return run_iam(Code(terms, endless), steps);
    });
    EXPECT_EQ(outcome.status(), Status::mismatch);
    EXPECT_EQ(outcome.run.value().transitions, 16U);
}

TEST_F(Confirm, ALimitIsUndecidedWithoutARun) {
    const Confirmation slow = confirm(kernel, paper_figure(), 15, never_called);
    EXPECT_EQ(slow.status(), Status::undecided);
    EXPECT_EQ(slow.limit.value().limit(), Limit::iam_steps);
    EXPECT_EQ(slow.needed_transitions, 16U);

    const DerivationId endless = infer(kernel, support::identities(terms, 100), 1000).value();
    EXPECT_EQ(confirm(kernel, endless, UINT64_MAX, never_called).status(), Status::undecided);

    const DerivationId huge = lam_star(terms.lam(support::doubled(terms, 80)));
    EXPECT_EQ(confirm(kernel, huge, 100, never_called).limit.value().limit(), Limit::term_size);
    EXPECT_THROW(confirm(kernel, identity(), 100), std::logic_error);
}

TEST(ClosedTerms, RanksEveryTermOnce) {
    Store store;
    for (std::uint32_t size = 1; size <= 9; ++size) {
        std::multiset<TermId> ranked;
        std::multiset<TermId> listed;
        for (std::uint64_t rank = 0; rank < count_closed_terms(size); ++rank) {
            ranked.insert(build_term(store.terms, {size, rank}));
        }
        support::for_each_closed_term(store.terms, size, [&](TermId term) { listed.insert(term); });
        EXPECT_EQ(ranked, listed);
    }
    EXPECT_EQ(count_closed_terms(13), 580'466U);
}

TEST(ClosedTerms, ReachesTheLastTermOfTheLargestSizeAndNoFurther) {
    Store store;
    const std::uint64_t count = count_closed_terms(max_ranked_size);
    const TermId last = build_term(store.terms, {max_ranked_size, count - 1});
    EXPECT_EQ(store.terms.size(last), max_ranked_size);
    EXPECT_TRUE(store.terms.is_closed(last));
    EXPECT_THROW(build_term(store.terms, {max_ranked_size, count}), std::out_of_range);
    EXPECT_THROW(count_closed_terms(max_ranked_size + 1), std::out_of_range);
}

std::string summary(const SizeRow& row) {
    return std::to_string(row.terms) + " " + std::to_string(row.out_of_budget) + " " +
           row.transitions.decimal() + " " + row.longest_run.value().value.decimal() + " " +
           row.most_pointers.value().value.decimal();
}

TEST(Sweep, MatchesTheKnownTable) {
    // Terms, those that do not stop, transitions, the longest run and the most pointers.
    const std::vector<std::string> known{"1 0 0 0 0",
                                         "2 0 0 0 0",
                                         "4 0 0 0 0",
                                         "13 0 4 4 1",
                                         "42 0 12 4 1",
                                         "139 0 42 12 2",
                                         "506 0 158 12 2",
                                         "1915 1 574 28 3",
                                         "7558 0 2282 34 4",
                                         "31092 4 8414 60 4",
                                         "132170 39 33662 246 8"};
    const std::vector<SizeRow> rows = sweep({.max_size = 12, .jobs = 2, .run_jobs = run_jobs});
    std::vector<std::string> found;
    for (const SizeRow& row : rows) {
        found.push_back(summary(row));
        EXPECT_EQ(row.size, found.size() + 1);
        EXPECT_EQ(row.verified, row.terms - row.out_of_budget);
    }
    EXPECT_EQ(found, known);
    Store store;
    EXPECT_EQ(build_term(store.terms, rows.back().longest_run.value().term),
              support::read_term(store.terms, "(\\x.x x) (\\x.x (x I))"));
}

TEST(Sweep, ShardsPartitionTheTerms) {
    SizeRow all;
    for (std::uint32_t shard = 0; shard < 7; ++shard) {
        const std::vector<SizeRow> rows = sweep({.max_size = 9, .shard = shard, .shards = 7});
        EXPECT_EQ(rows.front().terms, shard == 0 ? 1U : 0U);
        all.terms += rows.back().terms;
        all.out_of_budget += rows.back().out_of_budget;
        all.transitions += rows.back().transitions;
    }
    EXPECT_EQ(all.terms, 1915U);
    EXPECT_EQ(all.out_of_budget, 1U);
    EXPECT_EQ(all.transitions, 574U);
}

TEST(Sweep, ReportsTheSameFailuresAndExtremesForAnyNumberOfJobs) {
    SweepOptions options{.max_size = 10, .jobs = 4, .run_jobs = run_jobs};
    options.runner = [](const Code& code, std::uint64_t max_steps) {
        IamRun run = run_iam(code, max_steps);
        run.space += one_bullet;
        return run;
    };
    const SizeRow row = sweep(options).back();
    EXPECT_EQ(row.failed, 7558U);
    EXPECT_EQ(row.verified, 0U);
    ASSERT_EQ(row.failures.size(), max_listed_terms);
    for (std::uint64_t rank = 0; rank < max_listed_terms; ++rank) {
        EXPECT_EQ(row.failures[rank].term, (RankedTerm{10, rank}));
        EXPECT_EQ(row.failures[rank].what, SweepFailure::What::run);
        EXPECT_EQ(row.failures[rank].run.value().space.text(), "1");
    }
    options.jobs = 1;
    const std::vector<SizeRow> alone = sweep(options);
    EXPECT_EQ(alone.back().longest_run.value().term, row.longest_run.value().term);
    EXPECT_EQ(alone.back().most_pointers.value().term, row.most_pointers.value().term);
    EXPECT_EQ(alone[2].longest_run.value().term, (RankedTerm{4, 0}));
}

// Of the 13 terms of size 5, only `I I` takes a step. Each of the others needs at most 6 nodes.
TEST(Sweep, ALimitLeavesATermUnconfirmedAndIsForEachTerm) {
    for (const Limit limit : {Limit::iam_steps, Limit::nodes}) {
        SweepOptions options{.max_size = 5};
        (limit == Limit::nodes ? options.max_nodes : options.max_iam_steps) =
            limit == Limit::nodes ? 6 : 3;
        const SizeRow row = sweep(options).back();
        EXPECT_EQ(row.verified, 12U);
        EXPECT_EQ(row.unconfirmed, 1U);
        EXPECT_EQ(row.out_of_budget + row.failed, 0U);
        EXPECT_EQ(row.unconfirmed_terms.at(0).term, (RankedTerm{5, 12}));
        EXPECT_EQ(row.unconfirmed_terms.at(0).limit.limit(), limit);
    }
}

TEST(Sweep, ReportsProgressAndStopsWhenThatThrows) {
    std::uint64_t furthest = 0;
    const auto progress = [&](std::uint32_t size, std::uint64_t done, std::uint64_t total) {
        EXPECT_EQ(total, count_closed_terms(size));
        if (size == 11) {
            throw std::runtime_error("enough");
        }
        furthest = std::max(furthest, done);
    };
    EXPECT_THROW(sweep({.max_size = max_ranked_size, .jobs = 3, .run_jobs = run_jobs}, progress),
                 std::runtime_error);
    EXPECT_EQ(furthest, 7558U);
}

TEST(Sweep, RefusesWhatItCannotCount) {
    EXPECT_THROW(sweep({.max_size = max_ranked_size + 1}), std::invalid_argument);
    EXPECT_THROW(sweep({.max_size = 5, .shard = 2, .shards = 2}), std::invalid_argument);
}

} // namespace
} // namespace treeweigh
