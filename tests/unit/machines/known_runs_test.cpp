// The values that a separate implementation of the paper gives, against the λIAM and `predict`.
#include "core/store.hpp"
#include "machines/iam.hpp"
#include "machines/predict.hpp"
#include "support/terms.hpp"

#include <gtest/gtest.h>

#include <string>

namespace treeweigh {
namespace {

Count power(std::uint64_t base, std::uint32_t exponent) {
    Count result = 1;
    for (; exponent != 0; --exponent) {
        result *= base;
    }
    return result;
}

std::string times_x(std::uint32_t pointers) { return Weight(Line{pointers, 0}).text(); }

class KnownRuns : public ::testing::Test {
protected:
    /// The λIAM runs too, when the run is within reach.
    void expect(TermId term, const Count& transitions, const std::string& space,
                const Count& beta_steps) const {
        constexpr std::uint64_t within_reach = 100'000'000;
        const Prediction predicted =
            predict(terms, term, default_krivine_steps).value_or(Prediction{});
        EXPECT_EQ(predicted.transitions.decimal(), transitions.decimal());
        EXPECT_EQ(predicted.space.text(), space);
        EXPECT_EQ(std::to_string(predicted.beta_steps), beta_steps.decimal());
        if (transitions <= within_reach) {
            const IamRun run = run_iam(Code(terms, term), within_reach);
            EXPECT_TRUE(run.finished);
            EXPECT_EQ(std::to_string(run.transitions), transitions.decimal());
            EXPECT_EQ(run.space.text(), space);
        }
    }

    Store store;
    Terms& terms = store.terms;
};

TEST_F(KnownRuns, SmallTerms) {
    expect(support::paper_example(terms), 16, "3X", 3);
    expect(support::read_term(terms, R"((\x.\y.y) I)"), 2, "1", 1);
    expect(support::read_term(terms, R"((\x.\y.x) I I)"), 6, "max(X, 2)", 2);
    expect(support::read_term(terms, R"((\y.\x.x y) I I)"), 18, "2X+1", 3);
    expect(support::read_term(terms, R"((\x.x x) (\x.x (x I)))"), 246, "8X", 11);
}

TEST_F(KnownRuns, TheFamilyTnTakesLinearSpace) {
    for (const std::uint32_t n : {0U, 1U, 2U, 3U, 7U, 11U, 16U}) {
        SCOPED_TRACE(n);
        expect(support::t_n(terms, n), (power(3, n) - 1) * 6, times_x(2 * n), power(2, n + 1) - 2);
    }
}

TEST_F(KnownRuns, IdentitiesInARowTakeExponentialTime) {
    for (const std::uint32_t n : {1U, 2U, 3U, 10U, 18U, 62U, 63U, 64U, 65U, 300U, 5000U}) {
        SCOPED_TRACE(n);
        expect(support::identities(terms, n), power(2, n + 1) - 4, times_x(n - 1), n - 1);
    }
}

TEST_F(KnownRuns, CountdownThroughTheta) {
    expect(support::countdown(terms, 20), 83'903'522, "max(63X+2, 62X+4)", 126);
}

TEST_F(KnownRuns, ChurchTower) {
    expect(support::church_tower(terms, 4), 31'252'360, "131090X+2", 258'294);
}

} // namespace
} // namespace treeweigh
