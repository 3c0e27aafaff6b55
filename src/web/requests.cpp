#include "web/requests.hpp"

#include "api/check.hpp"
#include "api/fix.hpp"
#include "api/show.hpp"
#include "api/terms.hpp"
#include "ide/hover.hpp"
#include "problems/command.hpp"
#include "render/found_proof.hpp"
#include "render/report.hpp"

#include <nlohmann/json.hpp>

#include <sstream>

namespace treeweigh::web {
namespace {

using Json = nlohmann::json;

class Exchange final : public Report {
public:
    // The browser sets the stack. Where a text is too deep for it, the page says so.
    Exchange(const std::string& request, Texts& texts)
        : asked(Json::parse(request)), host{texts, [](const auto& work) { work(); }} {
        wants_json = true;
    }

    const Json asked;
    const Host host;
    std::ostringstream text;
    Json answer{{"marks", Json::array()}};

    [[nodiscard]] std::optional<std::string> given(const char* key) const {
        return asked.contains(key) ? std::optional(asked.at(key).get<std::string>()) : std::nullopt;
    }

    [[nodiscard]] std::string path() const { return given("path").value(); }

    [[nodiscard]] TermRequest term() const { return {given("path"), given("expression")}; }

    [[nodiscard]] FormatOptions format() const {
        return {format_named(given("to").value_or("text")).value(),
                asked.value("standalone", false)};
    }

    void tell(const Findings& found) {
        lower(found.verdict);
        Json& marks = answer["marks"];
        for (const Problem& problem : found.problems) {
            const std::size_t before = marks.size();
            report(word(problem, found.corpus.get()));
            if (problem.where && marks.size() > before) {
                const Source& source = found.corpus->file(problem.where->file).source;
                marks.back()["from"] = source.byte_offset(problem.where->offset);
                marks.back()["to"] = source.byte_offset(problem.where->end);
            }
        }
    }

    void deliver(const Rendered& rendered) {
        if (const auto* problem = std::get_if<Problem>(&rendered)) {
            report(*problem);
        } else {
            answer["output"] = std::get<std::string>(rendered);
        }
    }

private:
    void say(const Diagnostic& said) override {
        Json mark{{"severity", std::string(severity_name(said.severity))},
                  {"message", said.message},
                  {"hints", said.hints}};
        if (said.place) {
            mark["file"] = said.place->file;
            mark["line"] = said.place->line;
        }
        answer["marks"].push_back(std::move(mark));
    }
};

void check(Exchange& exchange) {
    CheckRequest request{{exchange.path()}, exchange.given("derivation")};
    request.no_run = exchange.asked.value("no_run", false);
    request.for_programs = true;
    request.offer_fixes = true;
    exchange.json.declare_list("derivations");
    exchange.answer["rows"] = Json::array();
    api::check(request, exchange.host, [&](const CheckFindings& found) {
        exchange.tell(found);
        if (found.row) {
            exchange.report(*found.row);
            std::ostringstream row;
            write_particulars(row, *found.row);
            exchange.answer["rows"].push_back(row.str());
        }
    });
    if (exchange.totals() != Totals{}) {
        write_text(exchange.text, exchange.totals());
    }
}

void fix(Exchange& exchange) {
    const FixFindings found = api::fix({exchange.path()}, exchange.host);
    if (!found.mended.empty()) {
        exchange.answer["output"] = found.files.front().after;
    }
    for (const Mended& mended : found.mended) {
        exchange.json.add_mended(mended.file, mended.name, mended.lines, mended.in_part);
    }
}

void hover(Exchange& exchange) {
    const Inspection file(exchange.path(), {}, exchange.host);
    const Source* source = file.source();
    if (source == nullptr) {
        return;
    }
    if (const auto found = api::hover(file, source->text_offset(exchange.asked.at("offset")))) {
        exchange.answer["hover"] = {{"code", found->code},
                                    {"remark", found->remark},
                                    {"from", source->byte_offset(found->where.offset)},
                                    {"to", source->byte_offset(found->where.end)}};
    }
}

void show(Exchange& exchange) {
    const ShowFindings found =
        api::show({exchange.path(), exchange.given("derivation")}, exchange.host);
    exchange.tell(found);
    if (found.subject) {
        exchange.deliver(render(*found.subject, exchange.format(), {found.notation, true},
                                {exchange.path()}, found.lemmas));
    } else if (found.proof) {
        exchange.deliver(render(*found.proof, exchange.format(), found.notation));
    }
}

void predict(Exchange& exchange) {
    const PredictFindings found = api::predict(exchange.term(), exchange.host);
    exchange.tell(found);
    if (found.prediction) {
        exchange.json.set(found.scale);
        exchange.json.set(found.scale, *found.prediction);
    } else if (found.family) {
        exchange.json.set(*found.family);
    }
}

void infer(Exchange& exchange) {
    const InferFindings found = api::infer(exchange.term(), exchange.host);
    exchange.tell(found);
    if (found.derivation) {
        exchange.deliver(render(*found.derivation, exchange.format(), {found.notation},
                                {"inferred from a term"}));
    } else if (found.proof) {
        exchange.deliver(render(*found.proof, found.proof_file, exchange.format(), found.notation));
    }
}

} // namespace

std::string answer(const std::string& request, Texts& texts) {
    static const std::map<std::string, void (*)(Exchange&)> commands{
        {"check", check}, {"fix", fix},         {"hover", hover},
        {"show", show},   {"predict", predict}, {"infer", infer}};
    Exchange exchange(request, texts);
    exchange.attempt([&] { commands.at(exchange.given("command").value())(exchange); });
    std::ostringstream report;
    exchange.json.write(report, exchange.verdict());
    exchange.answer["report"] = report.str();
    exchange.answer["text"] = exchange.text.str();
    return exchange.answer.dump(-1, ' ', false, Json::error_handler_t::replace);
}

} // namespace treeweigh::web
