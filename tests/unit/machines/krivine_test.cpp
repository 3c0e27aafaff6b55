// The Krivine machine and `predict`, and all the machines on terms of great depth.
#include "core/lazy_sum.hpp"
#include "core/store.hpp"
#include "machines/iam.hpp"
#include "machines/krivine.hpp"
#include "machines/predict.hpp"
#include "support/terms.hpp"

#include <gtest/gtest.h>

#include <stdexcept>
#include <string>
#include <vector>

namespace treeweigh {
namespace {

class KrivineTest : public ::testing::Test {
protected:
    [[nodiscard]] Prediction predicted(TermId term) const {
        return predict(terms, term, default_krivine_steps).value_or(Prediction{});
    }

    /// `λx₁. … λxₙ.body` applied to `n` identities.
    TermId under_binders(TermId body, std::uint32_t n) {
        for (std::uint32_t count = 0; count < n; ++count) {
            body = terms.lam(body);
        }
        for (std::uint32_t count = 0; count < n; ++count) {
            body = terms.app(body, identity);
        }
        return body;
    }

    Store store;
    Terms& terms = store.terms;
    TermId identity = support::read_term(terms, "I");
};

TEST_F(KrivineTest, RecordsThePapersExample) {
    const TermId term = support::paper_example(terms);
    const KrivineTrace trace = trace_krivine(terms, term, 100).value_or(KrivineTrace{});
    std::string steps;
    for (const KrivineStep& step : trace.steps) {
        steps += std::string(1, "pbe"[raw(step.move)]) + std::to_string(step.closure) + ":" +
                 std::to_string(step.depth) + " ";
    }
    // x : [[⋆] → ⋆, [⋆]] has its two leaves at depths 1 and 2.
    ASSERT_EQ(steps, "p0:0 b0:0 e0:1 p1:1 b1:1 p2:1 e1:1 b2:2 e2:1 e1:2 ");
    EXPECT_EQ(trace.steps[0].term, term);
    EXPECT_EQ(trace.steps[3].term, terms.argument(term));
    EXPECT_EQ(trace.closures, 3U);
    EXPECT_EQ(trace.final_term, identity);
    EXPECT_EQ(trace.final_depth, 3U);
}

TEST_F(KrivineTest, ARunThatNeedsExactlyItsBudgetFinishes) {
    const TermId term = support::paper_example(terms);
    EXPECT_EQ(predict(terms, term, 10).value_or(Prediction{}).krivine_steps, 10U);
    EXPECT_FALSE(predict(terms, term, 9));
    EXPECT_TRUE(predict(terms, identity, 0));
}

TEST_F(KrivineTest, LongRunsEndAtTheBudget) {
    EXPECT_FALSE(predict(terms, support::omega(terms), 100'000));
    EXPECT_FALSE(predict(terms, support::t_n(terms, 300), 100'000)); // 2³⁰¹ − 2 β steps
    EXPECT_FALSE(predict(terms, support::doubled(terms, 80), 100'000));
}

TEST_F(KrivineTest, RefusesAnOpenTerm) {
    EXPECT_THROW(trace_krivine(terms, terms.bound(0), 1), std::logic_error);
}

TEST_F(KrivineTest, NeverUnfoldsASharedTerm) {
    const Prediction prediction = predicted(
        support::read_term(terms, R"((\x.\y.x) I D)", {{"D", support::doubled(terms, 80)}}));
    EXPECT_EQ(prediction.space.text(), "max(X, 2)");
    EXPECT_EQ(prediction.transitions.decimal(), "6");
}

TEST_F(KrivineTest, FindsEachOfManyVariablesInScope) {
    constexpr std::uint32_t binders = 130;
    for (std::uint32_t index = 0; index < binders; ++index) {
        const KrivineTrace trace =
            trace_krivine(terms, under_binders(terms.bound(index), binders), 1000)
                .value_or(KrivineTrace{});
        ASSERT_EQ(trace.steps.size(), 2 * binders + 1);
        // The innermost binder takes the last argument, which is pushed first.
        EXPECT_EQ(trace.steps.back().closure, index);
    }
}

TEST_F(KrivineTest, ASpineOfAMillionApplicationsGoesThrough) {
    constexpr std::uint32_t n = 1'000'000;
    const TermId term = under_binders(terms.bound(0), n);
    // n pushes and n pops, var, then n − 1 of each on the way back up, and arg.
    constexpr std::uint64_t transitions = 4 * std::uint64_t{n};
    const std::string space = "X+999999";
    const IamRun run = run_iam(Code(terms, term), default_iam_steps);
    EXPECT_TRUE(run.finished);
    EXPECT_EQ(run.transitions, transitions);
    EXPECT_EQ(run.space.text(), space);
    const Prediction prediction = predicted(term);
    EXPECT_EQ(prediction.transitions.small(), transitions);
    EXPECT_EQ(prediction.space.text(), space);
}

TEST_F(KrivineTest, ALogAHundredThousandDeepGoesThrough) {
    constexpr std::uint32_t n = 100'000;
    TermId term = identity;
    for (std::uint32_t count = 0; count < n; ++count) {
        term = terms.app(identity, term);
    }
    // Each I (…) takes •1, •2, var and arg, and leaves one pointer in the log.
    const IamRun run = run_iam(Code(terms, term), default_iam_steps);
    EXPECT_EQ(run.transitions, 4 * n);
    EXPECT_EQ(run.space.text(), "100000X");
    EXPECT_EQ(predicted(term).space.text(), "100000X");
}

TEST_F(KrivineTest, CountsOfTensOfThousandsOfBitsAreExact) {
    constexpr std::uint32_t n = 30'000;
    const Prediction prediction = predicted(support::identities(terms, n));
    EXPECT_EQ((prediction.transitions + 3).bits(), n + 1); // so the count is 2ⁿ⁺¹ − 4
    EXPECT_EQ((prediction.transitions + 4).bits(), n + 2);
}

TEST(LazySumTest, AgreesWithEagerSumsOverManyBases) {
    constexpr std::size_t count = 5;
    std::vector<LazySum> lazy(count);
    std::vector<Count> eager(count);
    // Runs of doublings overflow a shared base's factor, and the other sums mix bases.
    for (std::size_t round = 0; round < 60'000; ++round) {
        const std::size_t to = round / 100 % count;
        const std::size_t from = round % 100 < 90 ? to : round * round % 7 % count;
        lazy[to].increment();
        lazy[to] += lazy[from];
        eager[to] += 1;
        eager[to] += eager[from];
    }
    for (std::size_t index = 0; index < count; ++index) {
        EXPECT_GT(eager[index].bits(), 10'000U);
        EXPECT_TRUE(lazy[index].value() == eager[index]) << index;
    }
}

} // namespace
} // namespace treeweigh
