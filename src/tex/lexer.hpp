// Cuts one file into tokens.
#pragma once

#include "source/source.hpp"
#include "tex/tokens.hpp"

#include <optional>

namespace treeweigh::latex::expansion {

class Lexer {
public:
    Lexer(const Source& source, FileId file, Words& words)
        : text_(source.text()), file_(file), words_(&words) {}

    /// The text after each `% treeweigh:` on the way goes to `comments`.
    std::optional<Token> next(bool at_is_letter, std::vector<Span>& comments);

    /// Passes over raw text, to the end of `closing` or of the file.
    void skip_past(std::string_view closing);
    void finish() { at_ = text_.size(); }

    [[nodiscard]] FileId file() const { return file_; }

private:
    [[nodiscard]] Span since(std::size_t start) const;
    Token make(std::size_t start, Category category);
    Token command(bool at_is_letter);
    void comment(std::vector<Span>& comments);

    std::string_view text_;
    FileId file_;
    Words* words_;
    std::size_t at_ = 0;
    bool skips_spaces_ = true;
};

} // namespace treeweigh::latex::expansion
