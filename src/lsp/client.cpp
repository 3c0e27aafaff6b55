#include "lsp/client.hpp"

#include <algorithm>

namespace treeweigh::lsp {

Kinds::Kinds(const Json& value_set) {
    for (const Json& kind : value_set) {
        if (kind.is_number_unsigned()) {
            known_.insert(kind.get<int>());
        }
    }
}

int Kinds::choose(int wanted, int basic) const {
    if (known_.contains(wanted)) {
        return wanted;
    }
    return known_.empty() || known_.contains(basic) ? basic : *known_.begin();
}

Client Client::of(const Json& initialize_params) {
    const auto stated = [&](const std::string& path) {
        const Json::json_pointer pointer("/capabilities/" + path);
        return initialize_params.contains(pointer) ? initialize_params[pointer] : Json();
    };
    // They come in the order of preference.
    const Json formats = stated("textDocument/hover/contentFormat");
    const auto format = std::find_if(formats.begin(), formats.end(), [](const Json& name) {
        return name == "markdown" || name == "plaintext";
    });
    return {format != formats.end() && *format == "markdown",
            stated("textDocument/documentSymbol/hierarchicalDocumentSymbolSupport") == true,
            stated("textDocument/codeAction/codeActionLiteralSupport").is_object(),
            stated("textDocument/codeAction/isPreferredSupport") == true,
            stated("workspace/applyEdit") == true,
            Kinds(stated("textDocument/documentSymbol/symbolKind/valueSet")),
            Kinds(stated("textDocument/completion/completionItemKind/valueSet"))};
}

} // namespace treeweigh::lsp
