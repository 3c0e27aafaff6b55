// Writes the data that types.js describes.
#include "render/html/page.hpp"

#include "findings/abbreviations.hpp"
#include "render/html/formula.hpp"
#include "render/html/long_types.hpp"
#include "render/html/shell.hpp"
#include "render/text/replace.hpp"

#include <nlohmann/json.hpp>

#include <set>

namespace treeweigh {
namespace html {
namespace {

using Json = nlohmann::ordered_json;

// A small tree can afford longer formulas.
constexpr std::uint64_t small_tree = 200;
constexpr std::size_t long_formula = 200;
constexpr std::size_t short_formula = 60;

Json formula_json(const InkedText& formula) {
    Json runs = Json::array();
    for (const Run& run : formula) {
        runs.push_back(static_cast<char>(run.ink) + run.text);
    }
    return runs;
}

Json marked_json(const Marked& marked) {
    return Json::array(
        {formula_json(marked.before), formula_json(marked.focus), formula_json(marked.after)});
}

Json spot_json(const std::optional<StarSpot>& spot, Typesetter& typesetter) {
    if (!spot) {
        return nullptr;
    }
    return {{"step", spot->judgment.step},
            {"type", spot->judgment.exact ? marked_json(typesetter.star_in(spot->type, spot->path))
                                          : Json()}};
}

/// Values are decimal strings, since a double would round a large one.
Json size_json(const Weight& weight, std::uint64_t x) {
    return {{"text", weight.text()}, {"value", weight.at(x).decimal()}};
}

Json stack_json(const TokenStack& stack) {
    Json entries = Json::array();
    for (const TokenEntry& entry : stack.entries) {
        switch (entry.kind) {
        case TokenEntry::Kind::bullets:
            entries.push_back(Json::array({entry.depth, "bullets", entry.size.bullets}));
            break;
        case TokenEntry::Kind::logged:
            entries.push_back(Json::array({entry.depth, "at", raw(entry.occurrence)}));
            break;
        case TokenEntry::Kind::cut:
            entries.push_back(Json::array({entry.depth, "cut", Weight(entry.size).text()}));
            break;
        }
    }
    return {{"size", Weight(stack.size).text()}, {"entries", std::move(entries)}};
}

Json state_json(const RecordedState& state, std::uint64_t x, Typesetter& typesetter) {
    Json token;
    if (state.token) {
        token = {{"position", raw(state.token->position)},
                 {"log", stack_json(state.token->log)},
                 {"tape", stack_json(state.token->tape)}};
    }
    return {{"by", state.transition ? Json(transition_name(*state.transition)) : Json()},
            {"direction", state.direction == Direction::down ? "down" : "up"},
            {"space", size_json(Weight(state.space), x)},
            {"star", spot_json(state.star, typesetter)},
            {"token", std::move(token)}};
}

Json run_json(const Recording& recording, Typesetter& typesetter) {
    Json data{
        {"states", Json::array()}, {"positions", Json::object()}, {"occurrences", Json::object()}};
    std::set<Position> visited;
    for (const RecordedState& state : recording.states) {
        data["states"].push_back(state_json(state, recording.scale.pointer_size, typesetter));
        if (state.token) {
            visited.insert(state.token->position);
        }
    }
    for (const Position at : visited) {
        const SpeltCode& term = recording.term.value();
        data["positions"][std::to_string(raw(at))] = marked_json(typesetter.subterm(term, at));
        // Only a variable that the machine has stood on can be logged.
        if (term.code.kind(at) == TermKind::bound) {
            data["occurrences"][std::to_string(raw(at))] = {
                {"variable", formula_json(typesetter.whole(term.spelt(at)))},
                {"context", formula_json(typesetter.binder_context(term, at))}};
        }
    }
    data["witness"] = nullptr;
    if (const auto& witness = recording.witness) {
        data["witness"] = {{"size", Weight(witness->line).text()},
                           {"star", spot_json(witness->star, typesetter)},
                           {"state", witness->state ? Json(*witness->state) : Json()}};
    }
    return data;
}

Json steps_json(const Subject& subject, const DrawnTree& tree, Typesetter& typesetter) {
    Json steps = Json::array();
    const Outline& outline = tree.outline();
    for (std::uint32_t index = 0; index < outline.steps().size(); ++index) {
        const OutlineStep& step = outline.steps()[index];
        const SpeltJudgment judgment = outline.judgment(index);
        steps.push_back(
            {{"parent", index == 0 ? Json() : Json(tree.place(index).parent)},
             {"number", tree.place(index).number},
             {"premises", tree.premises(index).size()},
             {"rule", rule_name(step.rule)},
             {"weight", subject.is_flat() ? Json() : Json(subject.kernel.weight(step.id).text())},
             {"env", formula_json(typesetter.whole(judgment.env))},
             {"term", formula_json(typesetter.whole(judgment.term))},
             {"type", formula_json(typesetter.whole(judgment.type))}});
    }
    return steps;
}

void add_legend(Json& data, Spelling& spelling, const DrawnTree& tree) {
    const PageLegend legend = legend_of(spelling, tree.outline());
    Typesetter typesetter(spelling, long_formula);
    data["legend"] = Json::array();
    for (const NamedPart& entry : legend.entries) {
        data["legend"].push_back(
            {{"name", formula_json(typesetter.whole(entry.name))},
             {"meaning",
              entry.meaning ? formula_json(typesetter.whole(printable(*entry.meaning))) : Json()}});
    }
    data["legendCut"] = legend.is_cut;
}

Json why_no_run(const Subject& subject, const Recording& recording) {
    const Kernel& kernel = subject.kernel;
    if (!recording.states.empty()) {
        return nullptr;
    }
    if (subject.is_flat()) {
        return "flat";
    }
    if (kernel.is_runnable(subject.root)) {
        return "large";
    }
    return kernel.store().terms.is_closed(kernel.conclusion(subject.root).term) ? "type" : "open";
}

/// With no `<` in it, no text can close the script element or open a comment.
std::string inert(const Json& data) {
    const std::string text = data.dump(-1, ' ', false, Json::error_handler_t::replace);
    return with_all_replaced(text, "<", "\\u003c");
}

Json exact_weight_json(const Subject& subject) {
    const auto text = subject.is_flat() || !subject.kernel.has_atoms(subject.root)
                          ? std::nullopt
                          : subject.symbolic.exact_text(subject.root);
    return text ? Json(*text) : Json();
}

Json page_json(const Subject& subject, const Recording& recording, const PageOptions& options) {
    const Kernel& kernel = subject.kernel;
    const Scale& scale = recording.scale;
    const std::uint64_t x = scale.pointer_size;
    const DrawnTree& tree = recording.tree;
    name_long_types(subject.spelling, tree);
    const std::size_t pieces = tree.judgments() <= small_tree ? long_formula : short_formula;
    Typesetter typesetter(subject.spelling, pieces);
    const Json run = run_json(recording, typesetter);
    Json data{{"name", print(subject.spelling, subject.name, Notation{}, short_formula)},
              {"file", options.file.substr(options.file.rfind('/') + 1)},
              {"reduced", std::to_string(options.reduced)},
              {"termSize", scale.term_size.decimal()},
              {"pointerSize", std::to_string(x)},
              {"weight", subject.is_flat() ? Json() : size_json(kernel.weight(subject.root), x)},
              {"atoms", kernel.has_atoms(subject.root)},
              {"exactWeight", exact_weight_json(subject)},
              {"judgments", std::to_string(tree.judgments())},
              {"judgmentsExact", tree.is_counted()},
              {"stateCount", kernel.states(subject.root).decimal()},
              {"noRun", why_no_run(subject, recording)},
              {"steps", steps_json(subject, tree, typesetter)}};
    data["formulasCut"] = typesetter.has_cut();
    data["limits"] = {{"pieces", pieces},
                      {"entries", most_token_entries},
                      {"followed", std::min(most_followed, kernel.store().budget.limit())},
                      {"termSize", max_term_size}};
    add_legend(data, subject.spelling, tree);
    data.update(run);
    return data;
}

} // namespace
} // namespace html

std::string html_page(const Subject& subject, const Recording& recording,
                      const PageOptions& options) {
    std::string page(html::before_data());
    page += html::inert(html::page_json(subject, recording, options));
    page += html::after_data();
    return page;
}

} // namespace treeweigh
