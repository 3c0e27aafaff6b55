// Turns the trees of a paper into derivations, which are then checked like any others.
#pragma once

#include "paper/judgments/surface_file.hpp"

namespace treeweigh::latex {

struct WrittenTree {
    FileId file{};

    /// The derivations of the file: the tree, and then what stands above each step that does not
    /// follow by a rule. Each has the tree's letters as its parameters.
    std::vector<Symbol> pieces;
    std::vector<Symbol> types;        ///< its further parameters, which are also the names of atoms
    std::vector<std::uint32_t> steps; ///< for each of the surface tree, that of the paper's tree
    bool has_opaque_tree = false;
};

/// Each new file needs to see those before it. Writing throws `LimitReached`.
class Writer {
public:
    Writer(Corpus& corpus, const Document& document, const Paper& paper, const Defined& defined,
           Purpose purpose)
        : corpus_(corpus), paper_(paper), purpose_(purpose),
          file_(corpus, document, paper, defined, purpose) {}

    /// The trees are to be the clauses of one proof, so their `parameters` stand for any type.
    bool for_induction = false;

    WrittenTree write(std::size_t number, std::span<const Reason> reasons);
    FileId write(std::size_t number, const Lemma& lemma);

    [[nodiscard]] const SurfaceFile& names() const { return file_; }

private:
    /// The step that a piece concludes.
    struct Root {
        std::uint32_t step = 0;
        bool without_term = false;
    };

    void open(const PaperTree& tree);
    Symbol piece(std::size_t tree, std::size_t number);
    Symbol lemma_name(std::size_t number);
    void derivation(std::size_t number, std::span<const Reason> reasons, Root root,
                    std::vector<Root>& roots, WrittenTree& written);
    void judgment(const WrittenJudgment& written, bool with_term, bool with_claims);
    void citation(const Citation& cited, std::size_t piece_number, Span where);

    Corpus& corpus_;
    const Paper& paper_;
    Purpose purpose_;
    SurfaceFile file_;
};

} // namespace treeweigh::latex
