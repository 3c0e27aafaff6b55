// `fix` on `.deriv` files. Most cases put a slip into a right text, which must then come back.
#include "support/cli.hpp"
#include "support/fixing.hpp"
#include "support/memory_texts.hpp"
#include "support/text.hpp"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

namespace treeweigh::support {
namespace {

std::string shipped_text(const std::string& name) {
    return read_text(project_path("derivations/" + name + ".deriv"));
}

Fixed fixed_beside_prelude(const std::string& text) {
    MemoryTexts texts;
    texts.files["prelude.deriv"] = shipped_text("prelude");
    return fixed(text, {"main.deriv"}, texts);
}

void expect_undone(const std::string& right, const Slip& slip) {
    const Fixed result = fixed_beside_prelude(with_slip(right, slip));
    EXPECT_EQ(result.text, right) << slip.second;
    EXPECT_EQ(result.verdict, Verdict::holds) << slip.second;
}

void expect_left_alone(const std::string& text) {
    const Fixed result = fixed_beside_prelude(text);
    EXPECT_EQ(result.text, text);
    EXPECT_EQ(result.verdict, Verdict::wrong) << text;
    EXPECT_EQ(result.lines, 0U) << text;
}

TEST(Fix, UndoesEachKindOfSlipInTheRunningExample) {
    for (const Slip& slip : std::vector<Slip>{
             {"|-{3X} (\\z", "|-{2X} (\\z"},
             {"x : [[*]] |-{X}", "x : [*] |-{X}"},
             {"x : [Id, [*]] |-", "x : [[*], Id] |-"},
             {"z : [*] |-{0}", "z : [*], y : [*] |-{0}"},
             {"x : [Id] |-{X} x", "|-{X} x"},
             {"I : [Id, [*]] by", "I : [Id, *] by"},
             {"x : Id by T-Var", "x : Id by T-Lam"},
             {"* by T-Lam* }", "* by T-Lam }"},
             {"|-{X} I : [*] by T-Many { |-{0} I : * by T-Lam* }", "|-{0} I : * by T-Lam*"},
             {"Id by T-Lam { y : [*] |-{0} y : * by T-Var }", "Id by ?"},
         }) {
        expect_undone(shipped_text("example"), slip);
    }
}

TEST(Fix, LeavesTheShippedFilesAsTheyAre) {
    for (const char* name : {"basics", "example", "prelude", "t-many", "theta", "tn", "arrows"}) {
        const Fixed result = fixed_beside_prelude(shipped_text(name));
        EXPECT_EQ(result.text, shipped_text(name));
        EXPECT_EQ(result.verdict, Verdict::holds) << name;
    }
}

// By hand: x is used under two T-Many steps, and so has three pairs of brackets.
TEST(Fix, CarriesAMissingBracketAllTheWayDown) {
    const std::string path = project_path("tests/messages/church-walk.deriv");
    const Fixed result = fixed(read_text(path));
    EXPECT_EQ(result.lines, 9U);
    EXPECT_TRUE(contains(result.text, "|- two : [A, [A]] -> [[[*]]] -> * by T-lam {\n"));
    EXPECT_TRUE(contains(result.text, "|- I : [A] by T-many { |- I : A by T-lam { x:[*] |-"));
    EXPECT_TRUE(contains(cli_on(result.text).out, "twoII verified: weight 3X+1"));
}

// The paper gives t<n> the weight 2nX, and exponentially many steps.
TEST(Fix, ReachesAsFarAsAuto) {
    expect_undone("import \"prelude.deriv\"\nderivation d = |-{80X} t<40> : * by auto\n",
                  {"{80X} t<40> : * by auto", "{X} t<40> : * by ?"});
}

TEST(Fix, ChangesTheConcludedTypeOnlyOnRequest) {
    const std::string right = "atom A\nderivation d = ⊢ λx. x : [A] → A by T-Lam {\n"
                              "  x : [A] ⊢ x : A by T-Var\n}\n";
    const std::string wrong = with_slip(right, {"[A] → A", "[[A]] → A"});
    expect_left_alone(wrong);
    EXPECT_EQ(fixed(wrong, {.path = "main.deriv", .conclusions = true}).text, right);
}

TEST(Fix, NeverChangesTheConcludedTerm) {
    const std::string text =
        "derivation d = |- \\x. x x : [*] -> * by T-Lam { x : [*] |- x : * by T-Var }\n";
    EXPECT_EQ(fixed(text, {.path = "main.deriv", .conclusions = true}).text, text);
}

TEST(Fix, MendsWhatItCanBesideWhatItCannot) {
    const std::string hopeless = "derivation a = |- \\x. x : [] -> * by T-Lam { by T-Var }\n"
                                 "derivation b = |- \\x. x : * by {\n";
    const Fixed result = fixed(hopeless + "derivation c = |-{1} \\x. x : * by T-Lam*\n");
    EXPECT_EQ(result.text, hopeless + "derivation c = |-{0} \\x. x : * by T-Lam*\n");
    EXPECT_EQ(result.verdict, Verdict::wrong);
}

TEST(Fix, MendsALemmaAndKeepsItsCitations) {
    expect_undone("derivation both = |-{X} \\x. x : [*] by T-Many { by one }\n"
                  "derivation one = |- \\x. x : * by T-Lam*\n",
                  {"by T-Lam*", "by T-App"});
}

TEST(Fix, KeepsTheRelationOfAClaim) {
    const auto claiming = [](const std::string& claim) {
        return "atom A\nderivation d = |-{" + claim + "} \\x. x : [A] -> A by T-Lam { by T-Var }\n";
    };
    EXPECT_EQ(fixed(claiming(">= 2X")).text, claiming(">= X"));
    EXPECT_EQ(fixed(claiming("<= ||A||")).text, claiming("<= X + ||A||"));
    EXPECT_EQ(fixed(claiming("0")).text, claiming("X + ||A||"));
    for (const char* right : {"<= 9X + ||A||", ">= 1", "2X - X + ||A||", "X"}) {
        expect_undone(claiming(right), {"T-Var", "T-App"});
    }
}

TEST(FixFamilies, FindsTheFormulaOfAClaim) {
    expect_undone(shipped_text("tn"), {"{2nX}", "{3nX}"});
    expect_undone(shipped_text("arrows"), {"{(2n+3)X + ||B||}", "{(2n+2)X}"});
    expect_undone(shipped_text("arrows"), {"{X + ||B||}", "{0}"});
    const std::string numerals = with_slip(shipped_text("numerals"), {"X + 1}", "X+1}"});
    expect_undone(numerals, {"{(n+1)X+1}", "{X+1}"}); // it holds for n = 0
}

TEST(FixFamilies, KeepsTheParametersOfTypesAndTerms) {
    for (const Slip& slip : std::vector<Slip>{
             {"f : F<n+1>, x", "f : F<n>, x"},
             {"F<n> -> U<n> -> *", "F<n> -> [U<n>] -> *"},
             {"F<n> -> U<n> -> *", "F<n+1> -> U<n> -> *"},
             {"by T-Many { by body<n> }", "by body<n>"},
             {"by T-Many { by us<n> }", "by T-App { by us<n> }"},
             {"iter<0, f, x> : * by T-Var", "iter<0, f, x> : * by ?"},
         }) {
        expect_undone(shipped_text("numerals"), slip);
    }
    expect_undone(shipped_text("theta"), {"y : [T<n+1>] |-", "y : T<n+1> |-"});
    expect_undone("term same<u> = u\n"
                  "derivation use<v> = v : [[*]] |- same<v> : [*] by T-Many { by T-Var }\n"
                  "derivation d = y : [[*]] |- y : [*] by use<y>\n",
                  {"v : [[*]]", "v : [*]"});
}

TEST(FixFamilies, TakesNoEditThatServesOnlyOneInstance) {
    expect_left_alone(with_slip(shipped_text("numerals"), {"  by us<n>\n", "  by ?\n"}));
}

const std::string one_slip = "derivation d = |-{1} \\x. x : * by T-Lam* # zero\r\n";
const std::string no_slip = "derivation d = |-{0} \\x. x : * by T-Lam* # zero\r\n";

TEST(FixCommand, PrintsTheFileOrItsChangesOrWritesThem) {
    Scratch scratch;
    const std::string path = scratch.write("a.deriv", one_slip);
    const Reply printed = cli({"fix", path});
    EXPECT_EQ(printed.exit, 0);
    EXPECT_EQ(printed.out, no_slip);
    EXPECT_EQ(printed.err, "mended d: 1 line\n");
    EXPECT_EQ(cli({"fix", path, "--diff"}).out,
              "--- " + path + "\n+++ " + path + "\n@@ -1 +1 @@\n-" + one_slip + "+" + no_slip);
    EXPECT_EQ(read_text(path), one_slip);

    EXPECT_EQ(cli({"fix", path, "--in-place"}).out, "");
    EXPECT_EQ(read_text(path), no_slip);
    const Reply again = cli({"fix", path, "--diff"});
    EXPECT_EQ(again.out + again.err, "");
}

TEST(FixCommand, ListsWhatItMendedInJson) {
    const auto report = nlohmann::json::parse(cli_on(one_slip, {"fix", "--json"}).out);
    EXPECT_EQ(report["output"], no_slip);
    ASSERT_EQ(report["mended"].size(), 1U);
    EXPECT_EQ(report["mended"][0]["name"], "d");
    EXPECT_EQ(report["mended"][0]["lines"], 1);
}

TEST(FixCommand, HasTheUsualExitCodes) {
    EXPECT_EQ(cli_on("derivation d = |- \\x. x : [] -> * by ?", {"fix"}).exit, 1);
    EXPECT_EQ(cli_on("term I = \\x. x", {"fix"}).exit, 0);
    EXPECT_EQ(cli({"fix", "absent.deriv"}).exit, 2);
    EXPECT_EQ(cli({"fix", "-", "--in-place"}).exit, 2);
    const Reply endless =
        cli_on("derivation d = |- (\\x. x x) (\\x. x x) : * by ?", {"fix", "--max-steps", "99"});
    EXPECT_EQ(endless.exit, 1);
    EXPECT_TRUE(contains(endless.err, "[limit-krivine-steps]"));
}

TEST(FixOffer, IsMadeOnceForEachDerivationThatCanBeMended) {
    const Reply walk = cli({"check", project_path("tests/messages/church-walk.deriv")});
    EXPECT_GT(walk.codes().size(), 1U);
    EXPECT_EQ(times_found(walk.err, "treeweigh fix"), 1U);
    EXPECT_TRUE(contains(walk.err, "`treeweigh fix` would mend `twoII`, with a change to 9 lines"));

    const Reply mixed = cli_on("derivation a = |- \\x. x : [] -> * by T-Lam*\n" + one_slip);
    EXPECT_EQ(times_found(mixed.err, "treeweigh fix"), 1U);
    EXPECT_TRUE(contains(mixed.err, "would mend `d`, with a change to 1 line\n"));
}

TEST(FixOffer, IsMadeOnceForAFileThatOthersImport) {
    Scratch scratch;
    scratch.write("base.deriv", one_slip);
    for (const std::string name : {"a", "z"}) {
        scratch.write(name + ".deriv", "import \"base.deriv\"\nderivation e = by d\n");
    }
    const Reply reply = cli({"check", scratch.path()});
    EXPECT_EQ(times_found(reply.err, "[weight-claim]"), 1U);
    EXPECT_EQ(times_found(reply.err, "treeweigh fix"), 1U);
}

TEST(FixOffer, CostsARightFileNoSecondReading) {
    const auto readings = [](const std::string& text) {
        Scratch scratch;
        int count = 0;
        cli({"check", scratch.write("a.deriv", text)}, [&](Host& host) {
            host.progress = [&](const std::string& work) { count += work == "checking" ? 1 : 0; };
        });
        return count;
    };
    EXPECT_EQ(readings(no_slip), 1);
    EXPECT_GT(readings(one_slip), 1);
}

} // namespace
} // namespace treeweigh::support
