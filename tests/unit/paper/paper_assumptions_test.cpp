// What a tree of a paper takes as given, and what is settled for it.
#include "support/cli.hpp"
#include "support/papers.hpp"

#include <gtest/gtest.h>

namespace treeweigh::support {
namespace {

PaperReport verdicts_case(const std::string& name) {
    return check_tex(read_text(project_path("tests/papers/verdicts/" + name + ".tex")));
}

TEST(PaperAssumptions, NoFalseTreeHolds) {
    struct Wrong {
        std::string name;
        Lines marks;
        std::string says;
    };
    for (const auto& [name, marks, says] : std::vector<Wrong>{
             {"dropped-premise", {"4 argument-mismatch"}, "of type `[]`, found `A`"},
             {"given-misprint", {"4 false-assumption"}, "`⊢ I : [] → ⋆` is taken as given"},
             {"ih-false",
              {"5 weight-claim", "6 false-assumption", "7 weight-claim", "8 weight-claim",
               "9 false-assumption"},
              "its term loops"},
             {"opaque-impossible", {"3 type-mismatch", "4 weight-claim"}, "gives the weight X"}}) {
        const PaperReport report = verdicts_case(name);
        EXPECT_EQ(report.statuses(), Lines(marks.size(), "invalid")) << name;
        EXPECT_EQ(report.marks(), marks) << name;
        EXPECT_TRUE(contains(report.messages(), says)) << report.messages();
    }
}

TEST(PaperAssumptions, AnIndexedTreeFailsAtItsFirstWrongInstance) {
    for (const auto& [name, instance] :
         {std::pair("valid-tvar-on-tree", "n = 1"), {"valid-illformed-base", "n = 0"}}) {
        const PaperReport report = verdicts_case(name);
        ASSERT_EQ(report.statuses(), Lines{"invalid"}) << name;
        EXPECT_EQ(report.verdict, Verdict::wrong);
        EXPECT_TRUE(contains(report.rows[0].reason.value_or(""), instance)) << name;
    }
}

TEST(PaperAssumptions, AClaimThatDependsOnANameIsListed) {
    const PaperReport report = verdicts_case("unsettled-claim");
    ASSERT_EQ(report.statuses(), Lines{"conditional"});
    ASSERT_EQ(report.rows[0].assumptions.size(), 1U);
    EXPECT_EQ(report.rows[0].assumptions[0].weight, ">= 1000X");
    EXPECT_TRUE(report.rows[0].assumptions[0].claim_only);

    const PaperReport any = check_tex(R"(\infer{\vdash^w \lambda x.x:\star}{})");
    ASSERT_EQ(any.rows.at(0).assumptions.size(), 1U);
    EXPECT_EQ(any.rows[0].assumptions[0].weight, "w");
}

TEST(PaperAssumptions, WhatHoldsForNoMeaningIsAnError) {
    for (const std::string weight : {"w+5X", "n+1", R"(\geq w+X)"}) {
        const PaperReport report =
            check_tex(R"(\infer{\vdash^{)" + weight + R"(} \lambda x.x:\star}{})");
        EXPECT_EQ(report.marks(), Lines{"1 weight-claim"}) << weight;
        EXPECT_FALSE(contains(report.messages(), "||")) << report.messages();
    }
    EXPECT_EQ(check_tex(R"(\infer*{x:[\star]\vdash y:\star}{})").statuses(), Lines{"invalid"});
}

TEST(PaperAssumptions, ALeafIsListedAsItWasWritten) {
    const PaperReport report = check_tex(R"(\infer{\vdash^{2X} M\,N:\star}{
        \infer*{\vdash^{2X} M:[]\to\star}{} & \infer{\vdash N:[]}{}})");
    ASSERT_EQ(report.statuses(), Lines{"conditional"});
    ASSERT_EQ(report.rows[0].assumptions.size(), 1U);
    EXPECT_EQ(report.rows[0].assumptions[0].judgment, "|- M : [] -> *");
    EXPECT_EQ(report.rows[0].assumptions[0].weight, "2X");
    EXPECT_EQ(report.rows[0].assumptions[0].line, 2U);

