// Cuts one text into tokens.
#pragma once

#include "tex/tokens.hpp"

#include <optional>

namespace treeweigh::latex::expansion {

/// The changes of category codes that are followed.
struct CharacterCodes {
    bool at_is_letter = false;
    bool is_expl3 = false; ///< `_` and `:` are letters, and spaces are nothing
    char short_verb = 0;   ///< verbatim text stands between two of these
};

class Lexer {
public:
    Lexer(std::string_view text, FileId file, Words& words)
        : text_(text), file_(file), words_(&words) {}

    /// The text after each `% treeweigh:` on the way goes to `comments`.
    std::optional<Token> next(const CharacterCodes& codes, std::vector<Span>& comments);

    /// Passes over raw text, to the start of `closing`. False if the file ends first.
    bool skip_to(std::string_view closing);

    /// Passes over raw text and the character that closes `opening`, if this line has one.
    bool skip_inline(char opening);

    void finish() { at_ = text_.size(); }
    void finish_with_line();

    [[nodiscard]] FileId file() const { return file_; }

private:
    [[nodiscard]] Span since(std::size_t start) const;
    Token make(std::size_t start, Category category);
    Token command(const CharacterCodes& codes);
    bool skip_verbatim_argument(std::string_view name);
    void comment(std::vector<Span>& comments);

    std::string_view text_;
    FileId file_;
    Words* words_;
    std::size_t at_ = 0;
    bool skips_spaces_ = true;
    bool line_is_blank_ = true;
};

/// The tokens of TeX that stands in no file, without its spaces.
Tokens tokens_of(std::string_view text, Words& words, Span where);

} // namespace treeweigh::latex::expansion
