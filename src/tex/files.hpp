// The commands that read other files: parts of the paper, and its own packages.
#pragma once

#include "tex/expander.hpp"

#include <map>

namespace treeweigh::latex::expansion {

class Files {
public:
    Files(Expander& tex, Texts& texts);

    void open_main(const std::string& path) { open(path, std::nullopt, true); }

private:
    bool open(const std::string& path, std::optional<Span> asked_at, bool must_exist);
    [[nodiscard]] bool is_known_package(std::string_view name) const;
    void input(const Token& token);
    void use_package(const Token& token);

    Expander& tex_;
    Texts& texts_;
    std::map<std::string, FileId> known_files_; ///< by `Texts::identity`
};

} // namespace treeweigh::latex::expansion
