// `fix` on LaTeX documents.
#include "support/cli.hpp"
#include "support/fixing.hpp"
#include "support/text.hpp"

#include <gtest/gtest.h>

namespace treeweigh::support {
namespace {

const std::string right_paper = R"(\newcommand{\ptr}{\mathsf{X}}
\newcommand{\bag}[1]{[#1]}
\newcommand{\fixedweight}{\vdash^{7}}
\[ \infer{\vdash^{2\ptr} \lambda x.xx : \bag{\bag{\star} \to \star, \bag{\star}} \to \star}{ % Δ
  \infer{x : \bag{\bag{\star} \to \star, \bag{\star}} \vdash^{\ptr} xx : \star}{
    \infer{x : \bag{\bag{\star} \to \star} \vdash^{\ptr} x : \bag{\star} \to \star}{} &
    \infer{x : \bag{\bag{\star}} \vdash^{\ptr} x : \bag{\star}}{
      \infer{x : \bag{\star} \vdash^{0} x : \star}{}}}} \]
)";

/// Without it, the numbers of a paper with no X might count something else.
const std::string in_tree_types = "% treeweigh: system tree\n";

Fixed fixed_paper(const std::string& text, bool conclusions = false) {
    return fixed(text, {.path = "paper.tex", .conclusions = conclusions});
}

TEST(FixPaper, WritesWeightsAndTypesInTheAuthorsMacros) {
    EXPECT_EQ(fixed_paper(right_paper).text, right_paper);
    std::string all = right_paper;
    for (const Slip& slip : std::vector<Slip>{
             {R"(^{2\ptr})", R"(^{\ptr})"},
             {R"(^{\ptr} xx)", R"(^{0} xx)"},
             {R"(x : \bag{\bag{\star}} \vdash)", R"(x : \bag{\star} \vdash)"},
             {R"(\star, \bag{\star}} \vdash)", R"(\star, \star} \vdash)"},
             {R"(x : \bag{\star}}{)", R"(x : \bag{\bag{\star}}}{)"},
         }) {
        const Fixed result = fixed_paper(with_slip(right_paper, slip));
        EXPECT_EQ(result.text, right_paper) << slip.second;
        EXPECT_EQ(result.lines, 1U);
        all = with_slip(all, slip);
        EXPECT_EQ(fixed_paper(all).text, right_paper) << all;
    }
}

TEST(FixPaper, ChangesTheConcludedTypeOnlyOnRequest) {
    const std::string wrong = with_slip(
        with_slip(right_paper, {R"(, \bag{\star}} \to \star}{)", R"(, \star} \to \star}{)"}),
        {"^{0}", "^{1}"});
    EXPECT_EQ(fixed_paper(wrong).text, wrong);
    EXPECT_EQ(fixed_paper(wrong).verdict, Verdict::wrong);
    EXPECT_EQ(fixed_paper(wrong, true).text, right_paper);
}

TEST(FixPaper, SaysWhatToWriteWhereAMacroHidesTheSlip) {
    const std::string hidden = with_slip(right_paper, {R"(\vdash^{2\ptr})", R"(\fixedweight)"});
    Scratch scratch;
    const Reply reply = cli({"fix", scratch.write("a.tex", with_slip(hidden, {"^{0}", "^{1}"}))});
    EXPECT_EQ(reply.exit, 1);
    EXPECT_EQ(reply.out, hidden);
    EXPECT_TRUE(contains(reply.err, R"(in this paper's notation, that is `2\ptr`)")) << reply.err;
    EXPECT_TRUE(contains(reply.err, "mended line4 in part: 1 line\n"));
}

TEST(FixPaper, LeavesATreeThatNeedsAnotherStepAndMendsTheNext) {
    const std::string lacking = R"(\[ \infer{\vdash^{9} (\lambda x.x)(\lambda y.y) : \star}{
  \infer{\vdash^{9} \lambda x.x : [\star] \to \star}{\infer{x : [\star] \vdash x : \star}{}} &
  \infer{\vdash \lambda y.y : [[\star]]}{\infer{\vdash \lambda y.y : [\star]}{
    \infer{\vdash \lambda y.y : \star}{}}}} \]
)";
    const Fixed result = fixed_paper(with_slip(right_paper, {"^{0}", "^{1}"}) + lacking);
    EXPECT_EQ(result.text, right_paper + lacking);
    EXPECT_EQ(result.verdict, Verdict::wrong);
}

