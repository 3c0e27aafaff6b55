// The Turing machines in derivations/, and what docs/experiments.md says of them.
#include "support/growth.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <iomanip>

namespace treeweigh::support {
namespace {

/// A plain simulator, which shares nothing with the encoding.
struct Machine {
    /// In the usual notation: rows apart by `_`, and in each the symbol, move and state for each
    /// symbol read. The head starts on cell 0, and `input` on cell -1.
    explicit Machine(const std::string& table, const std::string& input = "") {
        for (std::size_t cell = 0; cell < input.size(); ++cell) {
            tape[static_cast<std::int64_t>(cell) - 1] = input[cell] - '0';
        }
        const std::size_t row_length = table.find('_') + 1;
        for (char state = 'A'; state != 'H';) {
            states.push_back(state - 'A' + 1);
            symbols.push_back(tape[head]);
            const std::string entry =
                table.substr(static_cast<std::size_t>(state - 'A') * row_length +
                                 3 * static_cast<std::size_t>(tape[head]),
                             3);
            tape[head] = entry.at(0) - '0';
            head += entry.at(1) == 'R' ? 1 : -1;
            state = entry.at(2);
        }
        states.push_back(0);
        symbols.push_back(tape[head]);
    }

    [[nodiscard]] std::size_t time() const { return states.size() - 1; }

    /// The final tape, outwards from the head, and on past its written part.
    [[nodiscard]] Numbers half(std::int64_t direction) const {
        Numbers cells;
        for (std::int64_t at = head + direction; cells.size() <= tape.size(); at += direction) {
            cells.push_back(tape.contains(at) ? tape.at(at) : 0);
        }
        return cells;
    }

    std::map<std::int64_t, std::int64_t> tape;
    std::int64_t head = 0;
    Numbers states;  ///< at each time, with 0 for H and 1 for A
    Numbers symbols; ///< under the head at each time
};

const char* const counter_table = "1LB0RA2LH_0LB1LB2RA";
const char* const walker_table = "0RA1RA2LB_0LB1LB2RH";

Machine on_digits(const std::string& table, std::size_t digits) {
    return Machine(table, "2" + std::string(digits, '0') + "2");
}

class Experiments : public testing::Test {
protected:
    Numbers column(const std::string& name, const std::string& term, std::size_t first,
                   std::size_t last) {
        return growth_column(name, file_, term, first, last);
    }

    /// The numeral that `term` gives to `see`, for each n up to `last`. The program prints costs
    /// and no values, so one `see` spends v more β steps on the numeral v than another does.
    Numbers observe(const std::string& term, std::size_t last) {
        const auto cost = [&](const std::string& see) {
            return column("beta_steps", "let see = " + see + " in " + term, 0, last);
        };
        Numbers seen = cost("spend");
        const Numbers base = cost("ignore");
        std::transform(seen.begin(), seen.end(), base.begin(), seen.begin(), std::minus{});
        return seen;
    }

    /// Compares the state and the symbol read at every step, and the tape that Theta leaves.
    void expect_like(const Machine& plain, const std::string& table, const std::string& start) {
        SCOPED_TRACE(table + " on " + start);
        const auto run = [&](const std::string& driver, const std::string& look) {
            return driver + " " + table + R"( (\s. s \q l a r. )" + look + ") " + start;
        };
        EXPECT_EQ(observe(run("steps<n>", "see q"), plain.time()), plain.states);
        EXPECT_EQ(observe(run("steps<n>", "see a"), plain.time()), plain.symbols);
        EXPECT_EQ(observe(run("iter", "see q"), 0), Numbers{0});
        EXPECT_EQ(observe(run("iter", "see a"), 0), Numbers{plain.symbols.back()});
        EXPECT_EQ(observe(run("iter", "cell<n> l see"), plain.tape.size()), plain.half(-1));
        EXPECT_EQ(observe(run("iter", "cell<n> r see"), plain.tape.size()), plain.half(1));
    }

