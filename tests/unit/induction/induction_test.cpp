// Open ranges, through the program. Weights here are worked out from the rules by hand.
#include "support/cli.hpp"

#include <gtest/gtest.h>

#include <regex>

namespace treeweigh::support {
namespace {

// U<n> is ⋆ in n pairs of brackets, and deep<n> weighs nX.
constexpr const char* towers = R"(
term I = \x. x
type U<0>   = *
type U<n+1> = [U<n>]
derivation deep<0>   = |- I : * by T-Lam*
derivation deep<n+1> = |- I : U<n+1> by T-Many { by deep<n> }
)";

std::string field_of(const Reply& reply, const std::string& name) {
    std::smatch found;
    std::regex_search(reply.out, found, std::regex("\"" + name + "\":\"([^\"]*)\""));
    return found.empty() ? "" : found.str(1);
}

Reply range_of(const std::string& text, const std::string& range) {
    return cli_on(towers + text, {"check", "--json", "-d", range});
}

/// The status, and then the formula or else the remark.
std::string settled(const std::string& text, const std::string& range) {
    const Reply reply = range_of(text, range);
    const std::string status = field_of(reply, "status");
    EXPECT_EQ(reply.exit, status == "undecided" ? 3 : static_cast<int>(status.starts_with("in")));
    const std::string more = field_of(reply, "formula") + field_of(reply, "reason");
    return more.empty() ? status : status + " " + more;
}

std::string shipped_formula(const std::string& file, const std::string& range) {
    const Reply reply = cli({"check", project_path("derivations/" + file), "--json", "-d", range});
    EXPECT_EQ(field_of(reply, "status"), "proved") << reply.err;
    return field_of(reply, "formula") + field_of(reply, "reason");
}

TEST(Induction, ProvesTheAppendix) {
    EXPECT_EQ(shipped_formula("tn.deriv", "tn<0..>"), "2nX");
    EXPECT_EQ(shipped_formula("tn.deriv", "at<0.., 0..>"), "(2n+k)X");
    EXPECT_EQ(shipped_formula("tn.deriv", "at<2, 1..>"), "(k+4)X");
    EXPECT_EQ(shipped_formula("arrows.deriv", "arrow<0.., B>"), "(2n+1)X + ||B||");
    EXPECT_EQ(shipped_formula("arrows.deriv", "arrow<0.., *>"), "(2n+1)X");
    EXPECT_EQ(shipped_formula("theta.deriv", "fixpoint<0..>"), "weight at least (2n+1)X+2");
    EXPECT_EQ(shipped_formula("trees.deriv", "binary<0..>"), "nX");
    EXPECT_EQ(shipped_formula("trees.deriv", "sparse<1..>"), "(n+1)X");
}

TEST(Induction, TheCostOfANumeralIsThatOfItsRun) {
    EXPECT_EQ(shipped_formula("numerals.deriv", "numeral<0..>"), "(n+1)X+1");
    const Reply run = cli({"run", "-e", R"((\f x. f (f (f (f x)))) (\x. x) (\x. x))"});
    EXPECT_TRUE(contains(run.out, "5X+1 =")) << run.out;
}

TEST(Induction, ReadsVersionTwoOfTheFormat) {
    const Reply reply = cli({"check", project_path("tests/formats/version-2.deriv")});
    EXPECT_EQ(reply.err, "");
    EXPECT_TRUE(contains(reply.out, "7 derivations: 1 verified, 2 proved, 4 valid")) << reply.out;
}

TEST(Induction, FollowsArithmeticInArguments) {
    EXPECT_EQ(settled("derivation d<n> = by deep<3n>", "d<0..>"), "proved 3nX");
    EXPECT_EQ(settled("derivation d<n, k> = by deep<n k + 1>", "d<0.., 0..>"), "proved (nk+1)X");
    EXPECT_EQ(settled("derivation d<n> = by deep<2^n>", "d<0..>"), "proved 2^n X");
    EXPECT_EQ(settled("derivation d<n> = by deep<n - 2>", "d<2..>"), "proved (n-2)X");
    EXPECT_EQ(settled("derivation d<n> = by deep<n - 2>", "d<1..>"), "invalid fails at d<1>");
    EXPECT_EQ(settled("derivation d<n> = by deep<n^2 - n>", "d<0..>"), "proved (n^2-n)X");
    EXPECT_EQ(settled("derivation d<n> = by deep<n(n+1)/2>", "d<0..>"), "proved (n^2/2+n/2)X");
    EXPECT_EQ(settled("derivation d<n> = by deep<n(n-1)(n-2)/4>", "d<0..>"),
              "invalid fails at d<3>");
    EXPECT_EQ(settled("derivation d<X> = by deep<X>", "d<0..>"), "proved X' X");
}

TEST(Induction, ARangeMayStartLate) {
    EXPECT_EQ(settled("", "deep<100000..>"), "proved nX");
    EXPECT_EQ(settled("derivation d<n> = |-{>= 5X} I : U<n> by deep<n>", "d<100000..>"),
              "proved nX");
    EXPECT_NE(settled("derivation d<n> = |-{<= 600X} I : U<n> by deep<n>", "d<500..>"),
              "proved nX");
}

TEST(Induction, SaysWhatWouldHelp) {
    const Reply reply = range_of("term t<0> = I  term t<1> = I  term t<n+2> = I t<n>\n"
                                 "derivation d<n> = |- t<n> : * by auto",
                                 "d<0..>");
    EXPECT_TRUE(contains(reply.err, "write its steps out")) << reply.err;
}

// W<k, G> puts k pairs of brackets round G.
constexpr const char* wrapping = R"(
type W<0, G>   = G
type W<k+1, G> = [W<k, G>]
)";

