// Habits of authors that must raise no false alarm, and must not be read as something else.
#include "support/cli.hpp"
#include "support/papers.hpp"

#include <gtest/gtest.h>

namespace treeweigh::support {
namespace {

void expect_quietly(const std::string& status, const Lines& texts) {
    for (const std::string& text : texts) {
        const PaperReport report = check_tex(text);
        EXPECT_EQ(report.statuses(), Lines{status}) << text << '\n' << report.messages();
        EXPECT_EQ(report.marks(), status == "skipped" ? Lines{"0 nothing-to-check"} : Lines{})
            << text;
    }
}

const std::string variable_axiom = R"(\infer{x:[\star]\vdash x:\star}{})";
const std::string value_axiom = R"(\infer{\vdash^0\lambda x.x:\star}{})";

std::string as_identity(const std::string& term) {
    return R"(\infer{\vdash )" + term + R"(:[\star]\to\star}{)" + variable_axiom + "}";
}

TEST(PaperStyles, ALabelMayStandBesideAFraction) {
    const auto tree = [](const std::string& before, const std::string& after) {
        return R"(\dfrac{)" + before + R"(\dfrac{}{x:[\star]\vdash x:\star})" + after +
               R"(}{\vdash\lambda x.x:[\star]\to\star})";
    };
    expect_quietly("valid", {tree("", R"(\,\textsc{var})"), tree(R"((\text{mine}))", "")});
    EXPECT_EQ(check_tex(tree("", R"(\textsc{T-App})")).statuses(), Lines{"invalid"});
    EXPECT_EQ(
        check_tex(R"(\begin{prooftree}\infer[left label=T-App]0{x:[A]\vdash x:A}\end{prooftree})")
            .statuses(),
        Lines{"invalid"});
}

TEST(PaperStyles, AWordEndsAtASpace) {
    for (const std::string term : {R"(\mathtt{x\,y})", R"(\mathit{x y})", R"(\text{$xy$})"}) {
        expect_quietly("valid", {R"(\infer{x:[[]\to\star]\vdash )" + term +
                                 R"(:\star}{x:[[]\to\star]\vdash x:[]\to\star & \vdash y:[]})"});
    }
    for (const std::string term : {R"({\sf id})", R"(\mbox{id})", "id"}) {
        expect_quietly("valid", {"% treeweigh: term id = \\x. x\n" + as_identity(term)});
    }
}

TEST(PaperStyles, ARemarkIsNoPartOfAJudgment) {
    for (const std::string leaf :
         {R"(\vdash M:A \text{ by IH})", R"(\vdash M:A\ (\text{Lemma 3}))",
          R"((\text{IH})\ \vdash M:A)", R"(\pi : \vdash M:A)",
          R"(\overset{\text{i.h.}}{\vdash M:A})", R"(\stackrel{\vdots}{\vdash M:A})",
          R"(\begin{matrix}\pi\\\vdash M:A\end{matrix})",
          R"(\infer{\vdash M:A}{\text{by \cite[Lemma 2]{a:b}}})"}) {
        const PaperReport report = check_tex(R"(\infer{\vdash M:[A]}{)" + leaf + "}");
        ASSERT_EQ(report.statuses(), Lines{"conditional"}) << leaf << report.messages();
        EXPECT_EQ(report.rows[0].assumptions.at(0).judgment, "|- M : A") << leaf;
    }
    expect_quietly("valid", {R"(\infer{x:[A]\vdash x:A\quad\text{ax}}{})"});
}

TEST(PaperStyles, ACalligraphicTurnstileIsNoTitle) {
    expect_quietly("valid",
                   {R"(\infer{\mathcal{\vdash} x:[]}{})", R"(\infer{{\cal\vdash} x:[]}{})"});
    expect_quietly("skipped", {R"(\infer{\mathcal{\vdash}}{})"});
}

TEST(PaperStyles, AStepMayRestateItsPremiseOrCiteALemma) {
    const auto unfolding = [](const std::string& weight) {
        return "% treeweigh: term I = \\x. x\n\\infer[\\text{def}]{\\vdash^" + weight +
               R"( I:\star_{\uparrow 1}}{)" + value_axiom + "}";
    };
    expect_quietly("verified", {unfolding("0")});
    EXPECT_EQ(check_tex(unfolding("1")).marks(), Lines{"2 weight-claim"});
    EXPECT_EQ(check_tex("\\infer{\\vdash\\lambda y.y:[\\star]\\to\\star}{\n\\infer{\\vdash\\lambda "
                        "x.x:[\\star]\\to\\star}{}}")
                  .marks(),
              Lines{"2 premise-count"});
    const std::string expansion = R"({\vdash(\lambda y.\lambda x.x)z:\star}{)" + value_axiom + "}";
    expect_quietly("conditional",
                   {R"(\infer[\text{Lemma 4}])" + expansion, R"(\infer[\ref{l}])" + expansion});
    EXPECT_EQ(check_tex(R"(\infer[\text{mine}])" + expansion).marks(), Lines{"1 premise-count"});
}

TEST(PaperStyles, AStandardSymbolIsNoMissingMacro) {
    const PaperReport report = check_tex(R"(\infer{\Vdash \lambda z.z : a \to a}{}
        \infer{a \subseteq b}{} \infer{\vdash x : a \sim b}{} \infer{\judgment xa}{})");
    ASSERT_EQ(report.statuses(), Lines(4, "skipped"));
    for (const DerivationRow& row : report.rows) {
        const std::string reason = row.reason.value_or("");
        EXPECT_EQ(reason.starts_with("another type system"), &row != &report.rows.back()) << reason;
        EXPECT_EQ(contains(reason, "nothing defines `\\judgment`"), &row == &report.rows.back());
    }
}

TEST(PaperStyles, ALongRunOfSkipsIsOneLine) {
    std::string text;
    for (int tree = 0; tree < 7; ++tree) {
        text += "\\infer{a \\subseteq b}{}\n";
    }
    Scratch folder;
    const std::string path = folder.write("a.tex", text + value_axiom + text.substr(0, 48));
    const std::string out = cli({"check", path}).out;
    EXPECT_TRUE(contains(out, ":1: line1 and the next 6 trees, up to line 7, skipped: another"))
        << out;
    EXPECT_TRUE(contains(out, ":9: line9 skipped"));
    EXPECT_TRUE(contains(out, "10 derivations: 1 verified, 9 skipped"));
}

TEST(PaperStyles, OtherSystemsAreSkipped) {
    const auto multi_types = [](const std::string& label) {
        return R"(\infer{x:[[A]\to A,A]\vdash xx:A}{x:[[A]\to A]\vdash x:[A]\to A & \infer[)" +
               label + R"(]{x:[A]\vdash x:[A]}{x:[A]\vdash x:A}})";
    };
    expect_quietly(
        "skipped",
        {multi_types("many"),
         R"(\infer{\vdash\lambda x.x:[[A]\multimap[A]]}{\infer{x:[A]\vdash x:[A]}{}})",
         R"(\infer{\vdash\mathsf{succ}\ 0:\mathsf{Nat}}{\infer{\vdash 0:\mathsf{Nat}}{}})"});
    EXPECT_EQ(check_tex("% treeweigh: system tree\n" + multi_types("many")).marks(),
              Lines{"2 environment-mismatch"});
}

TEST(PaperStyles, NothingThatIsWrittenIsDropped) {
    expect_quietly("skipped",
                   {R"(\infer{\vdash^{1\,000}\lambda x.x:\star}{})",
                    R"(\infer{\vdash\lambda x.x:\star\ \text{list}}{})",
                    R"(\infer{\overset{7}{\vdash\lambda x.x:\star}}{})",
                    R"(\infer{\not\vdash\lambda x.x:\star}{})",
                    R"(\ifdraft\def\w{1}\else\def\w{0}\fi\infer{\vdash^\w\lambda x.x:\star}{})",
                    R"(\NewDocumentCommand\J{v}{\vdash}\infer{\J^0\lambda x.x:\star}{})"});
    for (const std::string term : {"I^2", R"(I^\dagger)", "I'"}) {
        expect_quietly("conditional",
                       {"% treeweigh: term I = \\x. x\n\\infer{\\vdash " + term + R"(:\star}{})"});
    }
    EXPECT_EQ(
        check_tex(R"(\infer{x:[[\star]\to\star]\vdash_{\|\star\|}x:[\star]\to\star}{})").marks(),
        Lines{"1 weight-claim"});
}

TEST(PaperStyles, WhatOnlyLooksLikeATreeIsNotOne) {
    const std::string wrong = R"(\infer{\vdash x:\star}{})";
    expect_quietly(
        "verified",
        {R"(\mintinline{tex}{)" + wrong + "}" + value_axiom,
         R"(\NewEnviron{off}{}\begin{off})" + wrong + R"(\end{off})" + value_axiom,
         R"(\newenvironment{off}{\comment}{\endcomment}\begin{off})" + wrong + R"(\end{off})" +
             value_axiom,
         R"(\providecommand{\star}{A})" + value_axiom,
         R"(\documentclass{loadsmathpartir}\infer{ }{\sststile{}{0}\lambda x.x:\star})"});
}

TEST(PaperStyles, APackageThatNeedsAllOfTeXDoesNoHarm) {
    const PaperReport report = check_tex(
        R"(\usepackage{copied,mine}\infer{\vdash^\w\lambda x.x:\star}{})",
        {{"copied.sty", "% under the LaTeX Project Public License\n\\def\\lambda{\\@internal}"},
         {"mine.sty", R"(\def\a{\a}\a \input{absent}\def\w{0}\def\b#1\never{}\b)"}});
    EXPECT_EQ(report.statuses(), Lines{"verified"});
    EXPECT_EQ(report.marks(), Lines{});
}

TEST(PaperStyles, ASlipThatSpoilsTheShapeIsOneError) {
    for (
        const std::string& text : Lines{
            R"(\infer{\vdash\lambda x.x:\star\to\star}{)" + variable_axiom + "}",
            R"(\infer[@]{x:[[]\to\star]\vdash x:\star}{x:[[]\to\star]\vdash x:[]\to\star & \vdash y:[]})"}) {
        const PaperReport report = check_tex(text);
        EXPECT_EQ(report.statuses(), Lines{"invalid"}) << text;
        EXPECT_EQ(report.marks().size(), 1U) << report.messages();
    }
}

TEST(PaperStyles, NoHintIsInTheSyntaxOfAnotherFormat) {
    for (const std::string text :
         {R"(\infer{\vdash x:\star}{})", R"(\infer{x:[\star]\vdash x:[\star]}{})"}) {
        const std::string said = check_tex(text).messages();
        EXPECT_TRUE(contains(said, "error")) << said;
        EXPECT_FALSE(contains(said, "`_`") || contains(said, "`by ")) << said;
    }
}

} // namespace
} // namespace treeweigh::support
