// What people naturally type is accepted, or else the message says what to write.
#include "support/cli.hpp"
#include "support/text.hpp"

#include <gtest/gtest.h>

#include <map>

namespace treeweigh::support {
namespace {

// Each comes from the first line of its file.
TEST(Messages, EachCaseSaysTheRightThing) {
    const std::map<std::string, std::pair<std::string, std::string>> says_and_not{
        {"hint-loop.deriv", {"a T-Many is missing", "write `[*]`"}},
        {"same-cut-terms.deriv", {R"(needs `\a. \b. b`, found `\a. \b. a`)", "look alike"}},
        {"shadow-hint.deriv", {R"(the inner `\x` hides the outer one)", "weakening"}},
        {"space-before-star.deriv", {"d verified", "error"}},
        {"unfinished-definition.deriv", {":2:14: error: expected `.`", ":5:1:"}},
        {"weight-without-braces.deriv", {"`|-{0}`", "the rule for this judgment"}},
        {"wrong-premise-hint.deriv", {R"(`|- \y. y : [*]`)", "T-None"}}};
    for (const auto& [name, texts] : says_and_not) {
        const Reply reply = cli({"check", project_path("tests/messages/" + name)});
        EXPECT_TRUE(contains(reply.err + reply.out, texts.first)) << reply.err;
        EXPECT_FALSE(contains(reply.err + reply.out, texts.second)) << reply.err;
        EXPECT_LE(reply.codes().size(), 1) << reply.err;
    }
}

TEST(Messages, NaturalSpellingsMeanThePlainOne) {
    const std::string plain = R"(term I = \x. x
        derivation d = |-{max(X, 2)} (\x y. x) I I : * by T-App {
          by T-App { by T-Lam { x : [*] |- \y. x : [] -> * by T-Lam { by T-Var } }; by T-Many { by T-Lam* } }; by T-None })";
    const std::string report = cli_on(plain, {"show"}).out;
    ASSERT_TRUE(contains(report, "|-{max(X, 2)}"));
    const std::vector<std::pair<std::string, std::string>> spellings{
        {"max(X, 2)", R"(\max\{1\cdot X + \|*\|, 2 + \lVert [\cdot] \rVert\})"},
        {" = ", " := "},
        {"|-{", "|-^{"},
        {"max(X, 2)", "max{X, 2}"},
        {";", ","},
        {"by T-", "T-"},
        {"[*]", R"([\star])"},
        {"|-", R"(\vdash)"},
        {"->", R"(\to)"},
        {"T-Lam*", "T-λ_⋆"},
        {"T-Lam*", "Lam*"},
        {"T-Lam*", "T-Lam *"},
        {"T-Lam*", R"(T-\lambda_{\star})"},
        {"\\", "\\lambda "},
        {"\\", "lambda "},
        {". ", " -> "}};
    for (const auto& [from, to] : spellings) {
        const Reply reply = cli_on(replace_all(plain, from, to), {"show"});
        EXPECT_EQ(reply.err + reply.out, report) << to;
    }
}

TEST(Messages, AVariableCalledLambdaKeepsItsMeaning) {
    const auto same = [](const std::string& left, const std::string& right) {
        return cli_on("derivation d = |- " + left + " : [[]] by T-Many { |- " + right +
                      " : [] by T-None }")
                   .exit == 0;
    };
    EXPECT_TRUE(same(R"((\lambda x. x x) (\lambda y. y))", R"((\a. a a) (\a. a))"));
    EXPECT_TRUE(same(R"(\lambda x. lambda x)", R"(\a b. a b)"));
    EXPECT_TRUE(same(R"(\lambda. lambda)", R"(\a. a)"));
    EXPECT_TRUE(same(R"(\lambda x. \lambda y. lambda)", R"(\x a b. a)"));
    EXPECT_TRUE(same(R"(\lambda x. x (\lambda. lambda))", R"(\x. x (\a. a))"));
    EXPECT_TRUE(same(R"(\lambda. (\lambda x. x) lambda)", R"(\a. (\x. x) a)"));
    EXPECT_TRUE(same(R"(\x\lambda y. f lambda z. y)", R"(\x y. f (\z. y))"));
    EXPECT_TRUE(same("lambda x", "(lambda) x"));
}

TEST(Messages, SayHowToWriteWhatCannotBeRead) {
    EXPECT_TRUE(contains(cli_on(R"(derivation d = |-2X+1 \x. x : * by T-Lam*)").err, "in braces"));
    EXPECT_TRUE(contains(cli_on(R"(derivation d = |-^0 \x. x : * by T-Lam*)").err, "in braces"));
    EXPECT_TRUE(contains(cli_on(R"(derivation d = |- \x. x : [*] by T-Many { |- \x. x : * })").err,
                         "`by ?`"));
    EXPECT_TRUE(contains(cli_on("derivation d = x : [A] |- x : A by T-Var").err, "`atom A`"));
}

TEST(Messages, SayWhatToDoWithATermFromElsewhere) {
    const auto hints = [](const std::string& term, const std::string& hint) {
        return contains(cli({"run", "-e", term}).err, hint) &&
               contains(cli_on("term t = " + term).err, hint);
    };
    for (const char* term : {R"((\lambda x.\, x\ x)\,(\lambda y.y))", R"((\lambda x. x\ x))",
                             R"($\lambda x.x$)", R"(\lambda{y}.y)", R"(\lambda x_{2}.x_{2})",
                             R"(\left(\x. x\right))", R"(\x. \mathit{id}~x)"}) {
        EXPECT_TRUE(hints(term, "leave out LaTeX's")) << term;
    }
    for (const char* term : {R"(\x => x)", "x => x", "fun x -> x", "lambda x: x", R"(\x, y. x)"}) {
        EXPECT_TRUE(hints(term, R"(an abstraction is written `\x. t`)")) << term;
    }
    EXPECT_EQ(cli({"run", "-e", R"(\ x. x)"}).exit, 0);
    EXPECT_TRUE(
        contains(cli({"run", "--syntax", "ait", "-e", R"(\x y. x)"}).err, "--syntax plain"));
}

TEST(Messages, ADefinitionHearsOfEachMissingAtomOnce) {
    const Reply reply = cli_on("derivation d = x : [[A] -> B] |- x : [A] -> B by T-Var\n"
                               "derivation e = x : [A] |- x : A by T-Var");
    EXPECT_EQ(reply.codes(), std::vector<std::string>(3, "unknown-name")) << reply.err;
}

TEST(Messages, SuggestTheRightKindOfName) {
    EXPECT_TRUE(
        contains(cli_on(R"(term Id = \x. x  type T = Id)").err, "there is a term named `Id`"));
    EXPECT_FALSE(contains(cli({"run", "-e", "chek"}).err, "did you mean"));
    EXPECT_FALSE(contains(cli_on(R"(term a = \x. x impor)").err, "did you mean"));
    EXPECT_TRUE(contains(cli_on("term a = \\x. x\nchek d").err, "did you mean `check`"));
}

TEST(Messages, OneSlipInABaseCaseGivesOneNote) {
    std::string text = "derivation d0 = |- \\x. x : * by T-Lam\n";
    for (int i = 1; i <= 12; ++i) {
        text.append("derivation d" + std::to_string(i))
            .append(" = by d" + std::to_string(i / 2) + "\n");
    }
    const Reply reply = cli_on(text);
    EXPECT_EQ(reply.codes(), (std::vector<std::string>{"premise-count", "cites-invalid"}));
    EXPECT_TRUE(contains(reply.err, "the same cause: 11"));
    EXPECT_TRUE(contains(reply.out, "13 invalid"));
}

TEST(Messages, AnUnreadableImportHidesNoOtherErrorAndCausesNone) {
    const Reply reply = cli_on(R"(import "gone.deriv"
        derivation needs_it = |- I : * by T-Lam*
        derivation cites_it = by lemma<1>
        derivation wrong = |- \x. x : [] by T-Lam*
        derivation right = |- \x. x : * by T-Lam*
        check lemma<2>)");
    EXPECT_EQ(reply.exit, 2);
    EXPECT_EQ(reply.codes(), (std::vector<std::string>{"unreadable", "type-mismatch"}));
    EXPECT_TRUE(contains(reply.out, "1 verified, 1 invalid, 2 undecided"));
}

TEST(Messages, ArgumentsAreTakenAsTheyStand) {
    const auto missing = [](const std::vector<std::string>& arguments) {
        return cli(arguments).err;
    };
    EXPECT_TRUE(contains(missing({"check", "[old]"}), "cannot read `[old]`"));
    EXPECT_TRUE(contains(missing({"check", "[a,b]"}), "cannot read `[a,b]`"));
    EXPECT_TRUE(contains(missing({"check", "a", "--", "-b", "--json"}), "cannot read `-b`"));
    EXPECT_TRUE(contains(missing({"show", "--", "-b"}), "cannot read `-b`"));
    const Reply reply =
        cli({"growth", "f.deriv", "-e", "t<n>", "--range", "0..1", "--svg", "--csv"});
    EXPECT_EQ(reply.exit, 2);
    EXPECT_TRUE(contains(reply.err, "--svg needs a value")) << reply.err;
}

} // namespace
} // namespace treeweigh::support
