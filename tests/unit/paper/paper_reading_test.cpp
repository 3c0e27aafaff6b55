// What the reader of LaTeX makes of macros, packages and notation.
#include "support/cli.hpp"
#include "support/papers.hpp"

#include <gtest/gtest.h>

namespace treeweigh::support {
namespace {

/// Each must read as `⊢ λx.x : ⋆` at the weight 0, where a misreading would give another.
void expect_normal_form(const Lines& texts) {
    for (const std::string& text : texts) {
        const PaperReport report = check_tex(text);
        ASSERT_EQ(report.statuses(), Lines{"verified"}) << text << '\n' << report.messages();
        EXPECT_EQ(report.rows[0].conclusion, R"(|- \x. x : *)") << text;
        EXPECT_EQ(report.marks(), Lines{}) << text;
    }
}

std::string with_weight(const std::string& before, const std::string& weight = R"(\w)") {
    return before + R"( \infer{\vdash^{)" + weight + R"(} \lambda x.x : \star}{})";
}

TEST(PaperReading, ExpandsEachKindOfDefinition) {
    expect_normal_form({
        with_weight(R"(\newcommand\w{0})"),
        with_weight(R"(\newcommand*{\w}{1}\renewcommand{\w}{0})"),
        with_weight(R"(\def\w{0}\providecommand{\w}{1})"),
        with_weight(R"(\def\v{0}\let\w=\v\def\v{1})"),
        with_weight(R"(\def\v{0}\edef\w{\v}\def\v{1})"),
        with_weight(R"(\def\w{0}{\def\w{1}}\begin{center}\def\w{2}\end{center})"),
        with_weight(R"(\def\w{1}{\gdef\w{0}})"),
        with_weight(R"(\def\w{1}{\global\def\w{0}})"),
        with_weight(R"(\def\make#1{\def#1##1##2{##2}}\make\w)", R"(\w10)"),
        with_weight(R"(\newcommand{\w}[2][0]{#1})", R"(\w1)"),
        with_weight(R"(\newcommand{\w}[2][1]{#1})", R"(\w[0]1)"),
        with_weight(R"(\def\w(#1,#2){#2})", R"(\w(1,0))"),
        with_weight(R"(\expandafter\def\csname w\endcsname{0})"),
        with_weight(R"(\makeatletter\def\a@b{0}\def\w{\a@b}\makeatother)"),
        with_weight(R"(\NewDocumentCommand\w{s}{\IfBooleanTF{#1}{0}{1}})", R"(\w*)"),
        with_weight(R"(\let\old\vdash\renewcommand{\vdash}{\mathrel{\old}}\def\w{0})"),
        with_weight(R"(\AtBeginDocument{\def\w{0}})"),
    });
}

TEST(PaperReading, DecidesConditionals) {
    expect_normal_form({
        with_weight(R"(\newif\ifa\atrue\ifa\def\w{0}\else\def\w{1}\fi)"),
        with_weight(R"(\iffalse\ifnum1>0 \else\fi\infer{\vdash x:\star}{}\else\def\w{0}\fi)"),
        with_weight(R"(\def\w#1{\ifx\relax#1\relax0\else1\fi})", R"(\w{})"),
        with_weight(R"(\def\w#1{\if\relax\detokenize{#1}\relax1\else0\fi})", R"(\w{a})"),
        with_weight(R"(\ifx\w\undefined\def\w{0}\fi\ifdefined\w\else\def\w{1}\fi)"),
        with_weight("", R"(\ifnum 2>1 0\else 1\fi)"),
        with_weight(R"(\newboolean{a})",
                    R"(\ifthenelse{\not\boolean{a}\and\(1>2\or\equal{x}{x}\)}01)"),
        with_weight(R"(\newtoggle{a}\toggletrue{a})", R"(\iftoggle{a}{0}{1})"),
        with_weight(R"(\ifCLASSOPTIONdraft\relax\else\fi\def\w{0})"),
    });
    const PaperReport unknown = check_tex(with_weight("", R"(\ifdraft 1\else 2\fi)"));
    EXPECT_EQ(unknown.statuses(), Lines{"skipped"});
}

TEST(PaperReading, PassesOverWhatIsNotTypeset) {
    const std::string wrong = R"(\infer{\vdash x : \star}{})";
    expect_normal_form({
        with_weight("% " + wrong + "\n", "0"),
        with_weight(R"(\begin{verbatim})" + wrong + R"(%\end{verbatim})", "0"),
        with_weight(R"(\verb+)" + wrong + "+ 100\\% \\url{a%b}", "0"),
        with_weight(R"(\excludeversion{long}\begin{long})" + wrong + R"(\end{long})", "0"),
        with_weight(R"(\newcommand{\unused}{)" + wrong + "}", "0"),
        with_weight(R"(\begin{document})", "0") + R"(\end{document})" + wrong,
    });
}

TEST(PaperReading, IgnoresNoise) {
    expect_normal_form({
        R"(\infer{\emptyset\;\vdash\,{\color{red}\lambda x}.\,\textcolor[rgb]{1,0,0}{x}\colon\ast.}{})",
        R"(\infer{\cdot\mathrel{\stackrel{\mathbf 0}\vdash}\left(\lambda x.\mathit x\right):\ensuremath{\bigstar}\xspace}{})",
        R"(\infer{\hspace*{2mm}\vdash_{\mathsf T}^{0}\big(\lambda x\ldotp x\big)\kern-2pt:\star_{}}{})",
        R"(\infer{⊢ λx.x : ⋆}{})",
        R"(\begin{array}{c}\hline \vdash \lambda x.x : \star\end{array})",
        R"(\usepackage{mathpartir}\infer{ }{\vdash \lambda x.x : \star})",
        R"(\AxiomC{}\UnaryInf$\fCenter\vdash \lambda x.x : \star$\DisplayProof)",
    });
}

TEST(PaperReading, ReadsTermsAsMathematics) {
    const PaperReport report = check_tex(
        R"(\infer{\vdash \lambda y\,x_1 \mathit{acc}. x_1yy' (\mathit{acc}\ \lambda z.zz) : \emptyset}{})");
    EXPECT_EQ(report.rows.at(0).conclusion, R"(|- \y. \x_1. \acc. x_1 y y' (acc (\z. z z)) : [])");
}

TEST(PaperReading, FollowsFiles) {
    const PaperReport report = check_tex(
        "\\usepackage[a]{amsmath, mine,proof}\\input defs \\include{part/one}\n\\input{lost}",
        {{"mine.sty", "\\def\\w{\\my@w}\\def\\my@w{1}\\endinput\n\\def\\w{0}"},
         {"proof.sty", "\\def\\infer#1#2{}"},
         {"defs.tex", "% treeweigh: term I = \\x. x"},
         {"part/one.tex", "\n\n\\infer{\\vdash^\\w I : \\star}{}"}});
    EXPECT_EQ(report.marks(), (Lines{"2 passed-over", "3 weight-claim"}));
    EXPECT_EQ(report.rows.at(0).file, "part/one.tex");
    EXPECT_EQ(report.rows.at(0).line, 3U);
    EXPECT_TRUE(contains(report.messages(), "part/one.tex:3:15: error")) << report.messages();
}

TEST(PaperReading, RefusesWhatHasNoEnd) {
    for (const std::string text :
         {R"(\def\a{\a}\a)", R"(\def\a{x\a\a}\a)", R"(\def\a#1{\a{#1#1}}\a x)",
          R"(\def\a#1{#1#1}\a\a)", R"(\def\a{\csname\a}\a)", R"(\input{paper})",
          R"(\def\a{\a}\infer{\vdash\a:\star}{})"}) {
        const PaperReport report = check_tex(text);
        EXPECT_EQ(report.marks(), Lines{"1 limit-expansion"}) << text;
        EXPECT_EQ(report.verdict, Verdict::undecided) << text;
    }
    // TeX would stop this one.
    const PaperReport loop = check_tex(with_weight(R"(\def\a{\ifdim\x>0pt \a\fi}\a)", "0"));
    EXPECT_EQ(loop.marks(), Lines{"1 passed-over"});
    EXPECT_EQ(loop.statuses(), Lines{"verified"});
}

TEST(PaperReading, DeepNestingIsSkipped) {
    std::string trees;
    for (int depth = 0; depth < 2000; ++depth) {
        trees += R"(\infer{\vdash x:[]}{)";
    }
    for (const std::string& text :
         {trees, R"(\infer{\vdash x:)" + std::string(2000, '[') + "}{}"}) {
        EXPECT_EQ(check_tex(text).statuses(), Lines{"skipped"});
    }
}

TEST(PaperReading, NamesTreesByLabelOrLine) {
    const std::string tree = R"(\infer{\vdash x:[]}{})";
    const PaperReport report =
        check_tex("\\section{A}\\label{s}" + tree + tree + "\n\\begin{figure}" + tree + tree +
                  "\\caption{\\label{f}}\\end{figure}\n\\begin{align}" + tree + R"(\label{a}\\)" +
                  tree + "\\label{b}\\end{align}");
    Lines names;
    for (const DerivationRow& row : report.rows) {
        names.push_back(row.name);
    }
    EXPECT_EQ(names, (Lines{"line1", "line1.2", "f", "f.2", "a", "b"}));
}

TEST(PaperReading, SaysWhyATreeIsSkipped) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {R"(\infer{\Gamma\vdash \lambda x.t:\star}{})", "a rule schema"},
        {R"(\infer{\vdash tu:A}{\vdash t:T\to A & \vdash u:T})", "a rule schema"},
        {R"(\infer{\vdash t:[G_1,\ldots,G_n]}{\vdash t:G_i & 1\leq i\leq n})", "a rule schema"},
        {R"(\infer{\vdash t\{x/u\}:A}{\pi\triangleright \vdash t:A})", "metatheoretic"},
        {R"(\infer{x:A\wedge B\vdash x:A}{})", "another type system"},
        {R"(\infer{A, B \vdash A}{})", "another type system"},
        {R"(\infer{\vdash \lambda x.x:\mystery}{})", R"(nothing defines `\mystery`)"},
        {R"(\AxiomC{$A$}\BinaryInfC{$A\wedge B$}\DisplayProof)", "another type system"},
        {R"(\infer{x:[[]\to\star]\vdash xy:\star}{x:[[]\to\star]\vdash x:[]\to\star})",
         "system multi"},
        {"% treeweigh: skip\n\\infer{\\vdash x:\\star}{}", "a comment"},
    };
    for (const auto& [text, phrase] : cases) {
        const PaperReport report = check_tex(text);
        ASSERT_EQ(report.statuses(), Lines{"skipped"}) << text;
        const std::string reason = report.rows[0].reason.value_or("");
        EXPECT_TRUE(contains(reason, phrase)) << text << ": " << reason;
        EXPECT_EQ(report.marks(), Lines{"0 nothing-to-check"});
    }
}

