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

    [[nodiscard]] bool cites_other_tree() const {
        return by == Justification::citation && !restates;
    }
};

enum class Purpose : std::uint8_t {
    check,
    convert, ///< as a `.deriv` file can hold it: names are plain, and an opaque term is a variable
    probe,   ///< every unknown is some number, and weights are left out
};

struct WrittenTree {
    /// Its first derivation is the tree. What stands above a step that does not follow by a rule
    /// is a derivation of its own.
    FileId file{};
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

    /// Whether nothing defines this name.
    [[nodiscard]] bool is_opaque(Sort sort, Symbol name) const {
        return opaque_.contains({sort, name});
    }

private:
    Symbol symbol(Sort sort, const std::string& identity, std::string shown);
    Symbol symbol(ExprId name);
    Span place(Span where);
    Symbol piece(std::size_t tree, std::size_t number);
    void derivation(std::size_t number, std::span<const Reason> reasons, std::uint32_t root,
                    std::vector<std::uint32_t>& roots);
    void step(const PaperStep& written, const Reason& reason, std::optional<Symbol> cited,
              Span below);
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
    std::set<std::pair<Sort, Symbol>> opaque_;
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
