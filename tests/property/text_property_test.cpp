// Properties of the text of derivations, on the derivations of random terms.
#include "api/check.hpp"
#include "api/show.hpp"
#include "api/terms.hpp"
#include "problems/names.hpp"
#include "problems/steps.hpp"
#include "render/text/deriv_text.hpp"
#include "support/inferred_steps.hpp"
#include "support/memory_texts.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

namespace treeweigh::support {
namespace {

struct Checked {
    Status status = Status::invalid;
    std::string weight;
    std::vector<std::pair<std::uint32_t, std::string_view>> errors; ///< with their lines
};

/// The last derivation of a text.
Checked check(const std::string& text) {
    MemoryTexts texts;
    texts.files["text"] = text;
    const auto found = api::check({.files = {"text"}, .no_run = true}, {texts});
    const DerivationRow& last = found.back().row.value();
    Checked checked{last.status, last.weighing ? last.weighing->weight.text() : ""};
    for (const Problem& problem : found.front().problems) {
        if (problem.fault->severity == Severity::error) {
            const Span where = problem.where.value();
            checked.errors.emplace_back(
                found.front().corpus->file(where.file).source.line(where.offset),
                problem.fault->code);
        }
    }
    return checked;
}

std::string file_of(const std::vector<Step>& steps) {
    std::string text = "derivation d = ";
    std::vector<std::uint32_t> open;
    for (std::uint32_t index = 0; index < steps.size();) {
        const Step& step = steps[index];
        if (step.written) {
            text += step.env + " |-{" + step.weight + "} " + step.term + " : " + step.type;
        }
        text += " by " + step.rule + " {";
        index = step.rule.starts_with("T-") ? index + 1 : step.after;
        for (open.push_back(step.after); !open.empty() && open.back() == index; open.pop_back()) {
            text += "}";
        }
        text += "\n";
    }
    return text;
}

TEST(Text, ParsingUndoesPrintingOfTerms) {
    for_random_terms(200, [](const RandomTerm& random) {
        Corpus corpus;
        const SpeltTerm term = corpus.spelling.spell(random(corpus.store.terms));
        for (const Notation notation : {Notation::ascii(), Notation::paper()}) {
            MemoryTexts none;
            const auto read =
                api::predict({.expression = print(corpus.spelling, term, notation, uncut)}, {none});
            RC_ASSERT(print(read.corpus->spelling, read.term.value(), {}, uncut) ==
                      print(corpus.spelling, term, {}, uncut));
            RC_ASSERT(read.corpus->spelling.meaning(read.term.value()) ==
                      random(read.corpus->store.terms));
        }
    });
}

TEST(Text, ParsingUndoesPrintingOfDerivations) {
    for_random_terms(150, [](const RandomTerm& random) {
        const Inferred inferred(random);
        MemoryTexts texts;
        texts.files["text"] = deriv_text(inferred.subject, {Notation::paper(), true}).value();
        const ShowFindings read = api::show({"text"}, {texts});
        RC_ASSERT(read.problems.empty());
        RC_ASSERT(read.subject.value().root == infer(read.corpus->kernel,
                                                     random(read.corpus->store.terms),
                                                     random_krivine_steps));
    });
}

TEST(Text, ASingleChangeGivesOneErrorAtItsStepOrTheOneThatUsesIt) {
    for_random_terms(25, [](const RandomTerm& random) {
        std::vector<Step> steps = Inferred(random).steps();
        RC_ASSERT(check(file_of(steps)).status == Status::valid);
        for (std::uint32_t index = 0; index < steps.size(); ++index) {
            const Step right = steps[index];
            for (const Step& wrong : single_changes(right)) {
                steps[index] = wrong;
                const Checked checked = check(file_of(steps));
                const bool blamed =
                    checked.errors.size() == 1 && (checked.errors[0].first == index + 1 ||
                                                   checked.errors[0].first == right.below + 1);
                if (checked.status != Status::invalid || !blamed) {
                    RC_FAIL("line " + std::to_string(index + 1) + " of\n" + file_of(steps));
                }
            }
            steps[index] = right;
        }
    });
}

/// The text after following the first hint that says what to write, if there is one.
std::optional<std::string> after_a_hint(const std::string& text) {
    MemoryTexts texts;
    texts.files["text"] = text;
    const CheckFindings found = api::check({.files = {"text"}, .no_run = true}, {texts}).front();
    for (const Problem& problem : found.problems) {
        for (const Advice& advice : problem.hints) {
            if (advice.hint == &hint::extra_brackets_forgotten ||
                advice.hint == &hint::leaves_out_of_order ||
                advice.hint == &hint::bracket_the_type) {
                const Span where = problem.where.value();
                return std::string(text).replace(where.offset, where.end - where.offset,
                                                 print(found.corpus->spelling,
                                                       std::get<Printable>(advice.operands.front()),
                                                       {}, uncut));
            }
        }
    }
    return std::nullopt;
}

TEST(Text, FollowingAHintMendsTheSlipAndNeverLeadsBack) {
    int followed = 0;
    for_random_terms(40, [&](const RandomTerm& random) {
        const std::vector<Step> right = Inferred(random).steps();
        for (std::uint32_t index = 1; index < right.size(); ++index) {
            if (right[index].rule != "T-Many") {
                continue;
            }
            std::vector<Step> steps = right;
            steps[index].type = "[" + steps[index].type + "]";
            if (const auto mended = after_a_hint(file_of(steps))) {
                RC_ASSERT(*mended == file_of(right));
                ++followed;
            }
            // Here the slip is a T-Many too many, so any rewriting of a type would be undone.
            steps = right;
            steps[index].rule = "T-Many { by T-Many";
            steps[right[index].after - 1].rule += " }";
            RC_ASSERT(check(file_of(steps)).status == Status::invalid);
            RC_ASSERT(after_a_hint(file_of(steps)).value_or("").empty());
        }
    });
    EXPECT_GT(followed, 20);
}

TEST(Text, AnyJudgmentButTheConclusionMayBeLeftOut) {
    for_random_terms(100, [](const RandomTerm& random) {
        Inferred inferred(random);
        std::vector<Step> steps = inferred.steps();
        for (const std::size_t period : {2U, 3U, 7U, 1000U}) {
            for (std::size_t index = 0; index < steps.size(); ++index) {
                steps[index].written = index % period == 0;
            }
            if (check(file_of(steps)).weight != inferred.weight()) {
                RC_FAIL(file_of(steps));
            }
        }
    });
}

TEST(Text, AutoFillsAnyStepAndAHoleIsOnlyAHole) {
    for_random_terms(40, [](const RandomTerm& random) {
        Inferred inferred(random);
        const std::vector<Step> full = inferred.steps();
        for (std::size_t index = 0; index < 2 * full.size(); ++index) {
            std::vector<Step> steps = full;
            for (std::size_t other = 1; other < steps.size(); ++other) {
                steps[other].written = index % 2 == 0 && other != index / 2;
            }
            steps[index / 2].rule = "auto";
            const Checked filled = check(file_of(steps));
            steps[index / 2].rule = "?";
            const Checked open = check(file_of(steps));
            if (filled.weight != inferred.weight() || open.status != Status::incomplete ||
                open.errors.size() != 1) {
                RC_FAIL(file_of(steps));
            }
        }
    });
}

} // namespace
} // namespace treeweigh::support
