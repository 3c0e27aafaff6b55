// Linear types A ::= ⋆ | T → A and tree types T ::= [G₁, …, Gₙ], shared, each with its weight.
#pragma once

#include "core/hash_index.hpp"
#include "core/ids.hpp"
#include "core/limits.hpp"
#include "core/system.hpp"
#include "core/tally.hpp"
#include "core/weight.hpp"

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

namespace treeweigh {

/// A non-empty tree is its last item and the tree of the items before it, so that adding an
/// item costs one node however wide the tree is.
enum class TypeKind : std::uint8_t { star, atom, arrow, empty, tree, blank };

class Types {
public:
    static constexpr TypeId star{0};
    static constexpr TypeId empty{1};

    // What a writer left out. No derivation of the kernel holds a blank.
    static constexpr TypeId blank{2};
    static constexpr TypeId blank_tree{4}; ///< its one item stands for any number of them

    Types(NodeBudget& budget, Tallies& tallies, Weights& weights);

    /// An opaque linear type. It weighs and counts as ⋆ does, the least that can replace it.
    TypeId atom(std::uint32_t number) { return intern(TypeKind::atom, number, 0); }

    /// Requires a tree `source` and a linear `target`.
    TypeId arrow(TypeId source, TypeId target);

    /// `[G₁, …, Gₙ]` becomes `[G₁, …, Gₙ, item]`.
    TypeId append(TypeId tree, TypeId item);

    /// `[item]`
    TypeId bracket(TypeId item) { return append(empty, item); }

    TypeId tree(std::span<const TypeId> items);

    /// `left ⊎ right`, in time linear in the width of `right`.
    TypeId concatenate(TypeId left, TypeId right);

    /// `left ⊎ right` in this system. A blank among several unordered items has no place, so it
    /// makes the whole a blank.
    TypeId join(TypeId left, TypeId right, System system) {
        return is_ordered(system) ? concatenate(left, right) : merge(left, right);
    }

    /// The multi type that a sequence type stands for. Nothing if a blank has no place.
    std::optional<TypeId> sorted(TypeId flat);

    /// A multi type is a sequence type whose items are sorted by id, at every depth.
    [[nodiscard]] bool belongs(TypeId type, System system) const {
        return system <= node(type).narrowest;
    }

    [[nodiscard]] TypeKind kind(TypeId type) const { return node(type).kind; }
    [[nodiscard]] bool is_tree(TypeId type) const {
        return kind(type) == TypeKind::empty || kind(type) == TypeKind::tree;
    }
    [[nodiscard]] bool is_linear(TypeId type) const { return !is_tree(type); }

    [[nodiscard]] std::uint32_t atom_number(TypeId atom) const { return node(atom).first; }
    [[nodiscard]] TypeId source(TypeId arrow) const { return TypeId{node(arrow).first}; }
    [[nodiscard]] TypeId target(TypeId arrow) const { return TypeId{node(arrow).second}; }
    [[nodiscard]] TypeId front(TypeId tree) const { return TypeId{node(tree).first}; }
    [[nodiscard]] TypeId last(TypeId tree) const { return TypeId{node(tree).second}; }

    /// The source and the target of an arrow, or the front and the last item of a non-empty tree.
    [[nodiscard]] std::array<TypeId, 2> halves(TypeId type) const {
        return {TypeId{node(type).first}, TypeId{node(type).second}};
    }
    [[nodiscard]] bool has_halves(TypeId type) const {
        return kind(type) == TypeKind::arrow || kind(type) == TypeKind::tree;
    }

    /// G₁, …, Gₙ of a tree.
    [[nodiscard]] std::vector<TypeId> items(TypeId tree) const;

    /// The source and the target of an arrow, or the items of a tree.
    [[nodiscard]] std::vector<TypeId> parts(TypeId type) const {
        return kind(type) == TypeKind::arrow ? std::vector{source(type), target(type)}
                                             : items(type);
    }

    /// ‖G‖
    [[nodiscard]] const Weight& weight(TypeId type) const { return weights_[node(type).weight]; }
    [[nodiscard]] bool has_atoms(TypeId type) const { return node(type).has_atoms; }

    [[nodiscard]] bool has_blank(TypeId type) const { return node(type).has_blank; }
    static constexpr bool is_blank(TypeId type) { return type == blank || type == blank_tree; }

    /// The occurrences of ⋆ and of atoms.
    [[nodiscard]] Tally star_tally(TypeId type) const { return node(type).stars; }
    [[nodiscard]] Count stars(TypeId type) const;
    [[nodiscard]] Count stars(Recount<TypeId> types) const;

    /// Ids run from zero to below this.
    [[nodiscard]] std::size_t count() const { return nodes_.size(); }

private:
    struct Node {
        std::uint32_t first;
        std::uint32_t second;
        WeightId weight;
        TypeKind kind;
        bool has_atoms;
        bool has_blank;
        System narrowest; ///< it is also a type of the systems before this one
        Tally stars;
    };

    [[nodiscard]] const Node& node(TypeId type) const { return nodes_[raw(type)]; }
    TypeId intern(TypeKind kind, std::uint32_t first, std::uint32_t second);
    TypeId merge(TypeId left, TypeId right);
    Node make(TypeKind kind, std::uint32_t first, std::uint32_t second);

    NodeBudget& budget_;
    Tallies& tallies_;
    Weights& weights_;
    std::vector<Node> nodes_;
    HashIndex index_;
    std::map<TypeId, std::optional<TypeId>> sorted_;
};

} // namespace treeweigh
