// From a formula to a judgment.
#pragma once

#include "paper/figures/surroundings.hpp"
#include "paper/judgments/paper.hpp"

namespace treeweigh::latex {

/// Why a tree is not checked.
struct Unread {
    enum class Kind : std::uint8_t { schema, fragment, other_system, notation, range };
    Kind kind{};
    std::string detail;
};

/// One use of a name with a script, or of a ⋆ with a number over it.
struct Scripted {
    ExprId at{};
    std::string stem;
    std::string quoted;
    std::string key;
    bool has_exponent = false;         ///< its superscript may be a number
    std::vector<std::string> readings; ///< as arithmetic and as a list; none if it has no value
};

/// What the trees that share their names say of them: one tree, or a fragment from `show`.
struct NameScope {
    const Legend* legend = nullptr;
    std::size_t first_expr = 0;
    std::size_t first_abbreviation = 0;
    std::map<std::pair<Sort, std::string>, std::size_t> abbreviations;
    std::map<std::size_t, std::string> bodies;                ///< as text, of those from `:=`
    std::vector<std::pair<std::size_t, const Items*>> unread; ///< from the legend
    std::set<std::string> variables;                          ///< bound, or in an environment
    std::set<std::string> indices;                            ///< letters in subscripts
    std::vector<ExprId> differences; ///< such as `n-1`, in the scripts of names of no family
    std::vector<Scripted> scripted;

    /// Null if there is no legend, or no such name in it.
    [[nodiscard]] const Items* in_legend(std::span<const Item> name) const;
};

/// Each of these throws `Unread`.
class JudgmentReader {
public:
    JudgmentReader(const Document& document, const Defined& defined, Paper& paper, NameScope& scope)
        : document_(document), defined_(defined), paper_(paper), scope_(scope) {}

    /// Requires a turnstile among the items.
    WrittenJudgment judgment(std::span<const Item> items);

    /// Reads the entries of the legend that have been used.
    void finish();

private:
    using Phrase = ExprId (JudgmentReader::*)();

    struct Index {
        std::string key;                  ///< its value if it is surely a number, or else its text
        std::optional<std::string> value; ///< if it can be read as arithmetic
    };

    /// Reads all of `items`, which stand inside `outer`.
    template <class Read>
    void inside(std::span<const Item> items, Span outer, Read read);
    ExprId whole(std::span<const Item> items, Span outer, Phrase phrase);

    [[noreturn]] void refuse(std::string_view wanted) const;
    [[nodiscard]] bool done() const { return at_ == items_.size(); }
    [[nodiscard]] bool sees(std::string_view symbols) const;
    [[nodiscard]] bool sees_keyword(std::string_view word) const;
    [[nodiscard]] bool sees_name() const;
    bool accept(std::string_view symbols);
    void expect(std::string_view symbol);
    void close(std::string_view bracket);
    ExprId make(Form form, std::size_t start, std::vector<ExprId> parts = {},
                std::uint64_t number = 0);
    void descend();
    ExprId deeper(Phrase phrase);

    void environment(WrittenJudgment& judgment);
    void claim(const Item& turnstile, WrittenJudgment& judgment);
    ExprId abbreviating(Sort sort, Phrase phrase);
    ExprId variable();
    Item word(Sort sort);
    ExprId name(Sort sort);
    std::optional<std::string> family_of(Sort sort, std::span<const Item> spelt,
                                         std::vector<ExprId>& arguments);
    void note_differences(const Item& name);
    [[nodiscard]] Index index(std::span<const Item> items) const;
    [[nodiscard]] Index indices(std::span<const Item> script) const;
    /// Of the name that the next expression will be.
    std::string key_of(std::span<const Item> spelt);
    ExprId defining_term() { return abbreviating(Sort::term, &JudgmentReader::term); }
    ExprId defining_type() { return abbreviating(Sort::type, &JudgmentReader::type); }
    ExprId term();
    ExprId abstraction();
    ExprId binding();
    ExprId type();
    ExprId type_atom();
    ExprId star();
    static std::uint64_t value_of(const Item& digits);
    ExprId sum();
    ExprId product();
    ExprId factor();
    ExprId plain_factor();

    const Document& document_;
    const Defined& defined_;
    Paper& paper_;
    NameScope& scope_;

    std::span<const Item> items_;
    std::size_t at_ = 0;
    Span outer_;
    std::size_t depth_ = 0;
    /// By key: the same letter with its index read as arithmetic, if that has a known value.
    std::map<std::string, std::optional<std::string>> letter_values_;
};

} // namespace treeweigh::latex
