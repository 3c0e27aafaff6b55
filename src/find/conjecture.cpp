#include "find/conjecture.hpp"

#include "analysis/routes.hpp"
#include "core/lists.hpp"
#include "findings/formula_values.hpp"
#include "problems/families.hpp"
#include "prove/fit.hpp"
#include "prove/fit_count.hpp"
#include "syntax/symbolic.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace treeweigh::find {
namespace {

using induction::Formula;
using induction::Polynomial;

constexpr std::size_t least_confirmations = 3;
constexpr std::int64_t latest_start = 5;

bool is_from(const Point& point, std::int64_t start) {
    return all_of(point, [&](std::int64_t value) { return value >= start; });
}

Point moved_by(Point point, std::int64_t step) {
    for (std::int64_t& value : point) {
        value += step;
    }
    return point;
}

/// The costs of the instances, each found once.
class InstanceCosts {
public:
    InstanceCosts(TermFamily& family, const Host& host, const Budgets& budgets)
        : family_(family), host_(host),
          routes_(family.input().project().kernel, budgets.krivine()) {}

    /// Null if it has none within the budget. A refusal spends all of that, so after one, no
    /// instance beyond it is tried.
    const Cost* at(const Point& point) {
        constexpr std::size_t most_refusals = 3;
        if (const auto found = known.find(point); found != known.end()) {
            return &found->second;
        }
        if (refused.size() == most_refusals || !family_.problems.empty() ||
            any_of(refused, [&](const auto& entry) {
                return std::equal(point.begin(), point.end(), entry.first.begin(),
                                  std::greater_equal<>());
            })) {
            return nullptr;
        }
        const Activity predicting(host_, "predicting the instances");
        const auto term = family_.instance(point);
        if (!term) {
            return nullptr;
        }
        auto answer = routes_.predict(family_.input().project().spelling.meaning(*term));
        if (auto* cost = std::get_if<Cost>(&answer)) {
            return &known.emplace(point, std::move(*cost)).first->second;
        }
        refused.emplace_back(point, std::get<LimitReached>(answer));
        return nullptr;
    }

    std::map<Point, Cost> known;
    std::vector<std::pair<Point, LimitReached>> refused;

private:
    TermFamily& family_;
    const Host& host_;
    Routes routes_;
};

struct Guess {
    ClosedForm form;
    std::set<Point> used;
};

class Conjecturer {
public:
    Conjecturer(TermFamily& family, const Host& host, const Budgets& budgets, std::int64_t start)
        : family_(family), unknowns_(family.unknowns()), start_(start), budget_(budgets.krivine()),
          costs_(family, host, budgets) {}

    std::vector<Problem> run(FamilyCost& cost) {
        if (costs_.at(Point(unknowns_.size(), start_)) != nullptr) {
            try_first_instances();
            std::array<std::optional<Guess>, all_quantities.size()> guesses;
            for (const Quantity quantity : all_quantities) {
                if (!cost.formulas.at(raw(quantity))) {
                    guesses.at(raw(quantity)) = guess(quantity);
                }
            }
            try_the_exceptions();
            keep_confirmed(guesses, cost);
        }
        cost.tried.clear();
        for (const auto& entry : costs_.known) {
            cost.tried.push_back(entry.first);
        }
        std::vector<Problem> problems = family_.problems;
        if (const auto* stopped = unexplained(cost)) {
            problems.push_back(family_.at_instance(limit_problem(stopped->second), stopped->first));
            problems.back().hint(hint::try_growth);
        }
        if (!problems.empty() && !cost.has_derivation) {
            cost.formulas = {};
        }
        return problems;
    }

private:
    void try_first_instances() {
        for (const Point& point : simplex(unknowns_.size(), unknowns_.size() == 1 ? 12 : 7)) {
            costs_.at(moved_by(point, start_));
        }
    }

    /// A clause for a late number is seen by no formula that was fitted before it.
    void try_the_exceptions() {
        constexpr std::int64_t furthest = 10'000;
        for (const std::int64_t number : family_.pattern_numbers()) {
            for (std::size_t axis = 0; axis < unknowns_.size() && number <= furthest; ++axis) {
                for (const std::int64_t step : {-1, 0, 1}) {
                    Point point(unknowns_.size(), start_ + 1);
                    point[axis] = std::max(number + step, start_);
                    costs_.at(point);
                }
            }
        }
    }

