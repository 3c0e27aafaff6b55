// Why an argument for all values did not go through. It never says that a statement is false.
#pragma once

#include "core/ids.hpp"

#include <cstdint>
#include <exception>
#include <optional>
#include <vector>

namespace treeweigh::induction {

enum class Obstacle : std::uint8_t {
    arithmetic, ///< beyond polynomials and powers of constants
    negative,   ///< a number or a claim may be below zero
    clause,     ///< no one clause is the first match for all values
    lemma,      ///< nothing is known of a stuck instance
    shape,      ///< a type is not surely linear, or not surely a tree
    emptiness,  ///< T-Many must know whether an entry is empty
    step,       ///< a step is missing, or is not what is written
    names,      ///< instances may not agree on which variable a name is
    statement,  ///< a case does not give what its lemma says
    claim,
    order, ///< a reference is not to something smaller
    size,
    system, ///< a clause or an instance is of another system
};

struct Unsettled : std::exception {
    explicit Unsettled(Obstacle met, std::vector<Symbol> in_the_way = {})
        : obstacle(met), unknowns(std::move(in_the_way)) {}

    Obstacle obstacle;
    std::vector<Symbol> unknowns;      ///< numbers that it would help to know, where that is clear
    std::optional<std::uint32_t> step; ///< of the clause, in preorder
};

inline void require(bool holds, Obstacle otherwise) {
    if (!holds) {
        throw Unsettled(otherwise);
    }
}

} // namespace treeweigh::induction