TEST(PaperReading, ReportsAWrongNumberOfPremisesAtItsStep) {
    const auto ebproof = [](const std::string& inference) {
        return "\\begin{prooftree}\\infer0{\\vdash \\lambda x.x:\\star}\n"
               "\\infer0{\\vdash \\lambda x.x:\\star}\n" +
               inference + "{\\vdash \\lambda x.x:[\\star,\\star]}\n" +
               R"(\infer1{\vdash \lambda x.x:[[\star,\star]]}\end{prooftree})";
    };
    const auto bussproofs = [](const std::string& inference) {
        const std::string leaf = "\\AxiomC{}\\UnaryInfC{$\\vdash \\lambda x.x:\\star$}\n";
        return leaf + leaf + inference + R"({$\vdash \lambda x.x:[\star,\star]$}\DisplayProof)";
    };
    for (const std::string& right : {ebproof("\\infer2"), bussproofs("\\BinaryInfC")}) {
        EXPECT_EQ(check_tex(right).statuses(), Lines{"valid"});
    }
    for (const std::string& wrong : {ebproof("\\infer1"), ebproof("\\infer3"),
                                     bussproofs("\\UnaryInfC"), bussproofs("\\TrinaryInfC")}) {
        const PaperReport report = check_tex(wrong);
        EXPECT_EQ(report.statuses(), Lines{"invalid"}) << wrong;
        EXPECT_EQ(report.marks(), Lines{"3 syntax"}) << wrong;
        EXPECT_EQ(report.verdict, Verdict::wrong);
        EXPECT_EQ(check_tex("% treeweigh: skip\n" + wrong).marks(), Lines{"0 nothing-to-check"});
    }
    // A class may define this as an inference.
    const PaperReport unsure = check_tex(ebproof("\\fromtheclass\\infer1"));
    EXPECT_EQ(unsure.statuses(), Lines{"skipped"});
    EXPECT_EQ(unsure.marks(), (Lines{"3 passed-over", "0 nothing-to-check"}));
}

