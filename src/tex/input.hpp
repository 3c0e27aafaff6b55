// The tokens that are still to come: those that macros gave, over the files that are open.
#pragma once

#include "core/limits.hpp"
#include "tex/document.hpp"
#include "tex/lexer.hpp"

#include <functional>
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
        pending_.insert(pending_.end(), tokens.rbegin(), tokens.rend());
        spend(tokens.size() + 1);
        read();
        pending_.resize(floors_.back());
        floors_.pop_back();
    }

    /// `take_given` takes back all that was pushed since `watch`.
    void watch() { lowest_ = pending_.size(); }
    Tokens take_given();

    /// Marks the present place, or the one after the file that is so deep. What is taken from past
    /// a mark is borrowed, and `unmark` hands it over.
    void mark() { marks_.push_back({depth(), pending_.size(), {}}); }
    void mark_after_file(std::size_t nesting);
    [[nodiscard]] bool is_at_mark() const;
    [[nodiscard]] bool has_mark_from(std::size_t nesting) const {
        return !marks_.empty() && marks_.back().depth >= nesting;
    }
    Tokens unmark();

    void open(FileId file, bool is_package, std::function<void()> when_closed);
    void close();
    void finish_all();
    [[nodiscard]] std::size_t depth() const { return files_.size(); }
    [[nodiscard]] Lexer& lexer() { return files_.back().lexer; }
    [[nodiscard]] bool in_package() const { return files_.back().in_package; }

    /// Whether the next token would be cut from the file, so that the lexer may skip it unread.
    [[nodiscard]] bool is_raw() const {
        return floors_.empty() && pending_.size() == files_.back().base && !has_mark_from(depth());
    }

    /// Whether this token, just taken, came straight from a file, and so starts a new use.
    bool starts_use(const Token& token);

    /// Drops what the macros of this file gave, and what they have spent.
    void drop_pending();

    /// The file ended inside the argument that starts here.
    void report_unclosed(Span opening);

    /// Both count against the limits on one use and on the document. `spend` enforces them.
    void spend(std::size_t tokens);
    void charge(std::size_t tokens);
    void allow_for(const Source& source);
    [[nodiscard]] bool is_spent() const { return total_ > total_allowed_; }
    [[nodiscard]] std::size_t limit_passed() const;

    /// From now on, the main file has the lower limit of a package.
    void treat_as_package() { files_.back().in_package = true; }

    CharacterCodes codes;

private:
    struct OpenFile {
        Lexer lexer;
        std::size_t base = 0;    ///< so many pending tokens come after the file
        bool in_package = false; ///< it is one, or one reads it
        std::function<void()> when_closed;
    };

    struct InputMark {
        std::size_t depth = 0;
        std::size_t floor = 0; ///< so many pending tokens are past it
        Tokens borrowed;
    };

    Document& document_;
    const NodeBudget& budget_;

    std::vector<OpenFile> files_;
    std::vector<Span> comments_;

    Tokens pending_;                  ///< the next token is the last
    std::vector<std::size_t> floors_; ///< input ends when only so many are pending
    std::vector<InputMark> marks_;
    std::size_t lowest_ = 0;
    Span lexed_; ///< of the last token that a file gave
    Span last_;

    std::size_t spent_ = 0; ///< on this use
    std::size_t total_ = 0;
    std::size_t total_allowed_;
};

} // namespace treeweigh::latex::expansion
