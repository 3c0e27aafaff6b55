// The functions of src/api, on texts in memory.
#include "api/check.hpp"

#include "support/memory_texts.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <set>

namespace treeweigh {
namespace {

class CountedTexts final : public Texts {
public:
    MemoryTexts held;
    std::size_t reads = 0;

    Contents read(const std::string& path) override {
        ++reads;
        return held.read(path);
    }
};

/// Files in which each imports the one before, and cites its derivation.
class ChainOfImports : public testing::Test {
public:
    static constexpr std::size_t links = 60;
    CountedTexts texts;
    CheckRequest request;

    ChainOfImports() {
        link(0) = R"(term I = \x. x  term t0 = I  derivation d0 = |- I : * by T-Lam*)";
        for (std::size_t n = 1; n < links; ++n) {
            link(n) = fmt::format(R"(import "link{1}.deriv"  term t{0} = I t{1}
                derivation d{0} = |- t{0} : _ by T-App {{
                  |- I : [*] -> * by T-Lam {{ by T-Var }}; by T-Many {{ by d{1} }} }})",
                                  n, n - 1);
        }
        for (const auto& file : texts.held.files) {
            request.files.push_back(file.first);
        }
        request.for_programs = true;
    }

    std::string& link(std::size_t n) { return texts.held.files[fmt::format("link{}.deriv", n)]; }

    struct Said {
        std::vector<std::string> rows;
        std::set<std::string> problems;
    };

    void check(const CheckRequest& asked, Said& said) {
        for (const CheckFindings& found : api::check(asked, {texts})) {
            if (const auto& row = found.row) {
                said.rows.push_back(fmt::format("{} {} {} {}", row->file, row->name,
                                                raw(Status(row->status)),
                                                row->conclusion.value_or("")));
            }
            for (const Problem& problem : found.problems) {
                if (const auto where = problem.where) {
                    said.problems.insert(fmt::format("{} {} {}",
                                                     found.corpus->file(where->file).source.name(),
                                                     where->offset, problem.fault->code));
                }
            }
        }
    }

    /// Returns the number of files that were read when all were checked together.
    std::size_t expect_as_if_alone(std::size_t least_problems) {
        Said together;
        check(request, together);
        const std::size_t reads = texts.reads;
        Said alone;
        CheckRequest one = request;
        for (const std::string& file : request.files) {
            one.files = {file};
            check(one, alone);
        }
        EXPECT_EQ(together.rows, alone.rows);
        EXPECT_EQ(together.problems, alone.problems);
        EXPECT_GE(alone.rows.size(), links);
        EXPECT_GE(alone.problems.size(), least_problems);
        return reads;
    }
};

// Each file with its own imports would be 1,830 reads.
TEST_F(ChainOfImports, IsReadAFewTimes) { EXPECT_LT(expect_as_if_alone(0), 5 * links); }

TEST_F(ChainOfImports, KeepsEachErrorInItsFile) {
    link(20) += "\nderivation e = |- t40 : * by T-Lam*  derivation f<n> = by ?";
    link(30) += "\nterm broken = (";
    link(50) += "\nderivation g = |- I : [*] by d0";
    EXPECT_LT(expect_as_if_alone(4), 5 * links);
}

TEST_F(ChainOfImports, DoesNotUseTheNamesOfAnImporter) {
    link(35) += "\nderivation e = |- I : _ by T-Lam { x : [*] |- x : * by T-Var }";
    link(50) += "\ntype Id = [*] -> *";
    expect_as_if_alone(0);
}

TEST_F(ChainOfImports, BlamesAClashOnlyWhereItIsSeen) {
    link(50) += "\nterm I = \\y. y";
    expect_as_if_alone(1);
}

TEST_F(ChainOfImports, SurvivesACycleAndAMissingFile) {
    link(50) += "\nimport \"link55.deriv\"";
    expect_as_if_alone(1);
    link(45) += "\nimport \"none.deriv\"";
    expect_as_if_alone(2);
}

TEST_F(ChainOfImports, GivesEachFileTheWholeBudget) {
    for (std::size_t n = 0; n < links; ++n) {
        link(n) += fmt::format("\nterm u{0}<0> = t{0}  term u{0}<k+1> = I u{0}<k>"
                               "\nderivation big{0} = |- \\x. u{0}<50> : * by T-Lam*",
                               n);
    }
    request.budgets.max_nodes = 2500;
    expect_as_if_alone(0);
}

TEST(Api, EachWrittenStepLeadsBackToItsBytes) {
    MemoryTexts texts;
    // A byte order mark makes the file's offsets differ from the text's.
    const std::string saved = "\xEF\xBB\xBF"
                              "derivation d =\r\n |- λx. x : [*] -> * by T-Lam { by T-Var }\r\n";
    texts.files["a.deriv"] = saved;
    CheckRequest request{{"a.deriv"}};
    request.steps = true;
    const auto found = api::check(request, {texts});
    ASSERT_EQ(found.size(), 2U);
    std::set<std::string> written;
    for (const StepRecord& step : found[1].row.value().steps) {
        const Source& source = found[1].corpus->file(step.where.file).source;
        const std::size_t start = source.byte_offset(step.where.offset);
        written.insert(saved.substr(start, source.byte_offset(step.where.end) - start));
        EXPECT_TRUE(step.weight && step.derivation);
    }
    EXPECT_EQ(written,
              (std::set<std::string>{"by T-Var", "|- λx. x : [*] -> * by T-Lam { by T-Var }"}));
}

TEST(Api, StopsWhenItIsCancelled) {
    MemoryTexts texts;
    texts.files["a.deriv"] = "derivation d = |- (\\x. x x x) (\\x. x x x) : * by auto";
    const std::atomic<bool> cancelled = true;
    Host host{texts};
    host.cancelled = &cancelled;
    EXPECT_THROW(api::check({{"a.deriv"}}, host), Cancelled);
}

} // namespace
} // namespace treeweigh
