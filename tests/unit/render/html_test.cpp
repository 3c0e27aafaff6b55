// The data of the HTML page. tests/browser tests what a reader sees of it.
#include "support/cli.hpp"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

namespace treeweigh {
namespace {

class HtmlTest : public ::testing::Test {
protected:
    using Data = nlohmann::json;

    static std::string page(const std::string& path, std::vector<std::string> arguments = {}) {
        arguments.insert(arguments.begin(), {"show", path, "--to", "html"});
        const support::Reply reply = support::cli(arguments);
        EXPECT_EQ(reply.exit, 0) << reply.err;
        return reply.out;
    }

    /// Up to the first `<`, since no other may come before the end of the element.
    static Data data_of(const std::string& page) {
        const std::string opening = R"(type="application/json">)";
        const std::size_t start = page.find(opening) + opening.size();
        return Data::parse(page.substr(start, page.find('<', start) - start));
    }

    static Data example(const std::string& name, std::vector<std::string> arguments = {}) {
        return data_of(page(support::project_path("derivations/" + name), std::move(arguments)));
    }

    Data written(const std::string& source) {
        return data_of(page(scratch.write("input.deriv", source)));
    }

    static std::string text(const Data& formula) {
        std::string joined;
        for (const Data& run : formula) {
            joined += run.get<std::string>().substr(1);
        }
        return joined;
    }

    static std::string marked(const Data& parts) {
        return text(parts.at(0)) + "«" + text(parts.at(1)) + "»" + text(parts.at(2));
    }

    /// `s<count>` gives `count` arguments to an abstraction that throws them all away.
    static std::string erasers(int count) {
        return "term I = \\x. x  term k<0> = I  term k<n+1> = \\x. k<n>\n"
               "term s<0> = k<" +
               std::to_string(count) + ">  term s<n+1> = s<n> I\n";
    }