    Scratch folder;
    const std::string indexed =
        folder.write("a.tex", R"(% treeweigh: type U<0> = * type U<n+1> = [U<n>]
        \infer*{\vdash^{2(n+1)X} M\,(z\,s_n):U_{1+n}}{})");
    EXPECT_TRUE(
        contains(cli({"check", indexed}).out, "given ⊢ M (z s_n) : U_{1+n} with weight 2(n+1)X"));
}

TEST(PaperAssumptions, AGivenCountIsListedByItsName) {
    Scratch folder;
    const auto report = [&](const std::string& system, const std::string& below,
                            const std::string& above) {
        const std::string tree = R"(\infer{\vdash^{)" + below +
                                 R"(} \lambda x.M:[]\to\star}{\infer*{\vdash^{)" + above +
                                 R"(} M:\star}{}})";
        return cli({"check", folder.write("a.tex", "% treeweigh: system " + system + "\n" + tree)})
            .out;
    };
    EXPECT_TRUE(contains(report("tree", "X+1", R"(X+1, \mathrm{beta} \leq 4)"),
                         "given ⊢ M : ⋆ with weight X+1, beta <= 4 (line 2)"));
    EXPECT_TRUE(contains(report("tree", R"(\mathrm{krivine} = 9)", "X"),
                         "given krivine = 9 for ⊢ λx. M : [] → ⋆ (line 2)"));
    EXPECT_TRUE(contains(report("multi", "4", "3"), "given ⊢ M : ⋆ with krivine = 3 (line 2)"));
    EXPECT_TRUE(contains(report("multi none", "4", "3"), "given ⊢ M : ⋆ (line 2)"));
}

TEST(PaperAssumptions, AClosedLeafIsSettledAtAnyType) {
    const auto status = [](const std::string& weight, const std::string& typing) {
        return check_tex(R"(\infer*{\vdash^{)" + weight + "} " + typing + "}{}").statuses().at(0);
    };
    EXPECT_EQ(status("X", R"((\lambda x.x)(\lambda x.x):\star)"), "verified");
    EXPECT_EQ(status("2X", R"(\lambda x.x:[[\star]\to\star,\star])"), "valid");
    EXPECT_EQ(status("3X", R"(\lambda x.xx:[[\star]\to\star,[\star]]\to\star)"), "invalid");
    EXPECT_EQ(status("2X", R"(\lambda x.xx:[[\star]\to\star,[\star]]\to\star)"), "valid");
    EXPECT_EQ(status("2X", R"(\lambda x.xx:[[\star],[\star]\to\star]\to\star)"), "invalid");
    EXPECT_EQ(status("2X", R"(\lambda x.(\lambda y.y)x:[[\star]]\to\star)"), "valid");
    EXPECT_EQ(status("X", R"(\lambda x.(\lambda y.y)x:[\star]\to\star)"), "invalid");
    EXPECT_EQ(status("1", R"(\lambda y.(\lambda x.xx)(\lambda x.xx):[]\to\star)"), "invalid");
    EXPECT_EQ(status("0", R"((\lambda x.xx)(\lambda x.xx):[])"), "valid");
}

TEST(PaperAssumptions, OneNameHasOneMeaningInAStep) {
    const auto status = [](const std::string& type) {
        return check_tex(R"(\infer{x:[[Y,Y]\to\star]\vdash x:)" + type + R"(\to\star}{})")
            .statuses()
            .at(0);
    };
    EXPECT_EQ(status(R"([\star,\star])"), "conditional");
    EXPECT_EQ(status(R"([\star,[]\to\star])"), "invalid");
}

TEST(PaperAssumptions, ANamedPremiseIsNotTakenForAnUnusedArgument) {
    const PaperReport report = check_tex(R"(\[\pi = \infer{\vdash \lambda z.z:\star}{}\]
        \[\infer{\vdash (\lambda x.\lambda y.y)(\lambda z.z):\star}{
          \infer{\vdash \lambda x.\lambda y.y:[]\to\star}{\infer{\vdash\lambda y.y:\star}{}} & \pi}\])");
    EXPECT_EQ(report.statuses(), (Lines{"verified", "invalid"}));
    EXPECT_EQ(report.marks(), Lines{"2 argument-mismatch"});
}

} // namespace
} // namespace treeweigh::support
