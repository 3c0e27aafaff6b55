// λ-terms, shared and without binder names, so that equal ids mean equal up to renaming.
#pragma once

#include "core/hash_index.hpp"
#include "core/ids.hpp"
#include "core/limits.hpp"
#include "core/tally.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace treeweigh {

enum class TermKind : std::uint8_t { bound, free, lam, app, blank };

/// A bound variable is a de Bruijn index. In the premise of T-Lam it dangles: its binder is in
/// a judgment further down. A free variable is a name that nothing binds.
struct Variable {
    bool bound = false;
    std::uint32_t number = 0; ///< the index, or the raw `Symbol`

    static Variable with_index(std::uint32_t index) { return {true, index}; }
    static Variable with_name(Symbol name) { return {false, raw(name)}; }

    bool operator==(const Variable&) const = default;
};

class Terms {
public:
    Terms(NodeBudget& budget, Tallies& tallies) : budget_(budget), tallies_(tallies) {}

    TermId var(Variable variable) {
        return intern(variable.bound ? TermKind::bound : TermKind::free, variable.number, 0);
    }
    TermId bound(std::uint32_t index) { return var(Variable::with_index(index)); }
    /// What a writer left out. It may hide a free variable. No derivation of the kernel holds one.
    TermId blank() { return intern(TermKind::blank, 0, 0); }
    TermId lam(TermId body) { return intern(TermKind::lam, raw(body), 0); }
    TermId app(TermId function, TermId argument) {
        return intern(TermKind::app, raw(function), raw(argument));
    }

    [[nodiscard]] TermKind kind(TermId term) const { return node(term).kind; }
    [[nodiscard]] bool is_variable(TermId term) const {
        return kind(term) == TermKind::bound || kind(term) == TermKind::free;
    }
    [[nodiscard]] Variable variable(TermId var) const {
        return {kind(var) == TermKind::bound, node(var).first};
    }
    [[nodiscard]] TermId body(TermId lam) const { return TermId{node(lam).first}; }
    [[nodiscard]] TermId function(TermId app) const { return TermId{node(app).first}; }
    [[nodiscard]] TermId argument(TermId app) const { return TermId{node(app).second}; }

    [[nodiscard]] bool binds(TermId term) const { return kind(term) == TermKind::lam; }
    /// Appends the body, or the function and the argument.
    void parts(TermId term, std::vector<TermId>& out) const;
    /// An abstraction or an application, with other parts.
    TermId with_parts(TermId term, std::span<const TermId> parts) {
        return binds(term) ? lam(parts[0]) : app(parts[0], parts[1]);
    }

    /// How many enclosing binders the dangling indices need.
    [[nodiscard]] std::uint32_t reach(TermId term) const { return node(term).reach; }
    [[nodiscard]] bool has_free(TermId term) const { return node(term).has_free; }
    [[nodiscard]] bool has_blank(TermId term) const { return node(term).has_blank; }
    [[nodiscard]] bool is_closed(TermId term) const { return reach(term) == 0 && !has_free(term); }

    /// One of its free variables, if it has one within easy reach.
    [[nodiscard]] std::optional<Symbol> some_free_variable(TermId term) const;

    /// |t|: its variables, abstractions and applications, with nothing shared.
    [[nodiscard]] Count size(TermId term) const;
    /// Nothing for a size that is too large to keep, and so takes time to find.
    [[nodiscard]] std::optional<Count> kept_size(TermId term) const {
        return tallies_.value(node(term).size);
    }

private:
    struct Node {
        std::uint32_t first;
        std::uint32_t second;
        std::uint32_t reach;
        TermKind kind;
        bool has_free;
        bool has_blank;
        Tally size;
    };

    [[nodiscard]] const Node& node(TermId term) const { return nodes_[raw(term)]; }
    TermId intern(TermKind kind, std::uint32_t first, std::uint32_t second);
    Node make(TermKind kind, std::uint32_t first, std::uint32_t second);

    NodeBudget& budget_;
    Tallies& tallies_;
    std::vector<Node> nodes_;
    HashIndex index_;
};

} // namespace treeweigh
