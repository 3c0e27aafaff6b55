// The part of TeX that decides what a document says: macros, conditionals, groups and files.
// expander.cpp has the main loop, and each other expander_*.cpp one family of commands.
#pragma once

#include "tex/document.hpp"

#include <map>
#include <memory>
#include <optional>

namespace treeweigh::latex {

struct Parameter {
    enum class Kind : std::uint8_t { plain, delimited, optional, star, literal };
    Kind kind = Kind::plain;
    Tokens tokens; ///< the delimiter, the default, or the text that must come
};

struct Macro {
    std::vector<Parameter> parameters;
    Tokens body;
    Span where;
};

class Expander {
public:
    Expander(Document& document, Texts& texts, const NodeBudget& budget);

    void run(const std::string& path);

private:
    using Handler = void (Expander::*)(const Token&);

    struct Meaning {
        std::shared_ptr<const Macro> macro;
        const Word* alias = nullptr; ///< after `\let` to what is no macro
    };

    struct Builtin {
        Handler handler = nullptr;
        bool expands = false; ///< it only gives other tokens, so it acts inside `\edef` too
    };

    struct OpenFile {
        Lexer lexer;
        Tokens waiting; ///< what was pending when the file was opened
        bool at_was_letter = false;
        bool in_package = false; ///< it is one, or one reads it
    };

    struct Condition {
        bool is_decided = false;
        bool in_else = false;
        std::set<const Word*> defined; ///< in the first branch of one that is not decided
    };

    struct Endless {};

    // expander.cpp
    void declare(std::string_view names, Handler handler, bool expands = false);
    void execute(const Token& token);
    void give_up();
    [[nodiscard]] bool in_package() const { return !files_.empty() && files_.back().in_package; }
    std::optional<Token> next();
    std::optional<Token> next_solid();
    std::optional<Token> next_expanded();
    std::optional<Token> peek();
    void put_back(const std::optional<Token>& token);
    bool expand_once(const Token& token);
    Tokens expanded(const Tokens& tokens);
    void push(const Tokens& tokens);
    void spend(std::size_t tokens);
    bool accept(std::string_view text);
    void unwrap(const Token& token);
    Token make(std::string_view text, Category category, Span where);
    Token command(std::string_view name, Span where) {
        return make(name, Category::command, where);
    }
    [[nodiscard]] Meaning meaning(const Word* word) const;
    [[nodiscard]] Builtin builtin(const Word* word) const;

    // expander_arguments.cpp
    Tokens until(const Tokens& delimiter);
    Tokens argument();
    std::optional<Tokens> optional_argument();
    std::string name_argument() { return text_of(expanded(argument())); }
    void call(const Token& token, const Macro& macro);
    void brace_arguments(const Token& token);
    void drop_listing(const Token& token);

    // expander_definitions.cpp
    void assign(const Word* word, Meaning meant);
    void define(const Word* word, Macro macro);
    void open_group() { groups_.push_back(saved_.size()); }
    void close_group();
    [[nodiscard]] bool is_defined(const Word* word) const;
    std::optional<Token> defined_name();
    std::vector<Parameter> latex_parameters();
    std::optional<std::vector<Parameter>> xparse_parameters();
    void def(const Token& token);
    void let(const Token& token);
    void global(const Token& token);
    void new_command(const Token& token);
    void new_environment(const Token& token);
    void math_operator(const Token& token);
    void paired_delimiter(const Token& token);
    void csname(const Token& token);
    void expand_after(const Token& token);

    // expander_conditionals.cpp
    void set_switch(const std::string& name, bool value);
    [[nodiscard]] std::optional<bool> switch_value(const std::string& name);
    bool is_unknown_conditional(const Token& token);
    void new_if(const Token& token);
    void set_boolean(const Token& token);
    void conditional(const Token& token);
    std::optional<bool> primitive_test(std::string_view name);
    std::optional<bool> compare_numbers();
    [[nodiscard]] bool same_meaning(const Word* left, const Word* right) const;
    bool skip_branch(bool stops_at_else);
    void end_branch(const Token& token);
    void choose(const Token& token);
    std::optional<bool> latex_test(std::string_view name);
    std::optional<bool> ifthen_test(const Tokens& test);
    std::optional<bool> ifthen_atom(const Token& first);

    // expander_files.cpp
    bool open(const std::string& path, std::optional<Span> asked_at, bool must_exist);
    void input(const Token& token);
    void use_package(const Token& token);
    void end_input(const Token& token);
    void make_at(const Token& token);
    void exclude(const Token& token);
    void push_if_defined(const Token& token);
    void begin(const Token& token);
    void end(const Token& token);

    Document& document_;
    Texts& texts_;
    const NodeBudget& budget_;

    std::vector<OpenFile> files_;
    std::map<std::string, FileId> known_files_; ///< by `Texts::identity`
    std::set<std::string> excluded_;            ///< environments
    std::vector<Span> comments_;
    bool at_is_letter_ = false;

    Tokens pending_;                  ///< the next token is the last
    std::vector<std::size_t> floors_; ///< input ends when only so many are pending
    std::size_t depth_ = 0;
    Span lexed_; ///< of the last token that a file gave
    Span last_;  ///< of the last token that was taken

    std::vector<Meaning> meanings_; ///< by the number of the word
    std::vector<Builtin> builtins_;
    std::vector<std::pair<const Word*, Meaning>> saved_;
    std::vector<std::size_t> groups_;
    bool global_ = false;
    std::vector<Condition> conditions_; ///< those that are open

    // Since the last token that came straight from a file:
    Token origin_;
    std::size_t out_at_origin_ = 0;
    std::size_t spent_ = 0;
    bool guessed_ = false; ///< some condition was unknown, so a loop may be of our own making

    std::size_t total_ = 0;
    std::size_t total_allowed_;
};

} // namespace treeweigh::latex
