// Proofs for every n with runs of brackets, splices, holes and sequence types.
#include "support/cli.hpp"

#include <gtest/gtest.h>

namespace treeweigh::support {
namespace {

constexpr const char* wide_terms = R"(
term I = \x. x
term xs<0, x>   = x
term xs<n+1, x> = xs<n, x> x
type B<0>   = *
type B<k+1> = [B<k>] -> B<k>
)";

// (λx. x x … x) I takes 2ⁿ⁺³ - 4 transitions in the space (n+1)X, as `run` shows for each n.
TEST(Constructs, ATreeMayGrowInWidth) {
    const std::string text = wide_terms + std::string(R"(
        type T<0, k>   = [B<k>]
        type T<n+1, k> = [...T<n, k+1>, [B<k>]]
        derivation b<0, k>   = x : T<0, k> |- xs<0, x> : B<k> by T-Var
        derivation b<n+1, k> = x : T<n+1, k> |- xs<n+1, x> : B<k> by T-App { by b<n, k+1>; by T-Many { by T-Var } }
        derivation i<0>   = |- I : B<0> by T-Lam*
        derivation i<k+1> = |- I : B<k+1> by T-Lam { by T-Var }
        derivation is<0, k>   = |- I : T<0, k> by T-Many { by i<k> }
        derivation is<n+1, k> = |- I : T<n+1, k> by T-Many { ...by is<n, k+1>; by T-Many { by i<k> } }
        derivation d<n> = |-{(n+1)X, transitions = 2^(n+3) - 4} (\x. xs<n, x>) I : * by T-App {
          by T-Lam { by b<n, 0> }
          by is<n, 0>
        })");
    EXPECT_TRUE(contains(cli_on(text, {"check", "-d", "d<0..>"}).out, "d<0..> proved"));
    const Reply shown = cli_on(text, {"show", "-d", "d<0..>"});
    EXPECT_TRUE(contains(shown.out, "I : T<n, k+1> by is<n, k+1>  # i.h.")) << shown.out;
}

TEST(Constructs, ARunOfBracketsWeighsOnePointerEach) {
    const auto verdict = [](const std::string& claim) {
        return cli_on("derivation d<n, k> = x : [*]^(n k + 1) |-{" + claim +
                          "} x : [*]^(n k) by T-Many^(n k) { by T-Var }",
                      {"check", "-d", "d<0.., 0..>"})
            .out;
    };
    EXPECT_TRUE(contains(verdict("n k X, transitions = 1"), "proved")) << verdict("n k X");
    EXPECT_TRUE(contains(verdict("<= 5X"), "invalid: fails at d<2, 3>")) << verdict("<= 5X");
}

TEST(Constructs, AHoleIsDescribedWithItsUnknowns) {
    const Reply reply = cli({"check", project_path("tests/families/hole-family.deriv")});
    EXPECT_EQ(reply.codes(), (std::vector<std::string>{"hole", "hole", "cites-incomplete"}));
    EXPECT_TRUE(contains(reply.err, "needs `|- ids<n> : B<k+1>` (in `a<n+1, k>`)")) << reply.err;
    EXPECT_TRUE(contains(reply.err, "needs `|- I : B<k+1>` (in `i<k+1>`)")) << reply.err;
}

// cₙ I I, in which f is used n times. Flattening keeps the counts of the tree derivation.
constexpr const char* flat_numeral = R"(
term I = \x. x
term iter<0, f, u>   = u
term iter<n+1, f, u> = f iter<n, f, u>
type F<0>   = []
type F<n+1> = [[*] -> *, ...F<n>]
derivation body<0>   = f : F<0>, x : [*] |- iter<0, f, x> : * by T-Var
derivation body<n+1> = f : F<n+1>, x : [*] |- iter<n+1, f, x> : * by T-App { by T-Var; by body<n> }
derivation is<0>   = |- I : F<0> by T-None
derivation is<n+1> = |- I : F<n+1> by T-Many { by T-Lam { by T-Var }; ...by is<n> }
derivation d<n> = |-{8n + 8, krivine = 4n + 5} (\f x. iter<n, f, x>) I I : * by T-App {
  by T-App { by T-Lam { by T-Lam { by body<n> } }; by is<n> }
  by T-Lam*
}
check d<0..>
)";

TEST(Constructs, FlatSystemsAreProvedToo) {
    for (const std::string system : {"system sequence", "system multi transitions"}) {
        const Reply reply = cli_on(system + flat_numeral);
        EXPECT_TRUE(contains(reply.out, "d<0..> proved")) << reply.out << reply.err;
        EXPECT_FALSE(contains(reply.out, "weight"));
    }
    const Reply shown =
        cli_on(std::string("system sequence") + flat_numeral, {"show", "-d", "d<0..>"});
    EXPECT_TRUE(contains(shown.out, "|-{8n+8} ")) << shown.out;
}

TEST(Constructs, OnlyMultiTypesMayChangeTheirOrder) {
    const std::string text = R"(
        type A<0>   = *
        type A<n+1> = [] -> A<n>
        derivation d<n> = x : [A<n>, *] |- x : [A<n>, *] by T-Many { _ |- x : * by T-Var; _ |- x : A<n> by T-Var }
        check d<0..>)";
    EXPECT_TRUE(contains(cli_on("system multi" + text).out, "d<0..> proved"));
    EXPECT_TRUE(contains(cli_on("system sequence" + text).out, "fails at d<1>"));
}

// The instance n copies about n²/2 premises. The two families are equal, but not by unfolding.
TEST(Constructs, SplicedPremisesArePaidFor) {
    const std::string text = R"(
        type T<0>   = [*]
        type T<n+1> = [...T<n>, *]
        type U<0>   = [*]
        type U<n+1> = [*, ...U<n>]
        derivation d<0>   = |- \x. x : T<0> by T-Many { by T-Lam* }
        derivation d<n+1> = |- \x. x : T<n+1> by T-Many { ...by d<n>; by T-Lam* }
        derivation e<n>   = |- \x. x : U<n> by d<n>)";
    const auto check = [&](const std::string& instance, const std::string& nodes) {
        const Reply reply = cli_on(text, {"check", "-d", instance, "--max-nodes", nodes});
        return reply.out + reply.err;
    };
    EXPECT_TRUE(contains(check("d<100>", "20000"), "d<100> valid"));
    EXPECT_TRUE(contains(check("d<600>", "20000"), "limit-nodes"));
    const std::string range = check("e<0..>", "10000000");
    EXPECT_TRUE(contains(range, "[not-proved]")) << range;
    EXPECT_FALSE(contains(range, "limit-nodes")) << range;
}

} // namespace
} // namespace treeweigh::support
