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