TEST(FixPaper, BracesWhatReplacesASingleToken) {
    const auto paper = [](const std::string& turnstile) {
        return R"(\def\der#1{\vdash^{#1}} \def\raw#1{\vdash^#1} \def\via#1{\der#1} \def\one{1}
\infer{)" + turnstile +
               R"(\lambda x.x:[[\star]]}{\infer{\vdash^X\lambda x.x:[\star]}{
  \infer{\vdash^0\lambda x.x:\star}{}}})";
    };
    for (const auto& [wrong, right] : std::vector<Slip>{
             {R"(\vdash^X)", R"(\vdash^{2X})"},
             {R"(\vdash^{X})", R"(\vdash^{2X})"},
             {R"(\vdash_ 1)", R"(\vdash_ {2X})"},
             {R"(\vdash^\one)", R"(\vdash^{2X})"},
             {R"(\der0)", R"(\der{2X})"},
             {R"(\der\one)", R"(\der{2X})"},
             {R"(\der{0})", R"(\der{2X})"},
             {R"(\raw{0})", R"(\raw{{2X}})"},
             {R"(\via0)", R"(\via{{2X}})"},
             {R"(\stackrel0\vdash)", R"(\stackrel{2X}\vdash)"},
             {R"(\stackrel\one\vdash)", R"(\stackrel{2X}\vdash)"},
             {R"(\sststile{}0)", R"(\sststile{}{2X})"},
         }) {
        EXPECT_EQ(fixed_paper(paper(wrong)).text, paper(right));
    }
}

TEST(FixPaper, KeepsNewTextApartFromItsNeighbours) {
    const std::string axiom = R"(\def\der#1{\vdash^{#1}}\infer{x:[\star]\der X x:\star}{})";
    EXPECT_EQ(fixed_paper(axiom).text, with_slip(axiom, {"X x", "0 x"}));
    const std::string many = R"(\def\der#1{\vdash^{#1}}\infer{\der X\lambda x.x:[\star]}{
  \infer{\der0\lambda x.x:\star}{}} \infer{\der0\lambda y.y:[\star]}{\infer{\vdash\lambda y.y:\star}{}})";
    EXPECT_EQ(fixed_paper(many).text, with_slip(many, {R"(\der0\lambda y)", R"(\der X\lambda y)"}));
}

TEST(FixPaper, ReplacesBracketsAlongWithTheirSizes) {
    for (const auto& [left, right] :
         std::vector<Slip>{{"\\left[", "\\right]"}, {"\\bigl[", "\\bigr]"}}) {
        const std::string one = std::string(left).append("\\star").append(right);
        std::string good = R"(\infer{\vdash\lambda x.x:)";
        good.append(left).append(one).append(right).append(R"(}{\infer{\vdash\lambda x.x: )");
        good.append(one).append(R"(}{\infer{\vdash\lambda x.x:\star}{}}})");
        const Slip slip{" " + left, std::string(" ").append(left).append("\\star,")};
        EXPECT_EQ(fixed_paper(with_slip(good, slip)).text, good);
    }
}

