// What the file format accepts and refuses, through the whole program.
#include "support/cli.hpp"

#include <gtest/gtest.h>

namespace treeweigh::support {
namespace {

using Codes = std::vector<std::string>;

constexpr const char* prelude = "term I = \\x. x  type Id = [*] -> *  atom A, B\n";

testing::AssertionResult accepts(const std::string& text, const std::string& says = "") {
    const Reply reply = cli_on(prelude + text);
    if (reply.exit == 0 && reply.err.empty() && contains(reply.out, says)) {
        return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << reply.err << reply.out;
}

Codes refusal(const std::string& text) {
    const Reply reply = cli_on(prelude + text);
    EXPECT_EQ(reply.exit, 1) << text;
    return reply.codes();
}

/// Whether the kernel takes two terms for the same.
bool same_term(const std::string& left, const std::string& right) {
    return cli_on(prelude + ("derivation d = |- " + left + " : [[]] by T-Many { |- " + right +
                             " : [] by T-None }"))
               .exit == 0;
}

TEST(Terms, SugarMeansWhatItShould) {
    EXPECT_TRUE(same_term("\\x y. x", "\\x. \\y. x"));
    EXPECT_TRUE(same_term("\\x\\y. x", "λa.λb.a"));
    EXPECT_TRUE(same_term("a b c", "(a b) c"));
    EXPECT_TRUE(same_term("a \\x. x b", "a (\\x. (x b))"));
    EXPECT_TRUE(same_term("let a = t; b = a in b a", "(\\a. (\\b. b a) a) t"));
    EXPECT_TRUE(same_term("let a = t; in a", "I t"));
    EXPECT_TRUE(same_term("\\a. let a = a in a", "\\b. I b"));
    EXPECT_TRUE(same_term("\\I. I", "I"));
    EXPECT_TRUE(same_term("\\α₁ β' 名 2. α₁ 2", "\\a b c d. a d"));
}

TEST(Terms, DifferentOnesDiffer) {
    EXPECT_FALSE(same_term("\\x y. x", "\\x y. y"));
    EXPECT_FALSE(same_term("a (b c)", "a b c"));
    EXPECT_FALSE(same_term("\\x. y", "\\y. y"));
    EXPECT_FALSE(same_term("x₁", "x1"));
    EXPECT_FALSE(same_term("\\x x. x", "\\x y. x"));
}

TEST(Syntax, LayoutAndCaseCarryNoMeaning) {
    EXPECT_TRUE(accepts("derivation d=|-I I:*by t-app{|-I:Id by T-LAM{x:[*]|-x:*by t-var{}};"
                        "|-I:[*]by T-Many{|-I:*by T-Lam*{};}}-- done",
                        "d verified"));
    EXPECT_TRUE(
        accepts("derivation d = ⊢{≥ X} (λx.λy.y) I I : ★ by T-@ {"
                "  ⊢ _ : [⋆] → ⋆ by T-@ { by T-λ { by T-λ { by T-var } } ⊢ I : [·] by T-none }"
                "  by T-m { by T-λ⋆ } }",
                "d verified"));
}

TEST(Syntax, TermsTypesAndDerivationsHaveSeparateNames) {
    EXPECT_TRUE(accepts("term n = I  type n = *  derivation n = |- n : n by T-Lam*"));
    EXPECT_EQ(refusal("type A = *  derivation d = |- I : * by T-Lam*"), Codes{"duplicate-name"});
    EXPECT_EQ(refusal("type F<B> = B  type F<C> = *"), Codes{"duplicate-name"});
}

TEST(Environments, ComeInAnyOrderAndMayListEmptyTrees) {
    EXPECT_TRUE(accepts("derivation d = y : [[A]], z : [], x : [[A] -> B] |- x y : B by T-App {"
                        " x : [[A] -> B] |- x : _ by T-Var; by T-Many { by T-Var } }"));
}

TEST(Renaming, APremiseMayUseAnyFreshName) {
    EXPECT_TRUE(accepts("derivation d = |- I : Id by T-Lam { z : [*] |- z : * by T-Var }"));
    EXPECT_TRUE(accepts("derivation d = |- I : Id by T-Lam { z : [*] |- _ : * by T-Var }"));
    EXPECT_TRUE(accepts("derivation d = |- I : Id by T-Lam { I : [*] |- I : * by T-Var }"));
    EXPECT_TRUE(accepts("derivation d = |- \\x y. x : [A] -> [] -> A by T-Lam {"
                        " y : [A] |- \\x. y : [] -> A by T-Lam { y : [A] |- y : A by T-Var } }"));
    EXPECT_TRUE(accepts("derivation d = |- \\x y. x : [A] -> [] -> A by T-Lam {"
                        " by T-Lam { y : [A] |- y : A by T-Var } }"));
    EXPECT_TRUE(accepts("derivation d = |- \\x x. x : [] -> [A] -> A by T-Lam {"
                        " |- I : [A] -> A by T-Lam { x : [A] |- x : A by T-Var } }"));
}

TEST(Renaming, ANameThatIsNotFreshIsRefused) {
    EXPECT_EQ(refusal("derivation d = |- \\x. y : [A] -> A by T-Lam { y : [A] |- y : A by T-Var }")
                  .size(),
              1);
    EXPECT_EQ(refusal("derivation d = |- \\x. x y : [[] -> A] -> A by T-Lam {"
                      " y : [[] -> A] |- y y : A by T-App { by T-Var; by T-None } }"),
              Codes{"term-mismatch"});
    EXPECT_EQ(refusal("derivation d = |- \\x y. x : [] -> [A] -> A by T-Lam {"
                      " |- \\x. x : [A] -> A by T-Lam { by T-Var } }"),
              Codes{"term-mismatch"});
}

TEST(Renaming, ANameLearntFromAboveMustBeFreshForTheWholeAbstraction) {
    for (
        const char* captured :
        {R"(|- \x. x z : _ by T-Lam { z : [[] -> A] |- z _ : A by T-App { by T-Var; by T-None } })",
         R"(|- \x y. x y : _ by T-Lam { by T-Lam { by T-App {
                    z : [[] -> A] |- z : _ by T-Var; |- z : [] by T-None } } })",
         R"(|- \x y. x y : _ by T-Lam { by T-Lam { by T-App {
                    y : [[] -> A] |- y : _ by T-Var; |- y : [] by T-None } } })",
         R"(|- \x y. y x : _ by T-Lam { |- \y. y x : _ by T-Lam { by T-App {
                    x : [[] -> A] |- x : _ by T-Var; by T-None } } })"}) {
        EXPECT_EQ(refusal(std::string("derivation d = ") + captured), Codes{"term-mismatch"})
            << captured;
    }
}

