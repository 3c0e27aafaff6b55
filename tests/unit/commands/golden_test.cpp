// Each file in tests/golden says what must happen to it, in comments:
//   # run: ARGS     the command, with {} for the file (default: check {})
//   # exit: N       the exit code
//   #! CODE…        the diagnostics that point at this line
//   # also: CODE    a diagnostic that points elsewhere, or nowhere
//   # machine: NAME a faulty machine, for what a sound one never shows
// Those come from reading the file, not from the program. The `.expected` file beside it pins
// the wording, and TREEWEIGH_UPDATE_GOLDEN=1 rewrites it.
#include "support/cli.hpp"
#include "support/text.hpp"

#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>
#include <regex>
#include <set>
#include <sstream>

namespace treeweigh::support {
namespace {

namespace fs = std::filesystem;

/// A line and a code. Line 0 is anywhere else.
using Marks = std::multiset<std::pair<int, std::string>>;

struct Golden {
    std::vector<std::string> command{"check", "{}"};
    int exit = -1;
    std::string machine;
    Marks marks;
};

std::vector<std::string> words_after(const std::string& line, const std::string& mark) {
    std::vector<std::string> words;
    if (const auto at = line.find(mark); at != std::string::npos) {
        std::istringstream rest(line.substr(at + mark.size()));
        for (std::string word; rest >> word;) {
            words.push_back(word);
        }
    }
    return words;
}

Golden read_golden(const fs::path& file) {
    Golden golden;
    std::istringstream lines(read_text(file));
    int number = 0;
    for (std::string line; std::getline(lines, line);) {
        ++number;
        line.erase(0, line.starts_with("% #") ? 2 : 0); // as LaTeX needs it
        if (line.starts_with("# run:")) {
            golden.command = words_after(line, "# run:");
        } else if (line.starts_with("# exit:")) {
            golden.exit = std::stoi(words_after(line, "# exit:").at(0));
        } else if (line.starts_with("# machine:")) {
            golden.machine = words_after(line, "# machine:").at(0);
        } else if (line.starts_with("# also:")) {
            golden.marks.emplace(0, words_after(line, "# also:").at(0));
        }
        for (const std::string& code : words_after(line, "#!")) {
            golden.marks.emplace(number, code);
        }
    }
    return golden;
}

std::vector<std::string> golden_files() {
    std::set<std::string> names;
    for (const auto& entry : fs::directory_iterator(project_path("tests/golden"))) {
        if (const fs::path kind = entry.path().extension();
            kind == ".deriv" || kind == ".lam" || kind == ".tex") {
            names.insert(entry.path().filename());
        }
    }
    return {names.begin(), names.end()};
}

void install(const std::string& machine, Host& host) {
    host.iam = [machine](const Code& code, std::uint64_t steps, const IamProgress&) {
        if (machine == "greedy") {
            throw std::bad_alloc();
        }
        if (machine == "broken") {
            throw std::logic_error("a broken machine");
        }
        IamRun run = run_iam(code, steps);
        run.space += machine == "wasteful" ? one_bullet : Line{};
        return run;
    };
    host.lockstep = [](const Kernel& kernel, DerivationId root, const IamProgress&) {
        const Code code(kernel.store().terms, kernel.conclusion(root).term);
        Iam ahead(code);
        ahead.step();
        return lockstep(std::move(ahead), Tiam(kernel, root));
    };
}

Marks marks_in(const std::string& errors, const std::string& file) {
    Marks marks;
    std::istringstream lines(errors);
    for (std::string line; std::getline(lines, line);) {
        for (const std::string& code : Reply{0, "", line}.codes()) {
            marks.emplace(
                line.starts_with(file + ":") ? std::stoi(line.substr(file.size() + 1)) : 0, code);
        }
    }
    return marks;
}

class GoldenFile : public testing::TestWithParam<std::string> {};

TEST_P(GoldenFile, GivesItsDiagnostics) {
    const std::string folder = project_path("tests/golden/");
    const fs::path file = folder + GetParam();
    Golden golden = read_golden(file);
    Scratch scratch;
    for (std::string& argument : golden.command) {
        if (argument == "{huge}") {
            argument = scratch.write("huge.deriv", "");
            fs::resize_file(argument, max_file_size + 1);
        }
        argument = argument == "{deep}" ? std::string(max_nesting + 1, '(')
                                        : replace_all(argument, "{}", file.string());
    }
    const Reply reply = cli(golden.command, [&](Host& host) {
        if (!golden.machine.empty()) {
            install(golden.machine, host);
        }
    });
    const std::string shown =
        replace_all(replace_all(reply.err + reply.out, folder, ""), scratch.path(), "");
    EXPECT_EQ(reply.exit, golden.exit);
    EXPECT_EQ(marks_in(replace_all(reply.err, folder, ""), GetParam()), golden.marks) << shown;

    const fs::path expected = fs::path(file).replace_extension(".expected");
    if (std::getenv("TREEWEIGH_UPDATE_GOLDEN") != nullptr) { // NOLINT(concurrency-mt-unsafe)
        std::ofstream(expected, std::ios::binary) << shown;
    }
    EXPECT_EQ(shown, read_text(expected));
}

INSTANTIATE_TEST_SUITE_P(Golden, GoldenFile, testing::ValuesIn(golden_files()),
                         [](const testing::TestParamInfo<std::string>& file) {
                             return replace_all(fs::path(file.param).stem().string(), "-", "_");
                         });

TEST(DiagnosticCodes, EachHasAGoldenTestAndAnEntryInTheDocs) {
    std::set<std::string> tested{"depends-on-unknown"}; // only a paper can raise it
    for (const std::string& name : golden_files()) {
        for (const auto& [line, code] : read_golden(project_path("tests/golden/" + name)).marks) {
            tested.insert(code);
        }
    }
    std::string docs;
    for (const auto& page : fs::directory_iterator(project_path("docs"))) {
        docs += page.path().extension() == ".md" ? read_text(page.path()) : "";
    }
    const std::regex entry(R"re((?:error|warning|limit|unusable|note)\(\s*"([a-z-]+)",)re");
    std::set<std::string> catalogue;
    for (const auto& header : fs::directory_iterator(project_path("src/problems"))) {
        const std::string text = read_text(header.path());
        for (std::sregex_iterator found(text.begin(), text.end(), entry), end; found != end;
             ++found) {
            catalogue.insert(found->str(1));
            EXPECT_TRUE(contains(docs, "| `" + found->str(1) + "` |")) << found->str(1);
        }
    }
    EXPECT_EQ(tested, catalogue);
}

} // namespace
} // namespace treeweigh::support
