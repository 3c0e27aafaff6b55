// The scripts of names in a paper: compared by value, or read in two ways.
#include "support/cli.hpp"
#include "support/papers.hpp"

#include <gtest/gtest.h>

namespace treeweigh::support {
namespace {

using ScriptPairs = std::vector<std::pair<std::string, std::string>>;

std::string axiom_on(const std::string& type) {
    return R"(\infer{x:[)" + type + R"(]\vdash x:)" + type + "}{}";
}

/// Each holds just if the two scripts make one name: of a type, a variable, a term, an
/// abbreviation.
Lines trees_equating(const std::string& one, const std::string& other) {
    return {R"(\infer{x:[A)" + one + R"(]\vdash x:A)" + other + "}{}",
            R"(\infer{x)" + one + R"(:[\star]\vdash x)" + other + R"(:\star}{})",
            R"(\infer{\vdash M)" + one + R"(:[\star]}{\deduce{\vdash M)" + other +
                R"(:\star}{i.h.}})",
            R"(\infer{x:[A)" + one + R"(:=\star]\vdash x:A)" + other + "}{}"};
}

void expect_two_ways(const std::string& text, const std::string& script) {
    const PaperReport report = check_tex(text);
    ASSERT_EQ(report.statuses(), Lines{"skipped"}) << text << '\n' << report.messages();
    const std::string reason = report.rows[0].reason.value_or("");
    EXPECT_TRUE(reason.starts_with("notation that can be read in two ways: ")) << reason;
    EXPECT_TRUE(contains(reason, script)) << reason;
    EXPECT_EQ(report.marks(), Lines{"0 nothing-to-check"}) << text;
}

TEST(PaperScripts, AnIndexCountsByItsValue) {
    for (const auto& [one, other] : ScriptPairs{{"_{1+i}", "_{i+1}"},
                                                {"_{j+i}", "_{i+j}"},
                                                {"_{1+1}", "_2"},
                                                {"_{i+1-1}", "_i"},
                                                {"_{i-i}", "_0"},
                                                {"_{2(n+1)}", R"(_{2\cdot n+2})"},
                                                {"_{n+n}", "_{2n}"},
                                                {"_{2^{n+1}}", "_{2^n+2^n}"},
                                                {"_{1+i,j}^{k+1}", "^{1+k}_{i+1,j}"},
                                                {"_{i_{1+k}}", "_{i_{k+1}}"},
                                                {R"(_{\ell+N'})", R"(_{N'+\ell})"}}) {
        Lines statuses;
        for (const std::string& text : trees_equating(one, other)) {
            const PaperReport report = check_tex(text);
            statuses.push_back(report.statuses().at(0));
            EXPECT_EQ(report.messages(), "") << text;
        }
        EXPECT_EQ(statuses, (Lines{"valid", "valid", "conditional", "valid"})) << one;
    }
}

TEST(PaperScripts, OtherValuesMakeOtherNames) {
    for (const auto& [one, other] : ScriptPairs{{"_{1+i}", "_{i+2}"},
                                                {"_{i-j}", "_{j-i}"},
                                                {"_{i,j}", "_{j,i}"},
                                                {"_{12}", "_{21}"},
                                                {"_{ij}", "_{ik}"},
                                                {"_{n_{ij}}", "_{n_{ik}}"},
                                                {"_{2(i+1)}", "_{2i+1}"},
                                                {"_{2^n}", "_{2n}"},
                                                {"_{n_{i+1}}", "_{n_i+1}"},
                                                {"_1", "^1"},
                                                {"^1", "^2"}}) {
        EXPECT_EQ(check_tex(trees_equating(one, other)[0]).statuses(), Lines{"invalid"}) << one;
    }
}

TEST(PaperScripts, WhatMayBeOneNameIsNeitherValidNorInvalid) {
    for (const auto& [one, other] : ScriptPairs{{"_{ij}", "_{ji}"},
                                                {"_{n_{ij}}", "_{n_{ji}}"},
                                                {"_{n_{i/2}}", "_{n_j}"},
                                                {"_{ij}", "_{i,j}"},
                                                {"_{12}", "_{1,2}"},
                                                {"_{1i}", "_i"},
                                                {"_{i2}", "_{2i}"},
                                                {"_{01}", "_1"},
                                                {"_{(2)}", "_2"},
                                                {R"(_{2\times 3})", "_6"},
                                                {"_{f(1+i)}", "_{f(i+1)}"},
                                                {R"(_{\max(i,j)})", R"(_{\max(j,i)})"},
                                                {"_{n/2+1}", "_{(n+2)/2}"},
                                                {"_{2^{99}}", "_{4^{49}+4^{49}}"},
                                                {R"(_{\mathbb{N}+1})", R"(_{1+\mathbb{N}})"}}) {
        const Lines trees = trees_equating(one, other);
        expect_two_ways(trees[0], "` may be `A_");
        // A name that no environment lists is an opaque term, so this step is given.
        EXPECT_EQ(check_tex(trees[1]).statuses(), Lines{"conditional"}) << one;
        expect_two_ways(trees[2], "` may be `M_");
        EXPECT_EQ(check_tex(axiom_on("A" + one)).statuses(), Lines{"valid"}) << one;
    }
}

std::string many_over(const std::string& items, const std::string& premises) {
    return R"(\infer{x:[[A,A]]\vdash x:[)" + items + "]}{" + premises + "}";
}

TEST(PaperScripts, ASuperscriptMayCountCopies) {
    const std::string both = axiom_on("A") + "&" + axiom_on("A");
    ASSERT_EQ(check_tex(many_over("A,A", both)).statuses(), Lines{"valid"});
    expect_two_ways(many_over("A^2", both), "`A^2` may count copies");
    expect_two_ways(many_over("A^{n}", both), "`A^n`");
    expect_two_ways(R"(\infer{\vdash \lambda y.y:[\star^2]}{
        \infer{\vdash\lambda y.y:\star}{} & \infer{\vdash\lambda y.y:\star}{}})",
                    "`⋆^2`");
    expect_two_ways(R"(\infer{\vdash MN:B}{\deduce{\vdash M:[A^{m+n}]\to B}{i.h.} &
        \deduce{\vdash N:[A^m,A^n]}{i.h.}})",
                    "may count copies");
    expect_two_ways(R"(\infer{\vdash MN:B}{\deduce{\vdash M:T\to B}{i.h.} &
        \deduce{\vdash N:[A,A]}{\deduce{\vdash N:T:=[A^2]}{i.h.}}})",
                    "`A^2`");
    expect_two_ways(R"(\infer{\vdash M^1:[\star]}{\deduce{\vdash M:\star}{i.h.}})", "`M^1`");
    expect_two_ways("% treeweigh: atom A type T<n> = A\n" + many_over("T_1^N", both), "`T_1^N`");
    EXPECT_EQ(check_tex("% treeweigh: atom A type T<n> = A\n" + many_over("T^2", both)).statuses(),
              Lines{"invalid"});
    EXPECT_EQ(check_tex(axiom_on("A^2")).statuses(), Lines{"valid"});
    EXPECT_EQ(check_tex(axiom_on(R"([A^2]\to A)")).statuses(), Lines{"valid"});
}

