// Terms and types with unknown parts, as ordinary nodes of the stores, so that the kernel's rules
// apply to them. Two that have the same id are equal for all values of the unknowns.
//
//   a type not known to be a tree   an atom
//   a tree                          `[σ]`, where the atom σ stands for all of its items
//   `[G]^k`                         one of the two, for the call of `Call::brackets` on G and k
//   a term                          a free variable, applied to its arguments that are terms
#pragma once

#include "core/hash_index.hpp"
#include "core/store.hpp"
#include "induction/formula.hpp"

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <variant>
#include <vector>

namespace treeweigh::induction {

/// What is known of a type for all values. `filled` is a tree other than `[]`.
enum class Shape : std::uint8_t { any, linear, tree, filled };

constexpr bool is_tree(Shape shape) { return shape == Shape::tree || shape == Shape::filled; }

constexpr bool implies(Shape known, Shape wanted) {
    return wanted == Shape::any || known == wanted || (wanted == Shape::tree && is_tree(known));
}

using Value = std::variant<Formula, TypeId, TermId>;

/// An instance of a family.
struct Call {
    /// The family of `[G]^k`, which has no clauses. Its arguments are G and k.
    static constexpr std::uint32_t brackets = UINT32_MAX;

    std::uint32_t family = 0;
    std::vector<Value> arguments;

    bool operator==(const Call&) const = default;
    bool operator<(const Call& other) const {
        return family != other.family ? family < other.family : arguments < other.arguments;
    }
};

/// Any term, or any type of this shape.
struct Parameter {
    Symbol name{};
    Shape shape = Shape::any;

    // NOLINTNEXTLINE(modernize-use-nullptr): the 0 is in the comparison that the compiler writes
    auto operator<=>(const Parameter&) const = default;
};

using Opaque = std::variant<Parameter, Call>;

/// It numbers the atoms, so a store has only one table that makes them.
class Opaques {
public:
    explicit Opaques(Store& store) : store_(store) {}

    [[nodiscard]] Store& store() const { return store_; }

    TypeId type(Opaque opaque, bool as_tree);
    TermId term(Opaque opaque);

    /// `[core]^times`, in a form that is the same however the brackets were grouped: as many as are
    /// sure stand outside, as real ones. Requires a number that is a natural.
    TypeId nested(TypeId core, Polynomial times);

    /// Each entry so nested. Requires entries that are surely not empty.
    Env bracketed(Env env, const Polynomial& times);

    /// The call of `Call::brackets` that the type is, or null.
    [[nodiscard]] const Call* nesting(TypeId type) const;

    /// What an atom stands for; null for any other type. It stays valid while this table lives.
    [[nodiscard]] const Opaque* find(TypeId type) const;

    /// Whether this is a σ, which is no type, and has a meaning only as an item.
    [[nodiscard]] bool is_items(TypeId type) const;

    /// The atom of an opaque type, be it a tree or not.
    [[nodiscard]] std::optional<TypeId> atom_of(TypeId type) const;

    /// What the term stands for, if it is opaque and has all its arguments.
    [[nodiscard]] std::optional<Opaque> find(TermId term) const;

    /// What a free variable stands for, with a blank for each term that it takes; or null.
    [[nodiscard]] const Opaque* at_head(TermId variable) const {
        const auto entry = of_head_.find(variable);
        return entry == of_head_.end() ? nullptr : entry->second;
    }

    /// Whether the term is opaque, or the start of one that is.
    [[nodiscard]] bool starts_opaque(TermId term) const;

    /// One that is no opaque term, if it has any.
    [[nodiscard]] std::optional<Symbol> free_variable(TermId term) const;

    [[nodiscard]] bool is_closed(TermId term) const {
        return store_.terms.reach(term) == 0 && !free_variable(term);
    }

private:
    struct Atom {
        Opaque opaque;
        bool is_items;
    };

    /// Null for a type that is no atom of this table.
    [[nodiscard]] const Atom* atom(TypeId type) const;

    /// The opaque term at the head, and the arguments that it has been given, last first.
    const Opaque* head(TermId term, std::vector<TermId>& given) const;

    Store& store_;
    std::deque<Atom> atoms_; ///< by their numbers; a file may have a million
    HashIndex atom_index_;
    std::map<Opaque, TermId> heads_; ///< with a blank for each argument that is a term
    std::map<TermId, const Opaque*> of_head_;
    std::size_t most_arguments_ = 0;
};

/// ‖G‖, from the weights of the opaque types in G.
class Norms {
public:
    /// Without `of_opaque`, each opaque type has an unknown weight of its own.
    explicit Norms(Opaques& opaques, std::function<Formula(TypeId)> of_opaque = {})
        : opaques_(opaques), of_opaque_(std::move(of_opaque)) {}

    Formula operator()(TypeId type);

private:
    Opaques& opaques_;
    std::function<Formula(TypeId)> of_opaque_;
    std::map<TypeId, Formula> known_;
};

/// The number of ⋆ in G, from the numbers in its opaque types.
Polynomial count_stars(const Opaques& opaques, TypeId type, std::map<TypeId, Polynomial>& known,
                       const std::function<Polynomial(TypeId)>& of_opaque);

/// Throws `Unsettled` if it is too large.
Polynomial as_constant(const Count& count);

} // namespace treeweigh::induction
