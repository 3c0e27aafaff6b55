#include "check/import_chains.hpp"

#include "resolve/imports.hpp"

#include <map>

namespace treeweigh {

std::vector<ImportChain> import_chains(std::span<const std::string> files, const Host& host) {
    // Only files that end in .deriv are read here, since a pipe cannot be read twice.
    std::map<std::string, std::size_t> by_identity;
    for (std::size_t index = 0; index < files.size(); ++index) {
        if (has_extension(files[index], ".deriv")) {
            by_identity.emplace(host.texts.identity(files[index]), index);
        }
    }
    std::map<std::size_t, std::size_t> importer;
    std::vector<bool> imports_one(files.size());
    for (const auto& [identity, index] : by_identity) {
        Project project(default_max_nodes);
        Loader loader(project, host.texts, host.deep_stack);
        const auto file = loader.fetch(files[index]);
        if (!file) {
            continue;
        }
        for (const Import& import :
             project.tree(loader.read(*file, TextKind::definitions)).imports) {
            const auto imported =
                by_identity.find(host.texts.identity(loader.target(files[index], import)));
            if (imported != by_identity.end() && importer.emplace(imported->second, index).second) {
                imports_one[index] = true;
                break;
            }
        }
    }
    std::vector<ImportChain> chains;
    for (std::size_t first = 0; first < files.size(); ++first) {
        if (imports_one[first]) {
            continue;
        }
        ImportChain chain{first};
        for (auto next = importer.find(first); next != importer.end();
             next = importer.find(next->second)) {
            chain.push_back(next->second);
        }
        if (chain.size() >= shortest_chain) {
            chains.push_back(std::move(chain));
        }
    }
    return chains;
}

} // namespace treeweigh
