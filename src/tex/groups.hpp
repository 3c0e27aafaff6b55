// Which tokens open and close a group, and whether what stands in it is text or mathematics.
#pragma once

#include "tex/dialect.hpp"
#include "tex/meanings.hpp"

namespace treeweigh::latex::expansion {

enum class TextMode : std::uint8_t { text, math, unknown };

class Groups {
public:
    Groups(Document& document, Meanings& meanings, const Dialect& dialect);

    /// Each token that is written out.
    void see(const Token& token);

    /// The next `{` starts an argument of an unknown command, which may make no group of it.
    void expect_argument(const Doubt& doubt, bool lasts) { argument_ = {doubt, lasts}; }

    /// The groups inside the first `count` may not have been opened.
    void doubt_inside(std::size_t count, const Doubt& doubt);

    [[nodiscard]] std::size_t depth() const { return open_.size(); }
    [[nodiscard]] TextMode mode() const { return open_.back().mode; }

    /// Whether the environment that is open takes the command for its own.
    [[nodiscard]] bool is_statement(const Token& token) const {
        return among(token.text().substr(1), open_.back().statements);
    }

private:
    enum class Kind : std::uint8_t { brace, simple, environment, cell, dollar, display, left };
    enum class Effect : std::uint8_t {
        none,
        opens_brace,
        closes_brace,
        opens_simple,
        closes_simple,
        opens_display,
        closes_display,
        opens_left,
        closes_left,
        dollar,
        ends_cell,
        ends_row,
        text_argument,
        text_arguments,
        math_argument,
        math_arguments,
    };

    /// So many groups that follow are arguments in this mode.
    struct Arguments {
        TextMode mode = TextMode::unknown;
        std::size_t count = 0;
    };

    struct Unsure {
        std::optional<Doubt> doubt;
        bool lasts = false;
    };

    struct Group {
        Kind kind = Kind::environment;
        TextMode mode = TextMode::text;
        std::string_view name;
        std::string_view statements;
        Unsure unsure;
        Arguments after;         ///< what is left of those that it is one of
        std::size_t dollars = 1; ///< so many more close it
    };

    void declare(std::string_view names, Effect effect);
    void open(Group group);
    void close();
    void close_through(Kind kind, std::string_view name = {});
    void open_brace(Arguments arguments);
    void begin(const Token& token);
    void dollar(bool follows_opening);
    void end_cell(const Token& token, bool is_row);

    Document& document_;
    Meanings& meanings_;
    const Dialect& dialect_;

    std::vector<Effect> effects_; ///< by the number of the word
    std::vector<Group> open_;     ///< the first stands for the outermost level
    Arguments arguments_;
    Unsure argument_;
    bool after_dollar_ = false; ///< the last token opened mathematics in text
};

} // namespace treeweigh::latex::expansion
