// The libFuzzer target: reads its input as a `.deriv` file, a term and a paper, and holds the
// results against each other. An exception that escapes is a finding, like a crash.
#include "api/check.hpp"
#include "api/show.hpp"
#include "api/terms.hpp"
#include "machines/predict.hpp"
#include "paper/check/rows.hpp"
#include "render/latex/document.hpp"
#include "render/text/deriv_text.hpp"
#include "render/text/diagnostic.hpp"
#include "support/memory_texts.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <stdexcept>

namespace treeweigh {
namespace {

// Small budgets keep each input quick, and bring the code for limits within reach.
constexpr std::uint64_t max_nodes = 3'000;
constexpr std::uint64_t max_krivine_steps = 300;
constexpr std::uint64_t max_predicted_steps = 100'000;
constexpr std::uint64_t max_reprinted_states = 2'000;
constexpr std::size_t max_typeset_steps = 60;
constexpr std::size_t max_derivations = 24;

void require(bool holds, const std::string& property) {
    if (!holds) {
        throw std::logic_error("it is false that " + property);
    }
}

/// A text beside the project's examples: no input ever chooses a path to open.
MemoryTexts beside_examples(const std::string& name, const std::string& text) {
    static const auto examples = [] {
        MemoryTexts found;
        for (const auto& entry : std::filesystem::directory_iterator(TREEWEIGH_EXAMPLES)) {
            std::ifstream file(entry.path());
            if (entry.is_regular_file()) {
                found.files[entry.path().filename()].assign(std::istreambuf_iterator(file), {});
            }
        }
        return found;
    }();
    MemoryTexts texts = examples;
    texts.files[name] = text;
    return texts;
}

/// Words every problem, and returns the messages that would change the exit code.
std::string complaints(const Findings& findings) {
    std::string all;
    for (const Problem& problem : findings.problems) {
        const Diagnostic diagnostic = word(problem, findings.corpus.get());
        require(!diagnostic.message.empty(), "a diagnostic has a message");
        const std::string shown = terminal_text(diagnostic, false);
        require(shown.find('\x1b') == std::string::npos, "a message cannot steer a terminal");
        all += diagnostic.verdict == Verdict::holds ? "" : shown;
    }
    return all;
}

void agrees_with_predict(const Kernel& kernel, DerivationId root) {
    const Count transitions = kernel.states(root) - 1;
    const auto prediction =
        predict(kernel.store().terms, kernel.conclusion(root).term, max_predicted_steps);
    // The Krivine machine never takes more steps than the λIAM.
    require(prediction || transitions > max_predicted_steps, "a term of type * stops");
    require(!prediction || prediction->space == kernel.weight(root), "the weight is the space");
    require(!prediction || prediction->transitions == transitions, "each state is visited once");
}

void checks_again(const ShowFindings& shown, const Subject& subject) {
    shown.corpus->store.budget.allow(default_max_nodes);
    const std::string text = deriv_text(subject, {shown.notation, true}).value();
    MemoryTexts texts;
    texts.files["again"] = text;
    const auto again = api::check({.files = {"again"}, .no_run = true, .judgments = true}, {texts});
    const std::string errors = complaints(again.front());
    require(errors.empty(), "this checks:\n" + text + errors);
    const Weighing& copy = again.back().row.value().weighing.value();
    require(copy.weight == subject.kernel.weight(subject.root) &&
                copy.states == subject.kernel.states(subject.root),
            "this keeps its weight and its states:\n" + text);
}

void checks_again_as_latex(const Subject& subject) {
    MemoryTexts texts;
    const std::string& text = texts.files["again.tex"] =
        latex::document(subject, {static_cast<latex::Style>(raw(subject.root) % 3)});
    const auto again = api::check({.files = {"again.tex"}, .no_run = true}, {texts});
    for (const CheckFindings& found : again) {
        require(complaints(found).empty(), "this checks:\n" + text + complaints(found));
        require(!found.row || found.row->status == Status::valid, "this is valid:\n" + text);
    }
}

void read_as_derivations(const std::string& name, const std::string& text) {
    MemoryTexts texts = beside_examples(name, text);
    const Budgets budgets{max_krivine_steps, max_nodes};
    const auto all =
        api::check({.files = {name}, .budgets = budgets, .no_run = true, .steps = true}, {texts});
    bool explained = false;
    std::size_t examined = 0;
    for (const CheckFindings& found : all) {
        explained = !complaints(found).empty() || explained;
        if (!found.row || ++examined > max_derivations) {
            continue;
        }
        const DerivationRow& row = *found.row;
        require(explained || verdict_of(row.status) == Verdict::holds,
                "a derivation that does not hold has a diagnostic");
        // A paper's tree with unknowns is no one derivation of the kernel.
        if (row.status == Status::valid && !row.steps.empty() &&
            (row.weighing || !is_paper(name))) {
            const auto root = row.steps.front().derivation;
            require(root.has_value(), "the kernel made a valid derivation");
            if (found.corpus->kernel.is_runnable(root.value())) {
                agrees_with_predict(found.corpus->kernel, root.value());
            }
        }
    }
    if (examined > 0 && !explained) {
        const ShowFindings shown = api::show({.path = name, .budgets = budgets}, {texts});
        if (shown.subject &&
            shown.subject->kernel.states(shown.subject->root) <= max_reprinted_states) {
            checks_again(shown, *shown.subject);
            if (has_at_most(shown.subject->kernel, shown.subject->root, max_typeset_steps)) {
                checks_again_as_latex(*shown.subject);
            }
        }
    }
}

void read_as_term(const std::string& text) {
    MemoryTexts none;
    const PredictFindings found =
        api::predict({.expression = text, .budgets = {max_krivine_steps, max_nodes}}, {none});
    if (complaints(found).empty() || found.term) {
        require(found.term && found.corpus->store.terms.is_closed(
                                  found.corpus->spelling.meaning(*found.term)),
                "a term with no diagnostic is closed");
    }
}

} // namespace
} // namespace treeweigh

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    const std::string text(data, size);
    treeweigh::read_as_derivations("fuzz.deriv", text);
    treeweigh::read_as_derivations("fuzz.tex", text);
    treeweigh::read_as_term(text);
    return 0;
}
