// Turns the trees of a paper into surface trees, which are then checked like any others.
#pragma once

#include "paper/judgments/paper.hpp"
#include "syntax/corpus.hpp"
#include "syntax/tree_builder.hpp"

namespace treeweigh::latex {

/// What a paper leaves to its reader: the reason for a step.
struct Reason {
    Justification by = Justification::assumed; ///< or `rule` or `citation`
    Rule rule{};
    std::size_t cited = 0; ///< a tree
    bool restates = false; ///< it cites its one premise, which is the same judgment

    /// Though it does not follow by `rule`, all of it but its term must.
    bool checked_apart = false;

    [[nodiscard]] bool cites_other_tree() const {
        return by == Justification::citation && !restates;
    }
};

enum class Purpose : std::uint8_t {
    check,
    convert, ///< as a `.deriv` file can hold it: names are plain, and an opaque term is a variable
    sample,  ///< every letter is some number, and weights are left out
};

struct WrittenTree {
    FileId file{};

    /// The derivations of the file: the tree, and then what stands above each step that does not
    /// follow by a rule. Each has the letters as its parameters.
    std::vector<Symbol> pieces;
    std::vector<Symbol> letters;
    std::vector<std::uint32_t> steps; ///< for each of the surface tree, that of the paper's tree
    bool has_opaque_tree = false;
};

/// The corpus must have the document's sources as its first files. A name keeps its spelling
/// unless it has another meaning in the corpus already.
class Writer {
public:
    Writer(Corpus& corpus, const Document& document, const Paper& paper, const Defined& defined,
           Purpose purpose);

    /// The new file needs to see those of the trees before it. Throws `LimitReached`.
    WrittenTree write(std::size_t number, std::span<const Reason> reasons);

    /// How the paper spells this name, if nothing defines it.
    [[nodiscard]] const std::string* undefined(Sort sort, Symbol name) const {
        const auto found = undefined_.find({sort, name});
        return found == undefined_.end() ? nullptr : &found->second;
    }

private:
    /// The step that a piece concludes.
    struct Root {
        std::uint32_t step = 0;
        bool without_term = false;
    };

    Symbol symbol(Sort sort, const std::string& identity, std::string shown);
    Symbol symbol(ExprId name);
    Span place(Span where);
    Symbol piece(std::size_t tree, std::size_t number);
    void derivation(std::size_t number, std::span<const Reason> reasons, Root root,
                    std::vector<Root>& roots);
    void judgment(const WrittenJudgment& written, bool with_term);
    void citation(std::size_t tree, Symbol name, Span where);
    void definition(ExprId name);
    void expression(ExprId root);
    [[nodiscard]] std::span<const ExprId> parts(ExprId id) const;
    void before_part(const Expr& expr, std::size_t part);
    void after_part(const Expr& expr, std::size_t part);
    void after_parts(ExprId id);
    void name(ExprId id);

    Corpus& corpus_;
    const Document& document_;
    const Paper& paper_;
    Purpose purpose_;

    std::map<std::pair<Sort, std::string>, Symbol> symbols_; ///< by identity
    std::map<std::pair<Sort, std::string>, std::size_t> taken_;
    std::set<std::pair<Sort, Symbol>> declared_;
    std::map<std::pair<Sort, Symbol>, std::string> undefined_;
    std::map<Expansion, Expansion> chains_;

    // Of the tree in hand
    TreeBuilder out_{FileId{}, 0};
    Span home_; ///< stands for any place in another file
    std::vector<ExprId> undeclared_;
    WrittenTree written_;
};

/// The same place, with its chain of macros copied into the corpus.
Span with_chain(Corpus& corpus, const Document& document, Span where);

} // namespace treeweigh::latex
