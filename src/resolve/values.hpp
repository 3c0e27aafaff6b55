// What evaluation yields, and the check that a value is of the kind that its place needs.
#pragma once

#include "resolve/site.hpp"

#include <cstdint>
#include <optional>
#include <variant>

namespace treeweigh {

namespace induction {
class Formula;
} // namespace induction

/// A number or a weight that has unknowns, or may be negative or a fraction.
enum class FormulaId : std::uint32_t {};

/// What an error leaves. It has been reported, and all that is built on it fails in silence.
struct Failed {};

/// `first..last` or `first..` in a `check`.
struct Interval {
    std::uint64_t first;
    std::optional<std::uint64_t> last;
};

struct Value {
    std::variant<Failed, SpeltTerm, SpeltType, std::uint64_t, WeightId, FormulaId, Interval> is;
    std::uint32_t node = 0; ///< where it was written

    Value() = default;
    template <class Kind>
    Value(Kind value, std::uint32_t written_at) : is(value), node(written_at) {}
};

/// Each `as_` function reports a value of another kind, and gives nothing then.
class ValueChecks {
public:
    explicit ValueChecks(Families& families)
        : families_(families), project_(families.project()), spelling_(project_.spelling) {}

    [[nodiscard]] Project& project() const { return project_; }

    std::optional<SpeltType> as_type(const Value& value, const Site& site) {
        if (const auto* type = std::get_if<SpeltType>(&value.is)) {
            return *type;
        }
        refuse_as_type(value, site);
        return std::nullopt;
    }

    std::optional<Argument> as_argument(const Value& value, const Site& site);

    /// An argument that is a number, which may have unknowns.
    std::optional<Argument> as_natural(const Value& value, const Site& site);

    std::optional<Weight> as_weight(const Value& value, const Site& site);

    /// Valid while the project lives.
    const induction::Formula* as_formula(const Value& value, const Site& site);

    void refuse_as_type(const Value& value, const Site& site);

    // Each in its plainest form: a weight without X is a number, and so on.
    Value of(const Weight& weight, std::uint32_t node);
    Value of(const induction::Formula& formula, std::uint32_t node);
    Value of(const Argument& argument, std::uint32_t node);

    /// Reports a problem, with the instance in which it arose.
    void complain(Problem problem, const Site& site);

    [[nodiscard]] Span at(const Value& value, const Site& site) const {
        return project_.tree(site.file).span(value.node);
    }

private:
    std::optional<Argument> as_number(const Value& value, const Site& site);

    Families& families_;
    Project& project_;
    Spelling& spelling_;
};

} // namespace treeweigh
