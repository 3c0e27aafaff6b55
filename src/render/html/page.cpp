// Writes the data that types.js describes.
#include "render/html/page.hpp"

#include "findings/results.hpp"
#include "machines/unfolding.hpp"
#include "render/html/legend.hpp"
#include "render/html/recording.hpp"
#include "render/html/shell.hpp"
#include "syntax/symbolic.hpp"

#include <nlohmann/json.hpp>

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

Json spot_json(const std::optional<Spot>& spot) {
    if (!spot) {
        return nullptr;
    }
    return {{"step", spot->judgment.step},
            {"type", spot->judgment.exact ? marked_json(spot->type) : Json()}};
}

/// Values are decimal strings, since a double would round a large one.
Json size_json(const Weight& weight, std::uint64_t x) {
    return {{"text", weight.text()}, {"value", weight.at(x).decimal()}};
}

Json stack_json(const Stack& stack) {
    Json entries = Json::array();
    for (const Entry& entry : stack.entries) {
        switch (entry.kind) {
        case Entry::Kind::bullets:
            entries.push_back(Json::array({entry.depth, "bullets", entry.size.bullets}));
            break;
        case Entry::Kind::logged:
            entries.push_back(Json::array({entry.depth, "at", raw(entry.occurrence)}));
            break;
        case Entry::Kind::cut:
            entries.push_back(Json::array({entry.depth, "cut", Weight(entry.size).text()}));
            break;
        }
    }
    return {{"size", Weight(stack.size).text()}, {"entries", std::move(entries)}};
}

Json state_json(const State& state, std::uint64_t x) {
    Json token;
    if (state.token) {
        token = {{"position", raw(state.token->position)},
                 {"log", stack_json(state.token->log)},
                 {"tape", stack_json(state.token->tape)}};
    }
    return {{"by", state.transition ? Json(transition_name(*state.transition)) : Json()},
            {"direction", state.direction == Direction::down ? "down" : "up"},
            {"space", size_json(Weight(state.space), x)},
            {"star", spot_json(state.star)},
            {"token", std::move(token)}};
}

void add_recording(Json& data, const Recording& recording, std::uint64_t x) {
    data["states"] = Json::array();
    for (const State& state : recording.states) {
        data["states"].push_back(state_json(state, x));
    }
    data["positions"] = Json::object();
    for (const auto& [at, marked] : recording.positions) {
        data["positions"][std::to_string(raw(at))] = marked_json(marked);
    }
    data["occurrences"] = Json::object();
    for (const auto& [at, occurring] : recording.occurrences) {
        data["occurrences"][std::to_string(raw(at))] = {
            {"variable", formula_json(occurring.variable)},
            {"context", formula_json(occurring.context)}};
    }
    data["witness"] = nullptr;
    if (const auto& witness = recording.witness) {
        data["witness"] = {{"size", Weight(witness->line).text()},
                           {"star", spot_json(witness->star)},
                           {"state", witness->state ? Json(*witness->state) : Json()}};
    }
}

Json steps_json(const Subject& subject, const DrawnTree& tree, Typesetter& typesetter) {
    Json steps = Json::array();
    for (std::uint32_t index = 0; index < tree.steps().size(); ++index) {
        const DrawnStep& step = tree.steps()[index];
        const SpeltJudgment judgment = tree.judgment(index);
        steps.push_back(
            {{"parent", index == 0 ? Json() : Json(step.parent)},
             {"number", step.number},
             {"premises", tree.premises(step.id).size()},
             {"rule", rule_name(tree.rule(step.id))},
             {"weight", subject.flatten ? Json() : Json(subject.kernel.weight(step.id).text())},
             {"env", formula_json(typesetter.whole(judgment.env))},
             {"term", formula_json(typesetter.whole(judgment.term))},
             {"type", formula_json(typesetter.whole(judgment.type))}});
    }
    return steps;
}

void add_legend(Json& data, Spelling& spelling, const DrawnTree& tree) {
    Legend legend(spelling);
    for (std::uint32_t index = 0; index < tree.steps().size(); ++index) {
        legend.add(tree.judgment(index));
    }
    Typesetter typesetter(spelling, long_formula);
    data["legend"] = Json::array();
    for (const Abbreviation& entry : legend.finish()) {
        data["legend"].push_back(
            {{"name", formula_json(typesetter.whole(entry.name))},
             {"meaning", entry.meaning ? formula_json(typesetter.whole(*entry.meaning)) : Json()}});
    }
    data["legendCut"] = legend.is_cut();
}

Json why_no_run(const Subject& subject, const Recording& recording) {
    const Kernel& kernel = subject.kernel;
    if (!recording.states.empty()) {
        return nullptr;
    }
    if (subject.flatten) {
        return "flat";
    }
    if (kernel.is_runnable(subject.root)) {
        return "large";
    }
    return kernel.store().terms.is_closed(kernel.conclusion(subject.root).term) ? "type" : "open";
}

/// With no `<` in it, no text can close the script element or open a comment.
std::string inert(const Json& data) {
    std::string text;
    for (const char byte : data.dump(-1, ' ', false, Json::error_handler_t::replace)) {
        if (byte == '<') {
            text += "\\u003c";
        } else {
            text += byte;
        }
    }
    return text;
}

Json exact_weight_json(const Subject& subject) {
    const auto text = subject.flatten || !subject.kernel.has_atoms(subject.root)
                          ? std::nullopt
                          : subject.symbolic.exact_text(subject.root);
    return text ? Json(*text) : Json();
}

Json page_json(const Subject& subject, const PageOptions& options) {
    const Kernel& kernel = subject.kernel;
    const Scale scale =
        Scale::of(kernel.store().terms, kernel.conclusion(subject.root).term, options.pointer_size);
    const std::uint64_t x = scale.pointer_size;
    DrawnTree tree(subject);
    name_long_types(subject.spelling, tree);
    const std::size_t pieces = tree.judgments() <= small_tree ? long_formula : short_formula;
    Typesetter typesetter(subject.spelling, pieces);
    const Recording recording =
        subject.flatten ? Recording{} : record(subject, x, tree, typesetter);
    tree.fill();
    Json data{{"name", print(subject.spelling, subject.name, Notation{}, short_formula)},
              {"file", options.file.substr(options.file.rfind('/') + 1)},
              {"reduced", std::to_string(options.reduced)},
              {"termSize", scale.term_size.decimal()},
              {"pointerSize", std::to_string(x)},
              {"weight", subject.flatten ? Json() : size_json(kernel.weight(subject.root), x)},
              {"atoms", kernel.has_atoms(subject.root)},
              {"exactWeight", exact_weight_json(subject)},
              {"judgments", std::to_string(tree.judgments())},
              {"judgmentsExact", tree.judgments() < uncounted},
              {"stateCount", kernel.states(subject.root).decimal()},
              {"noRun", why_no_run(subject, recording)},
              {"steps", steps_json(subject, tree, typesetter)}};
    data["formulasCut"] = typesetter.has_cut();
    data["limits"] = {{"pieces", pieces},
                      {"entries", most_entries},
                      {"followed", std::min(most_followed, kernel.store().budget.limit())},
                      {"termSize", max_term_size}};
    add_legend(data, subject.spelling, tree);
    add_recording(data, recording, x);
    return data;
}

} // namespace
} // namespace html

std::string html_page(const Subject& subject, const PageOptions& options) {
    std::string page(html::before_data());
    page += html::inert(html::page_json(subject, options));
    page += html::after_data();
    return page;
}

} // namespace treeweigh
