#include "induction/formula.hpp"

#include "core/limits.hpp"
#include "core/lists.hpp"
#include "induction/unsettled.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::induction {
namespace {

constexpr std::size_t most_lines = 64;
constexpr std::int64_t last_breakpoint = 8;

Polynomial as_polynomial(Line line) {
    return line.pointers == 0 ? line.bullets
                              : line.pointers * Polynomial(Unknown::pointer()) + line.bullets;
}

bool line_covers(const Polynomial& high, const Polynomial& low) {
    // A weight with many atoms has a line for each, and this tells those apart with no arithmetic.
    const bool lacks_a_norm = any_of(low.varying(), [&](auto& term) {
        return term.second > 0 && term.first.size() == 1 &&
               term.first.front().of.kind == Unknown::Kind::norm &&
               high.coefficient(term.first) == 0;
    });
    return !lacks_a_norm && (high == low || (high - low).never_negative());
}

} // namespace

Formula::Formula(const Weight& weight) {
    for (const Line line : weight.lines()) {
        lines_.push_back(as_polynomial(line));
    }
    std::sort(lines_.begin(), lines_.end());
}

void Formula::raise(const Polynomial& line) {
    if (std::binary_search(lines_.begin(), lines_.end(), line) ||
        any_of(lines_, [&](const Polynomial& held) { return line_covers(held, line); })) {
        return;
    }
    lines_.erase(std::remove_if(lines_.begin(), lines_.end(),
                                [&](const Polynomial& held) { return line_covers(line, held); }),
                 lines_.end());
    lines_.insert(std::upper_bound(lines_.begin(), lines_.end(), line), line);
    require(lines_.size() <= most_lines, Obstacle::size);
}

void Formula::raise(const Formula& other) {
    // The shorter list is entered into the longer.
    const Lines entered =
        other.lines_.size() > lines_.size() ? std::exchange(lines_, other.lines_) : other.lines_;
    for (const Polynomial& line : entered) {
        raise(line);
    }
}

Formula& Formula::operator+=(Line shift) {
    const Polynomial added = as_polynomial(shift);
    for (Polynomial& line : lines_) {
        line = line + added;
    }
    std::sort(lines_.begin(), lines_.end());
    return *this;
}

Formula operator+(const Formula& left, const Formula& right) {
    Formula sum(left.lines_.front() + right.lines_.front());
    if (left.lines_.size() == 1 && right.lines_.size() == 1) {
        return sum;
    }
    for (const Polynomial& first : left.lines_) {
        for (const Polynomial& second : right.lines_) {
            sum.raise(first + second);
        }
    }
    return sum;
}

Formula operator-(const Formula& left, const Formula& right) {
    return left + Formula(Polynomial(-1)) * right;
}

// A maximum passes only through a factor that is not negative, and a norm may stand for a maximum.
Formula operator*(const Formula& left, const Formula& right) {
    require(left.is_number() || right.is_number(), Obstacle::arithmetic);
    const auto passes_through = [](const Formula& maximum, const Formula& factor) {
        return (maximum.lines_.size() == 1 && !maximum.has(Unknown::Kind::norm)) ||
               all_of(factor.lines_, [](const Polynomial& line) { return line.never_negative(); });
    };
    require(passes_through(left, right) && passes_through(right, left), Obstacle::arithmetic);
    Formula product(left.lines_.front() * right.lines_.front());
    for (const Polynomial& first : left.lines_) {
        for (const Polynomial& second : right.lines_) {
            product.raise(first * second);
        }
    }
    return product;
}

Formula Formula::with(const std::function<Polynomial(Symbol)>& number,
                      const std::function<Formula(TypeId)>& norm) const {
    std::optional<Formula> all;
    for (const Polynomial& line : lines_) {
        const auto with_only = [&](std::optional<Unknown> kept) {
            return line.with([&](Unknown met) {
                if (met.kind == Unknown::Kind::norm) {
                    return Polynomial(met == kept ? 1 : 0);
                }
                return met == Unknown::pointer() ? Polynomial(met) : number(Symbol{met.id});
            });
        };
        // A line is linear in its norms.
        const Polynomial rest = with_only(std::nullopt);
        Formula sum(rest);
        for (const Unknown unknown :
             line.has(Unknown::Kind::norm) ? line.unknowns() : std::vector<Unknown>()) {
            if (unknown.kind == Unknown::Kind::norm) {
                sum = sum + Formula(with_only(unknown) - rest) * norm(TypeId{unknown.id});
            }
        }
        if (all) {
            all->raise(sum);
        } else {
            all = std::move(sum);
        }
    }
    return all.value();
}

// Where no one line is above `line` for every X, each stretch of X may have its own. Lines are
// straight, so the two ends of a stretch decide.
bool Formula::covers(const Polynomial& line) const {
    const auto some = [&](auto is_above) { return any_of(lines_, is_above); };
    if (some([&](const Polynomial& held) { return line_covers(held, line); })) {
        return true;
    }
    const Unknown x = Unknown::pointer();
    for (std::int64_t from = 1; lines_.size() > 1 && from < last_breakpoint; ++from) {
        if (!some([&](const Polynomial& held) {
                return (held - line).with(x, from).never_negative() &&
                       (held - line).with(x, from + 1).never_negative();
            })) {
            return false;
        }
        if (some([&](const Polynomial& held) {
                return (held - line).with(x, Polynomial(x) + from).never_negative();
            })) {
            return true;
        }
    }
    return false;
}

bool Formula::covers(const Formula& other) const {
    if (all_of(other.lines_, [&](const Polynomial& line) { return covers(line); })) {
        return true;
    }
    const auto high = plain();
    const auto low = other.plain();
    return high && low && high->covers(*low);
}

bool Formula::has(Unknown::Kind kind) const {
    return any_of(lines_, [&](const Polynomial& line) { return line.has(kind); });
}

bool Formula::is_number() const {
    return !has(Unknown::Kind::pointer) && !has(Unknown::Kind::norm);
}

const Polynomial& Formula::line() const {
    require(lines_.size() == 1, Obstacle::arithmetic);
    return lines_.front();
}

std::optional<Weight> Formula::plain() const {
    const Monomial just_x{{Unknown::pointer()}};
    Weight weight;
    for (const Polynomial& line : lines_) {
        const auto slope = line.varying();
        const Line made{slope.empty() ? 0 : slope.front().second, line.coefficient({})};
        const bool only_x = slope.empty() || (slope.size() == 1 && slope.front().first == just_x);
        if (!only_x || line.denominator() != 1 || std::min(made.pointers, made.bullets) < 0 ||
            std::max(made.pointers, made.bullets) > static_cast<std::int64_t>(max_number)) {
            return std::nullopt;
        }
        weight.raise(made);
    }
    return weight;
}

void Bounds::raise(const Bounds& other) {
    const bool exact = is_exact() && other.is_exact();
    lower.raise(other.lower);
    if (exact) {
        upper = lower;
    } else if (upper && other.upper) {
        upper->raise(*other.upper);
    } else {
        upper.reset();
    }
}

Bounds& Bounds::operator+=(Line shift) {
    lower += shift;
    if (upper) {
        *upper += shift;
    }
    return *this;
}

Bounds& Bounds::operator+=(const Bounds& other) {
    const bool exact = is_exact() && other.is_exact();
    lower = lower + other.lower;
    if (exact) {
        upper = lower;
    } else {
        upper = upper && other.upper ? std::optional(*upper + *other.upper) : std::nullopt;
    }
    return *this;
}

} // namespace treeweigh::induction
