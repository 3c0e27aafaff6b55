// What a reader yields: a file's definitions as they were written, with a span on every part.
// Nodes are kept in postorder and steps in preorder, so a subtree is a range of a vector.
#pragma once

#include "core/ids.hpp"
#include "core/status.hpp"
#include "kernel/rules.hpp"
#include "source/source.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace treeweigh {

enum class NodeKind : std::uint8_t {
    // Terms
    bind,      ///< opens the scope of the symbol; `lam` or `let` closes it
    bound,     ///< a de Bruijn index, of a binder in the same term
    name,      ///< a symbol that the term does not bind
    own_name,  ///< the same, inside the `let` binding of that very symbol
    term_call, ///< a symbol with arguments; a `count` comes just before
    lam,
    app,
    let,
    blank_term,
    // Types, numbers and weights
    star,
    tree, ///< of this many items
    arrow,
    word,      ///< a symbol: a parameter or a type
    type_call, ///< like `term_call`
    blank_type,
    number, ///< an index into `SurfaceTree::numbers`
    factor, ///< a symbol in arithmetic: a parameter, X, or several run together
    plus,
    times, ///< its payload is 1 if a sign was written
    max,
    minus,
    over,
    power,
    norm, ///< of the type before it
    // Structure
    group, ///< parentheses round a single token
    count,
    entry, ///< the symbol that has the type before it
    blank_env,
    cite,   ///< like `term_call`
    upto,   ///< makes a range of the two numbers before it
    onward, ///< makes an open range of the number before it
};

/// A node as the tree hands it out. `SurfaceTree::span` gives its place.
struct SurfaceNode {
    NodeKind kind{};
    std::uint32_t payload = 0;
    std::uint32_t index = 0;

    [[nodiscard]] Symbol symbol() const { return Symbol{payload}; }
};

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
    std::uint32_t term_at = 0;
    std::uint32_t type_at = 0;
    std::uint32_t citation_at = 0;
    std::uint32_t end = 0;

    Justification by = Justification::rule;
    Rule rule{};
    bool claim_is_bound : 1 = false;
    bool claim_is_upper : 1 = false; ///< the bound is `<=`
    std::uint8_t turnstile_length = 0;

    [[nodiscard]] bool has_judgment() const { return !term().empty(); }
    [[nodiscard]] bool uses(Rule wanted) const {
        return by == Justification::rule && rule == wanted;
    }
    [[nodiscard]] Range env() const { return {env_at, claim_at}; }
    [[nodiscard]] Range claim() const { return {claim_at, term_at}; }
    [[nodiscard]] Range term() const { return {term_at, type_at}; }
    [[nodiscard]] Range type() const { return {type_at, citation_at}; }
    [[nodiscard]] Range citation() const { return {citation_at, end}; }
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
    std::vector<std::uint64_t> numbers;
    std::vector<WrittenStep> steps;
    std::vector<Pattern> patterns;
    std::vector<Clause> clauses;
    std::vector<Import> imports;
    std::vector<Range> checks;  ///< each ends in a `cite`
    std::optional<Range> whole; ///< of a text that is one term, or one name with arguments
    Notation notation;

    /// Its opaque names stand for particular things that it does not define, as in a paper.
    bool schematic = false;
    std::vector<Symbol> unknowns; ///< names that stand for any natural, in a schematic tree

    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(nodes_.size()); }
    [[nodiscard]] SurfaceNode node(std::uint32_t index) const {
        const std::uint32_t word = nodes_[index].word;
        return {static_cast<NodeKind>(word % kinds), word / kinds, index};
    }
    [[nodiscard]] SurfaceNode root(Range subtree) const { return node(subtree.end - 1); }

    /// The subtree whose root is this node.
    [[nodiscard]] Range subtree(std::uint32_t index) const;

    /// Gives a node another meaning, with the same number of children.
    void retag(std::uint32_t index, NodeKind kind, std::uint32_t payload) {
        nodes_[index].word = payload * kinds + raw(kind);
    }

    /// The subtrees under the root of this one, left to right. A binder is a child of its
    /// abstraction, and the arguments of a name are children of the `count` under it.
    [[nodiscard]] std::vector<Range> children(Range subtree) const;

    /// The type and the `entry` node of each entry of an environment, as one range.
    [[nodiscard]] std::vector<Range> entries(const WrittenStep& step) const;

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

    static constexpr std::uint32_t kinds = 64;
    static constexpr std::uint8_t long_length = UINT8_MAX;

    // A large file is mostly nodes, so one takes nine bytes unless its text is long.
    struct Packed {
        std::uint32_t word;
        std::uint32_t offset;
    };

    [[nodiscard]] Span span(std::uint32_t offset, std::uint32_t end) const;

    std::vector<Packed> nodes_;
    std::vector<std::uint8_t> lengths_;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> long_ends_; ///< by node, in order
    std::map<std::uint64_t, Expansion> expansions_;                  ///< by offset and end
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
