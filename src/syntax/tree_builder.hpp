// How a reader makes a surface tree. It gives the parts of a term, a type or a number in
// postorder, and the steps of a derivation in preorder.
#pragma once

#include "syntax/surface_tree.hpp"

#include <algorithm>
#include <optional>
#include <vector>

namespace treeweigh {

class TreeBuilder {
public:
    /// `text_size` is a guess at how much will come.
    TreeBuilder(FileId file, std::size_t text_size);

    SurfaceTree tree;

    /// A leaf, or a node over the subtrees before it. `NodeKind` says what the payload is.
    void add(NodeKind kind, std::uint64_t payload, Span where) {
        tree.nodes_.push(kind, {payload, where.offset, where.end});
        remember(where);
    }

    /// A name applied to the `count` subtrees before it.
    void call(NodeKind kind, Symbol name, std::uint32_t count, Span of_name, Span whole);

    /// Says that the last subtree stands in parentheses.
    void enclose(Span parentheses);

    // Terms

    /// Opens the scope of a variable. In a `let` it comes after the bound term.
    void bind(Symbol name, Span where);
    /// Closes the innermost scope, with a `lam` or a `let`.
    void unbind(NodeKind kind, Span whole);
    /// A bound variable if a scope of that name is open, and otherwise a node of `unbound` kind.
    void variable(Symbol name, Span where, NodeKind unbound = NodeKind::name);

    [[nodiscard]] std::size_t open_binders() const { return binders_.size(); }
    [[nodiscard]] Symbol innermost_binder() const { return binders_.back().name; }

    // Steps. After `begin_step` come the entries, `turnstile`, the claims, `begin_term`, the term,
    // `begin_type` and the type, or else none of those; then `begin_justification`, the nodes of
    // a citation or of `T-Many^k`, `end_justification`, the premises, and `end_step`.

    void begin_step(std::uint32_t offset);
    void turnstile(Span where);
    /// Named claims follow the bare one. The nodes of the value come between these two.
    void begin_named_claim(Quantity quantity, Relation relation);
    void end_named_claim() { tree.named_claims_.back().value.end = tree.size(); }
    void begin_term() {
        step().named_at = std::min(step().named_at, tree.size());
        step().term_at = tree.size();
    }
    void begin_type() { step().type_at = tree.size(); }
    void begin_justification() { step().citation_at = tree.size(); }
    void end_justification(Span where);
    void end_step(std::uint32_t stop);

    /// The innermost open step, on which the reader sets `by`, `rule` and `relation`.
    WrittenStep& step() { return tree.steps[open_steps_.back()]; }

    // Definitions. Their patterns go straight into `tree.patterns`.

    void begin_clause(Sort sort, Symbol name, Span of_name, std::uint32_t offset);
    void end_clause(std::uint32_t stop);

    /// Drops a half-read definition, but remembers its name.
    void abandon(Status cause, std::uint32_t stop);

private:
    struct Binder {
        Symbol name;
        std::uint32_t hidden; ///< the level that the name had before
    };

    void remember(Span where) {
        if (where.via != Expansion::none) {
            remember_expansion(where);
        }
    }
    void remember_expansion(Span where);
    void close_scope();
    [[nodiscard]] std::uint32_t next_in_body(Sort sort) const;

    std::vector<Binder> binders_;
    std::vector<std::uint32_t> level_of_; ///< by symbol; 0 when it is not bound
    std::vector<std::uint32_t> open_steps_;
    std::optional<Clause> clause_;
};

} // namespace treeweigh
