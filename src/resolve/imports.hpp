// Reads files and follows their imports.
#pragma once

#include "read/deriv/parser.hpp"
#include "resolve/project.hpp"
#include "source/texts.hpp"

#include <map>
#include <optional>
#include <string>

namespace treeweigh {

class Loader {
public:
    /// `system` is for the files that declare none.
    Loader(Project& project, Texts& texts, DeepStack deep_stack, DeclaredSystem system = {})
        : project_(project), texts_(texts), deep_stack_(std::move(deep_stack)), system_(system) {}

    /// The text of one file, or of standard input for `-`. Reports why if it cannot be read.
    std::optional<FileId> fetch(const std::string& path,
                                std::optional<Span> asked_at = std::nullopt);

    /// Gives a text its surface tree, and reports its syntax errors.
    FileId read(FileId file, TextKind kind);

    /// Loads all that `root`, read from `path`, imports. False if some file could not be read,
    /// and so names may be missing.
    bool load_imports(FileId root, const std::string& path);

    /// The path of the file that this import, written in the file at `importer`, asks for.
    [[nodiscard]] std::string target(const std::string& importer, Import import) const;

private:
    Project& project_;
    Texts& texts_;
    DeepStack deep_stack_;
    DeclaredSystem system_;
    std::map<std::string, FileId> loaded_; ///< by `Texts::identity`
};

} // namespace treeweigh
