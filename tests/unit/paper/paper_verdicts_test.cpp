// The verdicts on the trees of a paper, and the way back from what `show` writes.
#include "problems/paper.hpp"
#include "support/cli.hpp"
#include "support/memory_texts.hpp"
#include "support/papers.hpp"
#include "support/text.hpp"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace treeweigh::support {
namespace {

std::string paper_text(const std::string& name) {
    return read_text(project_path("tests/papers/" + name));
}

std::string replaced(std::string text, const std::string& old, const std::string& with) {
    const std::size_t at = text.find(old);
    EXPECT_NE(at, std::string::npos) << old;
    return at == std::string::npos ? text : text.replace(at, old.size(), with);
}

std::string line_with(const std::string& text, const std::string& part) {
    return std::to_string(times_found(text.substr(0, text.find(part)), "\n") + 1);
}

TEST(PaperVerdicts, OfSeveralAuthorsStyles) {
    const std::vector<std::pair<std::string, Lines>> papers{
        {"proofsty.tex", {"skipped", "verified", "conditional"}},
        {"bussproofs.tex", {"verified", "valid", "skipped"}},
        {"mathpartir.tex", {"verified", "valid", "skipped"}},
        {"fractions.tex", {"verified", "skipped", "valid"}},
        {"lecture.tex", {"verified", "conditional", "skipped"}},
        {"thesis/main.tex", {"valid", "valid"}},
    };
    for (const auto& [name, expected] : papers) {
        const std::string path = project_path("tests/papers/" + name);
        const Reply reply = cli({"check", path, "--json"});
        const auto report = nlohmann::json::parse(reply.out);
        Lines statuses;
        for (const auto& row : report.at("derivations")) {
            statuses.push_back(row.at("status"));
        }
        EXPECT_EQ(statuses, expected) << name;
        EXPECT_EQ(report.at("diagnostics").size(), 0U) << reply.out;
        EXPECT_EQ(reply.exit, 0) << name;
        EXPECT_EQ(cli({"check", path, "--strict"}).exit, name == "thesis/main.tex" ? 0 : 1) << name;
    }
}

TEST(PaperVerdicts, OneSlipGivesOneErrorOnItsLine) {
    struct Slip {
        std::string paper, right, wrong, code;
    };
    const std::vector<Slip> slips{
        {"proofsty.tex", R"({\ptr}{\abs yy}{\bag)", R"({2\ptr}{\abs yy}{\bag)", "weight-claim"},
        {"proofsty.tex", R"({\abs yy}{\bag{\base}})", R"({\abs yy}{\base})", "type-mismatch"},
        {"proofsty.tex", R"(\rl{many})", R"(\rl{@})", "wrong-rule"},
        {"proofsty.tex", R"(\rl{var})", R"(\rl{$\lambda$})", "wrong-rule"},
        {"proofsty.tex", R"(\downstar4)", R"(\upstar4)", "star-number"},
        {"proofsty.tex", R"(\upstar3)", R"(\upstar6)", "star-number"},
        {"proofsty.tex", R"({\abs yy}{\bag{\base}})", R"({\abs yy}{\bag{\upstar5}})",
         "star-number"},
        {"proofsty.tex", R"(\geq(n+1)\ptr}{t_{n+1}})", R"(\geq(n+2)\ptr}{t_{n+1}})",
         "weight-claim"},
        {"bussproofs.tex", R"(x : [[\o]] \proves)", R"(x : [\o] \proves)", "environment-mismatch"},
        {"bussproofs.tex", R"(\proves^{X} xx)", R"(\proves^{0} xx)", "weight-claim"},
        {"bussproofs.tex", R"(^{2X} \id : [[\o]\lolli\o, [\o]])",
         R"(^{2X} \id : [[\o], [\o]\lolli\o])", "type-mismatch"},
        {"bussproofs.tex", R"(\emptyset \proves^{2X})", R"(\emptyset \proves^{X})", "weight-claim"},
        {"mathpartir.tex", R"(X + \weight{A})", R"(0)", "weight-claim"},
        {"mathpartir.tex", R"(T-None)", R"(T-Many)", "wrong-rule"},
        {"fractions.tex", R"(\jd x:[\star]|-x)", R"(\jd |-x)", "environment-mismatch"},
        {"fractions.tex", R"(\w{1})", R"(\w{2})", "weight-claim"},
    };
    for (const auto& [paper, right, wrong, code] : slips) {
        const std::string text = paper_text(paper);
        const PaperReport report = check_tex(replaced(text, right, wrong));
        ASSERT_EQ(report.marks().size(), 1U) << wrong << '\n' << report.messages();
        EXPECT_TRUE(report.marks()[0].starts_with(line_with(text, right) + " " + code))
            << wrong << '\n'
            << report.messages();
        const Lines statuses = report.statuses();
        EXPECT_EQ(std::count(statuses.begin(), statuses.end(), "invalid"), 1) << wrong;
    }
}

TEST(PaperVerdicts, SaysWhatToWriteInTheAuthorsNotation) {
    const std::string text = paper_text("proofsty.tex");
    for (const auto& [right, wrong, advice] : std::vector<std::array<std::string, 3>>{
             {R"({\ptr}{\abs yy}{\bag)", R"({0}{\abs yy}{\bag)", R"(\ptr)"},
             {R"({\fun{\bag{\base}}{\base}})", R"({\fun{\bag{\base,\base}}{\base}})",
              R"(\fun{\bag{\base}}{\base})"}}) {
        MemoryTexts texts;
        std::string& mended = texts.files["a.tex"] = replaced(text, right, wrong);
        std::vector<Advice> hints;
        for (const CheckFindings& found : api::check({.files = {"a.tex"}}, {texts})) {
            hints = found.problems.empty() ? hints : found.problems[0].hints;
        }
        ASSERT_FALSE(hints.empty());
        ASSERT_EQ(hints.back().hint, &hint::write_in_paper);
        EXPECT_EQ(std::get<Quote>(hints.back().operands[0]).text, advice);
        const Span where = std::get<Span>(hints.back().operands[1]);
        EXPECT_EQ(mended.replace(where.offset, where.end - where.offset, advice), text);
    }
}

TEST(PaperVerdicts, AnErrorIsWhereTheMacroIsUsed) {
    const PaperReport report =
        check_tex("\\def\\axiom#1{\\infer{\\vdash^1 \\lambda #1.#1 : \\star}{}}\n\n\\axiom{x}");
    EXPECT_EQ(report.marks(), Lines{"3 weight-claim"});
    EXPECT_TRUE(contains(report.messages(), "`\\axiom`, which is defined at line 1"));
    EXPECT_FALSE(contains(report.messages(), "write `"));
}

const std::string whole_identity =
    R"(\infer{\vdash \lambda y.y : [\star]\to\star}{\infer{y:[\star]\vdash y:\star}{}})";

// With a free variable, so that inference does not settle it.
const std::string whole_constant =
    R"(\infer{z:[\star]\vdash \lambda y.z : []\to\star}{\infer{z:[\star]\vdash z:\star}{}})";

std::string boxed_constant(const std::string& leaf) {
    return R"(\infer{z:[[\star]]\vdash^{X+1} \lambda x.z : [[]\to\star]}{)" +
           replaced(leaf, "J", R"(z:[\star]\vdash^1 \lambda x.z : []\to\star)") + "}\n";
}

TEST(PaperVerdicts, ALeafIsGivenUntilAnotherTreeDerivesIt) {
    for (const std::string leaf :
         {"J", R"(\infer{J}{\text{i.h.}})", R"(\infer*{J}{})", R"(\deduce{J}{\vdots})",
          R"(\infer[\ref{l}]{J}{})", R"(\infer{J}{\infer{}{}})", R"(\pi \triangleright J)",
          R"(\infer={J}{})"}) {
        const PaperReport alone = check_tex(boxed_constant(leaf));
        ASSERT_EQ(alone.statuses(), Lines{"conditional"}) << leaf << alone.messages();
        ASSERT_EQ(alone.rows[0].assumptions.size(), 1U);
        EXPECT_EQ(alone.rows[0].assumptions[0].judgment, R"(z : [*] |- \x. z : [] -> *)");
        EXPECT_EQ(alone.verdict, Verdict::holds);
        EXPECT_EQ(check_tex(boxed_constant(leaf) + whole_constant).statuses(),
                  (Lines{"valid", "valid"}))
            << leaf;
    }
    EXPECT_EQ(check_tex(boxed_constant(R"(\infer{J}{})")).marks(), Lines{"1 premise-count"});
}

TEST(PaperVerdicts, NothingIsDischargedInACircleOrByAWrongTree) {
    const std::string loop = R"(\infer*{\vdash (\lambda x.xx)\,z : \star}{})";
    EXPECT_EQ(check_tex(loop + loop).statuses(), (Lines{"conditional", "conditional"}));
    EXPECT_EQ(check_tex(R"(\pi = \infer{\vdash (\lambda x.xx)\,z : \star}{\pi})").statuses(),
              Lines{"conditional"});
    const PaperReport report = check_tex(
        boxed_constant("J") + replaced(whole_constant, "z:[\\star]\\vdash z", "\\vdash z"));
    EXPECT_EQ(report.statuses(), (Lines{"conditional", "invalid"}));
    EXPECT_EQ(report.marks(), Lines{"2 environment-mismatch"});
}

TEST(PaperVerdicts, WhatStandsAboveDotsIsCheckedToo) {
    const PaperReport report = check_tex(
        "\\infer*{\\vdash \\lambda x.x : [[\\star]]}{\n\\infer{\\vdash^1 \\lambda x.x:\\star}{}}");
    EXPECT_EQ(report.statuses(), Lines{"invalid"});
    EXPECT_EQ(report.marks(), Lines{"2 weight-claim"});
}

TEST(PaperVerdicts, WhatDependsOnAnUndefinedNameIsAWarning) {
    const std::string identity = replaced(whole_identity, "\\lambda y.y", "I");
    for (const std::string& text : Lines{identity, R"(\infer{x:[Y]\vdash x:[\star]\to\star}{})",
                                         R"(\infer{\vdash^w \lambda x.x:\star}{})"}) {
        const PaperReport report = check_tex(text);
        EXPECT_EQ(report.marks(), Lines{"1 depends-on-unknown"}) << text;
        EXPECT_EQ(report.statuses(), Lines{"conditional"}) << text;
    }
    EXPECT_EQ(check_tex(R"(\infer{x:[Y]\vdash^{\geq X} x:Y}{})").marks(),
              Lines{"1 depends-on-unknown"});
    EXPECT_EQ(check_tex("% treeweigh: term I = \\x. x\n" + identity).statuses(), Lines{"valid"});
    for (const std::string text : {R"(\infer{x:[A]\vdash x:B}{})", R"(\infer{x:[[A]]\vdash x:A}{})",
                                   "% treeweigh: atom Y\n\\infer{x:[Y]\\vdash x:\\star}{}"}) {
        EXPECT_EQ(check_tex(text).statuses(), Lines{"invalid"}) << text;
    }
}

TEST(PaperVerdicts, AnAbbreviationIsForItsTreeAlone) {
    const PaperReport report = check_tex(R"(\infer{x:[A]\vdash^0 x:A:=\star}{}
        \infer{x:[A]\vdash^X x:[\star]\to\star=:A}{}
        \infer{x:[A]\vdash^{\|A\|} x:A}{})");
    EXPECT_EQ(report.statuses(), (Lines{"valid", "valid", "valid"})) << report.messages();
    EXPECT_EQ(report.marks(), Lines{});
}

TEST(PaperVerdicts, AClaimAboutNIsForEveryN) {
    const std::string family =
        "% treeweigh: system tree type B<0> = * type B<k+1> = [B<k>] -> B<k>\n";
    const auto axiom = [&](const std::string& weight) {
        return check_tex(family + R"(\infer{x:[B_{n+1}]\vdash^{)" + weight + R"(} x:B_{n+1}}{})");
    };
    EXPECT_EQ(axiom(R"(\geq X)").statuses(), Lines{"valid"});
    EXPECT_EQ(axiom(R"(\geq X)").marks(), Lines{});
    EXPECT_EQ(axiom("0").marks(), Lines{"2 weight-claim"});
    EXPECT_NE(axiom(R"(\leq 1000X)").marks(), Lines{});
}

TEST(PaperVerdicts, ShowConvertsATree) {
    Scratch folder;
    const std::string paper = project_path("tests/papers/bussproofs.tex");
    const std::string copy = folder.path("copy.deriv");
    EXPECT_EQ(cli({"show", paper, "-d", "11", "-o", copy}).exit, 0);
    EXPECT_TRUE(contains(cli({"check", copy}).out, "line11 verified: weight 2X, 12 transitions"));
    const std::string other = project_path("tests/papers/proofsty.tex");
    EXPECT_TRUE(contains(cli({"show", other, "-d", "fig:run"}).out, "derivation fig_run ="));
    EXPECT_EQ(cli({"show", other, "-d", "fig:run", "--to", "html"}).exit, 0);
    for (const std::string name : {"eq:step", "23", "nothing"}) {
        EXPECT_EQ(cli({"show", other, "-d", name}).codes(), Lines{"usage"}) << name;
    }
    EXPECT_EQ(cli({"check", project_path("tests/papers/thesis")}).codes(),
              Lines{"nothing-to-check"});
}

TEST(PaperVerdicts, ShowConvertsAnOpaqueTermAndRefusesAnOpaqueTree) {
    Scratch folder;
    const std::string paper =
        folder.write("a.tex", R"(\infer{\vdash^0 K := \lambda x.\Theta\,x : \star}{}
        \infer{x:[T\to A]\vdash x:T\to A}{})");
    for (const auto& [format, name] : {std::pair("text", "b.deriv"), {"proof", "b.tex"}}) {
        EXPECT_EQ(cli({"show", paper, "-d", "1", "--to", format, "-o", folder.path(name)}).exit, 0);
        EXPECT_TRUE(contains(cli({"check", folder.path(name)}).out, " valid: weight 0")) << format;
    }
    EXPECT_EQ(cli({"show", paper, "-d", "2"}).codes(), Lines{"usage"});
}

class PaperRoundTrip : public testing::TestWithParam<const char*> {};

TEST_P(PaperRoundTrip, ChecksAgainWithTheSameVerdict) {
    const std::vector<Lines> cases{
        {"derivations/example.deriv", "example", "--number-stars", "--standalone"},
        {"derivations/example.deriv", "example", "--width", "6cm"},
        {"derivations/tn.deriv", "tn<3>", "--number-stars", "--width", "8.5cm"},
        {"derivations/tn.deriv", "tn<5>"},
        {"derivations/trees.deriv", "binary<40>"},
        {"derivations/theta.deriv", "fixpoint<2>", "--width", "8.5cm"},
        {"derivations/beavers.deriv", "first_row"}, // with terms called 0 and 1
        {"tests/tex/names.deriv", "terms"},
        {"tests/tex/names.deriv", "types"},
        {"tests/tex/names.deriv", "open"},
        {"tests/tex/names.deriv", "binding", "--width", "6cm"},
    };
    for (const Lines& given : cases) {
        const std::string path = project_path(given[0]);
        Lines arguments{"show", path, "--to", GetParam(), "-d"};
        arguments.insert(arguments.end(), given.begin() + 1, given.end());
        const PaperReport report = check_tex(cli(arguments).out);
        const auto original =
            nlohmann::json::parse(cli({"check", path, "-d", given[1], "--json"}).out)
                .at("derivations")
                .at(0);
        EXPECT_EQ(report.messages(), "") << given[1];
        ASSERT_EQ(report.statuses().at(0), original.at("status")) << given[1];
        EXPECT_EQ(report.rows[0].weighing.value_or(Weighing{}).weight.text(),
                  original.at("weight").at("text"));
        for (const DerivationRow& row : report.rows) {
            EXPECT_LE(row.status, Status::valid) << given[1] << ' ' << row.name;
        }
    }
}

TEST_P(PaperRoundTrip, TheLegendIsCheckedToo) {
    const std::string text =
        cli({"show", project_path("derivations/example.deriv"), "--to", GetParam()}).out;
    const std::string wrong =
        replaced(text, R"(\mathrm{Id} = [{\star}])", R"(\mathrm{Id} = [[{\star}]])");
    EXPECT_EQ(check_tex(text + wrong + text).statuses(),
              (Lines{"verified", "invalid", "verified"}));
}

INSTANTIATE_TEST_SUITE_P(Styles, PaperRoundTrip, testing::Values("ebproof", "bussproofs", "proof"));

} // namespace
} // namespace treeweigh::support
