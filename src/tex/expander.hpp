// The main loop: it expands macros, runs the commands that others declare, and writes out the rest.
#pragma once

#include "tex/arguments.hpp"
#include "tex/branches.hpp"
#include "tex/existence.hpp"

#include <functional>

namespace treeweigh::latex::expansion {

enum class DocumentStage : std::uint8_t { no_class, preamble, body };

class Expander {
public:
    using Handler = std::function<void(Expander&, const Token&)>;

    enum class Kind : std::uint8_t {
        acts,
        prints,     ///< it only arranges what is written out
        expands,    ///< it only gives other tokens, so it acts inside `\edef` too
        conditional ///< it expands, and a `\fi` ends it
    };

    Expander(Document& target, const Dialect& known, const NodeBudget& budget);

    /// The names have no backslash. One with a `~` cannot be written in a document.
    void declare(std::string_view names, const Handler& handler, Kind kind = Kind::acts);
    [[nodiscard]] std::optional<Kind> kind_of(const Word* word) const;

    /// A handler that is a method of `part`.
    template <class Part>
    static Handler method(Part* part, void (Part::*action)(const Token&)) {
        return [=](Expander& /*tex*/, const Token& token) { (part->*action)(token); };
    }

    /// To the end of the main file.
    void run();
    void execute(const Token& token);

    bool expand_once(const Token& token);
    std::optional<Token> next_expanded();
    Tokens expanded(const Tokens& tokens);
    std::string name_argument() { return text_of(expanded(argument(input))); }

    /// The command that the text up to `\endcsname` spells. One that it holds, such as a counter's,
    /// stays in the name, and is a doubt.
    const Word* csname(const Token& token);

    /// Goes on with each of these, as the answer to the test at `token` is not known.
    void undecided(const Token& token, std::vector<Tokens> texts);

    /// Goes on with one of the two, if the answer is known and rests on no doubt.
    void choose(const Token& token, std::optional<bool> answer, Tokens yes, Tokens no);

    /// Why the command in hand may not be run, or not so.
    [[nodiscard]] std::optional<Doubt> doubt() const {
        return meanings.met ? meanings.met : branches.doubt();
    }

    /// Whether the command in hand is expanded for the sake of another, as in an `\edef`.
    [[nodiscard]] bool is_nested() const { return nesting_ > 0; }

    Exists exists(const Word* word) { return existence.of(word, meanings.use(word)); }

    /// Something was not known, so a loop may be of our own making.
    void note_guess() { guessed_ = true; }

    /// Those of these tokens that the author wrote do more than print.
    void note_effects(const Tokens& tokens);

    void write(const Token& token);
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
    Groups groups;
    Branches branches;
    Existence existence;

    DocumentStage stage = DocumentStage::no_class;
    const Word* last_csname = nullptr;
    std::map<std::string, Span> unsure_names; ///< how those start that `csname` could not spell
    Handler on_unknown;                       ///< for a command that has no meaning and no handler

private:
    struct Builtin {
        Handler handler;
        Kind kind = Kind::acts;
    };

    void try_meanings(const Token& token, const Alternatives& alternatives);
    void run_builtin(const Token& token, Kind kind);
    void give_up();

    std::vector<Builtin> builtins_; ///< by the number of the word
    std::size_t nesting_ = 0;

    // Since the last token that came straight from a file:
    Token origin_;
    std::size_t out_at_origin_ = 0;
    bool guessed_ = false;
};

} // namespace treeweigh::latex::expansion