TEST(FixPaper, EachMendStandsOrFallsByItself) {
    const std::string other = in_tree_types + "\\infer{\\vdash^{1}\\lambda y.y:\\star}{}\n";
    const std::string mended = with_slip(other, {"{1}", "{0}"});
    // One argument is two weights that must differ, in one tree and then in two.
    for (const std::string stuck : {
             R"(\def\both#1{\infer{\vdash^{#1}\lambda x.x:[\star]}{
                \infer{\vdash^{#1}\lambda x.x:\star}{}}} \both0 )",
             R"(\def\two#1{\infer{\vdash^{#1}\lambda x.x:\star}{}
                \infer{\vdash^{#1}\lambda z.z:[\star]}{\infer{\vdash\lambda z.z:\star}{}}} \two0 )",
         }) {
        EXPECT_EQ(fixed_paper(stuck).text, stuck);
        const Fixed result = fixed_paper(std::string(other).append(stuck).append(other));
        EXPECT_EQ(result.text, std::string(mended).append(stuck).append(mended));
        EXPECT_EQ(result.verdict, Verdict::wrong);
    }
}

TEST(FixPaper, SparesAConditionalTreeThatSharesAText) {
    const std::string text = R"(\def\two#1{\infer{\vdash^{#1}\lambda x.x:\star}{}
        \infer{\vdash^{#1}\lambda z.z:[A]}{\vdash^0\lambda z.z:A}} \two{X} )";
    EXPECT_EQ(fixed_paper(text).text, text);
}

TEST(FixPaper, ReplacesOnlyTextThatDoesNothingButPrint) {
    for (const std::string weight :
         {R"(3\iflong +5\else+4\fi)", R"(3\label{k}+4)", R"(3\tagged+4)"}) {
        const std::string text =
            std::string(in_tree_types)
                .append(R"(\newif\iflong \def\tagged{\label{k}} \infer{\vdash^{)")
                .append(weight)
                .append(R"(} \lambda x.x : \star}{})");
        Scratch scratch;
        const Reply reply = cli({"fix", scratch.write("a.tex", text)});
        EXPECT_EQ(reply.out, text);
        EXPECT_TRUE(contains(reply.err, "in this paper's notation, that is `0`")) << reply.err;
        EXPECT_TRUE(contains(reply.err, "may do more than print")) << reply.err;
    }
}

TEST(FixPaper, LeavesATreeThatIsRightOnceAGroupHasEnded) {
    const std::string text = R"(\newcommand\ty{\star} \[ \renewcommand\ty{[\star]\to\star} \ty \]
        \[ \infer{x:[\ty]\vdash^{0} x : \ty}{} \])";
    EXPECT_EQ(fixed_paper(text).text, text);
    EXPECT_EQ(fixed_paper(text).verdict, Verdict::holds);
}

TEST(FixPaper, MendsCounts) {
    // By the rules, T-Lam* counts nothing, and T-Var and T-Lam one Krivine step each.
    const std::string text = R"(% treeweigh: system multi
        \infer{\vdash^{2} \lambda x.x : [\star] \to \star}{\infer{x : [\star] \vdash^{1} x : \star}{}})";
    EXPECT_EQ(fixed_paper(with_slip(with_slip(text, {"{1}", "{5}"}), {"{2}", "{7}"})).text, text);
}

TEST(FixPaper, MendsAWeightWithAnIndex) {
    const std::string right = read_text(project_path("tests/papers/proofsty.tex"));
    const std::string exact = replace_all(right, "\\geq", "");
    EXPECT_EQ(fixed_paper(with_slip(exact, {R"((n+1)\ptr}{t_n})", R"((n+2)\ptr}{t_n})"})).text,
              exact);
}

TEST(FixPaper, ReachesIncludedFilesWithDiffAndInPlace) {
    Scratch scratch;
    const std::string main = scratch.write("main.tex", "\\input{part}\n");
    const std::string part = scratch.write("part.tex", with_slip(right_paper, {"^{0}", "^{1}"}));
    EXPECT_EQ(times_found(cli({"check", main}).err, "would mend `line4`, with a change to 1 line"),
              1U);
    const Reply printed = cli({"fix", main});
    EXPECT_EQ(printed.out, "\\input{part}\n");
    EXPECT_EQ(printed.exit, 1);
    EXPECT_TRUE(cli({"fix", main, "--diff"}).out.starts_with("--- " + part));
    EXPECT_EQ(cli({"fix", main, "--in-place"}).exit, 0);
    EXPECT_EQ(read_text(part), right_paper);
}

} // namespace
} // namespace treeweigh::support
