// A verdict is about the judgment that was written, and every printed judgment is true.
#include "elaborate/statement.hpp"
#include "support/cli.hpp"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include <array>
#include <map>

namespace treeweigh::support {
namespace {

struct RightResult {
    int exit;
    std::vector<std::string> codes;
    std::string says;
};

// Each comes from the first line of its file.
TEST(Verdicts, EachCaseGivesItsResult) {
    const std::map<std::string, RightResult> cases{
        {"exact-claim-with-atom.deriv", {0, {"claim-ignores-atoms"}, "id<A> valid"}},
        {"false-conclusion-capture.deriv",
         {0, {}, R"(  |- \x. \y. x y : [[*] -> *] -> [[*]] -> *)"}},
        {"false-conclusion-verified.deriv", {0, {}, "space X\n  |- (\\x. x) (\\z. z) : *\n"}},
        {"false-conclusion.deriv", {0, {}, R"(  |- \x. x : [*] -> *)"}},
        {"false-warning", {0, {}, "2 verified"}},
        {"guessed-binder.deriv",
         {0, std::vector<std::string>(3, "ambiguous-name"),
          "read as `a : [[*]] |- \\f. f a : [[*] -> *] -> *`"}},
        {"hole-in-clause.deriv",
         {0, std::vector<std::string>(2, "unchecked-clause"), "has a hole"}},
        {"long-arrow.deriv", {1, {"syntax"}, "write `->`"}},
        {"parameter-x.deriv", {1, {"bad-argument"}, "d<0> invalid"}},
        {"refused-empty-entry.deriv", {0, {}, "d verified"}},
        {"refused-entry-order.deriv", {0, {}, "d valid"}},
        {"refused-lemma.deriv", {0, {}, "2 valid"}},
        {"refused-renamed-auto.deriv", {0, {}, "d verified: weight 2X+1,"}},
        {"refused-renamed.deriv", {0, {}, "d valid"}},
        {"rejected-definition.deriv", {1, {"duplicate-name", "cites-invalid"}, "d invalid"}},
        {"unchecked-clause.deriv",
         {0, std::vector<std::string>(2, "unchecked-clause"), "uses `nosuch`"}}};
    for (const auto& entry : std::filesystem::directory_iterator(project_path("tests/verdicts"))) {
        const RightResult& right = cases.at(entry.path().filename());
        const Reply reply = cli({"check", entry.path()});
        EXPECT_EQ(reply.exit, right.exit) << entry;
        EXPECT_EQ(reply.codes(), right.codes) << entry;
        EXPECT_TRUE(contains(reply.out + reply.err, right.says)) << reply.out << reply.err;
        EXPECT_EQ(cli({"check", "--strict", entry.path()}).exit, right.codes.empty() ? 0 : 1);
    }
}

std::string conclusion_of(const std::string& text) {
    const auto report = nlohmann::json::parse(cli_on(text, {"check", "--json"}).out);
    EXPECT_EQ(report["status"], "ok") << text;
    return report["derivations"].back()["conclusion"];
}

TEST(Verdicts, APrintedBinderCapturesNothing) {
    EXPECT_EQ(
        conclusion_of(
            R"(derivation d = x : [*] |- \x. _ : [] -> * by T-Lam { x : [*] |- x : * by T-Var })"),
        R"(x : [*] |- \x'. x : [] -> *)");
    EXPECT_EQ(
        conclusion_of(
            R"(derivation d = |- \x. \x. _ : [*] -> [] -> * by T-Lam { y : [*] |- \z. y : _ by T-Lam { by T-Var } })"),
        R"(|- \x. \x'. x : [*] -> [] -> *)");
}

TEST(Verdicts, AnUnusedOuterNameStays) {
    EXPECT_EQ(conclusion_of(R"(derivation d = |- \x y. \x. y x : * by T-Lam*)"),
              R"(|- \x. \y. \x. y x : *)");
}

TEST(Verdicts, ABinderThatIsUsedGetsAName) {
    EXPECT_EQ(conclusion_of(
                  R"(derivation d = |- \_. _ : [*] -> * by T-Lam { y : [*] |- y : * by T-Var })"),
              R"(|- \x. x : [*] -> *)");
}

TEST(Verdicts, AnAbbreviationIsNeverTakenForAVariable) {
    const std::string lemma = "term I = \\x. x  derivation l = |- I : * by T-Lam*\n";
    EXPECT_EQ(conclusion_of(lemma + R"(derivation d = |- \I. _ : [] -> * by T-Lam { by l })"),
              R"(|- \I. \x. x : [] -> *)");
    EXPECT_EQ(
        conclusion_of(
            lemma +
            "derivation d = I : [[*] -> *] |- I _ : * by T-App { by T-Var; by T-Many { by l } }"),
        R"(I : [[*] -> *] |- I (\x. x) : *)");
}

TEST(Verdicts, EveryFormatPrintsTheKernelsJudgment) {
    const std::string file = project_path("tests/verdicts/false-conclusion.deriv");
    EXPECT_TRUE(contains(cli({"show", file}).out, R"(\x. x : [*] -> *)"));
    EXPECT_TRUE(contains(cli({"show", file, "--to", "proof"}).out, R"(\lambda x.x)"));
    EXPECT_FALSE(contains(cli({"show", file, "--to", "html"}).out, "\"y\""));
}

TEST(Verdicts, EachEntryIsPrintedWithTheNameOfItsOwnBinder) {
    const Reply reply = cli_on(R"(derivation d = |- \f a b. f a : [[*] -> *] -> [[*]] -> [] -> *
        by T-Lam { by T-Lam { by T-Lam { by T-App { by T-Var; by T-Many { by T-Var } } } } })",
                               {"check", "--judgments"});
    EXPECT_TRUE(contains(reply.out, "f : [[*] -> *], a : [[*]] |- f a : *")) << reply.out;
}

TEST(Verdicts, ShowWritesNoExactClaimThatAnAtomCouldBreak) {
    const Reply shown = cli({"show", project_path("tests/verdicts/exact-claim-with-atom.deriv")});
    EXPECT_EQ(cli_on(shown.out, {"check", "--strict"}).exit, 0) << shown.out;
}

TEST(Verdicts, WhateverUsesARejectedDefinitionIsInvalid) {
    for (const std::string definition :
         {"term t<0> = \\x. x  term t<n+1> = nosuch", "term t<n> = \\x. let a = x b = x in a",
          "term t<n> = \\x. x  term t<m> = \\x. x"}) {
        EXPECT_TRUE(contains(cli_on(definition + "\nderivation d = |- t<0> : * by T-Lam*").out,
                             "d invalid"))
            << definition;
    }
}

/// `λx₁ … xₙ. f x₁ … xₙ`, whose variables only an environment names, and in the unlikeliest order.
std::string renamed_at_once(int count) {
    std::string binders;
    std::string type;
    std::string function;
    std::string env;
    std::string steps = "by T-Var";
    for (int i = 0; i < count; ++i) {
        const std::string number = std::to_string(i);
        binders += " x" + number;
        type += "[[A<" + number + ">]] -> ";
        function += "[A<" + number + ">] -> ";
        env.append("a" + number).append(" : [[A<" + number + ">]], ");
        steps.insert(0, "by T-App { ").append("; by T-Many { by T-Var } }");
    }
    steps.insert(0, env + "f : [" + function + "*] |- _ : * ");
    for (int i = 0; i < count; ++i) {
        steps.insert(0, "by T-Lam { ").append(" }");
    }
    return "atom A<n> derivation d = f : [" + function + "*] |- \\" + binders + ". f" + binders +
           " : " + type + "* " + steps;
}

TEST(Verdicts, ARightDerivationWithTooManyReadingsIsIncompleteAndNotInvalid) {
    EXPECT_EQ(cli_on(renamed_at_once(4)).exit, 0);
    const Reply reply = cli_on(renamed_at_once(9), {"check", "--max-nodes", "100000"});
    EXPECT_TRUE(contains(reply.out, "d incomplete")) << reply.out;
    EXPECT_TRUE(contains(reply.err, "write the terms of this step")) << reply.err;
}

/// What elaboration hands over for `x : [*] |-{0} x : * by T-Var`, to be spoilt as a fault in it
/// would.
class Handover : public testing::Test {
public:
    Handover() {
        written.rule = Rule::var;
        proof.entries = {{Variable::with_name(x), conclusion.env.entries.front()}};
        ProofStep& step = proof.steps.emplace_back();
        step.written = &written;
        step.after = 1;
        step.written_term = conclusion.term;
        step.type = conclusion.type;
        step.entries = Range{0, 1};
        proof.syntax = &syntax;
        proof.claims = {{Claim{Weights::zero}}};
        step.claims = {0, 1};
        step.derived = root;
    }