TEST(Induction, FindsPolynomialsAndPowers) {
    const std::string sum = R"(
        type S<0> = *
        type S<n+1> = W<n+1, S<n>>
        derivation w<0, n>   = |- I : S<n> by s<n>
        derivation w<k+1, n> = |- I : W<k+1, S<n>> by T-Many { by w<k, n> }
        derivation s<0>   = |- I : * by T-Lam*
        derivation s<n+1> = |- I : S<n+1> by w<n+1, n>)";
    EXPECT_EQ(settled(wrapping + sum, "s<0..>"), "proved (n^2/2+n/2)X");
    const std::string doubling = R"(
        type D<0, G>   = [G]
        type D<n+1, G> = D<n, D<n, G>>
        type L<n> = [D<n, *>] -> *
        derivation d<n> = |-{(2^n + 1)X} x : [] by T-None
        derivation e<n> = x : [L<n>] |-{(2^n + 1)X} x : L<n> by T-Var)";
    EXPECT_EQ(settled(doubling, "e<0..>"), "proved (2^n+1)X");
    EXPECT_EQ(settled(doubling, "d<0..>"), "invalid fails at d<0>");
}

TEST(Induction, FindsWeightsOfSeveralLines) {
    const std::string both = "derivation d<n, k> = by T-Many { by deep<n>; by deep<2k> }";
    EXPECT_EQ(settled(both, "d<0.., 0..>"), "proved max((2k+1)X, (n+1)X)");
    const std::string bullets = R"(
        type K<0> = *
        type K<n+1> = [] -> K<n>
        term k<0> = I
        term k<n+1> = \y. k<n>
        derivation e<0> = |- k<0> : K<0> by T-Lam*
        derivation e<n+1> = |- k<n+1> : K<n+1> by T-Lam { by e<n> }
        derivation f<n> = by T-Many { by e<n>; by T-Many { by T-Many { by e<n> } } }
        derivation g<n> = x : [[U<n>] -> K<2n>] |- x : [U<n>] -> K<2n> by T-Var)";
    EXPECT_EQ(settled(bullets, "f<0..>"), "proved 3X+n");
    EXPECT_EQ(settled(bullets, "g<0..>"), "proved max((n+1)X, 2n+1)");
}