    Scratch scratch;

private:
    std::string file_ = scratch.write(
        "probes.deriv", "import \"" + project_path("derivations/beavers.deriv") + "\"\n" +
                            "import \"" + project_path("derivations/counter.deriv") + "\"\n" + R"(
        term spend  = \v. v I (of4 (I I) (I I I) (I I I I) (I I I I I))
        term ignore = \v. v I (of4 I I I I)
        term cell<0>   = \half k. pop half (\a rest. k a)
        term cell<n+1> = \half k. pop half (\a rest. cell<n> rest k)
        )");
};

struct Beaver {
    std::string name;
    std::string table;
    std::size_t steps;
    std::int64_t ones;
};

std::vector<Beaver> beavers() {
    return {{"beaver<2>", "1RB1LB_1LA1RH", 6, 4},
            {"beaver<3>", "1RB1RH_1LB0RC_1LC1LA", 21, 5},
            {"beaver<4>", "1RB1LB_1LA0LC_1RH1LD_1RD0RA", 107, 13}};
}

TEST_F(Experiments, TheProbeReadsNumerals) {
    EXPECT_EQ(observe("see num<n>", 4), (Numbers{0, 1, 2, 3, 4}));
}

TEST_F(Experiments, TheBeaversFirstHaltAfter6And21And107Steps) {
    for (const Beaver& beaver : beavers()) {
        Numbers halted(beaver.steps, 0);
        halted.resize(beaver.steps + 3, 1);
        EXPECT_EQ(observe("steps<n> " + beaver.name + R"( (\s. see (if_final s 1 0)) blank)",
                          beaver.steps + 2),
                  halted)
            << beaver.name;
    }
}

TEST_F(Experiments, TheBeaversAgreeWithASimulator) {
    for (const Beaver& beaver : beavers()) {
        const Machine plain(beaver.table);
        EXPECT_EQ(plain.time(), beaver.steps);
        EXPECT_EQ(std::count_if(plain.tape.begin(), plain.tape.end(),
                                [](const auto& cell) { return cell.second == 1; }),
                  beaver.ones);
        expect_like(plain, beaver.name, "blank");
    }
}

TEST_F(Experiments, TheCounterAndTheWalkerAgreeWithASimulator) {
    for (const std::size_t digits : {1U, 4U}) {
        const std::string tape = "tape<" + std::to_string(digits) + ">";
        expect_like(on_digits(counter_table, digits), "counter", tape);
        expect_like(on_digits(walker_table, digits), "walker", tape);
    }
}

TEST_F(Experiments, TheCounterTakesExponentialTimeOnTheWalkersTape) {
    for (std::size_t n = 1; n <= 8; ++n) {
        const Machine counter = on_digits(counter_table, n);
        const Machine walker = on_digits(walker_table, n);
        EXPECT_EQ(counter.time(), (std::size_t{4} << n) - n - 3);
        EXPECT_EQ(walker.time(), 2 * n + 2);
        EXPECT_EQ(counter.tape.size(), n + 2);
        EXPECT_EQ(walker.tape.size(), n + 2);
    }
}

TEST_F(Experiments, EachMachineStepCostsAFewPointersAndBetaSteps) {
    const auto expect_linear = [&](const std::string& term, std::size_t time) {
        const auto steps = static_cast<std::int64_t>(time);
        const std::int64_t pointers = column("pointers", term, 0, 0).at(0);
        EXPECT_GE(pointers, 16 * steps) << term;
        EXPECT_LE(pointers, 19 * steps) << term;
        EXPECT_LE(column("beta_steps", term, 0, 0).at(0), 72 * steps) << term;
    };
    for (std::size_t n = 1; n <= 8; ++n) {
        const std::string at = "<" + std::to_string(n) + ">";
        expect_linear("count" + at, on_digits(counter_table, n).time());
        expect_linear("walk" + at, on_digits(walker_table, n).time());
    }
    expect_linear("busy<2>", 6);
    expect_linear("busy<3>", 21);
    expect_linear("busy<4>", 107);
}

TEST_F(Experiments, NeitherTheTapeNorTheTermsSizeExplainsTheSpace) {
    EXPECT_EQ(column("term_size", "count<n>", 1, 5), column("term_size", "walk<n>", 1, 5));
    EXPECT_EQ(column("pointers", "padded<1000n>", 0, 3),
              Numbers(4, column("pointers", "count<n>", 1, 1).at(0)));
}

TEST_F(Experiments, TnTakesLinearSpaceForExponentiallyManyBetaSteps) {
    Numbers pointers;
    Numbers beta_steps;
    for (std::int64_t n = 0; n <= 12; ++n) {
        pointers.push_back(2 * n);
        beta_steps.push_back((std::int64_t{2} << n) - 2);
    }
    EXPECT_EQ(column("pointers", "t<n>", 0, 12), pointers);
    EXPECT_EQ(column("beta_steps", "t<n>", 0, 12), beta_steps);
}

TEST_F(Experiments, ThePlotsInTheDocsComeFromTheCommandsBesideThem) {
    const std::string page = read_text(project_path("docs/experiments.md"));
    std::istringstream lines(page);
    std::size_t plots = 0;
    for (std::string line; std::getline(lines, line);) {
        const std::string prompt = "$ treeweigh ";
        if (!line.starts_with(prompt) || !contains(line, "--svg")) {
            continue;
        }
        std::istringstream words(line.substr(prompt.size()));
        std::vector<std::string> arguments;
        for (std::string word; words >> std::quoted(word, '\'', '\0');) {
            arguments.push_back(word.ends_with(".deriv") ? project_path(word) : word);
        }
        const std::string image =
            "images/" + std::filesystem::path(arguments.back()).filename().string();
        arguments.back() = "-";
        EXPECT_TRUE(contains(page, "(" + image + ")")) << image;
        EXPECT_EQ(cli(arguments).out, read_text(project_path("docs/" + image))) << line;
        ++plots;
    }
    EXPECT_EQ(plots, 3U);
}

} // namespace
} // namespace treeweigh::support
