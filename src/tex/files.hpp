// The parts of a paper: which file each command reads, and when a file ends.
#pragma once

#include "source/texts.hpp"
#include "tex/expander.hpp"

#include <map>

namespace treeweigh::latex::expansion {

class Files {
public:
    Files(Expander& tex, Texts& texts);

    /// False if it cannot be read.
    bool open_main(const std::string& path);

    /// Nothing unless the paper has the file, in the places where TeX looks for that name.
    std::optional<std::string> find(const std::string& name);

    /// A file that `find` gave. Nothing if it is too large.
    std::optional<FileId> load(const std::string& path, std::optional<Span> asked_at);

    /// False if files nest too deeply.
    bool open(FileId file, Span asked_at, bool is_package, std::function<void()> when_closed);

    /// Reads the file as `\subimport` does. False if it is missing.
    bool import_part(const std::string& name, Span where, std::function<void()> when_closed = {});

    /// An unknown command has this argument. If it names a file that nothing reads, that is warned
    /// of.
    void note_name(const Token& command, const std::string& name);
    void warn_of_names();

private:
    std::string file_name(const Tokens& given);
    std::optional<std::string> look_up(const std::string& name);
    bool exists(const std::string& path);
    bool read(const std::string& name, Span where, std::function<void()> when_closed = {});
    bool is_included(const std::string& name);
    void input(const Token& token);
    void import_file(const Token& token);
    void test_file(const Token& token);
    void end_input(const Token& token);

    Expander& tex_;
    Texts& texts_;
    std::map<std::string, FileId> loaded_; ///< by `Texts::identity`
    std::map<std::string, bool> existing_; ///< by path
    std::vector<std::string> imports_;     ///< the folders of those that are open
    std::map<std::string, Token> named_;   ///< paths, with the unknown command that names each
};

} // namespace treeweigh::latex::expansion