TEST(Induction, FindsAnOrder) {
    const std::string mutual = R"(
        derivation even<0>   = |- I : U<0> by T-Lam*
        derivation even<n+1> = |- I : U<2n+2> by T-Many { by odd<n> }
        derivation odd<n>    = |- I : U<2n+1> by T-Many { by even<n> })";
    EXPECT_EQ(settled(mutual, "odd<0..>"), "proved (2n+1)X");
    const std::string swapping = R"(
        derivation d<0, k>   = |- I : U<k> by deep<k>
        derivation d<n+1, k> = |- I : U<n+k+1> by T-Many { by d<k, n> })";
    EXPECT_EQ(settled(swapping, "d<0.., 0..>"), "proved (n+k)X");
    const std::string nested = R"(
        derivation d<0, 0>     = |- I : * by T-Lam*
        derivation d<n+1, 0>   = |- I : * by d<n, 2n+3>
        derivation d<n, k+1>   = |- I : * by d<n, k>)";
    EXPECT_EQ(field_of(range_of(nested, "d<0.., 0..>"), "induction"), "by induction on n and k");
}

TEST(Induction, SaysSoWhenOnlyTheFirstWeightsDiffer) {
    const std::string text = R"(
        derivation d<0>   = by deep<5>
        derivation d<n+1> = by deep<n>)";
    EXPECT_EQ(settled(text, "d<0..>"), "proved weight (n-1)X for n >= 1");
    EXPECT_EQ(settled(text, "d<1..>"), "proved (n-1)X");
}

TEST(Induction, TakesTermsAsParameters) {
    const std::string text = R"(
        term iter<0, f, u>   = u
        term iter<n+1, f, u> = f iter<n, f, u>
        derivation d<0, u>   = |- iter<0, \x y. y, u> : [] by T-None
        derivation d<n+1, u> = |- iter<n+1, \x y. y, u> : * by T-App {
          by T-Lam { by T-Lam* }
          by T-None
        }
        derivation e<0>   = |- iter<0, I, I> : * by T-Lam*
        derivation e<n+1> = |- iter<n+1, I, I> : * by T-App {
          by T-Lam { by T-Var }
          by T-Many { by e<n> }
        }
        derivation f<0, g>   = x : U<1> |- iter<0, g, x> : * by T-Var
        derivation f<n+1, g> = g : [[] -> *] |- iter<n+1, g, x> : * by T-App { by T-Var; by T-None }
        derivation open = |- \h. h (h x) : [[] -> *] -> * by T-Lam { by f<2, h> })";
    EXPECT_EQ(settled(text, "d<1.., I I>"), "proved 1");
    EXPECT_EQ(settled(text, "e<0..>"), "proved nX");
    EXPECT_EQ(settled(text, "open"), "valid");
}

TEST(Induction, ATermArgumentIsNotCaptured) {
    const std::string text = R"(
        term constant<u> = \x. u
        derivation d = |- \x. constant<x> : [*] -> [] -> * by T-Lam { by T-Lam { by T-Var } })";
    EXPECT_EQ(field_of(range_of(text, "d"), "conclusion"), R"(|- \\x. \\x'. x : [*] -> [] -> *)");
}

TEST(Induction, AParameterThatSharesANameKeepsItsReading) {
    const std::string text = R"(
        term n = I
        term same<n> = n
        term hide<n> = \n. same<n>
        derivation d<n> = n : [*] |- n : * by T-Var
        derivation e = |- hide<3> : [] -> * by T-Lam { |- I : * by T-Lam* })";
    EXPECT_EQ(settled(text, "d<4>"), "valid");
    EXPECT_EQ(settled(text, "e"), "valid");
}

TEST(Induction, AnAtomIsEveryLinearType) {
    const std::string text = R"(
        atom A
        derivation right<n, B> = |-{X + ||B||} I : [B] -> B by T-Lam { by T-Var }
        derivation light<n, B> = |-{X} I : [B] -> B by T-Lam { by T-Var }
        derivation inside<n> = |-{X} I : [A] -> A by T-Lam { by T-Var })";
    EXPECT_EQ(settled(text, "right<0, A>"), "valid X + ||A||");
    EXPECT_EQ(settled(text, "right<0.., A>"), "proved X + ||A||");
    EXPECT_EQ(settled(text, "light<0.., A>"), "invalid fails at light<0, [*] -> *>");
    EXPECT_EQ(settled(text, "inside<0..>"), "undecided");
    EXPECT_TRUE(contains(range_of(text, "light<0, A>").err, "X + ||A||"));
    const Reply shown = cli_on(towers + text, {"show", "-d", "right<0, A>"});
    EXPECT_TRUE(contains(shown.out, "|-{X + ||A||} I : [A] -> A by T-Lam")) << shown.out;
    EXPECT_EQ(cli_on(shown.out).err, "");
}

