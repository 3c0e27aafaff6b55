#include "prove/counterexample.hpp"

#include "syntax/symbolic.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

constexpr std::size_t small_ration = 20'000;
constexpr std::int64_t furthest_doubling = 1 << 14;
constexpr std::size_t most_premises = 200'000;

std::size_t premises_from(const Kernel& kernel, std::size_t first_step) {
    std::size_t all = 0;
    for (std::size_t step = first_step; step < kernel.count(); ++step) {
        all += kernel.premises(id_at<DerivationId>(step)).size();
    }
    return all;
}

} // namespace

using induction::Call;
using induction::Formula;

Counterexamples::Counterexamples(Project& project, const Definitions& definitions,
                                 SideChecks& side_checks, Call range)
    : project_(project), definitions_(definitions), side_checks_(side_checks),
      range_(std::move(range)) {
    for (std::size_t i = 0; i < range_.arguments.size(); ++i) {
        const auto* number = std::get_if<Formula>(&range_.arguments[i]);
        if (number != nullptr && !number->line().integer()) {
            open_.push_back(i);
            first_.push_back(at_zero(number->line()));
        }
    }
}

Call Counterexamples::instance(const Point& point) const {
    Call call = range_;
    for (std::size_t axis = 0; axis < open_.size(); ++axis) {
        call.arguments[open_[axis]] = Formula(induction::Polynomial(first_[axis] + point[axis]));
    }
    return call;
}

std::vector<Call> Counterexamples::first_instances() const {
    std::vector<Call> found;
    for (const Point& point : simplex(open_.size(), open_.size() == 1 ? 5 : 3)) {
        found.push_back(instance(point));
    }
    return found;
}

bool Counterexamples::fails(const Call& call, std::size_t ration) {
    const Verdict verdict = side_checks_.instance(call, ration).verdict;
    stopped_ = verdict == Verdict::undecided;
    if (verdict == Verdict::holds) {
        passed_.insert(call);
    }
    return verdict == Verdict::wrong;
}

std::optional<Call> Counterexamples::among_the_first() {
    for (const Call& call : first_instances()) {
        if (fails(call, small_ration)) {
            return call;
        }
        if (stopped_) {
            return std::nullopt;
        }
    }
    // A search would split its way up to a late clause, and trying it costs far less.
    std::set<std::int64_t> late = definitions_.pattern_numbers(range_.family);
    std::erase_if(late, [](std::int64_t number) { return number < 4 || number > largest_pattern; });
    const auto bad = near(late, small_ration, 1);
    return bad ? std::optional(instance(smallest_below(*bad))) : std::nullopt;
}

/// A citation may add to a number or take from it, so its neighbours are tried too.
std::optional<Point> Counterexamples::near(const std::set<std::int64_t>& numbers,
                                           std::size_t ration, int most_costly) {
    constexpr std::int64_t spread = 2;
    int costly = 0;
    for (const std::int64_t number : numbers) {
        for (std::size_t axis = 0; axis < open_.size() && costly < most_costly; ++axis) {
            for (const std::int64_t shift :
                 {std::int64_t{0}, std::int64_t{1}, spread, std::int64_t{-1}, -spread}) {
                Point point(open_.size());
                point[axis] = number + shift - first_[axis];
                if (point[axis] < 0 || number + shift > static_cast<std::int64_t>(max_number)) {
                    continue;
                }
                if (fails(instance(point), ration)) {
                    return point;
                }
                if (stopped_) {
                    ++costly;
                    break;
                }
            }
        }
    }
    return std::nullopt;
}

std::optional<Point> Counterexamples::along(const Point& direction) {
    stopped_ = false;
    const Kernel& kernel = project_.symbolic().scales.kernel();
    for (std::int64_t length = 16; length <= furthest_doubling && !stopped_; length *= 2) {
        Point point = direction;
        for (std::int64_t& number : point) {
            number *= length;
        }
        const std::size_t steps = kernel.count();
        if (fails(instance(point), small_ration)) {
            return point;
        }
        // The ration counts instances, and with splices each is wider than the last.
        stopped_ = stopped_ || premises_from(kernel, steps) > most_premises;
    }
    return std::nullopt;
}

/// Nothing if it is no instance of the range.
std::optional<Point> Counterexamples::point_of(const Call& call) const {
    Point point;
    for (std::size_t axis = 0; call.family == range_.family && axis < open_.size(); ++axis) {
        const auto* number = std::get_if<Formula>(&call.arguments[open_[axis]]);
        const std::int64_t value = number != nullptr ? number->line().integer().value_or(0) : 0;
        point.push_back(std::max<std::int64_t>(value - first_[axis], 0));
    }
    return !point.empty() && instance(point) == call ? std::optional(point) : std::nullopt;
}

/// Along each axis, the neighbour below mostly holds. If not, bisection finds a failing instance
/// whose neighbour does.
Point Counterexamples::smallest_below(Point bad) {
    for (std::int64_t& number : bad) {
        std::int64_t worst = number--;
        for (std::int64_t good = worst > 0 && fails(instance(bad), small_ration) ? -1 : number;
             worst - good > 1;) {
            number = good + (worst - good) / 2;
            (fails(instance(bad), small_ration) ? worst : good) = number;
        }
        number = worst;
    }
    return bad;
}

/// An atom stands for every linear type, and the ordinary checker takes it for the lightest.
std::optional<Call> Counterexamples::with_heavier_atoms() {
    Types& types = project_.store.types;
    TypeId heavy = Types::star;
    for (int round = 0; round < 8; ++round) {
        heavy = types.arrow(types.bracket(heavy), Types::star);
        for (const Call& call : first_instances()) {
            for (std::size_t i = 0; i < call.arguments.size(); ++i) {
                const auto* type = std::get_if<TypeId>(&call.arguments[i]);
                if (type == nullptr || types.kind(*type) != TypeKind::atom) {
                    continue;
                }
                Call heavier = call;
                std::replace(heavier.arguments.begin(), heavier.arguments.end(), call.arguments[i],
                             induction::Value(heavy));
                if (fails(heavier, small_ration)) {
                    return heavier;
                }
            }
        }
    }
    return std::nullopt;
}

std::optional<Call> Counterexamples::further(const std::optional<Call>& suspect) {
    stopped_ = false;
    for (const Point& point : simplex(open_.size(), open_.size() <= 2 ? 14 : 5)) {
        if (!stopped_ && fails(instance(point), small_ration)) {
            return instance(point);
        }
    }
    if (auto found = with_heavier_atoms()) {
        return found;
    }
    std::set<std::int64_t> suspected;
    for (const induction::Value& value : suspect.value_or(Call{}).arguments) {
        if (const auto* number = std::get_if<Formula>(&value)) {
            suspected.insert(number->line().integer().value_or(0));
        }
    }
    // An instance takes about ten nodes, and the ordinary checker will make it again.
    const std::size_t large_ration = project_.store.budget.limit() / 16;
    auto bad = suspect ? point_of(*suspect) : std::nullopt;
    if (!bad) {
        bad = near(suspected, large_ration, 1);
    } else if (!fails(instance(*bad), large_ration)) {
        bad.reset();
    }
    bad = bad ? bad : near(definitions_.pattern_numbers(range_.family), small_ration, 3);
    for (std::size_t axis = 0; axis < open_.size() && !bad; ++axis) {
        Point direction(open_.size());
        direction[axis] = 1;
        bad = along(direction);
    }
    if (!bad && open_.size() > 1) {
        bad = along(Point(open_.size(), 1));
    }
    return bad ? std::optional(instance(smallest_below(*bad))) : std::nullopt;
}

} // namespace treeweigh
