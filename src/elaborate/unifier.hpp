// Unification of types with unknown parts. It does its best and never fails: where two types
// clash it leaves them apart, and `check_tree` then finds the step that is wrong.
#pragma once

#include "syntax/spelling.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

namespace treeweigh {

/// A type that may have unknown parts.
enum class Sketch : std::uint32_t {};

class Unifier {
public:
    explicit Unifier(Spelling& spelling, System system = System::tree)
        : spelling_(spelling), types_(spelling.store().types), system_(system) {}

    Sketch unknown() { return add({Kind::unknown}); }

    /// Each blank in the type becomes an unknown of its own. Past `most_parts`, so does each
    /// part that holds a blank.
    Sketch of(TypeId type, std::uint32_t most_parts = 1'000'000);

    Sketch arrow(Sketch source, Sketch target) { return add({Kind::arrow, source, target}); }
    Sketch tree(std::vector<Sketch> items);

    /// An item that stands for all the items of a tree.
    Sketch splice(Sketch tree) { return add({Kind::splice, tree}); }

    /// An item that stands for any number of items.
    Sketch gap() { return splice(unknown()); }

    /// The item that T-Many makes of these: their tree, or nothing if they are none.
    Sketch bracket(std::vector<Sketch> items);

    /// False if they clash somewhere.
    bool unify(Sketch left, Sketch right);

    /// Returns to the equations that had too many gaps when they were first seen, until nothing
    /// more
    /// follows. What stays open then is a tree that could be split between two gaps in several
    /// ways.
    void settle();

    /// The type, with a blank for each part that is still unknown.
    TypeId result(Sketch sketch);

    /// For `result` to see what has been unified since it was last asked.
    void forget_results() { results_.clear(); }

    [[nodiscard]] bool is_gap(Sketch item) const { return node(item).kind == Kind::splice; }

private:
    enum class Kind : std::uint8_t { unknown, alias, ground, arrow, tree, splice };

    struct Node {
        Kind kind;
        Sketch first{};
        Sketch second{};
        TypeId ground{};
        std::uint32_t list = 0;
    };

    struct Equation {
        Sketch left;
        Sketch right;
    };

    /// The items of a multiset, by what is known of each.
    struct Bag {
        std::map<TypeId, std::vector<Sketch>> items;
        std::vector<Sketch> gaps;

        [[nodiscard]] std::vector<Sketch> all() const;
    };

    Sketch add(Node node);
    Sketch ground(TypeId type);
    Sketch find(Sketch sketch);
    [[nodiscard]] Node node(Sketch sketch) const { return nodes_[raw(sketch)]; }

    [[nodiscard]] bool is_tree(Sketch sketch) const;
    std::optional<Equation> as_arrow(Sketch sketch);
    std::vector<Sketch> items(Sketch tree);
    bool first_meeting(Sketch left, Sketch right);
    bool unify_trees(Sketch left, Sketch right);
    bool unify_multisets(Sketch left, Sketch right);
    bool pair_off(Bag& from, Bag& into);
    Bag bag_of(Sketch tree);
    TypeId so_far(Sketch sketch);
    void fill_gap(Sketch gap, std::span<const Sketch> items);
    bool settle_bracket(Equation waiting);
    TypeId build(Sketch sketch, std::span<const Sketch> parts);

    Spelling& spelling_;
    Types& types_;
    System system_;
    std::vector<Node> nodes_;
    std::vector<std::vector<Sketch>> lists_;
    HashIndex grounds_;
    std::vector<Equation> unified_;
    HashIndex unified_index_;
    std::size_t progress_ = 0;
    std::vector<Equation> todo_;
    std::vector<Equation> waiting_;
    std::vector<Equation> brackets_; ///< a tree of one gap, and the tree that it brackets
    std::vector<std::optional<TypeId>> results_;
    std::vector<Sketch> built_; ///< those with a result, since `so_far` last forgot them
};

} // namespace treeweigh