    support::Scratch scratch;
};

TEST_F(HtmlTest, TheLegendHasTheNamesOfTheJudgmentsAndOfTheirDefinitions) {
    const auto legend = [](const Data& data) {
        std::set<std::string> entries;
        for (const Data& entry : data["legend"]) {
            entries.insert(text(entry["name"]) + ": " + text(entry["meaning"]));
        }
        return entries;
    };
    using Entries = std::set<std::string>;
    EXPECT_EQ(legend(written("atom a  type Unused = [*]  type S = [a]  type F<B> = S -> B\n"
                             "term I = \\x. x  term K = \\x y. x\n"
                             "derivation d = |- I : F<a> by T-Lam { by T-Var }")),
              (Entries{"I: λx. x", "F<a>: S → a", "S: [a]", "a: "}));
    const Data chain = written(erasers(0) + "derivation d = |- k<1> : * by T-Lam*");
    EXPECT_EQ(legend(chain), (Entries{"k<1>: λx. k<0>", "k<0>: λx. x"}));
    EXPECT_EQ(chain["legendCut"], false);
    EXPECT_EQ(written(erasers(0) + "derivation d = |- k<400> : * by T-Lam*")["legendCut"], true);
}

TEST_F(HtmlTest, ALongTypeGetsANameThatTheUserHasNot) {
    const Data data = written("atom A₁  derivation d = |- \\x. x : _ by T-Lam {\n"
                              "  _ |- x : [*, *, *, *, *, *, *, *, *, *] -> A₁ by T-Var }");
    EXPECT_EQ(text(data["steps"][1]["env"]), "x : [A₂]");
    EXPECT_TRUE(std::any_of(data["legend"].begin(), data["legend"].end(), [](const Data& entry) {
        return text(entry["name"]) == "A₂" &&
               text(entry["meaning"]) == "[⋆, ⋆, ⋆, ⋆, ⋆, ⋆, ⋆, ⋆, ⋆, ⋆] → A₁";
    }));
}

TEST_F(HtmlTest, GivesTheSameBytesAndNamesNothingOutside) {
    const std::string path = support::project_path("derivations/example.deriv");
    const std::string html = page(path);
    EXPECT_EQ(html, page(path));
    EXPECT_TRUE(support::contains(html, "default-src 'none'; script-src 'sha256-"));
    for (const char* outside : {"://", "src=", "href=", "url(", "@import", "innerHTML"}) {
        EXPECT_FALSE(support::contains(html, outside)) << outside;
    }
    EXPECT_EQ(data_of(html)["file"], "example.deriv");
}

TEST_F(HtmlTest, HoldsThePapersRun) {
    const Data data = example("example.deriv", {"--pointer-size", "10"});
    std::string spaces;
    for (const Data& state : data["states"]) {
        spaces += state["space"]["value"].get<std::string>() + " ";
    }
    EXPECT_EQ(spaces, "0 1 0 10 10 11 10 11 21 21 20 30 30 20 20 30 30 ");
    EXPECT_EQ(data["weight"]["value"], "30");
    EXPECT_EQ(data["steps"].size(), 15U);
    EXPECT_EQ(marked(data["states"][5]["star"]["type"]), "[Id, [⋆]] → «⋆»");
    EXPECT_EQ(marked(data["states"][12]["star"]["type"]), "[[«⋆»] → ⋆, [⋆]] → ⋆");
    EXPECT_EQ(data["states"][16]["token"]["log"]["entries"],
              Data::parse(R"([[0, "at", 7], [1, "at", 9], [0, "at", 2]])"));
}

TEST_F(HtmlTest, MarksEachStarOnceAndAsDeepAsItsSpaceSays) {
    const Data data = example("basics.deriv", {"-d", "longest", "--pointer-size", "1000"});
    std::set<std::string> seen;
    for (const Data& state : data["states"]) {
        const Data& star = state["star"];
        seen.insert(star["step"].dump() + marked(star["type"]));
        // A pointer for each bracket round the ⋆, and for each T-Many below its judgment.
        const std::string before = text(star["type"][0]);
        auto pointers = std::ranges::count(before, '[') - std::ranges::count(before, ']');
        for (Data at = star["step"]; !at.is_null();) {
            const Data& step = data["steps"][at.get<std::size_t>()];
            pointers += step["rule"] == "T-Many" ? 1 : 0;
            at = step["parent"];
        }
        EXPECT_EQ(pointers, std::stol(state["space"]["value"].get<std::string>()) / 1000) << before;
    }
    EXPECT_EQ(seen.size(), 247U);
}

TEST_F(HtmlTest, TheWitnessDependsOnThePointerSize) {
    for (const auto& [x, size] : {std::pair{"1", "2"}, std::pair{"5", "X"}}) {
        const Data data = example("basics.deriv", {"-d", "first", "--pointer-size", x});
        EXPECT_EQ(data["witness"]["size"], size);
        const Data& state = data["states"][data["witness"]["state"].get<std::size_t>()];
        EXPECT_EQ(state["space"]["text"], size);
    }
}

TEST_F(HtmlTest, CutsAHugeRunAndStillDrawsItsWitness) {
    const Data data = example("tn.deriv", {"-d", "tn<300>"});
    EXPECT_EQ(data["states"].size(), 2000U);
    EXPECT_EQ(data["steps"].size(), 3000U);
    EXPECT_EQ(data["witness"]["size"], "600X");
    EXPECT_TRUE(data["witness"]["state"].is_null());
    EXPECT_FALSE(data["witness"]["star"]["type"].is_null());
    EXPECT_TRUE(data["states"][0]["star"].is_null());
    const Data& log = data["states"][1999]["token"]["log"];
    EXPECT_LE(log["entries"].size(), 35U);
    EXPECT_EQ(log["entries"].back()[1], "cut");
}

TEST_F(HtmlTest, SaysWhenTheStarLeavesTheDrawnTree) {
    // The run first climbs the spine of s<1800>, and the witness is at the far end of d<1000>.
    const Data data = written(erasers(1800) + "term d<0> = I  term d<n+1> = I d<n>\n"
                                              "derivation d = |- s<1800> d<1000> : * by auto");
    EXPECT_TRUE(data["witness"]["star"]["type"].is_null());
    EXPECT_FALSE(data["states"][1000]["star"]["type"].is_null());
    EXPECT_TRUE(data["states"][1999]["star"]["type"].is_null());
    EXPECT_EQ(data["steps"].size(), 3000U);
}

TEST_F(HtmlTest, MarksTheCutThatHidesADeepStar) {
    const Data data = written(erasers(50) + "derivation d = |- s<50> : * by auto");
    EXPECT_EQ(marked(data["states"][2]["star"]["type"]), "[] → [] → «⋆»");
    EXPECT_TRUE(marked(data["states"][50]["star"]["type"]).ends_with("[] → «…»"));
    EXPECT_EQ(data["states"][50]["token"]["tape"]["entries"],
              Data::parse(R"([[0, "bullets", 50]])"));
    EXPECT_EQ(data["formulasCut"], true);
}

TEST_F(HtmlTest, HasTheExactWeightOfADerivationWithAtoms) {
    EXPECT_EQ(
        written(
            R"(atom A  derivation d = |- \x. x : [A] -> A by T-Lam { by T-Var })")["exactWeight"],
        "X + ||A||");
    EXPECT_TRUE(example("example.deriv")["exactWeight"].is_null());
}

TEST_F(HtmlTest, SaysWhyThereIsNoRun) {
    const Data flat = example("example.deriv", {"--flatten"});
    EXPECT_EQ(flat["noRun"], "flat");
    EXPECT_TRUE(flat["weight"].is_null());
    EXPECT_TRUE(std::ranges::any_of(
        flat["steps"], [](const Data& step) { return text(step["type"]) == "[Id, ⋆] → ⋆"; }));
    EXPECT_EQ(example("t-many.deriv")["noRun"], "open");
    EXPECT_EQ(example("trees.deriv", {"-d", "binary<80>"})["noRun"], "type");
    const Data large = written("import \"" + support::project_path("derivations/tn.deriv") +
                               "\"\nterm d<0> = I  term d<n+1> = d<n> d<n>\n"
                               "derivation both = |- (\\x. t<40>) d<80> : * by T-App {\n"
                               "  by T-Lam { by tn<40> }; by T-None }");
    EXPECT_EQ(large["noRun"], "large");
    EXPECT_EQ(large["witness"]["size"], "80X");
}

TEST_F(HtmlTest, NamesStayDataOfBoundedLength) {
    std::string name = "a";
    for (int letter = 0; letter < 500; ++letter) {
        name += "é";
    }
    const std::string source =
        "derivation d = |- (\\" + name + ". " + name + ") : [*] -> * " + "by T-Lam { by T-Var }";
    const Data data = data_of(page(scratch.write("<!--<script>\xFF.deriv", source)));
    EXPECT_EQ(data["file"], "<!--<script>\uFFFD.deriv");
    EXPECT_EQ(text(data["steps"][1]["term"]), name.substr(0, 119) + "…");
}

} // namespace
} // namespace treeweigh
