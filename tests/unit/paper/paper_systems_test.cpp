// Papers in multi types or sequence types, with a comment that says so and without.
#include "support/cli.hpp"
#include "support/papers.hpp"

#include <gtest/gtest.h>

namespace treeweigh::support {
namespace {

std::string flat_path(const std::string& name) {
    return project_path("tests/papers/flat/" + name + ".tex");
}

PaperReport declared(const std::string& words, const std::string& name) {
    return check_tex("% treeweigh: system " + words + "\n" + read_text(flat_path(name)));
}

TEST(PaperSystems, NoSystemIsGuessedAndNoNumberIsMended) {
    for (const auto& [name, statuses] :
         std::vector<std::pair<std::string, Lines>>{{"multi", Lines(5, "skipped")},
                                                    {"multi-cbv", {"skipped"}},
                                                    {"multi-closed", {"invalid"}},
                                                    {"multi-counter", {"skipped"}},
                                                    {"multi-order", {"skipped"}},
                                                    {"timeweights", {"skipped"}}}) {
        const std::string text = read_text(flat_path(name));
        EXPECT_EQ(check_tex(text).statuses(), statuses) << name;
        const Reply reply = cli({"check", flat_path(name)});
        EXPECT_TRUE(contains(reply.out + reply.err, "`% treeweigh: system")) << name;
        Scratch folder;
        const std::string copy = folder.write("a.tex", text);
        cli({"fix", copy, "--in-place"});
        EXPECT_EQ(read_text(copy), text) << name;
    }
}

TEST(PaperSystems, TheCommentThatIsNamedMakesTheTreeHold) {
    for (const auto& [name, words] : {std::pair("multi", "multi"),
                                      {"multi-counter", "multi"},
                                      {"multi-order", "multi"},
                                      {"timeweights", "sequence"}}) {
        const std::string reason =
            check_tex(read_text(flat_path(name))).rows.at(0).reason.value_or("");
        EXPECT_TRUE(reason.ends_with("system " + std::string(words) + "`")) << reason;
        const PaperReport report = declared(words, name);
        EXPECT_LE(report.rows.at(0).status, Status::valid) << name;
        EXPECT_EQ(report.messages(), "") << name;
    }
    EXPECT_EQ(declared("multi", "multi").statuses(),
              (Lines{"verified", "verified", "valid", "valid", "skipped"}));
    EXPECT_EQ(declared("multi", "multi-cbv").statuses(), Lines{"skipped"});
}

TEST(PaperSystems, TheCommentChoosesTheOrderAndTheCount) {
    EXPECT_EQ(declared("sequence", "multi-order").statuses(), Lines{"invalid"});
    EXPECT_EQ(declared("tree transitions", "timeweights").statuses(), Lines{"verified"});
    EXPECT_EQ(declared("multi beta", "multi-counter").statuses(), Lines{"invalid"});
    EXPECT_EQ(declared("multi", "multi-closed").statuses(), Lines{"invalid"});
    EXPECT_EQ(declared("multi none", "multi-closed").statuses(), Lines{"verified"});
    EXPECT_EQ(declared("multiset", "multi-order").verdict, Verdict::wrong);
}

const std::string counted_axiom = "\\infer{x:[\\star]\\vdash^1 x:\\star}{}\n";

TEST(PaperSystems, ACommentHoldsUntilTheNext) {
    const std::string text = counted_axiom + "% treeweigh: system multi\n" + counted_axiom +
                             counted_axiom + "% treeweigh: system tree\n" + counted_axiom;
    EXPECT_EQ(check_tex(text).statuses(), (Lines{"skipped", "valid", "valid", "invalid"}));
    Scratch folder;
    EXPECT_TRUE(contains(cli({"check", folder.write("a.tex", text), "--system", "sequence"}).out,
                         "4 derivations: 3 valid, 1 invalid"));
}

TEST(PaperSystems, AWeightWithXShowsThatThePaperMeasuresSpace) {
    const PaperReport report =
        check_tex(counted_axiom + R"(\infer{[\Gamma]\vdash^{X+w} t:[G]}{\Gamma\vdash^w t:G})");
    EXPECT_EQ(report.statuses(), (Lines{"invalid", "skipped"}));
    EXPECT_FALSE(contains(report.messages(), "treeweigh: system"));
}

TEST(PaperSystems, FixMendsTheCountOfADeclaredSystem) {
    Scratch folder;
    const std::string comment = "% treeweigh: system multi\n";
    const std::string path =
        folder.write("a.tex", comment + "\\infer{x:[\\star]\\vdash^5 x:\\star}{}\n");
    EXPECT_EQ(cli({"fix", path, "--in-place"}).exit, 0);
    EXPECT_EQ(read_text(path), comment + counted_axiom);
}

TEST(PaperSystems, NamedClaimsAreCheckedInTreeTypes) {
    const auto status = [](const std::string& claims) {
        return check_tex(R"(\infer*{\vdash^{)" + claims +
                         R"(} (\lambda x.x)(\lambda y.y):\star}{})")
            .statuses()
            .at(0);
    };
    EXPECT_EQ(status(R"(X, \mathrm{transitions} = 4, \beta \leq 1)"), "verified");
    EXPECT_EQ(status(R"(X, \mathrm{krivine} = 4)"), "invalid");
}

TEST(PaperSystems, ANumberThatIsWrongInEverySystemIsNotSkipped) {
    // With one ⋆ in `a`, as the leaf says, there are 3 transitions.
    EXPECT_EQ(check_tex(R"(\infer{\vdash^7 \lambda x.x:[a]\to a}{\infer{x:[a]\vdash^1 x:a}{}})")
                  .statuses(),
              Lines{"invalid"});
    // tₙ takes n β steps.
    EXPECT_EQ(check_tex(R"(% treeweigh: term I = \x.x  term t<0> = I  term t<n+1> = I t<n>
        \[\infer{\vdash t_0:\star}{}\]
        \[\infer{\vdash^{\mathrm{beta}\leq 901} t_{n+1}:\star}{
          \infer{\vdash I:[\star]\to\star}{\infer{x:[\star]\vdash x:\star}{}} &
          \infer{\vdash t_n:[\star]}{\infer*{\vdash^{\mathrm{beta}\leq 900} t_n:\star}{i.h.}}}\])")
                  .statuses(),
              (Lines{"verified", "invalid"}));
}

} // namespace
} // namespace treeweigh::support