TEST(PaperReading, ChecksATreeOnlyWhereItsNumbersAreNaturals) {
    const std::string family = "% treeweigh: term c<0> = \\x. x\n"
                               "% treeweigh: term c<n+1> = (\\x. x) c<n>\n";
    const auto step = [](const std::string& next, const std::string& last) {
        return R"(\infer{\vdash^{()" + next + R"()X} (\lambda x.x)c_{)" + last + R"(} : \star}{
          \infer{\vdash^X \lambda x.x:[\star]\to\star}{\infer{x:[\star]\vdash^0 x:\star}{}} &
          \infer{\vdash c_{)" +
               last + R"(}:[\star]}{\deduce{\vdash^{()" + last + ")X} c_{" + last +
               R"(}:\star}{i.h.}}})";
    };
    for (const auto& [text, start] : {std::pair(family + step("n", "n-1"), "1"),
                                      {step("n", "n-1"), "1"},
                                      {family + step("n-1", "n-2"), "2"},
                                      {R"(\deduce{\vdash^{2^{n-1}X} t_n:\star}{i.h.})", "1"}}) {
        const PaperReport report = check_tex(text);
        ASSERT_EQ(report.statuses(), Lines{"conditional"}) << text;
        EXPECT_EQ(report.rows[0].reason, std::string("checked from n = ") + start) << text;
    }
    for (const std::string& text : {family + step("n-i+1", "n-i"), family + step("6-n", "5-n")}) {
        const PaperReport report = check_tex(text);
        ASSERT_EQ(report.statuses(), Lines{"skipped"}) << text;
        EXPECT_TRUE(contains(report.rows[0].reason.value_or(""), "with sums alone")) << text;
        EXPECT_EQ(report.marks(), Lines{"0 nothing-to-check"});
    }
    for (const std::string& text :
         {family + step("n+1", "n"), family + step("n+2", "n+2-1"),
          std::string(R"(\deduce{\vdash^{(2^n-1)X} t_n:\star}{i.h.})"),
          std::string(R"(\infer{\vdash t_{n-1}:[\star]}{\deduce{\vdash t_{n-1}:\star}{i.h.}})")}) {
        EXPECT_EQ(check_tex(text).statuses(), Lines{"conditional"}) << text;
    }
    EXPECT_EQ(check_tex(family + step("n-1", "n")).statuses(), Lines{"invalid"});
}

} // namespace
} // namespace treeweigh::support
