#include "resolve/imports.hpp"

#include "problems/reading.hpp"

#include <algorithm>

namespace treeweigh {

std::optional<FileId> Loader::fetch(const std::string& path, std::optional<Span> asked_at) {
    try {
        Contents bytes = texts_.read(path);
        if (auto* text = std::get_if<std::string>(&bytes)) {
            return project_.add_text(path == "-" ? "<stdin>" : path, std::move(*text));
        }
        project_.report({fault::unreadable,
                         asked_at,
                         {Quote{path}, std::get<std::error_code>(bytes).message()}});
    } catch (const LimitReached&) {
        project_.report({fault::limit_file_size, asked_at, {Quote{path}}});
    }
    return std::nullopt;
}

FileId Loader::read(FileId file, TextKind kind) {
    for (Problem& problem : parse(project_, file, kind, deep_stack_)) {
        project_.report(std::move(problem));
    }
    if (!project_.tree(file).system.where) {
        project_.tree_to_retag(file).system = system_;
    }
    return file;
}

std::string Loader::target(const std::string& importer, Import import) const {
    std::replace(import.path.begin(), import.path.end(), '\\', '/');
    return texts_.beside(importer, import.path);
}

bool Loader::load_imports(FileId root, const std::string& path) {
    struct Visit {
        FileId file;
        std::string path;
        std::size_t next_import = 0;
    };
    bool complete = true;
    loaded_.emplace(texts_.identity(path), root);
    std::vector<Visit> open{{root, path}};
    while (!open.empty()) {
        const FileId importer = open.back().file;
        const std::vector<Import>& imports = project_.tree(importer).imports;
        if (open.back().next_import == imports.size()) {
            open.pop_back();
            if (!open.empty()) {
                project_.link(open.back().file, importer);
            }
            continue;
        }
        const Import import = imports[open.back().next_import++];
        const std::string target = this->target(open.back().path, import);
        const std::string identity = texts_.identity(target);
        if (const auto known = loaded_.find(identity); known != loaded_.end()) {
            auto visit = std::find_if(open.begin(), open.end(),
                                      [&](const Visit& v) { return v.file == known->second; });
            std::string cycle;
            for (; visit != open.end(); ++visit) {
                cycle += visit->path + " -> ";
            }
            if (!cycle.empty()) {
                project_.report({fault::import_cycle, import.where, {cycle + target}});
            }
            project_.link(importer, known->second);
        } else if (const auto file = fetch(target, import.where)) {
            loaded_.emplace(identity, read(*file, TextKind::definitions));
            open.push_back({*file, target});
        } else {
            complete = false;
        }
    }
    return complete;
}

} // namespace treeweigh
