#include "lsp/queries.hpp"

#include "core/lists.hpp"
#include "ide/actions.hpp"
#include "ide/hover.hpp"
#include "ide/names.hpp"
#include "lsp/places.hpp"
#include "paper/figures/main_file.hpp"

#include <algorithm>
#include <array>

namespace treeweigh::lsp {
namespace {

/// A request, with the document that it is about.
struct Query {
    const Json& params;
    const Client& client;
    Buffers& buffers;
    const Inspection& file;
    const Places places;

    [[nodiscard]] std::uint32_t cursor() const { return places.offset(params.at("position")); }
    [[nodiscard]] std::pair<std::uint32_t, std::uint32_t> selection() const {
        const Json& range = params.at("range");
        return {places.offset(range.at("start")), places.offset(range.at("end"))};
    }
};

Json hover(const Query& query) {
    const auto found = api::hover(query.file, query.cursor());
    if (!found) {
        return nullptr;
    }
    // A fence is longer than any run of backquotes in the comments of a definition.
    std::string fence = "```";
    while (found->code.find(fence) != std::string::npos) {
        fence += '`';
    }
    std::string remark = found->remark;
    if (!query.client.markdown) {
        std::erase(remark, '`');
    }
    const std::string code =
        query.client.markdown ? fence + "deriv\n" + found->code + "\n" + fence : found->code;
    return {
        {"contents",
         {{"kind", query.client.markdown ? "markdown" : "plaintext"},
          {"value", found->code.empty() ? remark : code + (remark.empty() ? "" : "\n" + remark)}}},
        {"range", query.places.range(found->where)}};
}

Json inlay_hints(const Query& query) {
    const auto [offset, end] = query.selection();
    Json hints = Json::array();
    for (const WeightMark& mark : api::weight_marks(query.file, offset, end)) {
        hints.push_back({{"position", query.places.position(mark.offset)},
                         {"label", "{" + mark.weight + "}"},
                         {"paddingLeft", !mark.after_turnstile}});
    }
    return hints;
}

/// Adds the locations of spans in one file.
void locate(const Buffers& buffers, const Source& source, const std::vector<Span>& spans,
            Json& all) {
    const Places places = buffers.places(source);
    const std::string uri = buffers.uri(source.name());
    for (const Span span : spans) {
        all.push_back({{"uri", uri}, {"range", places.range(span)}});
    }
}

Json definition(const Query& query) {
    const auto mention = api::mention_at(query.file, query.cursor());
    Input* input = query.file.input();
    Json all = Json::array();
    if (mention) {
        std::vector<Span> spans{mention->definition};
        if (mention->family) {
            spans.clear();
            for (const Clause* clause : input->elaborator().families()[*mention->family].clauses) {
                spans.push_back(clause->where);
            }
        }
        locate(query.buffers, input->project().file(mention->definition.file).source, spans, all);
    } else if (input != nullptr) {
        for (const Import& import : input->project().tree(input->file()).imports) {
            if (import.where.touches(query.cursor())) {
                all.push_back(
                    {{"uri", query.buffers.uri(query.buffers.beside(query.file.path, import.path))},
                     {"range", Lines("").range(0, 0)}});
            }
        }
    }
    return all.empty() ? Json() : all;
}

/// In every open file, and in all that those import.
Json references(const Query& query) {
    const auto wanted = api::mention_at(query.file, query.cursor());
    if (!wanted) {
        return nullptr;
    }
    const auto identity = [&](const Input& input, FileId file) {
        return query.buffers.identity(input.project().file(file).source.name());
    };
    const std::string home = identity(*query.file.input(), wanted->definition.file);
    const bool declarations = query.params.value("/context/includeDeclaration"_json_pointer, true);
    Json all = Json::array();
    std::set<std::string> searched;
    const auto search = [&](Input& input) {
        std::vector<std::string> identities;
        for (std::size_t file = 0; file < input.project().file_count(); ++file) {
            identities.push_back(identity(input, id_at<FileId>(file)));
        }
        for (std::size_t file = 0; file < identities.size(); ++file) {
            if (!searched.insert(identities[file]).second) {
                continue;
            }
            std::vector<Span> spans;
            for (const Mention& mention : api::mentions(input, id_at<FileId>(file))) {
                if (mention.definition.offset == wanted->definition.offset &&
                    identities[raw(mention.definition.file)] == home &&
                    (declarations || !mention.defines)) {
                    spans.push_back(mention.where);
                }
            }
            std::sort(spans.begin(), spans.end(),
                      [](Span left, Span right) { return left.offset < right.offset; });
            locate(query.buffers, input.project().file(id_at<FileId>(file)).source, spans, all);
        }
    };
    search(*query.file.input());
    for (const auto& [name, document] : query.buffers.open) {
        Input other(query.file.host(), query.file.budgets, {});
        if (wanted->family && !searched.contains(document.identity) &&
            !has_extension(document.path, ".tex") && !has_extension(document.path, ".lam") &&
            !document.is_package && other.open(document.path)) {
            search(other);
        }
    }
    return all;
}

Json document_symbols(const Query& query) {
    constexpr std::array symbol_kinds{14, 5, 26, 12}; // constant, class, type parameter, function
    constexpr std::array basic_kinds{14, 5, 5, 12};
    constexpr std::array sort_names{"term", "type", "atom", "derivation"};
    Json all = Json::array();
    const auto add = [&](const std::string& name, Sort sort, Span whole, Span of_name) {
        whole.offset = std::min(whole.offset, of_name.offset);
        whole.end = std::max(whole.end, of_name.end);
        Json symbol{{"name", name},
                    {"kind", query.client.symbol_kinds.choose(symbol_kinds.at(raw(sort)),
                                                              basic_kinds.at(raw(sort)))}};
        if (query.client.nested_symbols) {
            symbol.update({{"detail", sort_names.at(raw(sort))},
                           {"range", query.places.range(whole)},
                           {"selectionRange", query.places.range(of_name)}});
        } else {
            symbol["location"] = {{"uri", query.params["textDocument"]["uri"]},
                                  {"range", query.places.range(whole)}};
        }
        all.push_back(std::move(symbol));
    };
    if (has_extension(query.file.path, ".tex")) {
        for (const Recorded& tree : query.file.derivations) {
            if (query.file.is_own(*tree.corpus, tree.where)) {
                add(tree.name, Sort::derivation, tree.where, tree.where);
            }
        }
        return all;
    }
    const Corpus& corpus = *query.file.findings.front().corpus;
    const std::string& text = query.file.source()->text();
    for (const Clause& clause : corpus.tree(FileId{}).clauses) {
        const std::size_t close =
            clause.patterns.empty() ? std::string::npos : text.find('>', clause.where.end);
        const std::size_t end = close < clause.whole.end ? close + 1 : clause.where.end;
        add(text.substr(clause.where.offset, end - clause.where.offset), clause.sort, clause.whole,
            clause.where);
    }
    return all;
}

Json completion(const Query& query) {
    // constant, class, function, operator, keyword
    constexpr std::array item_kinds{21, 7, 3, 24, 14};
    constexpr std::array basic_kinds{12, 7, 3, 14, 14}; // 12 is a value
    const std::uint32_t cursor = query.cursor();
    const Completions found = api::completions(query.file, cursor);
    const Json range = query.places.range({{}, found.offset, cursor});
    Json items = Json::array();
    for (const Completion& one : found.all) {
        items.push_back({{"label", one.text},
                         {"kind", query.client.completion_kinds.choose(
                                      item_kinds.at(raw(one.kind)), basic_kinds.at(raw(one.kind)))},
                         {"detail", one.detail},
                         {"textEdit", {{"range", range}, {"newText", one.text}}}});
    }
    return items;
}

Json code_actions(const Query& query) {
    const auto [offset, end] = query.selection();
    const Json only = query.params.value("/context/only"_json_pointer, Json());
    const Json shown = query.params.value("/context/diagnostics"_json_pointer, Json());
    Json all = Json::array();
    if (!query.client.action_literals && !query.client.applies_edits) {
        return all;
    }
    for (const Action& action : api::actions(query.file, offset, end)) {
        const std::string kind = action.remedies ? "quickfix" : "refactor.rewrite";
        if (only.is_array() && !only.empty() && none_of(only, [&](const Json& wanted) {
                return (kind + ".").starts_with(wanted.get<std::string>() + ".");
            })) {
            continue;
        }
        Json edit;
        edit["changes"][query.params["textDocument"]["uri"].get<std::string>()] =
            text_edits(query.file.source()->bytes(), action.bytes);
        if (!query.client.action_literals) {
            all.push_back({{"title", action.title},
                           {"command", apply_command},
                           {"arguments", Json::array({edit})}});
            continue;
        }
        Json offer{{"title", action.title}, {"kind", kind}, {"edit", std::move(edit)}};
        if (query.client.preferred_actions) {
            offer["isPreferred"] = action.preferred;
        }
        for (const Json& diagnostic : shown) {
            const std::uint32_t at = query.places.offset(diagnostic.at("range").at("start"));
            if (action.remedies && action.remedies->touches(at)) {
                offer["diagnostics"].push_back(diagnostic);
            }
        }
        all.push_back(std::move(offer));
    }
    return all;
}

struct Method {
    std::string_view name;
    const char* capability;
    Json (*answer)(const Query&);
};

constexpr std::array<Method, 7> methods{{
    {"textDocument/hover", "hoverProvider", hover},
    {"textDocument/inlayHint", "inlayHintProvider", inlay_hints},
    {"textDocument/definition", "definitionProvider", definition},
    {"textDocument/references", "referencesProvider", references},
    {"textDocument/documentSymbol", "documentSymbolProvider", document_symbols},
    {"textDocument/completion", "completionProvider", completion},
    {"textDocument/codeAction", "codeActionProvider", code_actions},
}};

const Method* find_method(const std::string& name) {
    const auto found = std::find_if(methods.begin(), methods.end(),
                                    [&](const Method& method) { return method.name == name; });
    return found != methods.end() ? found : nullptr;
}

} // namespace

bool Queries::answers(const std::string& method) { return find_method(method) != nullptr; }

Json Queries::capabilities(const Client& client) {
    Json all;
    for (const Method& method : methods) {
        all[method.capability] = true;
    }
    all["completionProvider"] = {{"triggerCharacters", Json::array({"-"})}};
    if (client.action_literals) {
        all["codeActionProvider"] = {
            {"codeActionKinds", Json::array({"quickfix", "refactor.rewrite"})}};
    } else if (client.applies_edits) {
        all["executeCommandProvider"] = {{"commands", Json::array({apply_command})}};
    } else {
        all["codeActionProvider"] = false;
    }
    return all;
}

Json Queries::answer(const Request& request, const std::atomic<bool>& cancelled) {
    const auto document =
        request.open.find(name_of(request.params.at("textDocument").at("uri").get<std::string>()));
    if (document == request.open.end() || document->second.is_package ||
        has_extension(document->second.path, ".lam")) {
        return nullptr;
    }
    // Work that is cancelled may leave an inspection half changed, so it is kept only on success.
    std::unique_ptr<Inspection> file = std::move(inspection_);
    if (!file || generation_ != request.generation || file->path != document->second.path) {
        file.reset();
        generation_ = request.generation;
        buffers_ = std::make_unique<Buffers>(request.open, document->first);
        file = std::make_unique<Inspection>(document->second.path, without_runs(budgets_),
                                            buffers_->host(cancelled),
                                            main_file_of(document->second.path, *buffers_));
    }
    file->watch(&cancelled);
    Json result = file->source() == nullptr
                      ? Json()
                      : find_method(request.method)
                            ->answer({request.params, request.client, *buffers_, *file,
                                      buffers_->places(*file->source())});
    inspection_ = std::move(file);
    return result;
}

} // namespace treeweigh::lsp
