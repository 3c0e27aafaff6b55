// `[G]^k`, `T-Many^k` and splices. Weights are worked out from the rules.
#include "support/cli.hpp"
#include "support/fixing.hpp"

#include <gtest/gtest.h>

namespace treeweigh::support {
namespace {

Reply with_identity(const std::string& text, const std::vector<std::string>& command = {"check"}) {
    return cli_on("term I = \\x. x\n" + text, command);
}

constexpr const char* widening = R"(
    term xs<0, x>   = x
    term xs<n+1, x> = xs<n, x> x
    type B<0> = *
    type B<k+1> = [B<k>] -> B<k>
)";

TEST(Formats, Version3StillOpens) {
    const Reply reply = cli({"check", project_path("tests/formats/version-3.deriv")});
    EXPECT_EQ(reply.err, "");
    EXPECT_TRUE(contains(reply.out, "7 derivations: 2 verified, 2 proved, 3 valid")) << reply.out;
    EXPECT_TRUE(contains(reply.out, "beta<1, 2> valid: weight 3X")) << reply.out;
}

TEST(Brackets, ATreeThatWidensIsProved) {
    const Reply reply = cli_on(std::string(widening) + R"(
        type T<0, k>   = [B<k>]
        type T<n+1, k> = […T<n, k+1>, [B<k>]]
        derivation b<0, k>   = x : T<0,k> |- xs<0,x> : B<k> by T-Var
        derivation b<n+1, k> = x : T<n+1,k> |- xs<n+1,x> : B<k>
          by T-App { by b<n,k+1>; by T-Many { by T-Var } }
        check b<0..,0..>)");
    EXPECT_EQ(reply.err, "");
    EXPECT_TRUE(contains(reply.out, "proved: weight (n+k)X")) << reply.out;
}

TEST(Brackets, WithoutItsEnvironmentItSaysWhatToWrite) {
    const Reply reply = cli_on(std::string(widening) + R"(
        derivation b<0, k>   = _ |- xs<0,x> : B<k> by T-Var
        derivation b<n+1, k> = _ |- xs<n+1,x> : B<k> by T-App { by b<n,k+1>; by T-Many { by T-Var } }
        check b<0..,0..>)");
    EXPECT_EQ(reply.exit, 3);
    EXPECT_TRUE(contains(reply.err, "write out the conclusion")) << reply.err;
}

TEST(Brackets, TheTypesOfAxiomsAreFoundThroughUnknownRuns) {
    const Reply reply = with_identity(R"(
        derivation d<n, k> = f : [[*]^(n+k) -> *], x : [*]^(n+k+1) |- f x : *
          by T-App { by T-Var; by T-Many^k { by T-Many^n { by T-Var } } }
        check d<1.., 0..>)");
    EXPECT_TRUE(contains(reply.out, "proved: weight (n+k)X")) << reply.out << reply.err;
}

TEST(Brackets, EachMisuseHasOneError) {
    for (const auto& [text, code] : std::vector<std::pair<std::string, std::string>>{
             {"|- I : [*]^4 by T-Many^3 { by T-Lam* }", "type-mismatch"},
             {"|-{2X} I : [*]^3 by T-Many^3 { by T-Lam* }", "weight-claim"},
             {"|- I : [*, *]^0 by T-Many { by T-Lam* }", "ill-formed-type"},
             {"|- I : [...*] by T-Many { by T-Lam* }", "ill-formed-type"},
             {"|- I : [..._] by T-Many { by T-Lam* }", "ill-formed-type"},
             {"|- I : [*]^X by T-Many { by T-Lam* }", "bad-argument"},
             {"|- I : [*] by T-Many^j { by T-Lam* }", "unknown-name"},
             {"|- I : [*] by T-Many { ...by T-Lam* }", "premise-type"},
             {"|- I : [] by T-Many { ...by T-None }", "premise-count"},
             {"|- I : * by T-Many^0 { by T-Lam*; by T-Lam* }", "premise-count"},
             {"|- I : [*] by T-Many^0 { ...by T-Many { by T-Lam* } }", "premise-count"},
             {"|- I : [[*], *] by T-Many { ...by T-Many { by T-Lam* }; by T-Lam* }",
              "type-mismatch"},
             {"|- I : * by T-Lam*^1", "syntax"},
             {"|- I I : * by T-App { by auto; ...by auto }", "syntax"},
             {"|- I : [*]^100000000000 by T-Lam*", "limit-nodes"},
             {"|-{transitions = 2X} I : * by T-Lam*", "bad-argument"},
             {"|-{beta = 1/2} I : * by T-Lam*", "bad-argument"},
             {"|-{0, 3} I : * by T-Lam*", "syntax"},
             {"|- I : * by T-Lam* system multi", "syntax"}}) {
        EXPECT_EQ(with_identity("derivation d = " + text).codes(), std::vector{code}) << text;
    }
}

TEST(Brackets, AreNotProvedWhereSomeValueFails) {
    for (const auto& [text, instance] : std::vector<std::pair<std::string, std::string>>{
             {"|- I : [*, *]^n by T-Many^n { by T-Lam*; by T-Lam* }", "d<0>"},
             {"|- I : [*]^(n/2) by T-Many^(n/2) { by T-Lam* }", "d<1>"},
             {"|- I : [*]^(9-n) by T-Many^(9-n) { by T-Lam* }", "d<10>"},
             {"|- I : [*]^n -> * by T-Lam { by ? }", "d<0>"},
             {"|- I : [...[*]^n] by T-Many^n { by T-Lam* }", "d<0>"},
             {"|- I : [*]^(n*n) by T-Many^n { by T-Lam* }", "d<2>"}}) {
        const Reply reply = with_identity("derivation d<n> = " + text + " check d<0..>");
        EXPECT_TRUE(contains(reply.out, "invalid: fails at " + instance)) << text << reply.out;
    }
}

TEST(Brackets, HolesAndAutoSeeThroughThem) {
    EXPECT_TRUE(
        contains(with_identity("derivation d = x : [*]^6 |- x : [*]^5 by T-Many^5 { by ? }").err,
                 "needs `x : [*] |- x : *`"));
    EXPECT_TRUE(contains(
        with_identity(
            "derivation d = x : [[*, *, *]] |- x : [*, *, *] by T-Many { ...by ?; by T-Var }")
            .err,
        "needs `x : [[*, *]] |- x : [*, *]`"));
    EXPECT_EQ(with_identity(R"(derivation d = |- (\x. x x) I : * by T-App {
        by auto; by T-Many { ...by auto; by T-Many^0 { by auto } } })")
                  .exit,
              0);
}

