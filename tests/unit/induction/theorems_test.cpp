// What a `proved` says, and what a paper's tree with unknowns needs in order to pass.
#include "support/cli.hpp"
#include "support/papers.hpp"

#include <gtest/gtest.h>

namespace treeweigh::support {
namespace {

Reply on_case(const std::string& file, std::vector<std::string> more = {}) {
    more.insert(more.begin(), {"check", project_path("tests/families/" + file)});
    return cli(more);
}

/// The line under the verdict.
std::string theorem_of(const std::string& text, const std::string& range) {
    const std::string out = cli_on(text, {"check", "-d", range}).out;
    const std::size_t start = out.find("\n  ") + 3;
    return out.substr(start,
                      std::min(out.find("\n1 derivation"), out.find("\n  transitions")) - start);
}

constexpr const char* nests = R"(
term I = \x. x
type U<0>   = *
type U<n+1> = [U<n>]
derivation deep<0>   = |- I : * by T-Lam*
derivation deep<n+1> = |- I : U<n+1> by T-Many { by deep<n> }
)";

TEST(Theorems, AProofIsAboutTheReadingOfEachInstance) {
    const Reply cited = on_case("false-proved.deriv", {"-d", "e<0..>"});
    EXPECT_TRUE(contains(cited.out, "e<0..> invalid: fails at e<10>")) << cited.out;

    // Each instance of d holds, but the one at 10 binds another variable.
    const Reply itself = on_case("false-proved.deriv", {"-d", "d<0..>"});
    EXPECT_EQ(itself.exit, 3) << itself.out;
    EXPECT_TRUE(contains(itself.err, "write the whole term")) << itself.err;

    std::string text = read_text(project_path("tests/families/false-proved.deriv"));
    text.replace(text.find("\\x. _"), 5, "\\x. g y x");
    EXPECT_TRUE(contains(cli_on(text, {"check", "-d", "e<0..>"}).out, "e<0..> proved"));
}

// At 0 the entry for y is empty and names no binder, so the T-Lam binds f there.
TEST(Theorems, AnEntryThatMayBeEmptyNamesNoBinderForSure) {
    const std::string text = R"(
        type E<0> = []
        type E<n+1> = [[*]]
        type T<0> = []
        type T<n+1> = [*]
        derivation e<0>   = y : E<0> |- y : T<0> by T-None
        derivation e<n+1> = y : E<n+1> |- y : T<n+1> by T-Many { by T-Var }
        derivation d<n> = by T-Lam {
          y : E<n>, f : [T<n> -> *] |- _ : * by T-App { _ |- f : _ by T-Var; by e<n> }
        })";
    EXPECT_EQ(theorem_of(text, "d<0>"), R"(|- \f. f y : [[] -> *] -> *)");
    EXPECT_TRUE(theorem_of(text, "d<0..>").starts_with(R"(d<0>: |- \x. x y : [[] -> *] -> *)"));
}

TEST(Theorems, AProofShowsWhatItProves) {
    const Reply reply = on_case("proved-what.deriv");
    EXPECT_TRUE(contains(reply.out, "with no induction; `Omgea` is free\n  |- K Omgea : *\n"))
        << reply.out;
    EXPECT_TRUE(contains(on_case("proved-what.deriv", {"--json", "-d", "cost<0..>"}).out,
                         R"("conclusion":"|- K Omgea : *")"));
}

TEST(Theorems, EachLetterOfTheConclusionIsAWholeArgument) {
    const std::string text = nests;
    EXPECT_EQ(theorem_of(text, "deep<0..>"), "|- I : U<n>");
    EXPECT_EQ(theorem_of(text, "deep<3..>"), "|- I : U<n>");
    EXPECT_EQ(theorem_of(text + "derivation d<n, k> = |- I : _ by deep<2k + n>", "d<0.., 0..>"),
              "|- I : U<2k+n>");
    EXPECT_EQ(theorem_of(text + "derivation d<0> = |- I I : [] by T-None\n"
                                "derivation d<n+1> = |- I : U<n> by deep<n>",
                         "d<0..>"),
              "d<0>: |- (\\x. x) (\\x. x) : []\n  d<n+1>: |- \\x. x : U<n>");
}

TEST(Theorems, AClaimMayHoldOnlyFarOut) {
    EXPECT_TRUE(contains(on_case("undecided-200.deriv", {"-d", "d<200..>"}).out, "proved"));
    EXPECT_TRUE(contains(on_case("undecided-200.deriv", {"-d", "d<199..>"}).out, "at d<199>"));
    const std::string far =
        nests + std::string("derivation d<n> = |-{>= 900X} I : U<n> by deep<n>");
    EXPECT_TRUE(contains(cli_on(far, {"check", "-d", "d<900..>"}).out, "proved: weight nX"));
}

// At k = 16 the claim is max(X+17, 19), and the weight max(2X+3, X+5) is above it for a large X.
TEST(Theorems, ARangeMayFailPastALatePattern) {
    EXPECT_TRUE(contains(on_case("late-pattern.deriv").out, "invalid: fails at d<1, 16>"));
}

PaperReport tree_under(const std::string& definitions, const std::string& tree) {
    return check_tex("\\documentclass{article}\\usepackage{proof}\n% treeweigh: " + definitions +
                     "\n\\begin{document}\n\\[" + tree + "\\]\n\\end{document}\n");
}

constexpr const char* axiom_on_t = R"(\infer{x:[T_n]\vdash x:T_n}{})";

TEST(Theorems, ATreeWithAnIndexHoldsAtEveryValue) {
    EXPECT_EQ(tree_under("type T<0> = *  type T<n+1> = [] -> T<n>", axiom_on_t).statuses(),
              Lines{"valid"});
    for (const auto& [definitions, first] :
         {std::pair("type T<0> = *  type T<n+1> = [T<n>]", "1"),
          std::pair("type T<12> = [*]  type T<n> = *", "12"), std::pair("type T<n+1> = *", "0")}) {
        const PaperReport report = tree_under(definitions, axiom_on_t);
        ASSERT_EQ(report.statuses(), Lines{"invalid"}) << definitions;
        EXPECT_EQ(report.rows[0].reason, std::string("fails at n = ") + first);
    }
    EXPECT_EQ(tree_under("type T<0> = * -> *  type T<n+1> = *", axiom_on_t).verdict,
              Verdict::wrong);
}

TEST(Theorems, AClaimOnAnUndefinedNameIsAnAssumption) {
    const auto with_claim = [](const std::string& claim) {
        return tree_under("term I = \\x. x", "\\infer{x:[A]\\vdash^{" + claim + "} x:A}{}");
    };
    EXPECT_EQ(with_claim("\\|A\\|").statuses(), Lines{"valid"});
    EXPECT_EQ(with_claim("\\|A\\|+1").statuses(), Lines{"invalid"});
    const PaperReport some = with_claim("\\geq 1000X");
    ASSERT_EQ(some.statuses(), Lines{"conditional"});
    EXPECT_EQ(some.rows[0].assumptions.size(), 1U);
}

} // namespace
} // namespace treeweigh::support
