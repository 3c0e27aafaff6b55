// Counts for every n. The formulas for tₙ are the paper's, and the others follow from the rules.
#include "prove/fit_count.hpp"
#include "support/cli.hpp"

#include <gtest/gtest.h>

#include <regex>

namespace treeweigh::support {
namespace {

/// Such as `2nX from 0`, or nothing.
std::string formula_in(const Reply& reply, const std::string& key) {
    std::smatch found;
    std::regex_search(
        reply.out, found,
        std::regex("\"" + key + R"re(":\{"text":"([^"]*)","from":(\d+),"proved":true)re"));
    return found.empty() ? "" : found.str(1) + " from " + found.str(2);
}

Reply on_tn(const std::string& text, const std::string& range) {
    return cli_on("import \"tn.deriv\"\n" + text, {"check", "--json", "-d", range});
}

TEST(Counts, AProvedRangeGivesItsClosedForms) {
    const Reply reply = on_tn("", "tn<0..>");
    EXPECT_EQ(formula_in(reply, "space"), "2nX from 0");
    EXPECT_EQ(formula_in(reply, "transitions"), "2*3^(n+1)-6 from 0");
    EXPECT_EQ(formula_in(reply, "beta_steps"), "2^(n+1)-2 from 0");
}

// chain<n> is I (I (… I)), in which each I adds 4 transitions.
constexpr const char* chains = R"(
term u<0> = I
term u<n+1> = I u<n>
derivation chain<0>   = |- u<0> : * by T-Lam*
derivation chain<n+1> = |- u<n+1> : * by T-App { by T-Lam { by T-Var }; by T-Many { by chain<n> } }
)";

TEST(Counts, AFormulaStartsAfterTheExceptions) {
    const std::string text = chains + std::string(R"(
        derivation d<0> = |- u<7> : * by chain<7>
        derivation d<1> = |- u<7> : * by chain<7>
        derivation d<n+2> = |- u<n> : * by chain<n>
        derivation m<0> = |- I : [] by T-None
        derivation m<n+1> = |- I : [] by m<n>
        type T<0> = [*] -> [*] -> *
        type T<1> = *
        type T<n+2> = [T<n+1>, T<n+1>] -> *
        derivation v<n> = x : [T<n>] |- x : T<n> by T-Var)");
    EXPECT_EQ(formula_in(on_tn(text, "d<0..>"), "transitions"), "4n-8 from 2");
    EXPECT_EQ(formula_in(on_tn(text, "d<5..>"), "transitions"), "4n-8 from 5");
    EXPECT_EQ(formula_in(on_tn(text, "m<0..>"), "krivine_steps"), "0 from 0");
    // T<0> has three ⋆, and then there are 1, 3, 7, …
    EXPECT_EQ(formula_in(on_tn(text, "v<0..>"), "transitions"), "2^n-1 from 1");
}

std::string settled_claim(const std::string& claim) {
    const Reply reply =
        cli_on("import \"tn.deriv\"\nderivation d<n> = |-{" + claim + "} t<n> : * by tn<n>",
               {"check", "-d", "d<0..>"});
    std::smatch found;
    std::regex_search(reply.out, found, std::regex("d<0..> (proved|undecided|invalid.*)"));
    return found.str(1);
}

TEST(Counts, AClaimIsShownOrRefutedForEveryN) {
    EXPECT_EQ(settled_claim("2nX, transitions = 6(3^n - 1), beta >= 2n"), "proved");
    EXPECT_EQ(settled_claim("transitions <= 7*3^n"), "proved");
    EXPECT_EQ(settled_claim("transitions = 6*3^n"), "invalid: fails at d<0>");
    // 6(3⁶ - 1) = 4368, and 6(3⁷ - 1) = 13116.
    EXPECT_EQ(settled_claim("transitions <= 5000"), "invalid: fails at d<7>");
    const std::string far =
        chains + std::string("derivation d<n> = |-{beta <= 300} u<n> : * by chain<n>");
    EXPECT_TRUE(contains(on_tn(far, "d<0..>").out, "fails at d<301>"));
}

TEST(Counts, TheFitFindsPowersPolynomialsAndExceptions) {
    using induction::Polynomial;
    const std::vector unknowns{Symbol{1}, Symbol{2}};
    const Polynomial n = unchanged_number(unknowns[0]);
    const Polynomial k = unchanged_number(unknowns[1]);
    const Polynomial regular =
        (n * Polynomial(3).to_the(n) + 5) * Polynomial(2).to_the(k) + (n * (n + 1) * k).over(2);
    const auto value = [&](const Point& at) {
        return regular.at([&](induction::Unknown of) { return at[of.id - 1]; }) +
               (at[0] == 1 ? at[1] : 0);
    };
    const auto fitted = fit_count(unknowns, value);
    ASSERT_TRUE(fitted);
    EXPECT_EQ(fitted->eventually(), regular);
    EXPECT_EQ(fitted->at([](induction::Unknown of) { return of.id == 1 ? 1 : 20; }),
              value({1, 20}));
    EXPECT_FALSE(fit_count({unknowns[0]}, [](const Point& at) { return at[0] % 2; }));
}

} // namespace
} // namespace treeweigh::support