    bool certified() {
        Outcome outcome;
        outcome.conclusion = conclusion;
        outcome.root.readings.emplace_back();
        return certify(project, proof, outcome);
    }

    Project project;
    Spelling& spelling = project.spelling;
    Symbol x = project.store.symbols.intern("x");
    SpeltType tree = spelling.plain(project.store.types.bracket(Types::star));
    SpeltJudgment conclusion{{{{x, tree}}}, spelling.free(x), spelling.plain(Types::star)};
    DerivationId root =
        project.kernel.must_derive({Rule::var, spelling.meaning(conclusion.term), Types::star});
    SurfaceTree syntax;
    WrittenStep written;
    ProofTree proof;
};

TEST_F(Handover, NoWrittenPartEscapesTheKernel) {
    ASSERT_TRUE(certified());
    const auto refuses = [&](auto& part, auto wrong) {
        const auto right = std::exchange(part, wrong);
        const bool refused = !certified();
        part = right;
        return refused;
    };
    ProofStep& step = proof.steps.front();
    const SpeltTerm other = spelling.free(project.store.symbols.intern("y"));
    EXPECT_TRUE(refuses(conclusion.env, SpeltEnv{}));
    EXPECT_TRUE(refuses(conclusion.term, other));
    EXPECT_TRUE(refuses(conclusion.type, tree));
    EXPECT_TRUE(refuses(step.entries, Range{}));
    EXPECT_TRUE(refuses(step.written_term, other));
    EXPECT_TRUE(refuses(step.type, tree));
    EXPECT_TRUE(
        refuses(proof.claims[0].claim, Claim{project.store.weights.intern(Weight(one_pointer))}));
    EXPECT_TRUE(refuses(step.unread, true));
    EXPECT_TRUE(refuses(written.rule, Rule::none));
    EXPECT_TRUE(refuses(written.by, Justification::hole));
}

} // namespace
} // namespace treeweigh::support
