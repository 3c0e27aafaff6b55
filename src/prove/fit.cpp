#include "prove/fit.hpp"

#include "core/lists.hpp"

#include <algorithm>
#include <numeric>

namespace treeweigh {
namespace {

using induction::Formula;
using induction::Polynomial;
using induction::Unknown;

constexpr std::int64_t highest_fitted_degree = 3;
constexpr std::int64_t past_exceptions = 3;
constexpr std::int64_t far = 10;

/// Tells a line from the others of its weight: by its norms, and then by its rank in steepness.
using LineKey = std::pair<std::vector<Unknown>, std::size_t>;

std::map<LineKey, Polynomial> keyed_lines(const Formula& weight) {
    std::multimap<std::int64_t, Polynomial, std::greater<>> by_slope;
    for (const Polynomial& line : weight.lines()) {
        by_slope.emplace(line.coefficient({{Unknown::pointer()}}), line);
    }
    std::map<LineKey, Polynomial> keyed;
    for (const auto& [slope, line] : by_slope) {
        LineKey key{line.unknowns(), 0};
        std::erase(key.first, Unknown::pointer());
        while (!keyed.emplace(key, line).second) {
            ++key.second;
        }
    }
    return keyed;
}

// Each line is fitted near a few base points, as different lines may show in different regions.
class Fitter {
public:
    Fitter(const std::vector<Symbol>& unknowns, const Sampler& sample)
        : unknowns_(unknowns), sample_(sample) {}

    Fitted run() {
        const std::size_t count = unknowns_.size();
        for (const Point& point : simplex(count, count == 1 ? 5 : 3)) {
            at(point);
        }
        if (auto found = count == 1 ? early_power() : std::nullopt) {
            return *found;
        }
        const Point middle(count, past_exceptions);
        fit_near(middle);
        std::vector<Point> regions;
        for (std::size_t axis = 0; axis < count; ++axis) {
            regions.push_back(middle);
            regions.back()[axis] = far;
            if (has_power()) {
                regions.pop_back();
            } else {
                at(regions.back());
            }
            regions.push_back(middle);
            regions.back()[axis] = 0;
        }
        regions.emplace_back(count, 0);
        for (const Point& base : regions) {
            if (Fitted found = envelope(0); found.is_exact) {
                return found;
            }
            fit_near(base);
        }
        for (const auto& [point, weight] : samples_) { // a constant line may show only at the start
            if (weight && std::accumulate(point.begin(), point.end(), std::int64_t{0}) <= 1) {
                lines_.insert(lines_.end(), weight->lines().begin(), weight->lines().end());
            }
        }
        Fitted found = envelope(0);
        found.has_exceptions = !found.is_exact && envelope(past_exceptions + 1).is_exact;
        return found;
    }

private:
    using Series = std::function<std::optional<Polynomial>(const Point& offset)>;

    [[nodiscard]] bool has_power() const {
        return any_of(lines_, [](const Polynomial& line) {
            return any_of(line.varying(), [](const Polynomial::Term& term) {
                return any_of(term.first, [](induction::Factor factor) { return factor.base > 1; });
            });
        });
    }

    /// An instance of weight 3ⁿX has that many steps, so such a weight is fitted to the first few.
    std::optional<Fitted> early_power() {
        fit_near({1});
        Fitted found = has_power() ? envelope(0) : Fitted{};
        found.has_exceptions = has_power() && !found.is_exact && envelope(1).is_exact;
        if (found.is_exact || found.has_exceptions) {
            return found;
        }
        lines_.clear();
        return std::nullopt;
    }

    const std::optional<Formula>& at(const Point& point) {
        if (!samples_.contains(point)) {
            samples_.emplace(point, sample_(values_at(unknowns_, point)));
        }
        return samples_.at(point);
    }

    [[nodiscard]] Polynomial value(const Polynomial& line, const Point& point) const {
        return line.with([&](Unknown met) {
            const auto place = std::find(unknowns_.begin(), unknowns_.end(), Symbol{met.id});
            return met.kind == Unknown::Kind::number && place != unknowns_.end()
                       ? Polynomial(point[static_cast<std::size_t>(place - unknowns_.begin())])
                       : Polynomial(met);
        });
    }

    static Point plus(Point base, const Point& offset) {
        std::transform(base.begin(), base.end(), offset.begin(), base.begin(), std::plus<>());
        return base;
    }

