#include "web/requests.hpp"

#include "api/check.hpp"
#include "api/fix.hpp"
#include "api/show.hpp"
#include "api/terms.hpp"
#include "ide/hover.hpp"
#include "problems/command.hpp"
#include "render/formats.hpp"
#include "render/report.hpp"

#include <nlohmann/json.hpp>

#include <sstream>

namespace treeweigh::web {
namespace {

using Json = nlohmann::json;

struct Exchange {
    const Json asked;
    const Host host;
    Report report;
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
        report.report(found);
        for (const Problem& problem : found.problems) {
            const Diagnostic worded = word(problem, found.corpus.get());
            Json mark{{"severity", std::string(severity_name(worded.severity))},
                      {"code", std::string(worded.code)},
                      {"message", worded.message},
                      {"hints", worded.hints}};
            if (problem.where && worded.place) {
                const Source& source = found.corpus->file(problem.where->file).source;
                mark["file"] = source.name();
                mark["line"] = worded.place->line;
                mark["from"] = source.byte_offset(problem.where->offset);
                mark["to"] = source.byte_offset(problem.where->end);
            }
            answer["marks"].push_back(std::move(mark));
        }
    }

    void deliver(const Rendered& rendered) {
        if (const auto* problem = std::get_if<Problem>(&rendered)) {
            tell({nullptr, {*problem}});
        } else {
            answer["output"] = std::get<std::string>(rendered);
        }
    }
};

void check(Exchange& exchange) {
    CheckRequest request{{exchange.path()}, exchange.given("derivation")};
    request.no_run = exchange.asked.value("no_run", false);
    request.for_programs = true;
    request.offer_fixes = true;
    exchange.report.json.declare_list("derivations");
    exchange.answer["rows"] = Json::array();
    api::check(request, exchange.host, [&](const CheckFindings& found) {
        exchange.tell(found);
        if (found.row) {
            exchange.report.report(*found.row);
            std::ostringstream row;
            write_text(row, *found.row, false);
            exchange.answer["rows"].push_back(row.str());
        }
    });
    if (exchange.report.totals() != Totals{}) {
        write_text(exchange.text, exchange.report.totals());
    }
}

void fix(Exchange& exchange) {
    const FixFindings found = api::fix({exchange.path()}, exchange.host);
    if (!found.mended.empty()) {
        exchange.answer["output"] = found.files.front().after;
    }
    for (const Mended& mended : found.mended) {
        exchange.report.json.add_mended(mended.file, mended.name, mended.lines, mended.in_part);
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
        exchange.report.json.set(found.scale, *found.prediction);
    }
}

void infer(Exchange& exchange) {
    const InferFindings found = api::infer(exchange.term(), exchange.host);
    exchange.tell(found);
    if (found.derivation) {
        exchange.deliver(render(*found.derivation, exchange.format(), {found.notation},
                                {"inferred from a term"}));
    }
}

} // namespace

std::string answer(const std::string& request, Texts& texts) {
    static const std::map<std::string, void (*)(Exchange&)> commands{
        {"check", check}, {"fix", fix},         {"hover", hover},
        {"show", show},   {"predict", predict}, {"infer", infer}};
    // The browser sets the stack. Where a text is too deep for it, the page says so.
    Exchange exchange{Json::parse(request), {texts, [](const auto& work) { work(); }}};
    exchange.report.wants_json = true;
    exchange.report.attempt([&] { commands.at(exchange.given("command").value())(exchange); });
    std::ostringstream report;
    exchange.report.json.write(report, exchange.report.verdict());
    exchange.answer["report"] = report.str();
    exchange.answer["text"] = exchange.text.str();
    return exchange.answer.dump(-1, ' ', false, Json::error_handler_t::replace);
}

} // namespace treeweigh::web
