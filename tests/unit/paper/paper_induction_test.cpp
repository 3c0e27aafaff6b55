// Inductions as authors write them, and as `show` does.
#include "support/cli.hpp"
#include "support/papers.hpp"

#include <gtest/gtest.h>

#include <array>

namespace treeweigh::support {
namespace {

std::string induction_path(const std::string& name) {
    return project_path("tests/papers/induction/" + name);
}

PaperReport induction_case(const std::string& name) {
    return check_tex(read_text(induction_path(name + ".tex")),
                     {{"ids-lemma.deriv", read_text(induction_path("ids-lemma.deriv"))}});
}

std::string status_at(const PaperReport& report, std::uint32_t line) {
    for (const DerivationRow& row : report.rows) {
        if (row.line == line) {
            return std::string(status_name(row.status));
        }
    }
    return "no tree";
}

TEST(PaperInduction, TheLemmasOfANoteHoldAndItsSlipIsFound) {
    const PaperReport report = induction_case("note");
    for (const std::uint32_t line : {45U, 47U, 51U}) {
        EXPECT_EQ(status_at(report, line), "proved") << line;
    }
    const DerivationRow& step = report.rows.at(9);
    EXPECT_EQ(step.induction, "by induction on n, from lines 40, 41 and 47");
    EXPECT_EQ(step.theorem.at(0), "for every n and k: |- s<n> I : B<k> with weight (n+k+1)X");
    EXPECT_TRUE(step.assumptions.empty());
    EXPECT_EQ(status_at(report, 66), "invalid");
    EXPECT_EQ(report.marks().back(), "70 environment-mismatch");
}

TEST(PaperInduction, AnImportedLemmaDischargesOrRefutes) {
    const PaperReport report = induction_case("discharge");
    ASSERT_EQ(report.statuses(), (Lines{"proved", "invalid"}));
    EXPECT_EQ(report.rows[0].induction, "from the imported `a`");
    EXPECT_EQ(report.marks(), Lines{"6 weight-claim"});
}

// Inference settles no instance of these, since `y` is free.
const std::string boxes = "% treeweigh: type T<0> = [*]  type T<n+1> = [T<n>]\n";
const std::string box_base = R"(\infer{y:T_1\vdash^{X} y:T_0}{\infer{y:[\star]\vdash^0 y:\star}{}})"
                             "\n";

std::string box_step(const std::string& above, const std::string& below) {
    return R"(\infer{y:T_{n+2}\vdash^{)" + below + R"(} y:T_{n+1}}{\infer*{y:T_{n+1}\vdash^{)" +
           above + "} y:T_n}{i.h.}}\n";
}

TEST(PaperInduction, ABaseAndAStepPassStrictly) {
    Scratch folder;
    const std::string step = box_step("(n+1)X", "(n+2)X");
    const Reply reply = cli({"check", "--strict", folder.write("a.tex", boxes + box_base + step)});
    EXPECT_EQ(reply.exit, 0) << reply.err;
    EXPECT_TRUE(contains(reply.out, "by induction on n, from lines 2 and 3")) << reply.out;
    EXPECT_TRUE(contains(reply.out, "for every n: y : T_{n+1} ⊢ y : T_n with weight (n+1)X"));
    EXPECT_EQ(check_tex(boxes + step).statuses(), Lines{"conditional"});
}

TEST(PaperInduction, AHypothesisThatTheBaseRefutesIsAnError) {
    const PaperReport report = check_tex(boxes + box_base + box_step("(n+5)X", "(n+6)X"));
    EXPECT_EQ(report.statuses(), (Lines{"valid", "invalid"}));
    EXPECT_EQ(report.marks(), Lines{"3 weight-claim"});
}

TEST(PaperInduction, AWrongBaseProvesNothing) {
    const std::string wrong =
        R"(\infer{y:T_1\vdash^{X} y:T_0}{\infer{y:[\star]\vdash^1 y:\star}{}})";
    EXPECT_EQ(check_tex(boxes + wrong + box_step("(n+1)X", "(n+2)X")).statuses(),
              (Lines{"invalid", "conditional"}));
}

TEST(PaperInduction, TreesThatOnlyAssumeOneAnotherStayConditional) {
    const std::string circle =
        R"(\infer*{y:T_{n+1}\vdash y:T_n}{} \infer*{y:T_{m+1}\vdash y:T_m}{})";
    EXPECT_EQ(check_tex(boxes + circle).statuses(), Lines(2, "conditional"));
    EXPECT_EQ(check_tex(boxes + box_base + circle).statuses(),
              (Lines{"valid", "conditional", "conditional"}));
}

TEST(PaperInduction, ATreeWithADifferenceStartsLater) {
    const PaperReport report = induction_case("n-minus-1");
    ASSERT_EQ(report.statuses(), Lines{"conditional"});
    EXPECT_EQ(report.rows[0].reason, "checked from n = 1");
    EXPECT_EQ(report.rows[0].assumptions.at(0).judgment, "|- s<n-1> : B<k+1>");

    const PaperReport wrong = check_tex(
        boxes + R"(\infer{y:T_{n+1}\vdash^{nX} y:T_n}{\infer*{y:T_n\vdash^{nX} y:T_{n-1}}{}})");
    EXPECT_EQ(wrong.marks(), Lines{"2 weight-claim"});
    EXPECT_EQ(check_tex(boxes + R"(\infer*{y:T_{n-k}\vdash y:T_k}{})").statuses(),
              Lines{"skipped"});
}

TEST(PaperInduction, EachWayToDrawANumeralIsANameOfItsOwn) {
    EXPECT_EQ(induction_case("numerals").statuses(), Lines(4, "conditional"));
    EXPECT_EQ(induction_case("underline").marks(), (Lines{"4 term-mismatch", "5 term-mismatch"}));
    const std::string family =
        "% treeweigh: term overline<0> = \\x. x  term overline<n+1> = \\y. overline<n>\n";
    EXPECT_EQ(check_tex(family + R"(\infer{\vdash^0\overline{n+1}:\star}{})").statuses(),
              Lines{"valid"});
}

TEST(PaperInduction, AProofFromShowHolds) {
    EXPECT_EQ(induction_case("own-proof").statuses(),
              (Lines{"proved", "proved", "verified", "valid"}));
}

std::string typeset_proof(const std::string& file, const std::string& range,
                          const std::string& style) {
    return cli({"show", project_path(file), "-d", range, "--to", style}).out;
}

TEST(PaperInduction, WhatShowTypesetsChecksAgain) {
    for (const auto& [file, range, style] : std::vector<std::array<std::string, 3>>{
             {"derivations/tn.deriv", "tn<0..>", "proof"},
             {"derivations/trees.deriv", "binary<0..>", "bussproofs"},
             {"derivations/arrows.deriv", "arrow<0.., B>", "ebproof"},
             {"derivations/numerals.deriv", "numeral<0..>", "ebproof"},
             {"derivations/theta.deriv", "fixpoint<0..>", "bussproofs"},
             {"tests/papers/compact.deriv", "boxed<0..>", "proof"},
             {"tests/papers/compact.deriv", "wide<0..>", "ebproof"}}) {
        const PaperReport report = check_tex(typeset_proof(file, range, style));
        EXPECT_EQ(report.messages(), "") << range;
        ASSERT_FALSE(report.rows.empty()) << range;
        for (const DerivationRow& row : report.rows) {
            EXPECT_LE(row.status, Status::valid) << range << ' ' << row.name;
        }
    }
}

TEST(PaperInduction, ATypesetProofWithAFalseClaimOrNoBaseFails) {
    const std::string text = typeset_proof("derivations/tn.deriv", "tn<0..>", "proof");
    const std::string claim = R"(\twvdash{2n\twX})";
    std::string wrong = text;
    wrong.replace(text.find(claim), claim.size(), R"(\twvdash{3n\twX})");
    EXPECT_EQ(check_tex(wrong).statuses().at(0), "invalid");
    std::string baseless = text;
    baseless.insert(text.find(R"(\twfit{$\twlemma{\mathrm{at}_{0,k+1}})"), "% treeweigh: skip\n");
    EXPECT_EQ(check_tex(baseless).statuses().at(0), "conditional");
}

} // namespace
} // namespace treeweigh::support
