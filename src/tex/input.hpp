// The tokens that are still to come: those that macros gave, over the files that are open.
#pragma once

#include "core/limits.hpp"
#include "tex/document.hpp"
#include "tex/lexer.hpp"

#include <optional>

namespace treeweigh::latex::expansion {

/// Thrown where expansion passes a limit.
struct Endless {};

class Input {
public:
    Input(Document& document, const NodeBudget& budget);

    /// Nothing at the end of a file, or of the tokens of `within`.
    std::optional<Token> next();
    std::optional<Token> next_solid(); ///< that is no space
    std::optional<Token> peek();
    bool accept(std::string_view text);
    void put_back(const std::optional<Token>& token);
    void push(const Tokens& tokens);

    /// Of the last token that was taken.
    [[nodiscard]] Span last() const { return last_; }
    void set_last(Span where) { last_ = where; }

    /// While `read` runs, these tokens are all the input.
    template <class Read>
    void within(const Tokens& tokens, Read read) { // NOLINT(misc-no-recursion)
        floors_.push_back(pending_.size());
        push(tokens);
        read();
        floors_.pop_back();
    }

    void open(FileId file, bool is_package);
    void close();
    void close_all() { files_.clear(); }
    [[nodiscard]] std::size_t depth() const { return files_.size(); }
    [[nodiscard]] Lexer& lexer() { return files_.back().lexer; }
    [[nodiscard]] bool in_package() const { return !files_.empty() && files_.back().in_package; }
    void set_at_letter(bool is_letter) { at_is_letter_ = is_letter; }

    [[nodiscard]] bool has_pending() const { return !pending_.empty(); }
    void drop_pending();

    /// Whether the next token comes straight from a file, and so starts a new use of a macro.
    bool starts_use();

    /// The file ended inside the argument that starts here.
    void report_unclosed(Span opening);

    /// Counts tokens against the limits on one use and on the whole document.
    void spend(std::size_t tokens);
    void allow_for(const Source& source);
    [[nodiscard]] bool is_spent() const { return total_ > total_allowed_; }
    [[nodiscard]] std::size_t limit_passed() const;

private:
    struct OpenFile {
        Lexer lexer;
        Tokens waiting; ///< what was pending when the file was opened
        bool at_was_letter = false;
        bool in_package = false; ///< it is one, or one reads it
    };

    Document& document_;
    const NodeBudget& budget_;

    std::vector<OpenFile> files_;
    std::vector<Span> comments_;
    bool at_is_letter_ = false;

    Tokens pending_;                  ///< the next token is the last
    std::vector<std::size_t> floors_; ///< input ends when only so many are pending
    Span lexed_;                      ///< of the last token that a file gave
    Span last_;

    std::size_t spent_ = 0; ///< on this use
    std::size_t total_ = 0;
    std::size_t total_allowed_;
};

} // namespace treeweigh::latex::expansion
