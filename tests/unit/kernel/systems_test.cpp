// Counts of time and the flat systems, as a writer meets them.
#include "support/cli.hpp"
#include "support/fixing.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

namespace treeweigh::support {
namespace {

using Codes = std::vector<std::string>;

const std::string multi_head = "system multi\natom a\natom b\nterm I = \\x. x\n";

std::string report_of(const std::string& text) { return cli_on(text).out; }

TEST(Counts, AreThoseOfTheCalculusOnASmallRun) {
    const std::string claims = "X, transitions = 4, krivine = 3, beta = 1";
    EXPECT_TRUE(contains(report_of("derivation d = |-{" + claims + "} (\\x. x) \\y. y : * by auto"),
                         "verified: weight X, 4 transitions, space X, 3 Krivine steps, 1 β step"));
    EXPECT_EQ(
        cli_on("system tree transitions derivation d = |-{4} (\\x. x) \\y. y : * by auto").exit, 0);
    EXPECT_EQ(
        cli_on("system tree transitions derivation d = |-{3} (\\x. x) \\y. y : * by auto").exit, 1);
    EXPECT_EQ(cli_on("system tree none derivation d = |-{3} (\\x. x) \\y. y : * by auto").exit, 0);
}

TEST(Counts, AreExactAtAnySize) {
    const auto with = [](const std::string& claim) {
        return cli_on("term t<0> = \\x. x  term t<n+1> = (\\x. x x) t<n>\n"
                      "derivation d<n> = |-{" +
                          claim + "} t<n> : * by auto  check d<50>",
                      {"check", "--no-run"})
            .exit;
    };
    EXPECT_EQ(with("transitions = 6(3^n - 1), beta = 2^(n+1) - 2"), 0);
    EXPECT_EQ(with("transitions = 6(3^n - 1) + 1"), 1);
}

TEST(Counts, OneSlipIsOneErrorThoughTheClaimsBelowFollowIt) {
    const Reply reply =
        cli_on(multi_head + "derivation d = |-{3} I : [a] -> a by T-Lam {\n"
                            "  x : [a] |-{2} x : a by T-Var }\n"
                            "derivation e = |-{3} I : [[a] -> a] by T-Many { by d }");
    EXPECT_EQ(reply.codes(), (Codes{"weight-claim", "cites-invalid"}));
    EXPECT_TRUE(contains(reply.err, ":6:"));
}

TEST(Counts, AreMendedInAFamilyByAFormula) {
    const std::string right =
        "term I = \\x. x  term r<0> = I  term r<n+1> = I r<n>\n"
        "derivation d<n> = |-{krivine = 3n} r<n> : * by auto  check d<0..3>\n";
    EXPECT_EQ(fixed(with_slip(right, {"3n", "2n"})).text, right);
}

TEST(MultiTypes, FindTheTypesLeftOutOnlyWhereNoOrderIsGuessed) {
    EXPECT_TRUE(contains(report_of(multi_head + "derivation d = |- \\x. x x : [a, [a] -> b] -> b "
                                                "by T-Lam { by T-App { by T-Var; by T-Var } }"),
                         "d valid in multi types: 4 Krivine steps"));
    const std::string open =
        multi_head + "derivation d = f : [[a, b] -> *], x : [b, a] |- f x : * ";
    EXPECT_TRUE(
        contains(report_of(open + "by T-App { by T-Var; by T-Var; by T-Var }"), "d incomplete"));
    EXPECT_TRUE(contains(report_of(open + "by T-App { by T-Var; _ |- x : b by T-Var; by T-Var }"),
                         "d valid"));
}

TEST(MultiTypes, LeaveToAutoThePremisesThatAreNotWritten) {
    for (const std::string premises : {"by auto", "by auto; by auto", "by T-Lam*; by auto",
                                       "by auto; by T-Lam*", "by T-Many { by T-Lam*; by auto }"}) {
        EXPECT_TRUE(
            contains(report_of(fmt::format(
                         R"({}derivation d = |- (\x. x x) I : * by T-App {{ by auto; {} }})",
                         multi_head, premises)),
                     "d verified"))
            << premises;
    }
}

TEST(MultiTypes, CiteAnOpenLemmaUnderABinder) {
    EXPECT_EQ(cli_on(multi_head +
                     "derivation l = x : [[] -> a] |-{2} x y : a by T-App { by T-Var }\n"
                     "derivation d = |-{4} \\x. \\y. x y : [[] -> a] -> [] -> a "
                     "by T-Lam { by T-Lam { by l } }")
                  .exit,
              0);
}

TEST(MultiTypes, AreMendedInTheWritersOrderAndFolding) {
    const std::string right = multi_head +
                              "derivation d =\n"
                              "  f : [[b, a] -> *], x : [b, a] |-{4} f x : * by T-App {\n"
                              "    f : [[b, a] -> *] |-{1} f : [a, b] -> * by T-Var\n"
                              "    x : [b] |-{1} x : b by T-Var\n"
                              "    x : [a] |-{1} x : a by T-Var\n"
                              "  }\n";
    EXPECT_EQ(fixed(with_slip(right, {"x : [b, a] |-", "x : [a] |-"})).text, right);
    EXPECT_EQ(fixed(with_slip(right, {"x : a by T-Var", "x : a by T-Lam"})).text, right);
}

TEST(Systems, AreNotCitedAcross) {
    Scratch folder;
    folder.write("tree.deriv", "term I = \\x. x  derivation value = |- I : * by T-Lam*");
    const std::string head =
        "system sequence import \"tree.deriv\" derivation d = |- I : [*] by T-Many ";
    EXPECT_EQ(cli({"check", folder.write("own.deriv", head + "{ by T-Lam* }")}).exit, 0);
    EXPECT_EQ(cli({"check", folder.write("cites.deriv", head + "{ by value }")}).codes(),
              Codes{"wrong-system"});
}

TEST(Systems, AFlatDerivationIsHeldToTheRun) {
    Scratch folder;
    const std::string path =
        folder.write("flat.deriv", multi_head + "derivation d = |- I I : * by auto");
    const Reply reply = cli({"check", path}, [](Host& host) {
        host.iam = [](const Code& code, std::uint64_t steps, const IamProgress& progress) {
            IamRun run = run_iam(code, steps, progress);
            --run.transitions;
            return run;
        };
    });
    EXPECT_EQ(reply.codes(), Codes{"mismatch"});
    EXPECT_TRUE(contains(cli({"check", path, "--max-steps", "3"}).out, "d undecided"));
}

TEST(Systems, TheFlagSetsOnlyTheDefault) {
    const std::string text = "derivation d = x : [*] |-{1} x : * by T-Var";
    EXPECT_EQ(cli_on(text).exit, 1);
    EXPECT_EQ(cli_on(text, {"check", "--system", "multi"}).exit, 0);
    EXPECT_EQ(cli_on(text, {"check", "--system", "multi beta"}).exit, 1);
    EXPECT_EQ(cli_on("system tree " + text, {"check", "--system", "multi"}).exit, 1);
    EXPECT_EQ(cli_on(text, {"check", "--system", "bag"}).exit, 2);
}

// The paper's example takes 16 transitions in space 3X, with 3 β steps.
TEST(Systems, WhatIsPrintedChecksAgain) {
    const std::string term = R"((\x. x) ((\x. x x) \y. y))";
    const std::string figures = " types: 10 Krivine steps, 3 β steps, 16 transitions, space 3X";
    for (const std::string system : {"multi", "sequence"}) {
        const std::string file = cli({"infer", "--system", system, "-e", term}).out;
        EXPECT_TRUE(contains(report_of(file), "verified in " + (system + figures))) << file;
        EXPECT_TRUE(contains(report_of(cli_on(file, {"show"}).out), system + figures));
    }
    const Reply flat = cli_on("derivation d = |- " + term + " : * by auto", {"show", "--flatten"});
    EXPECT_TRUE(contains(report_of(flat.out), "verified in multi" + figures)) << flat.out;
}

} // namespace
} // namespace treeweigh::support
