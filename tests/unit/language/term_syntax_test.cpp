// The ways in which `run`, `predict` and `infer` take their terms.
#include "core/store.hpp"
#include "support/cli.hpp"
#include "support/terms.hpp"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include <array>
#include <string>
#include <vector>

namespace treeweigh::support {
namespace {

class TermSyntaxTest : public ::testing::Test {
protected:
    using Report = nlohmann::json;
    using Words = std::vector<std::string>;

    Reply on(const std::string& text, Words arguments, const std::string& name = "input.lam") {
        arguments.push_back(scratch.write(name, text));
        return cli(arguments);
    }

    Report report(const std::string& text, Words arguments, int exit = 0) {
        arguments.emplace_back("--json");
        const Reply reply = on(text, arguments);
        EXPECT_EQ(reply.exit, exit) << text << '\n' << reply.err;
        return Report::parse(reply.out);
    }

    Report ait(const std::string& text) { return report(text, {"run", "--syntax", "ait"}); }

    /// The first line of the text report.
    std::string as_read(const std::string& text, const std::string& syntax) {
        const std::string out = on(text, {"run", "--syntax", syntax, "--max-steps", "0"}).out;
        const std::size_t start = out.find_first_not_of(' ', 4);
        return out.starts_with("term ") ? out.substr(start, out.find('\n') - start) : "";
    }