TEST(Renaming, TheNameOfAnUnusedOuterBinderIsFresh) {
    EXPECT_TRUE(accepts(R"(derivation d = |- \y z. z : [] -> Id by T-Lam {
        |- \z. z : Id by T-Lam { y : [*] |- _ : * by T-Var } })"));
}

TEST(Blame, OneSlipAmongOmittedJudgmentsGivesOneError) {
    const std::vector<std::pair<std::string, std::string>> slips{
        {R"(x : [[] -> *] |- x y : * by T-App { by T-Var; |- y : [*] by T-None })",
         "type-mismatch"},
        {R"(|- \x y. x : [*] -> [] -> * by T-Lam {
              x : [*] |- \y. z : [] -> * by T-Lam { x : [*] |- x : * by T-Var } })",
         "term-mismatch"},
        {R"(|- \x. x : Id by T-Many { by T-Var })", "type-mismatch"},
        {R"(|- \u. (\a b. b) x : [] -> * by T-Lam { |- (\a b. b) x : * by T-App {
              x : [*] |- \a b. b : [] -> * by T-Lam { by T-Lam* }; |- x : [] by T-None } })",
         "environment-mismatch"},
        {R"(|- I : * by T-Lam+)", "syntax"}};
    for (const auto& [text, code] : slips) {
        EXPECT_EQ(refusal("derivation d = " + text), Codes{code}) << text;
    }
}

TEST(Statuses, NothingDoubtfulIsCalledVerified) {
    for (const char* text : {"derivation d = |- I : * by T-Lam* by ?",
                             "term I = \\x. x x  derivation d = |- I : * by T-Lam*",
                             "derivation d = |- I : * by T-Lam*  derivation d = by ?"}) {
        EXPECT_TRUE(contains(cli_on(std::string(prelude) + text).out, "1 derivation: 1 invalid"))
            << text;
    }
    EXPECT_TRUE(
        accepts("derivation d = |- \\x. Omega : * by T-Lam*", "not run, as `Omega` is free"));
}

TEST(Corrections, TLamStarHasNoEnvironment) {
    EXPECT_EQ(refusal("derivation d = |-{X} (\\x y. y) I : * by T-App {"
                      "  |- \\x y. y : [*] -> * by T-Lam { x : [*] |- \\y. y : * by T-Lam* }"
                      "  |- I : [*] by T-Many { |- I : * by T-Lam* } }"),
              Codes{"environment-mismatch"});
}

TEST(Corrections, TManyNeedsAPremise) {
    EXPECT_EQ(refusal("derivation d = |- I : [] by T-Many {}"), Codes{"premise-count"});
}

