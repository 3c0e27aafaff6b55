// Looks for an instance of a range that the ordinary checker refuses.
#pragma once

#include "prove/search.hpp"

namespace treeweigh {

class Counterexamples {
public:
    /// Each open argument of `range` is an unknown plus its first value.
    Counterexamples(Project& project, const Definitions& definitions, SideChecks& side_checks,
                    induction::Call range);

    /// The first few instances, smallest first.
    [[nodiscard]] std::vector<induction::Call> first_instances() const;

    /// Among those, and at the small numbers of the patterns.
    std::optional<induction::Call> among_the_first();

    /// Further out: near the numbers of `suspect`, near those of the patterns, along each axis,
    /// and along the diagonal.
    std::optional<induction::Call> further(const std::optional<induction::Call>& suspect);

    /// How many instances were seen to hold.
    [[nodiscard]] std::size_t passed() const { return passed_.size(); }
    [[nodiscard]] bool has_passed(const induction::Call& call) const {
        return passed_.contains(call);
    }

private:
    [[nodiscard]] induction::Call instance(const Point& point) const;
    bool fails(const induction::Call& call, std::size_t ration);
    std::optional<Point> near(const std::set<std::int64_t>& numbers, std::size_t ration,
                              int most_costly);
    std::optional<Point> along(const Point& direction);
    [[nodiscard]] std::optional<Point> point_of(const induction::Call& call) const;
    Point smallest_below(Point bad);
    std::optional<induction::Call> with_heavier_atoms();

    Project& project_;
    const Definitions& definitions_;
    SideChecks& side_checks_;
    induction::Call range_;
    std::vector<std::size_t> open_; ///< the positions of the open arguments
    Point first_;                   ///< their first values
    std::set<induction::Call> passed_;
    bool stopped_ = false; ///< the last instance was too costly
};

} // namespace treeweigh