    std::optional<Formula> fit(Quantity quantity, std::int64_t from, std::set<Point>& used) {
        const auto sample = [&](const Point& point) {
            const Cost* cost = costs_.at(moved_by(point, from));
            used.insert(moved_by(point, from));
            return cost;
        };
        if (quantity == Quantity::space) {
            const Fitted found = fit_weight(unknowns_, [&](const Values& values) {
                Point point;
                for (const Symbol name : unknowns_) {
                    point.push_back(values.at(name));
                }
                const Cost* cost = sample(point);
                return cost != nullptr ? std::optional(Formula(cost->space)) : std::nullopt;
            });
            return found.is_exact ? std::optional(found.below) : std::nullopt;
        }
        const auto found =
            fit_count(unknowns_, [&](const Point& point) -> std::optional<std::int64_t> {
                const Cost* cost = sample(point);
                if (cost == nullptr || count_of(*cost, quantity) > max_number) {
                    return std::nullopt;
                }
                return static_cast<std::int64_t>(count_of(*cost, quantity).small().value());
            });
        return found ? std::optional(Formula(found->eventually())) : std::nullopt;
    }

    [[nodiscard]] bool fits_all(const ClosedForm& form, Quantity quantity) const {
        return all_of(costs_.known, [&](const auto& entry) {
            return !is_from(entry.first, static_cast<std::int64_t>(form.from)) ||
                   gives(form.formula, quantity, values_at(unknowns_, entry.first), entry.second);
        });
    }

    std::optional<Guess> guess(Quantity quantity) {
        for (std::int64_t from = start_; from <= start_ + latest_start; ++from) {
            Guess made;
            try {
                const auto found = fit(quantity, from, made.used);
                if (!found) {
                    continue;
                }
                made.form.formula = found->with(
                    [&](Symbol name) { return unchanged_number(name) - from; }, unchanged_norm);
            } catch (const induction::Unsettled&) {
                continue;
            } catch (const LimitReached& limit) {
                if (limit.limit() != Limit::number) {
                    throw;
                }
                continue;
            }
            made.form.from = static_cast<std::uint64_t>(from);
            const Point last = *made.used.rbegin();
            for (std::size_t step = 1; step <= least_confirmations; ++step) {
                costs_.at(moved_by(last, static_cast<std::int64_t>(step)));
            }
            if (fits_all(made.form, quantity)) {
                return made;
            }
        }
        return std::nullopt;
    }

    void keep_confirmed(std::span<std::optional<Guess>> guesses, FamilyCost& cost) {
        for (const Quantity quantity : all_quantities) {
            std::optional<Guess>& made = guesses[raw(quantity)];
            if (!made || !fits_all(made->form, quantity)) {
                continue;
            }
            const auto unused = static_cast<std::size_t>(
                std::count_if(costs_.known.begin(), costs_.known.end(), [&](const auto& entry) {
                    return is_from(entry.first, static_cast<std::int64_t>(made->form.from)) &&
                           !made->used.contains(entry.first);
                }));
            if (unused >= least_confirmations) {
                made->form.text =
                    family_.input().project().symbolic().text(made->form.formula, unknowns_);
                cost.formulas.at(raw(quantity)) = std::move(made->form);
                cost.least_unused =
                    cost.least_unused == 0 ? unused : std::min(cost.least_unused, unused);
            }
        }
    }

    /// An instance with no cost, unless the family is known to stop, or seems just to have outgrown
    /// the budget there.
    [[nodiscard]] const std::pair<Point, LimitReached>* unexplained(const FamilyCost& cost) const {
        const auto& steps = cost.formulas.at(raw(Quantity::krivine));
        for (const auto& entry : costs_.refused) {
            const auto foreseen =
                steps ? count_at(steps->formula.line(), values_at(unknowns_, entry.first))
                      : std::nullopt;
            const bool is_long =
                entry.second.limit() != Limit::loop && foreseen && *foreseen > budget_;
            if (!cost.has_derivation && !is_long) {
                return &entry;
            }
        }
        return nullptr;
    }

    TermFamily& family_;
    std::vector<Symbol> unknowns_;
    std::int64_t start_;
    std::uint64_t budget_;
    InstanceCosts costs_;
};

} // namespace

std::vector<Problem> conjecture(TermFamily& family, const Host& host, const Budgets& budgets,
                                std::int64_t start, FamilyCost& cost) {
    return Conjecturer(family, host, budgets, start).run(cost);
}

} // namespace treeweigh::find
