// The reports of the commands, against the paper and the known values of docs/theory.md.
#include "support/cli.hpp"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

namespace treeweigh::support {
namespace {

using Json = nlohmann::json;

constexpr const char* example_term = R"((\z. z) ((\x. x x) (\y. y)))";

std::string example(const std::string& name) {
    return project_path("derivations/" + name + ".deriv");
}

Json report(std::vector<std::string> arguments, int exit = 0) {
    arguments.emplace_back("--json");
    const Reply reply = cli(arguments);
    EXPECT_EQ(reply.exit, exit) << reply.err;
    return Json::parse(reply.out);
}

Json instance(const std::string& file, const std::string& name) {
    return report({"check", example(file), "--no-run", "-d", name})["derivations"].at(0);
}

Json column(const Json& rows, const std::string& pointer) {
    Json values = Json::array();
    for (const Json& row : rows) {
        values.push_back(row.at(Json::json_pointer(pointer)));
    }
    return values;
}

TEST(Check, VerifiesThePapersExample) {
    const Json found = report({"check", example("example")})["derivations"].at(0);
    const Json weight = {{"text", "3X"}, {"lines", Json::parse("[[3, 0]]")}, {"value", 12}};
    EXPECT_EQ(found["status"], "verified");
    EXPECT_EQ(found["conclusion"], R"(|- (\z. z) ((\x. x x) I) : *)");
    EXPECT_EQ(found["term_size"], 10);
    EXPECT_EQ(found["pointer_size"], 4);
    EXPECT_EQ(found["states"], 17);
    EXPECT_EQ(found["weight"], weight);
    EXPECT_EQ(found["run"], (Json{{"transitions", 16}, {"space", weight}}));
    // State 13 of the figure: the first ⋆ in the type of λx.x x.
    EXPECT_EQ(found["witness"]["judgment"], R"(|- \x. x x : [Id, [*]] -> *)");
    EXPECT_EQ(found["witness"]["star"], 0);
}

TEST(Check, ListsTheWeightsOfTheFigure) {
    const Json rows =
        report({"check", example("example"), "--judgments"})["derivations"][0]["judgments"];
    EXPECT_EQ(column(rows, "/weight/text"), (Json{"3X", "X", "0", "3X", "2X", "2X", "X", "X", "X",
                                                  "0", "2X", "X", "0", "X", "0"}));
    EXPECT_EQ(rows[0]["premises"], (Json{1, 3}));
    EXPECT_EQ(rows[6]["judgment"], "x : [Id, [*]] |- x x : *");
}

TEST(Check, EveryExampleHoldsInLockstep) {
    EXPECT_EQ(report({"check", project_path("derivations"), "--lockstep"})["diagnostics"],
              Json::array());
}

TEST(Check, WeighsTheAppendix) {
    for (int n = 0; n <= 12; ++n) {
        const Json found = instance("theta", "fixpoint<" + std::to_string(n) + ">");
        EXPECT_EQ(found["weight"]["lines"], Json::array({{2 * n + 1, 2}}));
        EXPECT_EQ(found["lower_bound"], true);
    }
    EXPECT_EQ(instance("tn", "at<4, 1>")["weight"]["text"], "9X");
}

TEST(Check, CountsTheStatesOfT300) {
    Count power = 1;
    for (int i = 0; i < 300; ++i) {
        power *= 3;
    }
    const Json found = instance("tn", "tn<300>");
    EXPECT_EQ(found["status"], "valid");
    EXPECT_EQ(found["weight"]["text"], "600X");
    EXPECT_EQ(found["states"], ((power - 1) * 6 + 1).decimal());
}

TEST(Check, TellsDenseTreesFromSparse) {
    const auto shape = [](const std::string& name) {
        const Json tree = instance("trees", name)["deepest_tree"];
        return Json{tree["height"], tree["leaves"]};
    };
    EXPECT_EQ(shape("flat"), (Json{1, 4}));
    EXPECT_EQ(shape("binary<10>"), (Json{10, 1024}));
    EXPECT_EQ(shape("sparse<9>"), (Json{10, 10}));
    EXPECT_EQ(shape("binary<52>")[1], 4503599627370496);
    EXPECT_EQ(shape("binary<53>")[1], "9007199254740992");
}

TEST(Check, ANestedEmptyTreeHasAWeightAndNoWitness) {
    const Reply reply =
        cli_on("derivation d = |- x : [[]] by T-Many { by T-None }", {"check", "--json"});
    const Json found = Json::parse(reply.out)["derivations"][0];
    EXPECT_EQ(found["weight"]["text"], "X");
    EXPECT_EQ(found["states"], 0);
    EXPECT_EQ(found["witness"], nullptr);
}

TEST(Check, ARunPastTheBudgetIsUndecidedWithoutRunning) {
    const Reply reply = cli({"check", example("example"), "--max-steps", "15", "--json"},
                            [](Host& host) { host.iam = nullptr; });
    const Json found = Json::parse(reply.out);
    EXPECT_EQ(reply.exit, 3);
    EXPECT_EQ(found["status"], "undecided");
    EXPECT_EQ(found["derivations"][0]["needed_transitions"], 16);
    EXPECT_EQ(cli({"check", example("example"), "--max-steps", "16"}).exit, 0);
}

TEST(Check, ADisagreementIsAMismatch) {
    const std::vector<std::function<void(IamRun&)>> faults{
        [](IamRun& run) {
            run.space = Weight(Line{2, 4});
        }, // also 12 at X = 4
        [](IamRun& run) { --run.transitions; }, [](IamRun& run) { run.finished = false; }};
    for (const auto& fault : faults) {
        const Reply reply = cli({"check", example("example"), "--json"}, [&](Host& host) {
            host.iam = [&](const Code& code, std::uint64_t steps, const IamProgress&) {
                IamRun run = run_iam(code, steps);
                fault(run);
                return run;
            };
        });
        EXPECT_EQ(reply.exit, 1);
        EXPECT_EQ(Json::parse(reply.out)["derivations"][0]["status"], "mismatch");
    }
}

TEST(Check, PicksByName) {
    const auto names = [](const std::string& path, const std::string& name) {
        return column(report({"check", path, "-d", name})["derivations"], "/name");
    };
    EXPECT_EQ(names(example("tn"), "tn<1..2>"), (Json{"tn<1>", "tn<2>"}));
    EXPECT_EQ(names(example("tn"), "tn").size(), 6);
    EXPECT_EQ(names(project_path("derivations"), "example"), Json::array({"example"}));
    report({"check", example("tn"), "-d", "absent"}, 2);
    report({"check", project_path("derivations"), "-d", "absent"}, 2);
}

TEST(Check, TheGravestOutcomeSetsTheExitCode) {
    Scratch scratch;
    const std::string wrong = scratch.write("wrong.deriv", "derivation d = |- x : * by T-Lam*");
    report({"check", wrong, example("example"), "--max-steps", "1"}, 1);
    report({"check", wrong, scratch.path("absent.deriv")}, 2);
    report({"check", Scratch().path()}, 2);
}

TEST(Run, TracesThePapersTable) {
    const Json found = report({"run", "--trace", "-e", example_term, "--pointer-size", "10"});
    EXPECT_EQ(column(found["trace"], "/transition"),
              (Json{nullptr, "•1", "•2", "var", "arg", "•1", "•2", "•1", "var", "arg", "•2", "var",
                    "bt1", "bt2", "arg", "var", "arg"}));
    EXPECT_EQ(found["trace"][13]["context"], "(λz. z) ((λx. ⟨·⟩ x) (λy. y))");
    EXPECT_EQ(found["trace"][16]["log"], "(x, λx. x ⟨·⟩, (y, λy. ⟨·⟩, ε))·(z, λz. ⟨·⟩, ε)");
    EXPECT_EQ(found["trace"][8]["tape"], "(x, λx. ⟨·⟩ x, ε)·•");
    EXPECT_EQ(found["space"]["value"], 30);
}

TEST(RunAndPredict, AgreeOnATermFromEachSource) {
    Scratch scratch;
    const std::string lam =
        scratch.write("t.lam", "let type = \\x. x x in type (\\x. x) -- a name");
    for (const char* command : {"run", "predict"}) {
        EXPECT_EQ(report({command, example("prelude"), "-e", "t<5>"})["transitions"], 6 * 242);
        EXPECT_EQ(report({command, "-e", R"((\x. x x) (\x. x (x \y. y)))"})["space"]["text"], "8X");
        EXPECT_EQ(report({command, lam})["term_size"], 10);
        report({command, "-e", "x"}, 1);
        report({command, example("prelude")}, 2);
    }
}

TEST(RunAndPredict, NeverCallATermDivergent) {
    for (const char* command : {"run", "predict", "infer"}) {
        const Json found =
            report({command, "-e", "(\\x. x x) (\\x. x x)", "--max-steps", "1000"}, 3);
        EXPECT_EQ(found["status"], "undecided");
        EXPECT_FALSE(found.contains("transitions"));
        EXPECT_FALSE(contains(found.dump(), "diverg"));
    }
}

/// Infers a derivation, and checks the text against the prediction for the same term.
std::size_t infer_and_check(const std::string& term) {
    const Reply inferred = cli({"infer", example("prelude"), "-e", term});
    const Reply checked = cli_on(inferred.out, {"check", "--no-run", "--json"});
    EXPECT_EQ(inferred.err + checked.err, "");
    const Json found = Json::parse(checked.out)["derivations"].at(0);
    const Json predicted = report({"predict", example("prelude"), "-e", term});
    EXPECT_EQ(found["weight"], predicted["space"]);
    EXPECT_EQ(found["term_size"], predicted["term_size"]);
    return inferred.out.size();
}

TEST(InferCommand, ASmallDerivationIsWrittenInFull) {
    const std::string text = cli({"infer", "-e", example_term}).out;
    EXPECT_TRUE(contains(text, "x : [[*]] |- x : [*] by T-Many { x : [*] |- x : * by T-Var }"));
    EXPECT_FALSE(contains(text, "_"));
}

TEST(InferCommand, TheTextGrowsWithTheSharedSize) {
    EXPECT_LT(infer_and_check("t<12>"), 40'000);
    std::string identities = "I";
    for (int i = 1; i < 100; ++i) {
        identities += " I";
    }
    EXPECT_LT(infer_and_check(identities), 100'000);
}

TEST(InferCommand, AFactorialThroughTheta) {
    const std::string factorial = R"(let
        zero = \z s. z; succ = \n z s. s n; one = succ zero;
        add = Theta \add m n. m n \p. succ (add p n);
        mul = Theta \mul m n. m zero \p. add n (mul p n);
        fac = Theta \fac n. n one \p. mul n (fac p);
        drain = Theta \drain n. n I drain
        in drain (fac (succ (succ (succ (succ one))))))";
    EXPECT_GE(report({"predict", example("prelude"), "-e", factorial})["krivine_steps"], 10'000);
    infer_and_check(factorial);
}

TEST(InferCommand, RenamesWhatAFileCouldNotHold) {
    infer_and_check("(\\type by. type by) I I");
    infer_and_check(R"((\f. \I. f I) I (\inferred. inferred) t<7>)");
}

Json shown(const std::vector<std::string>& arguments) {
    const Reply reply = cli(arguments);
    const Reply checked = cli_on(reply.out, {"check", "--no-run", "--json"});
    EXPECT_EQ(reply.err + checked.err, "") << reply.out;
    return Json::parse(checked.out)["derivations"].back();
}

TEST(Show, EveryExampleChecksAgainWithTheSameWeight) {
    const Json all = report({"check", project_path("derivations"), "--no-run"});
    for (const Json& row : all["derivations"]) {
        if (row["status"] == "proved") {
            continue; // its proof is shown for reading
        }
        const Json again = shown({"show", row["file"], "-d", row["name"]});
        EXPECT_EQ(again["weight"], row["weight"]) << row["name"];
        EXPECT_EQ(again["states"], row["states"]) << row["name"];
    }
    EXPECT_EQ(shown({"show", example("tn"), "-d", "tn<40>"})["weight"]["text"], "80X");
    EXPECT_EQ(shown({"show", example("theta"), "-d", "fixpoint<90>"})["weight"]["text"], "181X+2");
    EXPECT_EQ(shown({"show", example("theta"), "-d", "lemma<200>"})["weight"]["text"], "401X+1");
}

TEST(Show, FillsTheHolesThatItCan) {
    const Reply filled =
        cli_on("derivation d = |- (\\x. x) (\\y. y) : * by T-App { by ?; by ? }", {"show"});
    EXPECT_TRUE(contains(filled.out, "x : [*] |-{0} x : * by T-Var"));
    const Reply left = cli_on("derivation d = |- \\x. x : [*] -> * by ?", {"show"});
    EXPECT_EQ(left.exit, 1);
    EXPECT_EQ(left.out, "");
}

TEST(Show, ReducesStepByStep) {
    const auto after = [](const std::string& steps) {
        return shown({"show", example("example"), "--reduce", steps})["conclusion"];
    };
    EXPECT_EQ(after("1"), R"(|- (\x. x x) I : *)");
    EXPECT_EQ(after("2"), "|- I I : *");
    EXPECT_EQ(after("3"), "|- I : *");
    EXPECT_EQ(after("1000000"), "|- I : *");
    // The free y must not be captured.
    Scratch scratch;
    const std::string open = scratch.write(
        "open.deriv",
        "derivation d = |- (\\x y. x) y : * by T-App { by T-Lam { by T-Lam* }; by T-None }");
    EXPECT_EQ(shown({"show", open, "--reduce", "1"})["conclusion"], R"(|- \y'. y : *)");
}

TEST(Show, AReductionThatDoesNotEndMeetsTheBudget) {
    const Reply reply = cli_on(R"(derivation d = |- (\x. x x) (\x. x x) : [] by T-None)",
                               {"show", "--reduce", "1000000000000", "--max-steps", "50"});
    EXPECT_EQ(reply.exit, 3);
}

TEST(Show, FlattensTreesToTheirLeaves) {
    const std::string text = cli({"show", example("example"), "--flatten"}).out;
    EXPECT_TRUE(contains(text, R"(|-{4} \x. x x : [Id, *] -> * by T-Lam)"));
    EXPECT_TRUE(contains(text, "x : [*] |-{1} x : [*] by T-Many"));
}

TEST(Sweep, ShardsAddUpToTheKnownTable) {
    int terms = 0;
    int transitions = 0;
    for (const char* shard : {"1/3", "2/3", "3/3"}) {
        const Json row = report({"sweep", "--max-size", "9", "--shard", shard})["sizes"].back();
        terms += row["terms"].get<int>();
        transitions += row["transitions"].get<int>();
    }
    EXPECT_EQ(terms, 1915);
    EXPECT_EQ(transitions, 574);
}

TEST(Usage, MistakesExitWithTwoAndStillGiveJson) {
    const std::vector<std::vector<std::string>> mistakes{
        {},
        {"check"},
        {"run"},
        {"check", "x", "--frob"},
        {"run", "-e", "\\x. x", "--max-steps", "-1"},
        {"run", "-e", "\\x. x", "--pointer-size", "0"},
        {"sweep", "--max-size", "99"},
        {"sweep", "--max-size", "5", "--shard", "4/3"},
        {"show", example("tn"), "-d", "tn<1..2>"},
        {"show", example("example"), "--to", "pdf"}};
    for (const auto& arguments : mistakes) {
        EXPECT_EQ(report(arguments, 2)["diagnostics"].at(0)["code"], "usage");
    }
}

TEST(Usage, HelpHasExamples) {
    for (const char* command :
         {"check", "run", "predict", "infer", "sweep", "show", "growth", "fix", "lsp"}) {
        EXPECT_TRUE(contains(cli({command, "--help"}).out, std::string("  treeweigh ") + command));
        EXPECT_TRUE(contains(cli({"--help"}).out, command));
    }
    EXPECT_TRUE(cli({"--version"}).out.starts_with("treeweigh "));
}

} // namespace
} // namespace treeweigh::support