TEST(Induction, RefutesWhatFailsLate) {
    EXPECT_EQ(settled("derivation d<n> = |-{<= 1000X} I : U<n> by deep<n>", "d<0..>"),
              "invalid fails at d<1001>");
    EXPECT_EQ(settled("derivation d<n> = |-{>= (n^2/1000)X} I : U<n> by deep<n>", "d<0..>"),
              "invalid fails at d<1001>");
    EXPECT_EQ(settled("derivation d<5000000> = |- I : * by T-None\n"
                      "derivation d<n> = |- I : * by T-Lam*",
                      "d<0..>"),
              "invalid fails at d<5000000>");
    EXPECT_EQ(settled("term t<700> = I I\n term t<n> = I\n"
                      "derivation d<n> = |- t<n> : * by T-Lam*",
                      "d<0..>"),
              "invalid fails at d<700>");
    // It holds on both axes. (n - 8)(k - 8) first passes 65 at 16 and 17.
    EXPECT_EQ(
        settled("derivation d<n, k> = |-{<= (8n + 8k + 1)X} _ : _ by deep<n k>", "d<0.., 0..>"),
        "invalid fails at d<16, 17>");
}

TEST(Induction, NeedsABaseCaseAboutTheSameThing) {
    const std::string step = "derivation d<n+1> = |- t<n+1> : U<n+1> by T-Many { by d<n> }\n";
    const std::string terms = "term t<n> = I I\n";
    EXPECT_EQ(settled(terms + step, "d<1..>"), "invalid fails at d<1>");
    EXPECT_EQ(settled(terms + step + "derivation d<0> = |- I : * by T-Lam*", "d<0..>"),
              "invalid fails at d<1>");
}

TEST(Induction, RefusesWhatDoesNotEnd) {
    const std::string omega = "term O = (\\x. x x) (\\x. x x)\n";
    EXPECT_EQ(settled(omega + "derivation d<n> = |- O : * by d<n>", "d<0..>"),
              "invalid fails at d<0>");
    EXPECT_EQ(settled(omega + "derivation d<n> = |- O : * by d<n+1>", "d<0..>"),
              "invalid fails at d<0>");
    EXPECT_EQ(settled(omega + "derivation d<n> = |- O : * by e<n+1>\n"
                              "derivation e<n> = |- O : * by d<n>",
                      "d<0..>"),
              "undecided");
    // Each of these is sound up to 40.
    EXPECT_EQ(settled("derivation d<n+40> = |- I : * by d<n+41>\n"
                      "derivation d<n> = |- I : * by T-Lam*",
                      "d<0..>"),
              "invalid fails at d<40>");
    EXPECT_EQ(settled("type T<n+40> = [T<n+41>]\n type T<n> = []\n"
                      "derivation d<n> = x : [T<n> -> *] |- x : T<n> -> * by T-Var",
                      "d<0..>"),
              "invalid fails at d<40>");
}

TEST(Induction, KnowsThatAFamilyIsSometimesATree) {
    EXPECT_EQ(settled("derivation d<n> = x : [U<n>] |- x : U<n> by T-Var", "d<0..>"),
              "invalid fails at d<1>");
    EXPECT_EQ(settled("type L<12> = [*]\n type L<n> = *\n"
                      "derivation d<n> = x : [L<n>] |- x : L<n> by T-Var",
                      "d<0..>"),
              "invalid fails at d<12>");
}

Reply shown_proof(const std::string& file, const std::string& range,
                  std::vector<std::string> more = {}) {
    more.insert(more.begin(), {"show", project_path("derivations/" + file), "-d", range});
    return cli(more);
}

