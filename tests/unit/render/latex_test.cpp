#include "render/latex/names.hpp"
#include "support/cli.hpp"
#include "support/text.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

namespace treeweigh {
namespace {

using support::cli;
using support::cli_on;
using support::contains;
using support::Reply;

using Words = std::vector<std::string>;

const Words styles{"ebproof", "bussproofs", "proof"};

Reply show(const std::string& example, const Words& options) {
    Words arguments{"show", support::project_path("derivations/" + example)};
    arguments.insert(arguments.end(), options.begin(), options.end());
    return cli(arguments);
}

/// What follows the definitions of the commands.
std::string body(const Reply& reply) {
    EXPECT_EQ(reply.exit, 0) << reply.err;
    return reply.out.substr(std::min(reply.out.find("\\begin{center}"), reply.out.size()));
}

std::string body_of(const std::string& text, const std::string& style = "proof") {
    return body(cli_on(text, {"show", "--to", style}));
}

/// The first argument of each use of a command.
Words arguments_of(const std::string& command, const std::string& text) {
    Words found;
    const std::string start = command + "{";
    for (auto at = text.find(start); at != std::string::npos; at = text.find(start, at)) {
        at += start.size();
        found.push_back(text.substr(at, text.find('}', at) - at));
    }
    return found;
}

using support::times_found;

void expect_refusal(const Reply& reply, int exit, const std::string& phrase) {
    EXPECT_EQ(reply.exit, exit);
    EXPECT_EQ(reply.out, "");
    EXPECT_EQ(reply.codes(), Words{exit == 2 ? "usage" : "limit-output"});
    EXPECT_TRUE(contains(reply.err, phrase)) << reply.err;
}

TEST(Latex, NumbersTheStarsAsThePapersFigureDoes) {
    const Words figure{
        R"(\twvdash{3\twX} (\lambda z.z)\,((\lambda x.x\,x)\,I) : \twup{1})",
        R"(\twvdash{\twX} \lambda z.z : [\twdown{4}] \to \twup{2})",
        R"(z : [{\star}] \twvdash{0} z : \twup{3})",
        R"(\twvdash{3\twX} (\lambda x.x\,x)\,I : [{\star}])",
        R"(\twvdash{2\twX} (\lambda x.x\,x)\,I : \twup{5})",
        R"(\lambda x.x\,x : [[\twup{13}] \to \twdown{9}, [\twdown{16}]] \to \twup{6})",
        R"(x : [\mathrm{Id}, [{\star}]] \twvdash{\twX} x\,x : \twup{7})",
        R"(x : [\mathrm{Id}] \twvdash{\twX} x : [\twdown{14}] \to \twup{8})",
        R"(x : [[{\star}]] \twvdash{\twX} x : [{\star}])",
        R"(x : [{\star}] \twvdash{0} x : \twup{15})",
        R"(\twvdash{2\twX} I : [\mathrm{Id}, [{\star}]])",
        R"(\twvdash{\twX} I : [\twdown{12}] \to \twup{10})",
        R"(y : [{\star}] \twvdash{0} y : \twup{11})",
        R"(\twvdash{\twX} I : [{\star}])",
        R"(\twvdash{0} I : \twup{17})",
    };
    for (const std::string& style : styles) {
        const std::string text = body(show("example.deriv", {"--to", style, "--number-stars"}));
        for (const std::string& judgment : figure) {
            EXPECT_EQ(times_found(text, judgment), 1U) << style << ": " << judgment;
        }
        EXPECT_EQ(times_found(text, "\\twvdash"), figure.size()) << style;
    }
}

TEST(Latex, NumbersEveryStateOfASplitTreeOnce) {
    // t₃ takes 6(3³ − 1) transitions, and its derivation repeats subderivations.
    const std::string text =
        body(show("tn.deriv", {"-d", "tn<3>", "--to", "proof", "--number-stars"}));
    std::set<std::string> expected;
    for (int step = 1; step <= 157; ++step) {
        expected.insert(std::to_string(step));
    }
    const Words up = arguments_of("\\twup", text);
    const Words down = arguments_of("\\twdown", text);
    std::set<std::string> found(up.begin(), up.end());
    found.insert(down.begin(), down.end());
    EXPECT_EQ(found, expected);
}

TEST(Latex, RefusesToNumberWhatHasNoRun) {
    expect_refusal(show("example.deriv", {"--number-stars"}), 2, "for LaTeX");
    expect_refusal(show("example.deriv", {"--number-stars", "--to", "html"}), 2, "for LaTeX");
    expect_refusal(show("example.deriv", {"--number-stars", "--to", "proof", "--flatten"}), 2,
                   "is flat");
    expect_refusal(show("trees.deriv", {"--number-stars", "--to", "proof"}), 2, "closed");
    expect_refusal(cli_on("derivation d = x : [*] |- x : * by T-Var",
                          {"show", "--number-stars", "--to", "proof"}),
                   2, "closed");
}

TEST(Latex, NamesTheLimitThatItMeets) {
    expect_refusal(show("tn.deriv", {"-d", "tn<6>", "--to", "proof", "--number-stars"}), 3,
                   "2,000 states");
    expect_refusal(show("tn.deriv", {"-d", "tn<100>", "--to", "proof"}), 3, "10,000 judgments");
    const std::string name(100, 'i');
    expect_refusal(cli_on("term " + name + "<0> = \\x. x\nterm " + name + "<n+1> = " + name +
                              "<n> " + name + "<n>\nderivation d = |- " + name +
                              "<30000> : [] by T-None",
                          {"show", "--to", "proof"}),
                   3, "4 MiB");
}

TEST(Latex, AFragmentDefinesOnlyWhatItUses) {
    const Reply reply =
        cli_on("derivation d = |- \\x. x : [] by T-None", {"show", "--to", "bussproofs"});
    EXPECT_TRUE(reply.out.starts_with("% Needs \\usepackage{bussproofs,graphicx,xcolor}\n"));
    EXPECT_EQ(arguments_of("\\providecommand", reply.out),
              (Words{"\\twsize", "\\twfit", "\\twvdash", "\\twempty", "\\twNone", "\\twrule"}));
    EXPECT_FALSE(contains(reply.out, "\\documentclass"));
    const Reply whole = show("example.deriv", {"--to", "proof", "--standalone"});
    EXPECT_TRUE(whole.out.starts_with("\\documentclass"));
    EXPECT_TRUE(whole.out.ends_with("\\end{document}\n"));
}

TEST(Latex, WritesPremisesInOrderInEachStyle) {
    const std::string text = "atom A, B\nderivation d = by T-Many { x : [A] |- x : A by T-Var; "
                             "x : [B] |- x : B by T-Var }";
    EXPECT_TRUE(contains(body_of(text, "ebproof"), R"(
  \infer{0}[\twVar]{x : [A] \twvdash{\|A\|} x : A}
  \infer{0}[\twVar]{x : [B] \twvdash{\|B\|} x : B}
\infer{2}[\twMany]{x : [[A, B]] \twvdash{\max\{\twX+\|A\|,\twX+\|B\|\}} x : [A, B]}
)"));
    EXPECT_TRUE(contains(body_of(text, "bussproofs"), R"(
  \AxiomC{}\RightLabel{\twVar}\UnaryInfC{$x : [A] \twvdash{\|A\|} x : A$}
  \AxiomC{}\RightLabel{\twVar}\UnaryInfC{$x : [B] \twvdash{\|B\|} x : B$}
\RightLabel{\twMany}\BinaryInfC{$x : [[A, B]] \twvdash{\max\{\twX+\|A\|,\twX+\|B\|\}} x : [A, B]$}
)"));
    EXPECT_TRUE(contains(
        body_of(text),
        R"(\infer[\twMany]{x : [[A, B]] \twvdash{\max\{\twX+\|A\|,\twX+\|B\|\}} x : [A, B]}{
  \infer[\twVar]{x : [A] \twvdash{\|A\|} x : A}{} &
  \infer[\twVar]{x : [B] \twvdash{\|B\|} x : B}{}
})"));
    EXPECT_TRUE(contains(body_of(text), "are any linear types."));
}

TEST(Latex, KeepsTheWritersAbbreviationsAndDefinesThem) {
    const std::string text = body(show("theta.deriv", {"-d", "fixpoint<1>", "--to", "proof"}));
    for (const char* part : {R"(} \Theta : F_{1})", R"($\Theta = \theta\,\theta$)",
                             R"($\theta = \lambda x.\lambda y.y\,(x\,x\,y)$)",
                             R"($F_{1} = T_{1} \to A_{1}$)", R"($Y_{0} = \twempty \to A_{0}$)"}) {
        EXPECT_TRUE(contains(text, part)) << part;
    }
    EXPECT_FALSE(contains(text, "\\Delta")) << "the prelude's, and not used";
}

TEST(Latex, KeepsASecondNameForAType) {
    const std::string text = body(show("tn.deriv", {"-d", "at<0, 2>", "--to", "proof"}));
    EXPECT_TRUE(contains(text, R"($B_{1} = \mathrm{Id}\langle B_{0}\rangle$)")) << text;
    EXPECT_TRUE(contains(text, R"($B_{0} = {\star}$)"));
}

TEST(Latex, FlattensAndReduces) {
    const std::string flat = body(show("example.deriv", {"--to", "proof", "--flatten"}));
    EXPECT_TRUE(contains(flat, R"(\twvdash{2} I : [\mathrm{Id}, {\star}])"));
    EXPECT_FALSE(contains(flat, "\\twX"));
    const std::string reduct =
        body(show("example.deriv", {"--to", "proof", "--reduce", "2", "--number-stars"}));
    EXPECT_TRUE(contains(reduct, R"(\twvdash{\twX} I\,I : \twup{1})"));
    EXPECT_TRUE(contains(reduct, R"(\twvdash{0} I : \twup{5})"));
}

TEST(Latex, PrintsARepeatedSubderivationOnce) {
    // As a tree it has 2⁴⁰ axioms.
    const std::string text = body(show("trees.deriv", {"-d", "binary<40>", "--to", "proof"}));
    EXPECT_EQ(times_found(text, "\\twMany"), 40U);
    EXPECT_EQ(times_found(text, "\\twLamStar"), 2U);
}

TEST(Latex, ListsPremisesThatDoNotFitARule) {
    std::string text = "derivation n = |- \\x. x : * by T-Lam*\nderivation d = by T-Many {";
    for (int premise = 0; premise < 6; ++premise) {
        text += " by n";
    }
    text += " by T-None }";
    EXPECT_TRUE(contains(body_of(text, "bussproofs"),
                         R"(\AxiomC{$\twlemma{n}\;(6\mbox{ times})\quad\twpart{1}$})"));
    EXPECT_TRUE(contains(body_of(text, "ebproof"), "\\infer{7}[\\twMany]"));
}

TEST(Latex, PartsTakeTheNamesOfLemmas) {
    // lemma<1> has a free variable, and is cited under its binder.
    const std::string text = body(show("theta.deriv", {"-d", "fixpoint<3>", "--to", "proof"}));
    for (const char* name : {R"(\mathrm{half}_{3})", R"(\mathrm{lemma}_{1})"}) {
        EXPECT_EQ(times_found(text, fmt::format("$\\twlemma{{{}}} =$", name)), 1U) << name;
    }
}

TEST(Latex, RefusesAWidthThatIsNoLength) {
    for (const std::string width : {"8.5", "1cm", "wide", "8.5.1cm", "9em", ""}) {
        EXPECT_EQ(show("example.deriv", {"--to", "proof", "--width", width}).exit, 2) << width;
    }
    expect_refusal(show("example.deriv", {"--width", "9cm"}), 2, "for LaTeX");
}

TEST(Latex, NamesTheLongPartsOfAHugeTerm) {
    // Each step doubles the argument, which has no name of the writer's.
    std::string term = "\\z. a80";
    for (int level = 80; level > 0; --level) {
        term = fmt::format("(\\a{0}. {1}) (a{2} a{2})", level, term, level - 1);
    }
    const std::string text =
        body(cli_on("derivation d = |- (\\a0. " + term + ") (\\x. x) : * by auto",
                    {"show", "--to", "proof", "--reduce", "81"}));
    EXPECT_TRUE(contains(text, "\\mathbf{t}_{1} = "));
    EXPECT_LT(text.size(), 20'000U);
}

TEST(Latex, TellsApartNamesThatWouldLookAlike) {
    const std::string text = body_of("derivation d = |- \\x1 x₁. x1 x₁ : * by T-Lam*");
    EXPECT_TRUE(contains(text, R"(\lambda x_{1}.\lambda{x_{1}}^{(2)}.x_{1}\,{x_{1}}^{(2)})"));
}

TEST(Latex, RenamesABinderThatWouldHideAFreeVariable) {
    const std::string text = body_of("derivation d = x : [[] -> *] |- x (\\x. x) : * by T-App "
                                     "{ by T-Var; by T-None }");
    EXPECT_TRUE(contains(text, R"(x\,(\lambda x'.x'))"));
}

TEST(Latex, SetsNames) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"x", "x"},
        {"x12'", "x_{12}'"},
        {"A₁", "A_{1}"},
        {"t_3", "t_{3}"},
        {"xᵢ", "x_{i}"},
        {"succ", R"(\mathit{succ})"},
        {"is_zero", R"(\mathit{is\_zero})"},
        {"Theta", R"(\Theta)"},
        {"αx", R"(\mathit{\alpha x})"},
        {"lambda", R"(\mathit{lambda})"},
        {"î", R"(\hat{\imath})"},
        {"x̄", R"(\bar{x})"},
        {"Maß", R"(\mathit{Ma\textit{\ss}})"},
        {"я", R"(\twchar{044F})"},
        {"Α", R"(\twchar{0391})"},
    };
    for (const auto& [name, tex] : cases) {
        EXPECT_EQ(latex::set_name(name, latex::Face::italic).text, tex) << name;
    }
    EXPECT_EQ(latex::set_name("Id", latex::Face::upright).text, R"(\mathrm{Id})");
    EXPECT_TRUE(
        contains(latex::set_name(std::string(500, 'a'), latex::Face::italic).text, "ldots"));
}

} // namespace
} // namespace treeweigh