TEST(Brackets, OnlyLongRunsPrintShortAndNeverInAReport) {
    const std::string runs = R"(
        derivation four = |- I : [*]^4 by T-Many^4 { by T-Lam* }
        derivation deep = |- I : [*]^500 by T-Many^500 { by T-Lam* }
        derivation five = |- I : [*]^5 by T-Many^5 { by T-Lam* })";
    EXPECT_FALSE(contains(with_identity(runs, {"show", "-d", "four"}).out, "^"));
    const std::string deep = with_identity(runs, {"show", "-d", "deep"}).out;
    EXPECT_TRUE(contains(deep, "I : [*]^500 by T-Many^500 {")) << deep;
    EXPECT_TRUE(contains(cli_on(deep).out, "weight 500X"));
    EXPECT_TRUE(
        contains(with_identity(runs, {"check", "--json", "-d", "five"}).out, "I : [[[[[*]]]]]"));
}

TEST(Brackets, AProofPrintsItsRunsAndSplices) {
    const std::string file = project_path("tests/formats/version-3.deriv");
    EXPECT_TRUE(contains(cli({"show", file, "-d", "deep<0..>"}).out, "I : [*]^k by T-Many^k {"));
    EXPECT_TRUE(contains(cli({"show", file, "-d", "wide<0..>"}).out,
                         "… |-{X} I : Stars<n+1> by wide<n+1>"));
    const std::string typeset = cli({"show", file, "-d", "deep<0..>", "--to", "ebproof"}).out;
    EXPECT_TRUE(contains(typeset, R"([{\star}]^{k})")) << typeset;
    EXPECT_TRUE(contains(typeset, R"(\twMany\ensuremath{^{k}})")) << typeset;
}

TEST(Brackets, FixKeepsThem) {
    const std::string right = R"(term I = \x. x
derivation deep = |-{7X} I : [*]^7 by T-Many^7 { |-{0} I : * by T-Lam* }
derivation open = x : [*]^7 |- x : [*]^6 by T-Many^6 { x : [*] |- x : * by T-Var }
derivation two  = |- I : [*, *] by T-Many { by T-Lam*; by T-Lam* }
derivation wide = |-{2X} I : [*, *, [*]] by T-Many {
  ...by two
  |-{X} I : [*] by T-Many { by T-Lam* }
}
derivation tall<n> = |-{(n+1)X} I : [*]^(n+1) by T-Many^(n+1) { |-{0} I : * by T-Lam* }
check tall<0..4>
)";
    for (const Slip& slip :
         std::vector<Slip>{{"{7X}", "{6X}"},
                           {"T-Many^7", "T-Many^9"},
                           {"T-Many^7", "T-Many^2"},
                           {"x : [*]^7", "x : [*]^5"},
                           {"{ |-{0} I", "{ |-{1} I"},
                           {"  |-{X} I : [*] by", "  |-{3X} I : [*] by"},
                           {"I : [*] by T-Many { by", "I : [[*]] by T-Many { by"},
                           {"{(n+1)X}", "{nX}"}}) {
        EXPECT_EQ(fixed(with_slip(right, slip)).text, right) << slip.second;
    }
}

} // namespace
} // namespace treeweigh::support
