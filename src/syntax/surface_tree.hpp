// What a reader yields: a file's definitions as they were written, with a span on every part.
// Nodes are kept in postorder and steps in preorder, so a subtree is a range of a vector.
#pragma once

#include "core/ids.hpp"
#include "core/status.hpp"
#include "core/system.hpp"
#include "kernel/kernel.hpp"
#include "kernel/stated.hpp"
#include "source/source.hpp"
#include "syntax/surface_nodes.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace treeweigh {

/// Indices into one of the vectors of `SurfaceTree`.
struct Range {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;

    [[nodiscard]] bool empty() const { return begin == end; }
    [[nodiscard]] std::uint32_t size() const { return end - begin; }
};

enum class Justification : std::uint8_t {
    rule,
    citation,
    hole,
    automatic,
    assumed, ///< a leaf that is taken as it is written, such as "i.h."
    misspelt
};

/// Steps are stored in preorder: the first premise of a step is the next step.
struct WrittenStep {
    // Offsets in the text, which `SurfaceTree` turns into spans.
    std::uint32_t offset = 0;
    std::uint32_t turnstile_offset = 0;
    std::uint32_t by_offset = 0;
    std::uint32_t by_end = 0;
    std::uint32_t stop = 0;

    std::uint32_t after = 0; ///< the first step that is not above this one

    // Where each part starts among the nodes. It ends where the next one starts.
    std::uint32_t env_at = 0;
    std::uint32_t claim_at = 0;
    std::uint32_t named_at = 0;
    std::uint32_t term_at = 0;
    std::uint32_t type_at = 0;
    std::uint32_t citation_at = 0;
    std::uint32_t end = 0;

    Justification by = Justification::rule;
    Rule rule{};
    Relation relation = Relation::exactly; ///< of its bare claim
    std::uint8_t turnstile_length = 0;
    bool is_spliced = false; ///< it follows a `…`, which lies before its offset

    [[nodiscard]] bool has_judgment() const { return !term().empty(); }
    [[nodiscard]] bool uses(Rule wanted) const {
        return by == Justification::rule && rule == wanted;
    }
    [[nodiscard]] Range env() const { return {env_at, claim_at}; }
    /// The claim that has no name. `SurfaceTree::claims` says what it is about.
    [[nodiscard]] Range claim() const { return {claim_at, named_at}; }
    [[nodiscard]] Range named_claims() const { return {named_at, term_at}; }
    [[nodiscard]] Range term() const { return {term_at, type_at}; }
    [[nodiscard]] Range type() const { return {type_at, citation_at}; }
    [[nodiscard]] Range citation() const { return {citation_at, end}; }
    /// The k of `T-Many^k`.
    [[nodiscard]] Range repeats() const { return uses(Rule::many) ? citation() : Range{}; }
};

struct WrittenClaim {
    Quantity quantity{};
    Relation relation{};
    Range value;
};

/// What a `system` line says, or else the default.
struct DeclaredSystem {
    System types = System::tree;
    std::optional<Quantity> bare = Quantity::space; ///< nothing if bare claims are ignored
    std::optional<Span> where;
};

/// `k`, `n`, or `n+k`. A bare name also matches a type.
struct Pattern {
    std::optional<Symbol> name;
    std::uint64_t number = 0;
    Span where;
};

enum class Sort : std::uint8_t { term, type, atom, derivation };

/// A definition, or one clause of a family.
struct Clause {
    Sort sort{};
    Status status = Status::valid; ///< worse if its text could not be read to the end
    Symbol name{};
    Span where; ///< of the name
    Span whole;
    Range patterns;
    Range body;          ///< nodes, or the steps of a derivation
    bool opaque = false; ///< with no body: any closed term, or any tree type but `[]`
};

struct Import {
    std::string path;
    Span where;
};

class SurfaceTree {
public:
    FileId file{};
    std::vector<WrittenStep> steps;
    std::vector<Pattern> patterns;
    std::vector<Clause> clauses;
    std::vector<Import> imports;
    std::vector<Range> checks;  ///< each ends in a `cite`
    std::optional<Range> whole; ///< of a text that is one term, or one name with arguments
    Notation notation;
    DeclaredSystem system;

    /// Its opaque names stand for particular things that it does not define, as in a paper.
    bool schematic = false;

    [[nodiscard]] std::uint32_t size() const { return nodes_.size(); }
    [[nodiscard]] SurfaceNode node(std::uint32_t index) const {
        return {nodes_.kind(index), static_cast<std::uint32_t>(nodes_.payload(index)), index};
    }
    /// The value of a `number`, which may be too large for its payload.
    [[nodiscard]] std::uint64_t number(SurfaceNode leaf) const {
        return nodes_.payload(leaf.index);
    }
    [[nodiscard]] SurfaceNode root(Range subtree) const { return node(subtree.end - 1); }

    /// The subtree whose root is this node.
    [[nodiscard]] Range subtree(std::uint32_t index) const;

    /// Gives a node another meaning, with the same number of children.
    void retag(std::uint32_t index, NodeKind kind, std::uint32_t payload) {
        NodeList::Record record = nodes_.record(index);
        record.payload = payload;
        nodes_.set(index, kind, record);
    }

    /// The subtrees under the root of this one, left to right. A binder is a child of its
    /// abstraction, and the arguments of a name are children of the `count` under it.
    [[nodiscard]] std::vector<Range> children(Range subtree) const;

    [[nodiscard]] bool has_blank_env(const WrittenStep& step) const {
        return !step.env().empty() && node(step.env_at).kind == NodeKind::blank_env;
    }

    /// The type and the `entry` node of each entry of an environment, as one range.
    [[nodiscard]] std::vector<Range> entries(const WrittenStep& step) const;

    /// All that count, in the order of the text.
    [[nodiscard]] std::vector<WrittenClaim> claims(const WrittenStep& step) const;

    /// Of a node's own text: a name, or a tree with its brackets.
    [[nodiscard]] Span span(std::uint32_t index) const;
    /// Of all the text of these nodes, of which there is at least one.
    [[nodiscard]] Span span(Range nodes) const;

    /// The step with its premises.
    [[nodiscard]] Span span(const WrittenStep& step) const { return span(step.offset, step.stop); }
    /// Its judgment, or if that is left out, `by` and what follows.
    [[nodiscard]] Span head(const WrittenStep& step) const;
    [[nodiscard]] Span turnstile(const WrittenStep& step) const {
        return span(step.turnstile_offset, step.turnstile_offset + step.turnstile_length);
    }
    /// The rule, the citation, `?` or `auto`.
    [[nodiscard]] Span justification(const WrittenStep& step) const {
        return span(step.by_offset, step.by_end);
    }

private:
    friend class TreeBuilder;

    [[nodiscard]] Span span(std::uint32_t offset, std::uint32_t end) const;

    NodeList nodes_;
    std::vector<WrittenClaim> named_claims_;        ///< in the order of their nodes
    std::map<std::uint64_t, Expansion> expansions_; ///< by offset and end
};

/// All the nodes of a clause that was read to its end.
inline Range nodes_of(const SurfaceTree& tree, const Clause& clause) {
    if (clause.sort != Sort::derivation || clause.body.empty()) {
        return clause.sort == Sort::derivation ? Range{} : clause.body;
    }
    return {tree.steps[clause.body.begin].env_at, tree.steps[clause.body.end - 1].end};
}

/// In postorder.
template <class Visit>
void each_node(const SurfaceTree& tree, Range nodes, Visit visit) {
    for (std::uint32_t index = nodes.begin; index < nodes.end; ++index) {
        visit(tree.node(index));
    }
}

} // namespace treeweigh
