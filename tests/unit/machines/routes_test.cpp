// The two routes to a term's cost and derivation, and how they share a budget.
#include "analysis/infer.hpp"
#include "analysis/routes.hpp"
#include "analysis/shared_inference.hpp"
#include "machines/predict.hpp"
#include "support/derivations.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <string>
#include <variant>

namespace treeweigh {
namespace {

class BothRoutes : public ::testing::Test, protected support::Workbench {
protected:
    static Count power(std::uint64_t base, std::uint32_t exponent) {
        Count result = 1;
        for (; exponent != 0; --exponent) {
            result *= base;
        }
        return result;
    }

    Cost cost(TermId closed, std::uint64_t max_steps = default_krivine_steps) {
        return std::get<Cost>(Routes(kernel, max_steps).predict(closed));
    }

    Limit refusal(TermId closed, std::uint64_t max_steps) {
        return std::get<LimitReached>(Routes(kernel, max_steps).predict(closed)).limit();
    }

    TermId with_numeral(std::uint32_t n, const std::string& text) {
        return support::read_term(terms, text,
                                  {{"N", support::church_numeral(terms, n)},
                                   {"T", term(R"(\a.\b.a)")},
                                   {"F", term(R"(\a.\b.b)")}});
    }

    /// Expects the shared route to answer, and to say what the Krivine route says by itself.
    void expect_shared_agrees(TermId closed) {
        const Prediction run = predict(terms, closed, default_krivine_steps).value();
        const Cost found = cost(closed, run.krivine_steps - 1);
        EXPECT_EQ(found.route, Route::shared);
        EXPECT_EQ(found.space.text(), run.space.text());
        EXPECT_EQ(found.transitions.decimal(), run.transitions.decimal());
        EXPECT_EQ(found.beta_steps.small(), run.beta_steps);
        EXPECT_EQ(found.krivine_steps.small(), run.krivine_steps);
    }
};

TEST_F(BothRoutes, TnHasItsKnownCostOnEitherSideOfTheKrivineBudget) {
    Routes routes(kernel, default_krivine_steps);
    for (const std::uint32_t n : {0U, 5U, 18U, 21U, 64U, 200U}) {
        const Cost found = std::get<Cost>(routes.predict(support::t_n(terms, n)));
        EXPECT_EQ(found.route, n <= 5 ? Route::krivine : Route::shared);
        EXPECT_EQ(found.space, Weight(Line{2 * std::int64_t{n}, 0}));
        EXPECT_EQ(found.transitions.decimal(), ((power(3, n) - 1) * 6).decimal());
        EXPECT_EQ(found.beta_steps.decimal(), (power(2, n + 1) - 2).decimal());
    }
    EXPECT_EQ(kernel.count(), 0U);
}

TEST_F(BothRoutes, GiveTheSameCostWhereBothReach) {
    expect_shared_agrees(support::t_n(terms, 13));
    expect_shared_agrees(with_numeral(9, R"(N (\x.x x x) I)"));
    expect_shared_agrees(with_numeral(12, R"(N (\x.x (x I)) I)"));
    expect_shared_agrees(with_numeral(12, R"(N (\b.b b F) T I I)"));
    expect_shared_agrees(with_numeral(12, R"(N (\b.b (b F T) (b b T)) T I I)"));
}

TEST_F(BothRoutes, AnswerForLargeChurchNumerals) {
    EXPECT_EQ(cost(with_numeral(50, R"(N (\x.x x) I)")).space.text(), "101X+1");
    // Each use of `\x.x x x` evaluates its argument three times, and takes three β steps itself.
    EXPECT_EQ((cost(with_numeral(50, R"(N (\x.x x x) I)")).beta_steps * 2).decimal(),
              (power(3, 51) + 1).decimal());
    EXPECT_EQ(cost(with_numeral(50, R"(N (\b.b b F) T I I)")).route, Route::shared);
}

// `\x.x (x I)` evaluates its argument twice and takes three β steps, so the counts pass what a
// `Tally` keeps.
TEST_F(BothRoutes, CountsHaveNoBound) {
    const Cost found = cost(with_numeral(1500, R"(N (\x.x (x I)) I)"));
    EXPECT_EQ(found.space.text(), "4501X+1");
    EXPECT_EQ(found.beta_steps.decimal(), (power(2, 1500) * 3 - 1).decimal());
}

TEST_F(BothRoutes, TheKrivineRouteKeepsItsWholeBudget) {
    const TermId closed = support::countdown(terms, 150);
    const std::uint64_t steps = predict(terms, closed, default_krivine_steps).value().krivine_steps;
    EXPECT_EQ(cost(closed, steps).route, Route::krivine);

    Workbench small(10);
    small.store.budget.allow(100);
    const auto answer = Routes(small.kernel, 100'000).predict(support::t_n(small.terms, 12));
    EXPECT_EQ(std::get<Cost>(answer).route, Route::krivine);
}

TEST_F(BothRoutes, InferGivesTheOneDerivationAndLeavesNothingElse) {
    Workbench alone;
    infer(alone.kernel, support::t_n(alone.terms, 15), default_krivine_steps);
    const TermId closed = support::t_n(terms, 15);
    const Inferred found = std::get<Inferred>(Routes(kernel, default_krivine_steps).infer(closed));
    EXPECT_EQ(found.route, Route::shared);
    EXPECT_EQ(kernel.count(), alone.kernel.count());
    EXPECT_EQ(found.root, infer(kernel, closed, default_krivine_steps));
}

TEST_F(BothRoutes, SayThatATermLoopsOnlyIfItComesBack) {
    for (const char* text : {R"((\x.x x) (\x.x x))", R"((\x.x x x) (\x.x x x))",
                             R"(I ((\x.I (x x)) (\x.I (x x))) I)"}) {
        EXPECT_EQ(refusal(term(text), default_krivine_steps), Limit::loop) << text;
        EXPECT_EQ(refusal(term(text), 100), Limit::loop) << text;
    }
    EXPECT_EQ(refusal(support::count_up(terms), 100'000), Limit::krivine_steps);
    EXPECT_EQ(cost(terms.app(term(R"(\x.\y.y)"), support::omega(terms))).beta_steps, 1U);
}

TEST_F(BothRoutes, StopAtEitherBudget) {
    EXPECT_EQ(refusal(support::t_n(terms, 100), 10'000), Limit::krivine_steps);
    EXPECT_EQ(refusal(term("I I"), 0), Limit::krivine_steps);

    Workbench small(5000);
    Routes routes(small.kernel, 100'000);
    EXPECT_EQ(std::get<LimitReached>(routes.predict(support::t_n(small.terms, 100))).limit(),
              Limit::nodes);
    EXPECT_EQ(std::get<LimitReached>(routes.infer(support::count_up(small.terms))).limit(),
              Limit::krivine_steps);
    EXPECT_EQ(std::get<Cost>(routes.predict(support::t_n(small.terms, 20))).space.text(), "40X");
}

TEST_F(BothRoutes, ATermBuildsOnThoseBeforeIt) {
    constexpr std::uint64_t max_steps = 5000;
    EXPECT_EQ(refusal(support::t_n(terms, 100), max_steps), Limit::krivine_steps);
    Routes routes(kernel, max_steps);
    for (std::uint32_t n = 0; n <= 100; ++n) {
        ASSERT_TRUE(std::holds_alternative<Cost>(routes.predict(support::t_n(terms, n)))) << n;
    }
}

TEST_F(BothRoutes, TheLimitOnNodesIsForEachTerm) {
    Workbench small(3000);
    Routes routes(small.kernel, 100'000);
    for (std::uint32_t base = 1; base <= 10; ++base) {
        const TermId closed =
            support::read_term(small.terms, "t u",
                               {{"t", support::t_n(small.terms, 18)},
                                {"u", support::church_numeral(small.terms, base)}});
        ASSERT_TRUE(std::holds_alternative<Cost>(routes.predict(closed))) << base;
    }
}

TEST_F(BothRoutes, CanBeCancelled) {
    const TermId endless = support::count_up(terms);
    const std::atomic<bool> cancelled = true;
    store.budget.watch(&cancelled);
    EXPECT_THROW(Routes(kernel, UINT64_MAX).predict(endless), Cancelled);
}

TEST_F(BothRoutes, TheSharedRouteGoesDeepWithoutRecursion) {
    constexpr std::uint32_t depth = 100'000;
    StepMeter meter = StepMeter::up_to(default_krivine_steps);
    SharedInference inference(kernel);
    const auto weight = [&](TermId closed) {
        return kernel.weight(inference.infer(closed, meter).value()).text();
    };
    EXPECT_EQ(weight(support::identities(terms, depth)), "99999X");
    const TermId nested = with_numeral(depth, "N I I");
    EXPECT_EQ(weight(nested), predict(terms, nested, default_krivine_steps).value().space.text());
}

} // namespace
} // namespace treeweigh