    /// Newton's interpolation on top of `start`, until a whole degree adds nothing.
    [[nodiscard]] std::optional<Polynomial> interpolate(Polynomial start, const Point& base,
                                                        const Series& series) const {
        std::int64_t last_needed = 0;
        for (const Point& offset : simplex(base.size(), highest_fitted_degree + 2)) {
            const std::int64_t degree =
                std::accumulate(offset.begin(), offset.end(), std::int64_t{0});
            if (degree > std::max<std::int64_t>(last_needed + 1, 2)) {
                return start;
            }
            const auto wanted = series(offset);
            if (!wanted) {
                break;
            }
            Polynomial missing = *wanted - value(start, plus(base, offset));
            if (missing == 0) {
                continue;
            }
            if (last_needed = degree; degree > highest_fitted_degree) {
                break;
            }
            for (std::size_t axis = 0; axis < base.size(); ++axis) {
                for (std::int64_t i = 0; i < offset[axis]; ++i) {
                    missing = (missing * (unchanged_number(unknowns_[axis]) - base[axis] - i))
                                  .over(i + 1);
                }
            }
            start = start + missing;
        }
        return std::nullopt;
    }

    /// The multiple of a power such as 2ⁿ that third differences along an axis point to, or 0.
    [[nodiscard]] Polynomial power_along(std::size_t axis, const Point& base,
                                         const Series& series) const {
        std::vector<Polynomial> row;
        for (Point offset(base.size()); offset[axis] <= 4; ++offset[axis]) {
            row.push_back(series(offset).value_or(0));
        }
        const auto third = [&](std::size_t i) {
            return row[i + 3] - 3 * row[i + 2] + 3 * row[i + 1] - row[i];
        };
        for (std::int64_t ratio = 2; ratio <= 4; ++ratio) {
            if (third(1) == ratio * third(0)) {
                return third(0).over((ratio - 1) * (ratio - 1) * (ratio - 1)) *
                       Polynomial(ratio).to_the(unchanged_number(unknowns_[axis]) - base[axis]);
            }
        }
        return 0;
    }

    void fit_near(const Point& base) {
        for (const auto& entry : keyed_lines(at(base).value_or(Formula()))) {
            const Series series = [&](const Point& offset) -> std::optional<Polynomial> {
                const auto& weight = at(plus(base, offset));
                const auto lines = keyed_lines(weight.value_or(Formula()));
                const auto line = lines.find(entry.first);
                return weight && line != lines.end() ? std::optional(line->second) : std::nullopt;
            };
            auto line = interpolate(0, base, series);
            for (std::size_t axis = 0; !line && axis < base.size(); ++axis) {
                const Polynomial power = power_along(axis, base, series);
                line = power == 0 ? std::nullopt : interpolate(power, base, series);
            }
            if (line) {
                lines_.push_back(*line);
            }
        }
    }

    /// The lines that are needed, and never too high, at the samples with no number below `least`.
    [[nodiscard]] Fitted envelope(std::int64_t least) const {
        struct Seen {
            const Point& point;
            const Formula& weight;
            Formula reached;
        };
        std::vector<Seen> all;
        for (const auto& [point, weight] : samples_) {
            if (weight && all_of(point, [&](std::int64_t number) { return number >= least; })) {
                all.push_back({point, *weight, {}});
            }
        }
        Fitted found;
        for (const Polynomial& line : lines_) {
            std::vector<Formula> values;
            bool needed = false;
            for (const Seen& seen : all) {
                const Formula here(value(line, seen.point));
                if (!seen.weight.covers(here)) {
                    break;
                }
                needed = needed || !seen.reached.covers(here);
                values.push_back(here);
            }
            if (needed && values.size() == all.size()) {
                found.below = found.below == Formula() ? Formula(line) : found.below;
                found.below.raise(Formula(line));
                for (std::size_t i = 0; i < all.size(); ++i) {
                    all[i].reached.raise(values[i]);
                }
            }
        }
        found.is_exact = !all.empty() && all_of(all, [](const Seen& seen) {
            return seen.reached.covers(seen.weight);
        });
        return found;
    }

    const std::vector<Symbol>& unknowns_;
    const Sampler& sample_;
    std::map<Point, std::optional<Formula>> samples_;
    std::vector<Polynomial> lines_;
};

} // namespace

Fitted fit_weight(const std::vector<Symbol>& unknowns, const Sampler& sample) {
    constexpr std::size_t most_unknowns = 5;
    return unknowns.size() <= most_unknowns ? Fitter(unknowns, sample).run() : Fitted{};
}

} // namespace treeweigh
