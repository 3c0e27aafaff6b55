#include "render/json/json.hpp"

#include "core/lists.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <utility>

namespace treeweigh {
namespace {

using Json = nlohmann::ordered_json;

constexpr int schema_version = 1;

std::string dump(const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// In one step, so that the list stays whole if the memory runs out.
void append_text(std::string& list, const std::string& item) {
    list += (list.empty() ? "\n    " : ",\n    ") + item;
}

void append(std::string& list, const Json& item) { append_text(list, dump(item)); }

/// Readers that hold numbers as doubles would round anything larger.
Json number(const Count& count) {
    constexpr std::uint64_t largest_exact = (std::uint64_t{1} << 53U) - 1;
    return count > largest_exact ? Json(count.decimal()) : Json(count.small().value_or(0));
}

template <class Value>
Json or_null(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

Json line_json(Line line) {
    return Json::array({number(static_cast<std::uint64_t>(line.pointers)),
                        number(static_cast<std::uint64_t>(line.bullets))});
}

Json weight_json(const Weight& weight, const Scale& scale) {
    Json lines = Json::array();
    for (const Line line : weight.lines()) {
        lines.push_back(line_json(line));
    }
    return {{"text", weight.text()},
            {"lines", lines},
            {"value", number(weight.at(scale.pointer_size))}};
}

Json scale_json(const Scale& scale) {
    return {{"term_size", number(scale.term_size)}, {"pointer_size", number(scale.pointer_size)}};
}

Json run_json(const IamRun& run, const Scale& scale) {
    return {{"transitions", number(run.transitions)}, {"space", weight_json(run.space, scale)}};
}

Json prediction_json(const Cost& prediction, const Scale& scale) {
    return {{"transitions", number(prediction.transitions)},
            {"space", weight_json(prediction.space, scale)},
            {"beta_steps", number(prediction.beta_steps)},
            {"krivine_steps", number(prediction.krivine_steps)},
            {"route", route_name(prediction.route)}};
}

Json witness_json(const WitnessRow& row) {
    return {{"judgment", row.judgment},
            {"rule", rule_name(row.rule)},
            {"line", or_null(row.line)},
            {"star", number(row.witness.star)},
            {"space", line_json(row.witness.line)},
            {"depth", row.witness.depth},
            {"path", row.witness.premises},
            {"type_depth", row.witness.type_depth},
            {"type_path", row.witness.type_path}};
}

Json formulas_json(const ClosedForms& formulas) {
    constexpr std::array keys{"space", "transitions", "krivine_steps", "beta_steps"};
    Json json = Json::object();
    for (std::size_t i = 0; i < formulas.size(); ++i) {
        if (const auto& found = formulas.at(i)) {
            json[keys.at(i)] = {
                {"text", found->text}, {"from", found->from}, {"proved", found->proved}};
        }
    }
    return json;
}

void add_weighing(Json& json, const Weighing& weighing) {
    json.update(scale_json(weighing.scale));
    json["states"] = number(weighing.states);
    if (weighing.has_weight) {
        json["weight"] = weight_json(weighing.weight, weighing.scale);
    }
    if (const auto& counts = weighing.counts) {
        json["counts"] = {{"transitions", number(counts->transitions)},
                          {"krivine_steps", number(counts->krivine)},
                          {"beta_steps", number(counts->beta)}};
    }
    json["lower_bound"] = weighing.lower_bound;
    if (weighing.run) {
        json["run"] = run_json(*weighing.run, weighing.scale);
    }
    if (weighing.needed_transitions) {
        json["needed_transitions"] = number(*weighing.needed_transitions);
    }
    if (weighing.lockstep_steps) {
        json["lockstep_steps"] = number(*weighing.lockstep_steps);
    }
    for (const AbbreviationRow& row : weighing.abbreviations) {
        constexpr std::array sorts{"term", "type", "atom"};
        json["abbreviations"].push_back(
            {{"sort", sorts.at(raw(row.sort))},
             {"name", row.name},
             {"meaning", row.sort == Sort::atom ? Json() : Json(row.meaning)}});
    }
    json["witness"] = weighing.witness ? witness_json(*weighing.witness) : Json();
    const auto& tree = weighing.deepest;
    json["deepest_tree"] =
        tree
            ? Json{{"type", tree->type}, {"height", tree->height}, {"leaves", number(tree->leaves)}}
            : Json();
}

Json judgment_json(const JudgmentRow& row, const Scale& scale) {
    return {{"judgment", row.judgment},
            {"rule", rule_name(row.rule)},
            {"line", or_null(row.line)},
            {row.count ? "count" : "weight",
             row.count ? Json(number(*row.count)) : weight_json(row.weight, scale)},
            {"premises", row.premises}};
}

Json extreme_json(const std::optional<Extreme>& extreme) {
    return extreme ? Json{{"value", number(extreme->value)}, {"term", term_text(extreme->term)}}
                   : Json();
}

} // namespace

std::string& JsonReport::list(std::string_view key) {
    const auto found = std::find_if(fields_.begin(), fields_.end(),
                                    [&](const Field& field) { return field.key == key; });
    return found != fields_.end() ? found->text
                                  : fields_.emplace_back(Field{std::string(key), "", true}).text;
}

void JsonReport::set_all(const Json& fields) {
    for (const auto& field : fields.items()) {
        if (none_of(fields_, [&](const Field& held) { return held.key == field.key(); })) {
            fields_.push_back({field.key(), dump(field.value()), false});
        }
    }
}

void JsonReport::add(const Diagnostic& diagnostic) {
    std::string message = diagnostic.message;
    for (const std::string& hint : diagnostic.hints) {
        message += "\n" + hint;
    }
    const auto& place = diagnostic.place;
    append(diagnostics_, {{"file", place ? Json(place->file) : Json()},
                          {"line", place ? Json(place->line) : Json()},
                          {"column", place ? Json(place->column) : Json()},
                          {"severity", severity_name(diagnostic.severity)},
                          {"code", diagnostic.code},
                          {"message", message}});
}

void JsonReport::add(const DerivationRow& row) {
    Json json{{"file", row.file},
              {"name", row.name},
              {"line", row.line},
              {"status", status_name(row.status)},
              {"conclusion", or_null(row.conclusion)}};
    if (!nests(row.system)) {
        json["system"] = system_name(row.system);
    }
    if (row.weighing) {
        add_weighing(json, *row.weighing);
    }
    for (const auto& [key, text] :
         {std::pair("formula", &row.formula), std::pair("induction", &row.induction),
          std::pair("reason", &row.reason)}) {
        if (*text) {
            json[key] = text->value_or("");
        }
    }
    if (row.formulas) {
        json["formulas"] = formulas_json(*row.formulas);
    }
    for (const Assumption& given : row.assumptions) {
        json["assumptions"].push_back({{"line", given.line},
                                       {"judgment", given.judgment},
                                       {"weight", or_null(given.weight)},
                                       {"claim_only", given.claim_only}});
    }
    std::string& derivations = list("derivations");
    append(derivations, json);
    if (row.weighing && !row.weighing->judgments.empty()) {
        std::string judgments;
        for (const JudgmentRow& judgment : row.weighing->judgments) {
            judgments += judgments.empty() ? "\n      " : ",\n      ";
            judgments += dump(judgment_json(judgment, row.weighing->scale));
        }
        derivations.insert(derivations.size() - 1, ",\"judgments\":[" + judgments + "]");
    }
}

void JsonReport::add(const TraceRow& row) {
    append(list("trace"),
           {{"transition", row.transition ? Json(transition_name(*row.transition)) : Json()},
            {"position", raw(row.position)},
            {"subterm", row.subterm},
            {"context", row.context},
            {"log", row.log},
            {"tape", row.tape},
            {"direction", row.direction == Direction::down ? "down" : "up"},
            {"space", line_json(row.space)}});
}

void JsonReport::add(const KrivineRow& row) {
    append(list("krivine_trace"), {{"move", row.move ? Json(move_name(*row.move)) : Json()},
                                   {"subterm", row.subterm},
                                   {"environment", row.environment},
                                   {"stack", row.stack}});
}

void JsonReport::set(const KrivineRun& run) {
    if (run.finished) {
        set_all({{"beta_steps", number(run.beta_steps)}, {"krivine_steps", number(run.steps)}});
    }
}

void JsonReport::add(const SizeRow& row) {
    append(list("sizes"), {{"size", row.size},
                           {"terms", number(row.terms)},
                           {"verified", number(row.verified)},
                           {"out_of_budget", number(row.out_of_budget)},
                           {"unconfirmed", number(row.unconfirmed)},
                           {"failed", number(row.failed)},
                           {"transitions", number(row.transitions)},
                           {"longest_run", extreme_json(row.longest_run)},
                           {"most_pointers", extreme_json(row.most_pointers)}});
}

void JsonReport::add_growth_row(std::uint64_t n, const Scale& scale, const Cost* prediction) {
    Json json{{"n", number(n)}, {"status", prediction != nullptr ? "ok" : "undecided"}};
    json.update(scale_json(scale));
    if (prediction != nullptr) {
        json.update(prediction_json(*prediction, scale));
    }
    append(list("rows"), json);
}

void JsonReport::add_mended(const std::string& file, const std::string& name, std::size_t lines,
                            bool in_part) {
    append(list("mended"),
           {{"file", file}, {"name", name}, {"lines", lines}, {"in_part", in_part}});
}

void JsonReport::set(const Scale& scale) { set_all(scale_json(scale)); }

void JsonReport::set(const Scale& scale, const IamRun& run) {
    // What an unfinished run reached is kept apart, so that no one takes it for the answer.
    set_all(run.finished ? run_json(run, scale) : Json{{"reached", run_json(run, scale)}});
}

void JsonReport::set(const Scale& scale, const Cost& prediction) {
    set_all(prediction_json(prediction, scale));
}

void JsonReport::set(const Scale& scale, const Weight& weight, const Count& states) {
    set_all({{"states", number(states)}, {"weight", weight_json(weight, scale)}});
}

void JsonReport::set(const FamilyCost& cost) {
    Json fields{{"letters", cost.letters}, {"formulas", formulas_json(cost.formulas)}};
    if (!cost.tried.empty()) {
        fields["instances_tried"] = cost.tried;
    }
    set_all(fields);
}

void JsonReport::set_text(std::string_view key, std::string_view text) {
    fields_.push_back({std::string(key), dump(text), false});
}

void JsonReport::set_flag(std::string_view key, bool flag) {
    fields_.push_back({std::string(key), dump(flag), false});
}

void JsonReport::add_term(std::uint32_t line, const std::function<Verdict()>& fill) {
    std::vector<Field> others = std::exchange(fields_, {});
    Verdict verdict{};
    try {
        verdict = fill();
    } catch (...) {
        fields_ = std::move(others);
        throw;
    }
    const std::vector<Field> own = std::exchange(fields_, std::move(others));
    std::string item = dump({{"line", line}, {"status", verdict_name(verdict)}});
    item.pop_back();
    for (const Field& field : own) {
        item += "," + dump(field.key) + ":" + (field.is_list ? "[" + field.text + "]" : field.text);
    }
    append_text(list("terms"), item + "}");
}

void JsonReport::write(std::ostream& out, Verdict verdict) const {
    const auto write_list = [&](const std::string& items) {
        out << '[' << items << (items.empty() ? "]" : "\n  ]");
    };

    out << "{\n  \"schema\": " << schema_version
        << ",\n  \"status\": " << dump(verdict_name(verdict));
    for (const Field& field : fields_) {
        out << ",\n  " << dump(field.key) << ": ";
        if (field.is_list) {
            write_list(field.text);
        } else {
            out << field.text;
        }
    }
    out << ",\n  \"diagnostics\": ";
    write_list(diagnostics_);
    out << "\n}\n";
}

} // namespace treeweigh
