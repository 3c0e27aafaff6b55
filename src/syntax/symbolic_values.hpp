// The meaning of what has unknowns: numbers, weights, and opaque terms and types. No verdict
// depends on their spelling, which `Symbolic` adds.
#pragma once

#include "induction/opaques.hpp"
#include "syntax/spelling.hpp"

#include <cstdint>
#include <deque>
#include <map>

namespace treeweigh {

class SymbolicValues {
public:
    /// The `family` of a call is its name's symbol times this, plus a number for its sort.
    static constexpr std::uint32_t sorts = 3;

    explicit SymbolicValues(Spelling& spelling)
        : opaques(spelling.store()), norms(opaques), spelling_(spelling) {}

    induction::Opaques opaques;
    induction::Norms norms; ///< in which each opaque type has an unknown weight

    /// Lets a text stand for a number. No text ever stands for two.
    SymbolicNumber number(Symbol text, const induction::Polynomial& value);

    induction::Value meaning(const Argument& argument);
    [[nodiscard]] const induction::Polynomial& value(SymbolicNumber number) const {
        return numbers_.at(number);
    }

    /// `first..`, which means its first number.
    SymbolicNumber open_range(std::uint64_t first);
    [[nodiscard]] bool is_open_range(SymbolicNumber number) const {
        return value(number).integer() >= 0;
    }

    /// Gives the formula a number, so that it fits where an id does.
    std::uint32_t keep(const induction::Formula& formula);
    [[nodiscard]] const induction::Formula& kept(std::uint32_t id) const { return kept_[id]; }

private:
    Spelling& spelling_;
    std::map<SymbolicNumber, induction::Polynomial> numbers_;
    std::deque<induction::Formula> kept_;
    std::map<induction::Formula, std::uint32_t> kept_ids_;
};

} // namespace treeweigh