    Scratch scratch;
};

TEST_F(TermSyntaxTest, CommentsAndAFinalSemicolonAreNoPartOfTheTerm) {
    for (const char* text :
         {"// one\n(\\x. x x) /* two\n -- */ (\\y. y) ;\n", "(\\x. x x) (\\y. y); // /* open",
          "-- /* open\n(\\x. x/**/x) (\\y. y) # ;", "/*/ é */ (\\x. x x) (\\y. y)"}) {
        EXPECT_EQ(report(text, {"run"})["transitions"], 12);
    }
    const Report error = report("/* é\n é */ \\x. y", {"run"}, 1)["diagnostics"][0];
    EXPECT_EQ(error["line"], 2);
    EXPECT_EQ(error["column"], 11);
    EXPECT_EQ(on("\\x. x;;", {"run"}).codes(), Words{"syntax"});
}

TEST_F(TermSyntaxTest, AitBindsOneNameWithEachLambda) {
    EXPECT_EQ(ait("(\\f f f) (\\y y)")["transitions"], 12);
    EXPECT_EQ(ait("(\\f f \\y. y) (\\z. z)")["transitions"], 10);
    EXPECT_EQ(as_read("\\x\\y.\\z x z(y z)", "ait"), "\\x. \\y. \\z. x z (y z)");
    EXPECT_EQ(as_read("\\4k\\a' 4k a' \\_ 4k", "ait"), "\\4k. \\a'. 4k a' (\\_. 4k)");
}

TEST_F(TermSyntaxTest, AitLetIsRecursiveExactlyWhereTheNameIsFree) {
    const std::string y = R"((\f. (\x. x x) (\x. f (x x))))";
    EXPECT_EQ(
        ait(R"(let loop = \b. b (\i. i) (loop b) in loop (\t\e. t))"),
        report(R"((\loop. loop (\t e. t)) ()" + y + R"( (\loop b. b (\i. i) (loop b))))", {"run"}));
    const std::string shadow = "let k = \\a\\b. a;\n k = \\u. k\nin k (\\c. c) (\\d. d) (\\e. e)";
    EXPECT_EQ(ait(shadow)["transitions"], 104);
    EXPECT_EQ(report(shadow, {"run"})["transitions"], 22);
    EXPECT_EQ(as_read("let k = \\k k; in k", "ait"), "let k = \\k. k in k");
    EXPECT_EQ(as_read("let a = let b = a in b in a", "ait"),
              "let a = " + y + " (\\a. let b = a in b) in a");
    EXPECT_EQ(as_read("\\f let x = f x in x", "ait"), "\\f. let x = " + y + " (\\x. f x) in x");
    EXPECT_EQ(as_read("\\x x let in x x", "ait"), "\\x. x (x x)");
    EXPECT_EQ(as_read("let ; in \\x x", "ait"), "\\x. x");
}

TEST_F(TermSyntaxTest, AitRefusesWhatIsNoTerm) {
    for (const char* text : {"", "\\", "\\x", "(\\x x", "\\x x)", "let a", "let a = in a",
                             "\\x y. x", "let a = \\x x", "let a = \\x x in", "\\x x = x", "()"}) {
        EXPECT_EQ(on(text, {"run", "--syntax", "ait"}).codes(), Words{"syntax"}) << text;
    }
    EXPECT_EQ(on("let a = \\x x\n b = a in b", {"run", "--syntax", "ait"}).codes(),
              Words{"missing-semicolon"});
    EXPECT_EQ(on("\\x _", {"run", "--syntax", "ait"}).codes(), Words{"unbound-variable"});
    EXPECT_EQ(on(std::string(max_nesting + 1, '('), {"run", "--syntax", "ait"}).codes(),
              Words{"limit-nesting"});
}

TEST_F(TermSyntaxTest, WhatIsInferredFromAnySyntaxChecks) {
    for (const auto& [syntax, text] :
         {std::pair("ait", R"((\_ \_0 _ _0) (\by by) (let type = \_ _ in type))"),
          std::pair("ait", R"(let f = \b b (\i i) (f b) in f \t\e t)"),
          std::pair("blc", "01 00 01 10 10 00 10")}) {
        const Reply checked = cli_on(on(text, {"infer", "--syntax", syntax}).out);
        EXPECT_TRUE(contains(checked.out, "inferred verified")) << text << checked.err;
    }
}

// NOLINTNEXTLINE(misc-no-recursion): the terms have at most eight nodes
void write_three_ways(const Terms& terms, TermId term, std::uint32_t depth,
                      std::array<std::string, 3>& texts) {
    const auto add = [&](const std::string& plain, const std::string& ait, const std::string& blc) {
        texts = {texts[0] + plain, texts[1] + ait, texts[2] + blc};
    };
    if (terms.kind(term) == TermKind::lam) {
        const std::string binder = "(\\v" + std::to_string(depth);
        add(binder + ".", binder + " ", "00");
        write_three_ways(terms, terms.body(term), depth + 1, texts);
    } else if (terms.kind(term) == TermKind::app) {
        add("(", "(", "01");
        write_three_ways(terms, terms.function(term), depth, texts);
        write_three_ways(terms, terms.argument(term), depth, texts);
    } else {
        const std::uint32_t index = terms.variable(term).number;
        const std::string name = "(v" + std::to_string(depth - 1 - index);
        add(name, name, std::string(index + 1, '1') + "0");
    }
    add(")", ")", "");
}

TEST_F(TermSyntaxTest, EverySmallTermCostsTheSameInEachSyntax) {
    Store store;
    std::array<std::string, 3> files;
    for_each_closed_term(store.terms, 8, [&](TermId term) {
        std::array<std::string, 3> texts;
        write_three_ways(store.terms, term, 0, texts);
        for (std::size_t index = 0; index < files.size(); ++index) {
            files.at(index) += texts.at(index) + "\n";
        }
    });
    const Report plain = report(files[0], {"run", "--each-line"});
    EXPECT_EQ(plain["terms"].size(), 506); // OEIS A135501
    EXPECT_EQ(report(files[1], {"run", "--each-line", "--syntax", "ait"}), plain);
    EXPECT_EQ(Report::parse(on(files[2], {"run", "--each-line", "--json"}, "all.blc").out), plain);
}

TEST_F(TermSyntaxTest, EachLineHasTheFieldsOfItsCommandAndAStatusOfItsOwn) {
    const std::string good = "(\\b. b b) (\\c. c)";
    const std::string file = "-- head\n\\a. b\n\n(\\x. x x) (\\x. x x)\r\n" + good + ";\n";
    for (const char* command : {"run", "predict", "infer"}) {
        Report alone = report(good, {command});
        alone.erase("schema");
        alone.erase("diagnostics");
        alone["line"] = 5;
        const Report all = report(file, {command, "--each-line", "--max-steps", "100"}, 1);
        ASSERT_EQ(all["terms"].size(), 3);
        EXPECT_EQ(all["terms"][0], (Report{{"line", 2}, {"status", "failed"}}));
        EXPECT_EQ(all["terms"][1]["status"], "undecided");
        EXPECT_EQ(all["terms"][2], alone);
        EXPECT_EQ(all["diagnostics"][1]["line"], 4);
    }
    EXPECT_EQ(on("-- only this\n", {"run", "--each-line"}).codes(), Words{"nothing-to-check"});
    EXPECT_EQ(on(good, {"run", "--each-line", "--trace"}).exit, 2);
    EXPECT_EQ(on(good, {"infer", "--each-line", "-o", scratch.path("out")}).exit, 2);
}

TEST_F(TermSyntaxTest, ALimitOnOneLineLeavesTheNextItsWholeBudget) {
    const Reply reply =
        on("term I = \\x. x  term t<0> = I  term t<n+1> = (\\x. x x) t<n>",
           {"run", "--each-line", "--json", "--max-nodes", "500", "-e", "t<9000>\nt<1>"},
           "terms.deriv");
    const Report all = Report::parse(reply.out);
    EXPECT_EQ(reply.exit, 3);
    EXPECT_EQ(all["terms"][0]["status"], "undecided");
    EXPECT_EQ(all["terms"][1]["transitions"], 12);
}

TEST_F(TermSyntaxTest, LikelyMisreadingsKeepTheirReadingAndWarn) {
    struct Case {
        std::string text;
        int transitions;
        std::string code;
    };
    for (const Case& given : std::vector<Case>{{"\\a. a\n(\\b. b b) (\\c. c)", 0, "lines-joined"},
                                               {"(λxy.xy) (λz.z) (λw.w)", 12, "run-together"},
                                               {R"((\f f \y. y) (\z. z))", 2, "repeated-binder"},
                                               {R"(\a. \f a \y. y)", 0, "repeated-binder"}}) {
        EXPECT_EQ(report(given.text, {"run"})["transitions"], given.transitions);
        EXPECT_EQ(on(given.text, {"run"}).codes(), Words{given.code});
    }
    for (const char* text :
         {"\\xs. xs", "\\id acc. id acc", "\\x. \\x. x", "\\x\\x. x", "\\_ _ x. x", "\\x. \\y x. x",
          "let fx = \\a. a in fx", "\\ab. \\pair. pair ab", "\\a.\n a", "(\\a. a\n) (\\b. b)",
          "let x = \\a. a in \\x y. x"}) {
        EXPECT_EQ(on(text, {"run"}).err, "") << text;
    }
}

TEST_F(TermSyntaxTest, TheFlagsThatAnErrorNamesReadTheText) {
    for (const auto& [text, flags] : std::vector<std::pair<std::string, Words>>{
             {"(\\f f f) (\\y y)", {"--syntax", "ait"}},
             {"\\_. _", {"--syntax", "ait"}},
             {"let f = \\x. f in f", {"--syntax", "ait"}},
             {"0100100010", {"--syntax", "blc"}},
             {"\\a. a;\n\\b. b;", {"--each-line"}},
             {"0010\n000010", {"--syntax", "blc", "--each-line"}}}) {
        std::string named;
        Words arguments{"run"};
        for (const std::string& flag : flags) {
            named += (named.empty() ? "`" : " ") + flag;
            arguments.push_back(flag);
        }
        EXPECT_TRUE(contains(on(text, {"run"}).err, named + "`")) << text;
        EXPECT_EQ(on(text, arguments).exit, 0) << text;
    }
    EXPECT_FALSE(contains(on("(\\x. y", {"run"}).err, "--"));
}

TEST_F(TermSyntaxTest, DefinitionsAreShownAsALet) {
    EXPECT_TRUE(contains(on("id = \\a. a\nk = \\a b.\n  a\nk id\n", {"run"}).err,
                         "`let id = \\a. a; k = \\a b. a in k id`"));
    EXPECT_TRUE(contains(on("term id = \\a. a", {"run"}).err, "give the term with -e"));
    EXPECT_FALSE(contains(on("\\_. _", {"run"}).err, "judgment"));
}

TEST_F(TermSyntaxTest, ALongTermIsCutShortInTheReport) {
    std::string term = "\\x.";
    for (int count = 0; count < 200; ++count) {
        term += " x";
    }
    const std::string shown = as_read(term, "plain");
    EXPECT_TRUE(shown.starts_with("\\x. x x") && shown.ends_with("…(cut)")) << shown;
}

TEST_F(TermSyntaxTest, InferWritesWhatShowWrites) {
    const std::string term = "(\\x. x x) (\\y. y)";
    const std::string file = on(term, {"infer"}).out;
    for (const char* style : {"ebproof", "bussproofs", "proof"}) {
        const Reply direct = on(term, {"infer", "--to", style, "--number-stars"});
        EXPECT_EQ(direct.exit, 0);
        EXPECT_EQ(direct.out, cli_on(file, {"show", "--to", style, "--number-stars"}).out);
    }
    EXPECT_TRUE(contains(on(term, {"infer", "--to", "html"}).out, R"("stateCount":"13")"));
}

} // namespace
} // namespace treeweigh::support
