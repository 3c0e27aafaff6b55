// The main loop: it expands macros, runs the commands that others declare, and writes out the rest.
#pragma once

#include "tex/arguments.hpp"
#include "tex/dialect.hpp"
#include "tex/meanings.hpp"

#include <functional>

namespace treeweigh::latex::expansion {

class Expander {
public:
    using Handler = std::function<void(Expander&, const Token&)>;

    enum class Kind : std::uint8_t {
        acts,
        expands,    ///< it only gives other tokens, so it acts inside `\edef` too
        conditional ///< it expands, and a `\fi` ends it
    };

    Expander(Document& target, const Dialect& known, const NodeBudget& budget);

    /// The names have no backslash.
    void declare(std::string_view names, const Handler& handler, Kind kind = Kind::acts);

    /// A handler that is a method of `part`.
    template <class Part>
    static Handler method(Part* part, void (Part::*run)(const Token&)) {
        return [=](Expander& /*tex*/, const Token& token) { (part->*run)(token); };
    }

    /// Until no file is open.
    void run();

    bool expand_once(const Token& token);
    std::optional<Token> next_expanded();
    Tokens expanded(const Tokens& tokens);
    std::string name_argument() { return text_of(expanded(argument(input))); }

    [[nodiscard]] bool is_defined(const Word* word) const;

    /// Whether a `\fi` ends this command, which was just taken.
    bool is_conditional(const Token& token);

    /// Some condition was unknown, so a loop may be of our own making.
    void note_guess() { guessed_ = true; }

    void emit(const Token& token) { document.tokens.push_back(token); }
    Token make(std::string_view text, Category category, Span where) {
        return {document.words.get(text, category), where};
    }
    Token command(std::string_view name, Span where) {
        return make(name, Category::command, where);
    }

    Document& document;
    const Dialect& dialect;
    Input input;
    Meanings meanings;

private:
    struct Builtin {
        Handler handler;
        Kind kind = Kind::acts;
    };

    [[nodiscard]] const Builtin* builtin(const Word* word) const;
    void execute(const Token& token);
    void give_up();

    std::vector<Builtin> builtins_; ///< by the number of the word
    std::size_t depth_ = 0;

    // Since the last token that came straight from a file:
    Token origin_;
    std::size_t out_at_origin_ = 0;
    bool guessed_ = false;
};

} // namespace treeweigh::latex::expansion
