// Works out the counts of instances from the cases of a proof, with plain numbers: a type is just
// its number of ⋆, and a term is nothing. So it is quick where the derivations are huge.
#pragma once

#include "prove/checked_case.hpp"

#include <map>
#include <set>

namespace treeweigh {

class CountModel {
public:
    /// Of a type, only the `transitions` mean anything.
    CountModel(const induction::Setting& setting, std::span<const CheckedCase> cases,
               Quantity count);

    /// A closed form for the count of `head`, if one fits at least so many values on each axis.
    std::optional<induction::Polynomial> fit(const induction::Call& head, std::size_t least);

private:
    using Numbers = std::map<Symbol, std::int64_t>;

    /// Where the arguments match, the count is `own`, plus those of the citations.
    struct Recurrence {
        std::vector<induction::Match> patterns;
        std::vector<std::pair<std::size_t, TypeId>> types; ///< that some arguments must be
        std::optional<induction::Polynomial> own;
        std::vector<induction::Call> cited;
    };

    void add(const induction::Call& at, std::optional<induction::Polynomial> own,
             std::vector<induction::Call> cited);
    const std::vector<Recurrence>& recurrences(std::uint32_t family);
    const induction::Polynomial& stars_in(TypeId type);
    std::int64_t value(const induction::Polynomial& count, const Numbers& numbers);
    std::int64_t value(const induction::Call& call, const Numbers& numbers);
    std::int64_t opaque_value(TypeId type, const Numbers& numbers);
    std::int64_t value_at(std::uint32_t family, const Point& arguments);

    const induction::Setting& setting_;
    std::map<std::uint32_t, std::vector<Recurrence>> recurrences_;
    std::map<TypeId, induction::Polynomial> stars_;

    // A count is linear in the ⋆ of the types that stand for any. One at a time has 1, the rest 0.
    std::optional<TypeId> unit_;
    std::set<TypeId> open_types_;
    std::map<std::tuple<std::optional<TypeId>, std::uint32_t, Point>, std::int64_t> known_;
    int depth_ = 0;
};

} // namespace treeweigh