TEST(Blanks, AreFilledFromEitherSide) {
    EXPECT_TRUE(accepts("derivation d = by T-App { |- I : Id by T-Lam { by T-Var }"
                        " by T-Many { |- I : * by T-Lam* } }",
                        "d verified"));
    EXPECT_TRUE(accepts("derivation d = |-{X} _ : _ by T-Lam { x : [*] |- x : * by T-Var }"));
    EXPECT_TRUE(accepts("derivation d = x : [A] |- _ : _ by T-Var"));
    EXPECT_TRUE(accepts("derivation d = x : _ |- x : A by T-Var"));
    EXPECT_TRUE(accepts("derivation d = |- \\x. _ : _ -> A by T-Lam { _ |- x : _ by T-Var }"));
    EXPECT_TRUE(accepts("derivation d = by T-Many { by T-Lam*; |- I : * by T-Lam* }"));
    EXPECT_TRUE(
        accepts("derivation d = x : [[A, B]] |- x : [_, _] by T-Many { by T-Var; by T-Var }"));
}

TEST(Blanks, NeverHideAMistake) {
    EXPECT_EQ(refusal("derivation d = |- I : [A] -> B by T-Lam { by T-Var }"),
              Codes{"type-mismatch"});
    EXPECT_EQ(refusal("derivation d = |- I : [_, _] -> A by T-Lam { by T-Var }"),
              Codes{"type-mismatch"});
    EXPECT_EQ(refusal("derivation d = |- I : _ by T-Lam { by T-Var }"), Codes{"cannot-infer"});
    // The type of x would have to hold itself.
    EXPECT_FALSE(refusal("derivation self = |- (\\x. x x) (\\x. x x) : * by T-App {"
                         " by T-Lam { by T-App { by T-Var; by T-Many { by T-Var } } }"
                         " by T-Many { by T-Lam { by T-App { by T-Var; by T-None } }"
                         "             by T-Many { by T-Lam* } } }")
                     .empty());
}

TEST(Citations, AnOpenLemmaFitsUnderItsBinder) {
    const std::string lemma = "derivation l = y : [[A] -> B], z : [[A]] |- y z : B by T-App {"
                              " by T-Var; by T-Many { by T-Var } }\n";
    EXPECT_TRUE(accepts(lemma + "derivation d = |- \\a b. a b : [[A] -> B] -> [[A]] -> B"
                                " by T-Lam { by T-Lam { by l } }"));
    EXPECT_TRUE(accepts(lemma + "derivation d = |- \\y z. z y : [[A]] -> [[A] -> B] -> B"
                                " by T-Lam { by T-Lam { by l } }"));
    EXPECT_TRUE(accepts(lemma + "derivation d = y : [[A] -> B] |- \\z. _ : _ by T-Lam { by l }"));
    EXPECT_EQ(refusal(lemma + "derivation d = _ |- \\a. a a : _ by T-Lam { by l }"),
              Codes{"term-mismatch"});
}

TEST(Citations, MayComeBeforeTheDefinition) {
    EXPECT_TRUE(
        accepts("derivation d = by later  derivation later = |- J : * by T-Lam*  term J = I",
                "2 verified"));
}

TEST(Families, TakeTheFirstClauseThatMatches) {
    EXPECT_TRUE(accepts("type W<0, k> = *  type W<n+1, 2> = [W<n, 2>]  type W<n+1, k> = [] \n"
                        "derivation w<0> = |- I : * by T-Lam*\n"
                        "derivation w<n+1> = |-{(n+1)X} I : W<n+1, 2> by T-Many { by w<n> }\n"
                        "derivation v<n, k> = |- I : W<2n+1, 3k> by T-None\n"
                        "check w<3>, v<0..1, 1..2>",
                        "5 derivations: 5 valid"));
}

TEST(Families, AtomsWithOtherArgumentsDiffer) {
    const std::string atoms = "atom C<n>  derivation d = x : [C<1+1>] |- x : ";
    EXPECT_TRUE(accepts(atoms + "C<2> by T-Var", "weight at least 0"));
    EXPECT_EQ(refusal(atoms + "C<1> by T-Var"), Codes{"environment-mismatch"});
}

TEST(Families, ThatGrowUntilAClauseCatchesThemDoEnd) {
    EXPECT_TRUE(accepts("term u<5> = I  term u<n> = \\x. u<n+1>"
                        " derivation d = |- u<0> : * by T-Lam*"));
}

