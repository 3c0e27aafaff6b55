// What `check` says of `fix`, and what that costs.
#include "api/check.hpp"
#include "problems/repair.hpp"
#include "support/fixing.hpp"

#include <gtest/gtest.h>

#include <array>

namespace treeweigh::support {
namespace {

struct Offered {
    std::vector<const Hint*> offers;
    std::size_t readings = 0;
};

Offered offered(const std::string& path, const std::string& text) {
    MemoryTexts texts;
    texts.files[path] = text;
    Offered result;
    Host host{texts};
    host.progress = [&](const std::string& doing) {
        result.readings += doing == "reading" ? 1U : 0U;
    };
    for (const CheckFindings& found : api::check({.files = {path}, .offer_fixes = true}, host)) {
        for (const Problem& problem : found.problems) {
            for (const Advice& advice : problem.hints) {
                if (advice.hint == &hint::fix_would_mend ||
                    advice.hint == &hint::fix_conclusions_would_mend) {
                    result.offers.push_back(advice.hint);
                }
            }
        }
    }
    return result;
}

/// By path, a wrong weight and a wrong concluded type.
const std::vector<std::array<std::string, 3>> offered_slips{
    {"a.deriv", "derivation w = |-{1} \\x. x : * by T-Lam*\n",
     "derivation t = |- \\x. x : [*, *] -> * by T-Lam { x : [*] |- x : * by T-Var }\n"},
    {"a.tex", R"(\infer{\vdash^{1X} \lambda x.x : \star}{} )",
     R"(\infer{\vdash \lambda x.x : [\star, \star] \to \star}{\infer{x : [\star] \vdash x : \star}{}})"}};

TEST(FixOffers, OnlyTheMendedTextIsReadAnew) {
    for (const auto& [path, weight, type] : offered_slips) {
        const Offered result = offered(path, weight);
        EXPECT_EQ(result.offers, std::vector{&hint::fix_would_mend}) << path;
        EXPECT_EQ(result.readings, 2U) << path;
        EXPECT_EQ(offered(path, with_slip(weight, {path == "a.tex" ? "1X" : "1", "0"})).readings,
                  1U)
            << path;
    }
}

TEST(FixOffers, NamesTheFlagOnlyWhereItIsNeeded) {
    for (const auto& [path, weight, type] : offered_slips) {
        EXPECT_EQ(offered(path, weight + type).offers,
                  (std::vector{&hint::fix_would_mend, &hint::fix_conclusions_would_mend}))
            << path;
        EXPECT_EQ(fixed(weight + type, {.path = path}).verdict, Verdict::wrong);
        EXPECT_EQ(fixed(weight + type, {.path = path, .conclusions = true}).verdict,
                  Verdict::holds);
    }
}

} // namespace
} // namespace treeweigh::support
