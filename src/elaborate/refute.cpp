#include "elaborate/refute.hpp"

#include "core/lists.hpp"

#include <set>
#include <span>
#include <utility>

namespace treeweigh {
namespace {

using induction::Bounds;
using induction::Formula;
using induction::Polynomial;
using induction::Unknown;

/// The opaque types that weigh much. The others weigh 0.
using Heavy = std::set<std::uint32_t>;

/// Whether `high` is above `low` for some X.
bool exceeds(const Formula& high, const Formula& low, const Values& values, const Heavy& heavy) {
    const auto at_values = [&](const Formula& formula) {
        return formula.with([&](Symbol name) { return Polynomial(values.at(name)); },
                            [&](TypeId type) {
                                return Formula(Weight(Line{heavy.contains(raw(type)) ? 1000 : 0}));
                            });
    };
    const Formula above = at_values(high);
    const Formula below = at_values(low);
    if (above.plain() && below.plain()) {
        return !below.covers(above);
    }
    for (const std::int64_t twice : {2, 3, 4, 5, 6, 8, 12, 20, 200, 200'000}) {
        for (const Polynomial& line : above.lines()) {
            if (none_of(below.lines(), [&](const auto& other) {
                    return (other - line)
                        .with(Unknown::pointer(), Polynomial(twice).over(2))
                        .never_negative();
                })) {
                return true;
            }
        }
    }
    return false;
}

class Refuter {
public:
    Refuter(const Bounds& weight, const Bounds& claim, bool for_any_norms)
        : weight_(weight), claim_(claim), for_any_norms_(for_any_norms) {
        for (const Formula& formula : {weight.lower, weight.upper.value_or(Formula()), claim.lower,
                                       claim.upper.value_or(Formula())}) {
            for (const Polynomial& line : formula.lines()) {
                for (const Unknown unknown : line.unknowns()) {
                    if (unknown.kind == Unknown::Kind::number) {
                        origin_[Symbol{unknown.id}] = 0;
                    } else if (unknown.kind == Unknown::Kind::norm) {
                        norms_.insert(unknown.id);
                    }
                }
            }
        }
    }

    [[nodiscard]] std::optional<Values> run() const {
        std::vector<Symbol> all;
        for (const auto& [name, zero] : origin_) {
            all.push_back(name);
        }
        for (const Values& values : small_values(all, all.size() < 4 ? 4 : 1)) {
            if (fails(values)) {
                return values;
            }
        }
        for (const Symbol& name : all) {
            if (auto values = along({&name, 1})) {
                return values;
            }
        }
        return all.size() > 1 ? along(all) : std::nullopt;
    }

private:
    /// Raises these numbers together until the claim fails, and then bisects.
    [[nodiscard]] std::optional<Values> along(std::span<const Symbol> names) const {
        constexpr std::int64_t last_doubled = 1024;
        constexpr std::int64_t stride = 64;
        const auto at = [&](std::int64_t value) {
            Values values = origin_;
            for (const Symbol name : names) {
                values[name] = value;
            }
            return values;
        };
        std::int64_t good = 0;
        std::int64_t bad = 8;
        while (!fails(at(bad))) {
            if (bad > static_cast<std::int64_t>(max_number) / stride) {
                return std::nullopt;
            }
            good = std::exchange(bad, bad * (bad < last_doubled ? 2 : stride));
        }
        while (bad - good > 1) {
            const std::int64_t middle = good + (bad - good) / 2;
            (fails(at(middle)) ? bad : good) = middle;
        }
        return at(bad);
    }

    // A line is above a formula for all norms if it is when they are 0, and gains as much from
    // them.
    [[nodiscard]] bool is_above(const Formula& high, const Formula& low,
                                const Values& values) const {
        if (for_any_norms_) {
            const auto gain = [](const Polynomial& line) {
                return line - without_norms(Formula(line)).line();
            };
            return any_of(high.lines(), [&](const auto& line) {
                return all_of(low.lines(),
                              [&](const Polynomial& other) {
                                  return (gain(line) - gain(other)).never_negative();
                              }) &&
                       exceeds(Formula(line), low, values, {});
            });
        }
        return exceeds(high, low, values, {}) ||
               any_of(norms_, [&](std::uint32_t one) { return exceeds(high, low, values, {one}); });
    }

    [[nodiscard]] bool fails(const Values& values) const {
        try {
            return (claim_.upper && is_above(weight_.lower, *claim_.upper, values)) ||
                   (weight_.upper && is_above(claim_.lower, *weight_.upper, values));
        } catch (const LimitReached&) { // a coefficient is too large
            return false;
        }
    }

    const Bounds& weight_;
    const Bounds& claim_;
    bool for_any_norms_;
    Values origin_;
    Heavy norms_;
};

} // namespace

Values values_at(const std::vector<Symbol>& unknowns, const Point& point) {
    Values values;
    for (std::size_t i = 0; i < unknowns.size(); ++i) {
        values[unknowns[i]] = point[i];
    }
    return values;
}

induction::Bindings as_bindings(const Values& values) {
    induction::Bindings bindings;
    for (const auto& [name, value] : values) {
        bindings.emplace(name, Formula(Polynomial(value)));
    }
    return bindings;
}

std::string values_text(const Symbols& symbols, const Values& values) {
    std::string text;
    for (const auto& [name, value] : values) {
        text += (text.empty() ? "" : ", ") + std::string(symbols.text(name)) + " = " +
                std::to_string(value);
    }
    return text;
}

Polynomial unchanged_number(Symbol name) { return Polynomial(Unknown::number(name)); }

Formula unchanged_norm(TypeId type) { return Formula(Polynomial(Unknown::norm(type))); }

std::int64_t at_zero(const Polynomial& number) {
    return number.with([](Unknown) { return Polynomial(); }).integer().value_or(0);
}

Formula without_norms(const Formula& formula) {
    return formula.with(unchanged_number, [](TypeId) { return Formula(); });
}

std::vector<Point> simplex(std::size_t dimensions, std::int64_t radius) {
    std::vector<Point> points{Point(dimensions)};
    for (std::size_t first = 0; radius > 0; --radius) {
        std::set<Point> next;
        for (; first < points.size(); ++first) {
            for (std::size_t axis = 0; axis < dimensions; ++axis) {
                Point further = points[first];
                ++further[axis];
                next.insert(std::move(further));
            }
        }
        points.insert(points.end(), next.begin(), next.end());
    }
    return points;
}

std::vector<Values> small_values(const std::vector<Symbol>& unknowns, std::int64_t radius) {
    std::vector<Values> all;
    for (const Point& point : simplex(unknowns.size(), radius)) {
        all.push_back(values_at(unknowns, point));
    }
    return all;
}

std::optional<Values> violation(const Bounds& weight, const Bounds& claim, bool for_any_norms) {
    return Refuter(weight, claim, for_any_norms).run();
}

} // namespace treeweigh