TEST(PaperScripts, AnErrorThatNoReadingMendsIsStillReported) {
    const PaperReport report =
        check_tex(many_over("A^2", axiom_on("A") + "&\n" + R"(\infer{x:[A]\vdash^{0} x:B}{})"));
    EXPECT_EQ(report.statuses(), Lines{"invalid"});
    ASSERT_FALSE(report.marks().empty());
    for (const std::string& mark : report.marks()) {
        EXPECT_TRUE(mark.starts_with("2 ")) << report.messages();
    }
}

TEST(PaperScripts, ATreeDischargesALeafThatIsSpeltOtherwise) {
    const auto identity = [](const std::string& type) {
        return R"(\vdash\lambda x.x:[)" + type + R"(]\to )" + type;
    };
    const auto statuses = [&](const std::string& derived, const std::string& given) {
        return check_tex(R"(\infer{)" + identity(derived) + "}{" + axiom_on(derived) +
                         R"(} \infer*{)" + identity(given) + "}{}")
            .statuses();
    };
    EXPECT_EQ(statuses("A_{1+i}", "A_{i+1}"), (Lines{"valid", "valid"}));
    EXPECT_EQ(statuses("A_{ij}", "A_{ji}"), (Lines{"valid", "conditional"}));
}

TEST(PaperScripts, AStepMayRestateTheIndexOfAFamily) {
    const auto status = [](const std::string& below, const std::string& above) {
        return check_tex("% treeweigh: type B<0> = * type B<k+1> = [B<k>] -> B<k>\n"
                         R"(\infer{x:[)" +
                         below + R"(]\vdash x:)" + below + "}{" + axiom_on(above) + "}")
            .statuses();
    };
    EXPECT_EQ(status("B_{m+n}", "B_{n+m}"), Lines{"valid"});
    EXPECT_EQ(status("B_{n+1}", R"([B_n]\to B_n)"), Lines{"valid"});
    EXPECT_EQ(status("B_{n_{1+i}}", "B_{n_{i+1}}"), Lines{"valid"});
    EXPECT_EQ(status("B_m", "B_n"), Lines{"invalid"});
    EXPECT_EQ(status("B_3", "B_n"), Lines{"invalid"});
}

} // namespace
} // namespace treeweigh::support