// The limit is on 131,072 levels, and the nodes would last for 10 million.
TEST(Families, ThatShowNoSignOfAnEndAreRefusedEarly) {
    for (const char* text : {"term a<n, 0> = b<n+1>  term b<n> = a<n+2-1, 0>",
                             "term a<n, k+1> = a<n+1, k>  term a<n, 0> = a<0, n+1>",
                             "term a<n+1, k> = a<n, k+2>  term a<0, k> = a<k+1, 0>"}) {
        const auto reply =
            support::cli_on(std::string(text) + "  derivation d = |- a<0, 0> : * by T-Lam*");
        EXPECT_EQ(reply.exit, 3);
        EXPECT_TRUE(support::contains(reply.err, "recurs 131072 deep")) << reply.err;
    }
}

TEST(Families, ThatNearAnEndMayGoDeeper) {
    for (const char* text : {"term a<n+1, k> = a<n, k+2>  term a<0, k> = I  term t = a<140000, 0>",
                             "term a<140000> = I  term a<n> = a<n+1>  term t = a<0>",
                             "term a<n+1, k, r> = a<n, k+2, r>  term a<0, k, r+1> = a<k+1, 0, r>"
                             " term a<0, k, 0> = I  term t = a<0, 0, 17>"}) {
        const auto reply = support::cli_on(
            std::string(text) + R"(  term I = \x. x  derivation d = |- t : * by T-Lam*)");
        EXPECT_EQ(reply.exit, 0) << reply.err;
    }
}

TEST(Claims, AreComparedForEveryX) {
    const auto claim = [](const std::string& weight) {
        return cli_on(prelude + ("derivation d<n> = |-{" + weight +
                                 "} (\\x y. x) I I : * by auto  check d<1>"))
            .exit;
    };
    for (const char* right : {"max(X, 2)", "max(2, 1, nX, 0)", "max(n*X, n+n)", ">= 2", ">= X",
                              ">= max(n X, 2n)", ">= 0"}) {
        EXPECT_EQ(claim(right), 0) << right;
    }
    for (const char* wrong : {"X", "2", "X+1", "max(X, 3)", ">= X+1", ">= 3", "2max(X, 2)"}) {
        EXPECT_EQ(claim(wrong), 1) << wrong;
    }
}

TEST(Auto, FillsAnyPlaceInAClosedDerivation) {
    EXPECT_TRUE(accepts("derivation d = |-{2X} (\\x. x x) I : * by T-App {"
                        " by T-Lam { y : [Id, [*]] |- y y : * by T-App { by auto; by auto } }"
                        " |- I : [Id, [*]] by auto }",
                        "d verified"));
    EXPECT_TRUE(accepts("derivation d = |- I I : [*] by T-Many { by auto }", "d valid"));
    EXPECT_EQ(refusal("derivation d = |- I I : * by T-App { |- I : [] -> * by auto; by auto }"),
              Codes{"type-mismatch"});
}

// Never edit that file: users have files like it.
TEST(Formats, Version1StillOpens) {
    const Reply reply = cli({"check", project_path("tests/formats/version-1.deriv")});
    EXPECT_EQ(reply.err, "");
    EXPECT_TRUE(contains(reply.out, "10 derivations: 6 verified, 4 valid"));
}

TEST(Formats, Version2OfATermStillOpens) {
    const Reply reply = cli({"run", project_path("tests/formats/version-2.lam")});
    EXPECT_EQ(reply.err, "");
    EXPECT_TRUE(contains(reply.out, "transitions  16\nspace        3X ")) << reply.out;
}

TEST(Holes, NeverPass) {
    const Reply reply = cli_on("derivation d = |- \\x. x : * by ?");
    EXPECT_EQ(reply.exit, 1);
    EXPECT_TRUE(contains(reply.out, "d incomplete"));
}

TEST(Imports, AreRelativeTransitiveAndReadOnce) {
    Scratch scratch;
    scratch.write("lib/base.deriv", "term I = \\x. x  derivation unused = |- I : * by ?");
    scratch.write("lib/left.deriv", "import \"base.deriv\"  term L = I");
    scratch.write("right.deriv", "import \"lib/../lib/base.deriv\"  term R = I");
    const Reply reply = cli({"check", scratch.write("main.deriv", R"(
        import "lib/left.deriv"  import "right.deriv"
        derivation d = |- L R I : * by auto)")});
    EXPECT_EQ(reply.err, "");
    EXPECT_TRUE(contains(reply.out, "1 derivation: 1 verified"));
}

TEST(Imports, DoNotSeeTheirImporter) {
    Scratch scratch;
    scratch.write("lib.deriv", "term J = K");
    const std::string main =
        R"(import "lib.deriv" term K = \x. x derivation d = |- J : * by T-Lam*)";
    EXPECT_EQ(cli({"check", scratch.write("main.deriv", main)}).codes(),
              (Codes{"unbound-variable", "cites-invalid"}));
}

} // namespace
} // namespace treeweigh::support
