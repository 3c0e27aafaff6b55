// What a name refers to where it stands. Evaluation, the reader of proofs and the editor all ask
// here. The reader of the text has bound each term's own variables already.
#pragma once

#include "resolve/declarations.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace treeweigh {

/// The first of these that is set. But a parameter hides a term only while it is given a term, so
/// the name of a term may have both a parameter and a family.
struct Referent {
    std::optional<std::uint32_t> parameter; ///< its position among the patterns
    bool is_index = false;                  ///< a number that the text does not define
    std::optional<FamilyId> family;

    [[nodiscard]] bool is_local() const { return parameter || is_index; }
};

/// The sort of definition that such a node can name, if any.
constexpr std::optional<Sort> sort_named_by(NodeKind kind) {
    switch (kind) {
    case NodeKind::name:
    case NodeKind::own_name:
    case NodeKind::term_call: return Sort::term;
    case NodeKind::word:
    case NodeKind::type_call: return Sort::type;
    case NodeKind::cite: return Sort::derivation;
    default: return std::nullopt;
    }
}

class Resolver {
public:
    /// Inside a clause of the tree, or with null outside all. `index` stands for a number there.
    Resolver(const Declarations& declarations, const SurfaceTree& tree, const Clause* clause,
             std::optional<Symbol> index = std::nullopt)
        : declarations_(&declarations), tree_(&tree),
          patterns_(clause != nullptr ? clause->patterns : Range{}), index_(index) {}

    [[nodiscard]] const SurfaceTree& tree() const { return *tree_; }
    [[nodiscard]] std::span<const Pattern> patterns() const {
        return std::span(tree_->patterns).subspan(patterns_.begin, patterns_.size());
    }

    /// Requires a kind of node that holds a name. A `factor` is taken whole.
    [[nodiscard]] Referent resolve(NodeKind kind, Symbol name) const;
    [[nodiscard]] Referent resolve(SurfaceNode name) const {
        return resolve(name.kind, name.symbol());
    }

    [[nodiscard]] std::optional<std::uint32_t> parameter(Symbol name) const;

    /// The names that a `factor` multiplies, as `nX` does n and X; none if it is no such product.
    /// Each is local, or else X.
    [[nodiscard]] std::vector<Symbol> factors(Symbol word) const;

private:
    const Declarations* declarations_;
    const SurfaceTree* tree_;
    Range patterns_;
    std::optional<Symbol> index_;
};

} // namespace treeweigh
