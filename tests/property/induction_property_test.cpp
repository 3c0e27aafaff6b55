// Small changes to true families. Whatever is still `proved` must hold, with its formula, at many
// instances that the ordinary checker derives.
#include "support/cli.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <fmt/format.h>
#include <map>
#include <random>
#include <regex>

namespace treeweigh::support {
namespace {

struct TrueFamily {
    std::string text; ///< its last family is d<n>
    std::string prelude = "term I = \\x. x\n";
};

std::vector<TrueFamily> true_families() {
    return {{R"(
term t<0> = I
term t<n+1> = (\x. x x) t<n>
type B<0> = *
type B<k+1> = [B<k>] -> B<k>
derivation at<0, 0> = |- t<0> : * by T-Lam*
derivation at<0, k+1> = |- t<0> : B<k+1> by T-Lam { by T-Var }
derivation at<n+1, k> = |- t<n+1> : B<k> by T-App {
  by T-Lam { by T-App { by T-Var; by T-Many { by T-Var } } }
  by T-Many { by at<n, k+1>; by T-Many { by at<n, k> } } }
derivation d<n> = |-{>= 1n X} t<n> : _ by at<n, 0>)"},
            {R"(
type S<0> = []
type S<1> = [[*]]
type S<n+2> = [[*, S<n+1>]]
derivation xs<0> = |- x : S<0> by T-None
derivation xs<1> = x : [S<1>] |- x : S<1> by T-Many { by T-Many { by T-Var } }
derivation xs<n+2> = x : [S<n+2>] |- x : S<n+2> by T-Many { by T-Many { by T-Var; by xs<n+1> } }
derivation d<n> = _ |-{<= (3n+2)X} x : _ by T-Many { by xs<n+0> })"},
            {R"(
type U<0> = *
type U<n+1> = [U<n>]
type K<0> = *
type K<n+1> = [] -> K<n>
derivation a<0> = |- I : U<0> by T-Lam*
derivation a<n+1> = |-{>= (1n+1)X} I : U<2n+2> by T-Many { by b<n+0> }
derivation b<n> = |- I : U<2n+1> by T-Many { by a<n> }
derivation e<n, G> = |- I : [G] -> G by T-Lam { by T-Var }
derivation d<n> = |-{<= (4n+9)X + 3} I : _ by T-Many { by b<1n+0>; by e<n, [U<1>] -> K<3n+1>> })"}};
}

std::string mutated(std::string text, std::mt19937& random) {
    static const std::vector<std::pair<std::regex, std::vector<std::string>>> changes{
        {std::regex(R"(\d+)"), {"0", "1", "2", "3", "7"}},
        {std::regex(R"(\d+)"), {"0", "1", "2", "5", "9"}},
        {std::regex(R"(\bn\b)"), {"0", "n+1", "2n", "n-1"}},
        {std::regex(R"(\*)"), {"[*]", "[]", "[] -> *"}},
        {std::regex(R"([<>]= )"), {"", "<= ", ">= "}},
        {std::regex(R"(T-\w+)"), {"T-Var", "T-None", "T-Many", "T-Lam"}},
        {std::regex(R"(\n(type|term|derivation) )"), {"\n# "}},
        {std::regex(R"(\ntype [A-Z]<0>)"),
         {"\ntype U<9> = []$&", "\ntype K<8> = [*]$&", "\ntype S<7> = [*]$&",
          "\ntype B<9> = *$&"}}};
    const auto& [pattern, options] = changes[random() % changes.size()];
    const std::vector<std::smatch> places(std::sregex_iterator(text.begin(), text.end(), pattern),
                                          {});
    if (places.empty()) {
        return text;
    }
    const std::smatch& place = places[random() % places.size()];
    return place.prefix().str() + place.format(options[random() % options.size()]) +
           place.suffix().str();
}

TEST(InductionProperty, WhatIsProvedHoldsAtManyInstances) {
    constexpr int mutants = 240;
    std::mt19937 random(12); // NOLINT(cert-msc*): the same mutants on every run
    const std::vector<TrueFamily> families = true_families();
    std::map<int, int> exits;
    for (int round = 0; round < mutants; ++round) {
        const TrueFamily& family = families[static_cast<std::size_t>(round) % families.size()];
        const bool as_it_is = round < std::ssize(families);
        const std::string text =
            family.prelude + (as_it_is ? family.text : mutated(family.text, random));
        const Reply reply =
            cli_on(text, {"check", "--json", "--max-nodes", "300000", "-d", "d<0..>"});
        ++exits[reply.exit];
        ASSERT_TRUE(reply.exit == 0 || !as_it_is) << text << reply.err;
        ASSERT_FALSE(contains(reply.err, "[internal]") || contains(reply.err, "[mismatch]"))
            << text;
        if (!contains(reply.out, R"("status":"proved")")) {
            continue;
        }
        std::smatch formula;
        std::regex_search(reply.out, formula, std::regex(R"re("formula":"([^"]*)")re"));
        const std::string claim = formula.empty() ? ">= 0" : formula.str(1);
        const Reply instances =
            cli_on(fmt::format("{}\nderivation held<n> = _ |-{{{}}} _ : _ by d<n>", text, claim),
                   {"check", "--no-run", "-d", "held<0..24>"});
        ASSERT_TRUE(contains(instances.out, "25 derivations: 25 valid")) << text << instances.err;
    }
    EXPECT_GT(exits[0], mutants / 10);
    EXPECT_GT(exits[1], mutants / 4);
}

} // namespace
} // namespace treeweigh::support
