// Writes the terms, types and numbers of a paper into surface trees, with the names that they need.
#pragma once

#include "paper/judgments/lemmas.hpp"
#include "syntax/corpus.hpp"
#include "syntax/tree_builder.hpp"

namespace treeweigh::latex {

enum class Purpose : std::uint8_t {
    check,
    convert, ///< as a `.deriv` file can hold it: names are plain, and an opaque term is a variable
    sample,  ///< every letter is some number, and weights are left out
};

/// The corpus must have the document's sources as its first files. A name keeps its spelling
/// unless it has another meaning in the corpus already.
class SurfaceFile {
public:
    SurfaceFile(Corpus& corpus, const Document& document, const Paper& paper,
                const Defined& defined, Purpose purpose);

    /// `home` stands for any place in another source.
    void open(Span home);

    /// Adds the definitions that no earlier file has, and hands the file to the corpus.
    FileId close();

    TreeBuilder out{FileId{}, 0};
    bool has_opaque_tree = false;
    std::map<std::string, LinearIndex> values; ///< written in place of these letters

    Symbol symbol(Sort sort, const std::string& identity, std::string shown);
    Symbol symbol(ExprId name);
    Span place(Span where);

    void begin_clause(Sort sort, Symbol name, std::span<const CasePattern> patterns, Span where);
    [[nodiscard]] bool binds(const std::string& letter) const { return letters_.contains(letter); }

    /// Throws `LimitReached`.
    void expression(ExprId root);
    void index(const LinearIndex& value, Span where);

    /// How the paper spells this name, if nothing defines it.
    [[nodiscard]] const std::string* undefined(Sort sort, Symbol name) const {
        const auto found = undefined_.find({sort, name});
        return found == undefined_.end() ? nullptr : &found->second;
    }

private:
    void declare(ExprId name);
    void definition(ExprId name, Symbol own);
    void family(ExprId name, Symbol own, const LegendFamily& defined);
    [[nodiscard]] std::span<const ExprId> parts(ExprId id) const;
    void before_part(const Expr& expr, std::size_t part);
    void after_part(const Expr& expr, std::size_t part);
    void after_parts(ExprId id);
    void letter(ExprId id);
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

    // Of the file in hand
    Span home_;
    std::set<std::string> letters_; ///< of the clause in hand
    std::vector<std::pair<ExprId, Symbol>> undeclared_;
};

/// The same place, with its chain of macros copied into the corpus.
Span with_chain(Corpus& corpus, const Document& document, Span where);

} // namespace treeweigh::latex
