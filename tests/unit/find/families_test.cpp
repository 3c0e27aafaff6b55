// From a family of terms to its cost for every n: `predict`, `infer`, `growth` and `by auto`.
#include "support/cli.hpp"
#include "support/text.hpp"

#include <gtest/gtest.h>

#include <fmt/format.h>

namespace treeweigh::support {
namespace {

using Codes = std::vector<std::string>;

std::string with_families(const std::string& more) {
    return fmt::format("import \"{}\"\n{}", project_path("tests/families/more.deriv"), more);
}

Reply on_family(const char* command, const std::string& term, const std::string& more = "",
                const Codes& flags = {}) {
    Codes arguments{command, "-e", term};
    arguments.insert(arguments.end(), flags.begin(), flags.end());
    return cli_on(with_families(more), arguments);
}

struct KnownFamily {
    const char* term;
    const char* space;
    const char* transitions;
};

class KnownCost : public testing::TestWithParam<KnownFamily> {};

// The file that `infer` prints stands alone, and a claim in the known formulas is proved from it.
TEST_P(KnownCost, IsProvedFromTheTermsAlone) {
    const auto [term, space, transitions] = GetParam();
    const Reply file = on_family("infer", term);
    ASSERT_EQ(file.exit, 0) << file.err;
    EXPECT_TRUE(contains(file.out, "krivine = ") && contains(file.out, "beta = ")) << file.out;
    const bool has_two = contains(term, "<m>");
    const Reply checked = cli_on(
        fmt::format(
            "{0}\nderivation known<{1}> = |-{{{2}, transitions = {3}}} {4} : * by inferred<{1}>",
            file.out, has_two ? "m, n" : "n", space, transitions, term),
        {"check", "--strict", "-d",
         has_two                   ? "known<0.., 0..>"
         : contains(term, "comps") ? "known<1..>"
                                   : "known<0..>"});
    EXPECT_TRUE(contains(checked.out, "1 derivation: 1 proved")) << file.out << checked.err;
    EXPECT_LE(times_found(file.out, "\n"), 90U) << file.out;
}

INSTANTIATE_TEST_SUITE_P(
    Families, KnownCost,
    testing::Values(KnownFamily{"t<n>", "2nX", "6(3^n - 1)"},
                    KnownFamily{"ids<n>", "nX", "2^(n+2) - 4"},
                    KnownFamily{"lets<n, I>", "nX", "4n"},
                    KnownFamily{"c<n> I I", "(n+1)X + 1", "8n + 8"},
                    KnownFamily{"comps<n> I", "(2n+1)X + 2", "28n + 4"},
                    KnownFamily{"c<n> Delta I", "(2n+1)X + 1", "14*3^n - 6"},
                    KnownFamily{"c<n> c<2> I I", "2^(n+1) X + 1", "40*2^n - 20"},
                    KnownFamily{"c<m> (c<n> I) I", "(mn+m+1)X + 1", "8mn + 12m + 8"},
                    KnownFamily{"walk s<n>", "max((3n+3)X + 2, (3n+2)X + 4)",
                                "80*2^n + (4n^3 + 48n^2 + 62n)/3 - 38"},
                    KnownFamily{R"((\x. xs<n, x>) I)", "(n+1)X", "2^(n+3) - 4"}),
    [](const auto& family) { return std::to_string(family.index); });

TEST(FamilyCost, IsPrintedAsFormulas) {
    const Reply reply = on_family("predict", "c<n> I I");
    EXPECT_EQ(reply.exit, 0);
    EXPECT_EQ(reply.out, "for every n, proved\n"
                         "space          (n+1)X + 1\n"
                         "transitions    8n + 8\n"
                         "β steps        n + 2\n"
                         "Krivine steps  4n + 5\n");
    EXPECT_TRUE(
        contains(on_family("predict", "comps<k> I # a comment").out, "(2k+1)X + 2, for k ≥ 1\n"));
    EXPECT_TRUE(contains(on_family("predict", "comps<n> I", "", {"--json"}).out,
                         R"("space":{"text":"(2n+1)X+2","from":1,"proved":true})"));
}

TEST(FamilyCost, KeepsClearOfTheNamesThatAreTaken) {
    const std::string taken = "term k = I  term f = I  term x = I  type A = *  type T = []\n"
                              "derivation inferred = by normal  derivation one_iter = by normal";
    const Reply reply = on_family("infer", "c<n> k f", taken);
    ASSERT_EQ(reply.exit, 0) << reply.err;
    EXPECT_TRUE(contains(cli_on(reply.out).out, "1 derivation: 1 proved")) << reply.out;
}

// A proof cannot tell even numbers from odd ones, nor split as far as 20.
const char* const awkward = "term e<0> = I  term e<1> = I I  term e<n+2> = K (I e<n>) I\n"
                            "term late<20> = I  term late<n> = ids<n>\n"
                            "term far<20> = ids<20>  term far<n> = ids<n>\n"
                            "term loop<7> = Delta Delta  term loop<n> = ids<n>\n"
                            "term grow<2> = (\\x. x x x) \\x. x x x  term grow<n> = I\n"
                            "term some<n+1> = I\n";

TEST(FamilyCost, IsOnlyAConjectureWithoutAProof) {
    const Reply reply = on_family("predict", "far<n>", awkward);
    EXPECT_EQ(reply.exit, 3);
    EXPECT_EQ(reply.codes(), Codes{"not-proved"});
    EXPECT_TRUE(contains(reply.out, "2^(n+2) - 4  (conjecture)")) << reply.out;
    EXPECT_TRUE(contains(reply.out, "19..21")) << reply.out;
    const Reply json = on_family("predict", "far<n>", awkward, {"--json"});
    EXPECT_EQ(times_found(json.out, R"("proved":false)"), 4U);
    EXPECT_EQ(on_family("infer", "far<n>", awkward).exit, 3);
}

TEST(FamilyCost, IsNotGuessedWhereAnInstanceDisagrees) {
    for (const char* term : {"late<n>", "e<n>"}) {
        const Reply reply = on_family("predict", term, awkward);
        EXPECT_EQ(reply.exit, 3);
        EXPECT_FALSE(contains(reply.out, "transitions    2")) << reply.out;
        EXPECT_TRUE(contains(reply.err, "treeweigh growth")) << reply.err;
    }
}

TEST(FamilyCost, NamesAnInstanceThatDoesNotStop) {
    for (const auto& [term, at] : {std::pair("loop<n>", "n = 7 "), {"grow<n>", "n = 2 "}}) {
        const Reply reply = on_family("predict", term, awkward, {"--max-steps", "20000"});
        EXPECT_EQ(reply.exit, 3);
        EXPECT_EQ(reply.codes(), Codes{"limit-krivine-steps"});
        EXPECT_TRUE(contains(reply.err, at)) << reply.err;
        EXPECT_EQ(reply.out, "");
    }
}

TEST(FamilyCost, ReportsAMistakeWhereItWasWritten) {
    const Reply misspelt = on_family("predict", "c<n> I Detla");
    EXPECT_EQ(misspelt.exit, 1);
    EXPECT_TRUE(contains(misspelt.err, "-e:1:8: error")) << misspelt.err;
    const Reply missing = on_family("predict", "some<n>", awkward);
    EXPECT_EQ(missing.exit, 1);
    EXPECT_TRUE(contains(missing.err, "n = 0")) << missing.err;
    EXPECT_EQ(on_family("predict", "c<a> c<b> c<d>").codes(), Codes{"usage"});
    EXPECT_EQ(on_family("predict", "c<size> I I").codes(), Codes{"unknown-name"});
    EXPECT_EQ(on_family("run", "c<n> I I").codes(), Codes{"unknown-name"});
}

TEST(FamilyCost, ObeysTheBudgets) {
    EXPECT_EQ(on_family("predict", "c<n> c<2> I I", "", {"--max-nodes", "200"}).codes(),
              Codes{"limit-nodes"});
    EXPECT_EQ(on_family("predict", "c<n> I I", "", {"--max-steps", "3"}).codes(),
              Codes{"limit-krivine-steps"});
}

TEST(FamilyCost, IsTypesetLikeAnyProof) {
    const Reply reply = on_family("infer", "t<n>", "", {"--to", "ebproof"});
    EXPECT_EQ(reply.exit, 0);
    EXPECT_TRUE(contains(reply.out, "i.h.")) << reply.out;
}

TEST(FamilyCost, StandsUnderTheTableOfGrowthAndInItsPlots) {
    const Codes range{"--range", "1..3"};
    EXPECT_TRUE(contains(on_family("growth", "ids<n>", "", range).out,
                         "\n\nfor every n, proved\nspace          nX\n"));
    EXPECT_TRUE(contains(on_family("growth", "ids<n>", "", {"--range", "1..3", "--svg", "-"}).out,
                         ">2^(n+2) - 4</text>"));
    const Reply later = on_family("growth", "some<n> I", awkward, range);
    EXPECT_EQ(later.exit, 0) << later.err;
    EXPECT_TRUE(contains(later.out, "4, for n ≥ 1  (conjecture)")) << later.out;
}

TEST(FamilyCost, FillsByAutoInAnOpenRange) {
    const Reply reply = cli_on(with_families(R"(
derivation whole<n> = |-{(n+1)X, transitions = 2^(n+3) - 4} (\x. xs<n, x>) (I) : * by auto
derivation part<k+1> = |-{(k+2)X + 1} c<k+1> I I : * by T-App { by T-App { by auto; by auto }; by auto }
derivation cites<n> = |- (\x. xs<n, x>) I : [*] by T-Many { by whole<n> }
check whole<0..>, part<1..>, cites<0..>)"),
                               {"check", "--strict"});
    EXPECT_EQ(reply.err, "");
    EXPECT_TRUE(contains(reply.out, "3 derivations: 3 proved")) << reply.out;
    EXPECT_TRUE(contains(reply.out, "I : [*]\n")) << reply.out;
    const Reply shown =
        cli_on(with_families("derivation d<n> = |- ids<n> : * by auto"), {"show", "-d", "d<0..>"});
    EXPECT_TRUE(contains(shown.out, "# i.h.")) << shown.err;
}

TEST(FamilyCost, ProvesNoFalseClaimByAuto) {
    for (const char* claim : {"nX", "<= 30X", "beta <= 1000"}) {
        const Reply reply = cli_on(with_families(
            fmt::format("derivation d<n> = |-{{{}}} c<n> I I : * by auto\ncheck d<0..>", claim)));
        EXPECT_NE(reply.exit, 0) << claim;
        EXPECT_FALSE(contains(reply.out, " proved")) << reply.out;
    }
}

} // namespace
} // namespace treeweigh::support
