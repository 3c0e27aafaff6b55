#include "lsp/documents.hpp"

#include "host/threads.hpp"
#include "lsp/places.hpp"

#include <filesystem>

namespace treeweigh::lsp {

std::string name_of(const std::string& uri) { return path_of_uri(uri).value_or(uri); }

std::string identity_of(const std::string& uri) {
    const auto path = path_of_uri(uri);
    return path ? Disk().identity(*path) : uri;
}

Document Document::opened(const Json& item) {
    const auto uri = item.at("uri").get<std::string>();
    std::string path = path_of_uri(uri).value_or(uri);
    const std::string language = item.value("languageId", "");
    if (!path_of_uri(uri)) { // such as `untitled:`, where only the language says how to read it
        path += language == "lam" ? ".lam" : language.ends_with("tex") ? ".tex" : "";
    }
    return {uri,
            path,
            identity_of(uri),
            item.value("version", Json()),
            std::make_shared<const std::string>(item.at("text").get<std::string>()),
            language.ends_with("tex") && !has_extension(path, ".tex")};
}

void Document::change(const Json& changes) {
    std::string changed = *text;
    for (const Json& one : changes.get_ref<const Json::array_t&>()) {
        const auto& inserted = one.at("text").get_ref<const std::string&>();
        if (!one.contains("range") || one["range"].is_null()) {
            changed = inserted;
            continue;
        }
        const Lines lines(changed);
        const std::size_t start = lines.offset(one["range"].at("start"));
        const std::size_t end = lines.offset(one["range"].at("end"));
        changed.replace(std::min(start, end), std::max(start, end) - std::min(start, end),
                        inserted);
    }
    text = std::make_shared<const std::string>(std::move(changed));
}

Buffers::Buffers(Documents documents, const std::string& subject) : open(std::move(documents)) {
    for (const auto& [name, document] : open) {
        const Document*& chosen = by_identity_[document.identity];
        chosen = chosen == nullptr || document.touched > chosen->touched ? &document : chosen;
    }
    by_identity_[open.at(subject).identity] = &open.at(subject);
}

std::string Buffers::identity(const std::string& path) const {
    for (const auto& [name, document] : open) {
        if (document.path == path) {
            return document.identity;
        }
    }
    return Disk::identity(path);
}

Contents Buffers::read(const std::string& path) {
    const auto document = by_identity_.find(*asked_for.insert(identity(path)).first);
    if (document != by_identity_.end()) {
        return *document->second->text;
    }
    // A pipe or a device could block for ever, or be the very stream of the protocol.
    std::error_code ignored;
    if (path == "-" || std::filesystem::is_other(path, ignored)) {
        return std::make_error_code(std::errc::operation_not_supported);
    }
    return Disk::read(path);
}

std::string Buffers::uri(const std::string& path) const {
    const auto document = by_identity_.find(identity(path));
    return document != by_identity_.end() ? document->second->uri : uri_of_path(path);
}

Host Buffers::host(const std::atomic<bool>& cancelled) {
    return {.texts = *this, .deep_stack = on_deep_stack, .cancelled = &cancelled};
}

} // namespace treeweigh::lsp