// The weights are those of the paper's appendix.
TEST(Induction, ShowsEachCaseWithItsHypotheses) {
    const Reply text = shown_proof("tn.deriv", "tn<0..>");
    for (const char* line :
         {"derivation at<0, 0> =\n  |-{0} t<0> : B<0> by normal\n",
          "derivation at<0, k+1> =\n  |-{(k+1)X} t<0> : B<k+1> by identity<B<k>>\n",
          "|-{(2n+k+1)X} t<n> : Id<B<k>> by at<n, k+1>  # i.h.\n",
          "|-{(2n+k)X} t<n> : B<k> by at<n, k>  # i.h.\n", "by at<n, 0>\n"}) {
        EXPECT_TRUE(contains(text.out, line)) << line << text.out;
    }
    const Reply trees = shown_proof("tn.deriv", "tn<0..>", {"--to", "proof"});
    for (const char* part :
         {R"($\twlemma{\mathrm{at}_{n+1,k}} =$)", R"(\deduce{\twvdash{(2n+k)\twX} t_{n} : B_{k}}{)",
          R"(\twih{\twlemma{\mathrm{at}_{n,k}}})", R"($t_{n+1} = \Delta)", R"($B_{0} = {\star}$)",
          R"($A, \allowbreak B$ are any linear types)"}) {
        EXPECT_TRUE(contains(trees.out, part)) << part << trees.out;
    }
    EXPECT_FALSE(contains(trees.out, "^{(2)}")) << "one name is set in two ways";
}

TEST(Induction, TypesetsPowersNormsAndTermArguments) {
    const auto trees = [](const std::string& text, const std::string& range) {
        return cli_on(towers + text, {"show", "--to", "proof", "-d", range}).out;
    };
    EXPECT_TRUE(contains(trees("derivation d<n> = |- I : _ by deep<2^(n+1) - 2>", "d<0..>"),
                         R"(\twvdash{(2^{n+1}-2)\twX} I : U_{2^{n+1}-2})"));
    EXPECT_TRUE(contains(trees("atom A  derivation d = |- I : [A] -> A by T-Lam { by T-Var }", "d"),
                         R"(\twvdash{\twX+\|A\|} I :)"));
    EXPECT_TRUE(
        contains(trees("derivation e<u> = |- u : [[[]]] by T-Many { by T-Many { by T-None } }\n"
                       "derivation d = by T-Many { by e<I I>; by e<I I> }",
                       "d"),
                 R"(\twlemma{e\langle I\,I\rangle})"));
    EXPECT_TRUE(contains(shown_proof("numerals.deriv", "numeral<0..>", {"--to", "proof"}).out,
                         R"(\mathrm{iter}\langle n, f, x\rangle)"));
}

TEST(Induction, ShowsOnlyWhatIsProvedAndOnlyAsTrees) {
    for (const std::vector<std::string>& flags : {std::vector<std::string>{"--to", "html"},
                                                  {"--flatten"},
                                                  {"--reduce", "1"},
                                                  {"--to", "proof", "--number-stars"}}) {
        const Reply reply = shown_proof("tn.deriv", "tn<0..>", flags);
        EXPECT_EQ(reply.exit, 2);
        EXPECT_TRUE(contains(reply.err, "name an instance")) << reply.err;
    }
    const Reply wrong =
        cli_on(towers + std::string("derivation d<n> = |-{<= 9X} I : U<n> by deep<n>"),
               {"show", "-d", "d<0..>"});
    EXPECT_EQ(wrong.exit, 1);
    EXPECT_EQ(wrong.out, "");
}

TEST(Induction, TheMachineChecksTheFirstInstances) {
    const Reply reply =
        cli({"check", project_path("derivations/tn.deriv"), "-d", "tn<0..>"}, [](Host& host) {
            host.iam = [](const Code& code, std::uint64_t steps, auto&&) {
                IamRun run = run_iam(code, steps);
                run.space += one_bullet;
                return run;
            };
        });
    EXPECT_TRUE(contains(reply.out, "tn<0..> mismatch")) << reply.out;
}

} // namespace
} // namespace treeweigh::support
