#include "find/numbers.hpp"

#include "core/lists.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace treeweigh::find {
namespace {

using induction::Factor;
using induction::Monomial;
using induction::Unknown;
using Basis = std::vector<Monomial>;

Unknown axis_unknown(std::size_t axis) { return Unknown::number(id_at<Symbol>(axis)); }

/// Arithmetic that remembers whether it has overflowed.
struct Exact {
    bool overflowed = false;

    std::int64_t times(std::int64_t left, std::int64_t right) {
        overflowed = __builtin_mul_overflow(left, right, &left) || overflowed;
        return overflowed ? 0 : left;
    }
    std::int64_t plus(std::int64_t left, std::int64_t right) {
        overflowed = __builtin_add_overflow(left, right, &left) || left == INT64_MIN || overflowed;
        return overflowed ? 0 : left;
    }
    std::int64_t value(const Monomial& monomial, const Index& index) {
        std::int64_t product = 1;
        for (const Factor& factor : monomial) {
            const std::int64_t at = index.at(factor.of.id);
            for (std::uint32_t i = 0; i < factor.degree; ++i) {
                product = times(product, at);
            }
            for (std::int64_t i = 0; factor.base > 1 && i < at && !overflowed; ++i) {
                product = times(product, factor.base);
            }
        }
        return product;
    }
};

Basis up_to_degree(std::size_t axes, std::uint32_t degree) {
    std::vector<std::pair<Monomial, std::uint32_t>> made{{{}, 0}};
    for (std::size_t axis = 0; axis < axes; ++axis) {
        for (auto [monomial, used] : std::vector(made)) {
            monomial.push_back({axis_unknown(axis), 1, 0});
            while (++monomial.back().degree + used <= degree) {
                made.emplace_back(monomial, used + monomial.back().degree);
            }
        }
    }
    Basis basis;
    for (auto& entry : made) {
        basis.push_back(std::move(entry.first));
    }
    return basis;
}

/// Adds the base to the power of each sum of axes.
Basis with_powers(Basis basis, std::size_t axes, std::int64_t base) {
    for (std::size_t chosen = 1; chosen < std::size_t{1} << axes; ++chosen) {
        Monomial& power = basis.emplace_back();
        for (std::size_t axis = 0; axis < axes; ++axis) {
            if ((chosen >> axis & 1U) != 0) {
                power.push_back({axis_unknown(axis), base, 0});
            }
        }
    }
    return basis;
}

/// From the plainest.
std::vector<Basis> bases_for(std::size_t axes) {
    std::vector<Basis> bases{up_to_degree(axes, 0), up_to_degree(axes, 1), up_to_degree(axes, 2)};
    for (std::int64_t base = 2; base <= 4; ++base) {
        bases.push_back(with_powers(up_to_degree(axes, 1), axes, base));
    }
    bases.push_back(up_to_degree(axes, 3));
    return bases;
}

/// Gauss-Jordan elimination without fractions, on as few of the values as fix a solution.
std::optional<Number> solve_for(const Basis& basis, const Measured& values) {
    using Row = std::vector<std::int64_t>;
    Exact exact;
    const auto clear = [&](Row& row, const Row& by, std::size_t column) {
        const std::int64_t factor = row[column];
        std::int64_t common = 0;
        for (std::size_t i = 0; factor != 0 && i < row.size(); ++i) {
            row[i] = exact.plus(exact.times(row[i], by[column]), exact.times(by[i], -factor));
            common = std::gcd(common, row[i]);
        }
        for (std::int64_t& cell : row) {
            cell /= std::max<std::int64_t>(common, 1);
        }
    };
    std::map<std::size_t, Row> pivots;
    for (auto given = values.begin(); pivots.size() < basis.size(); ++given) {
        if (given == values.end()) {
            return std::nullopt;
        }
        Row row;
        for (const Monomial& monomial : basis) {
            row.push_back(exact.value(monomial, given->first));
        }
        row.push_back(given->second);
        for (const auto& [column, pivot] : pivots) {
            clear(row, pivot, column);
        }
        const auto first = static_cast<std::size_t>(
            std::find_if(row.begin(), row.end(), [](std::int64_t cell) { return cell != 0; }) -
            row.begin());
        if (first < basis.size()) {
            for (auto& entry : pivots) {
                clear(entry.second, row, first);
            }
            pivots.emplace(first, std::move(row));
        }
        if (first == basis.size() || exact.overflowed) {
            return std::nullopt;
        }
    }
    constexpr std::int64_t largest_denominator = 64; // a larger one is a sign of chance
    Number found;
    for (const auto& [column, row] : pivots) {
        if (std::abs(row[column] / std::gcd(row[column], row.back())) > largest_denominator) {
            return std::nullopt;
        }
        found = found + (Number(basis[column]) * row.back()).over(row[column]);
    }
    return found;
}

} // namespace

Number on_axis(std::size_t axis) { return Number(axis_unknown(axis)); }

Numbers all_axes(std::size_t axes) {
    Numbers all;
    for (std::size_t axis = 0; axis < axes; ++axis) {
        all.push_back(on_axis(axis));
    }
    return all;
}

bool uses_axis(const Number& number, std::size_t axis) {
    return contains(number.unknowns(), axis_unknown(axis));
}

std::optional<std::int64_t> natural_at(const Number& number, const Index& index) {
    Exact exact;
    std::int64_t total = 0;
    for (const auto& [monomial, coefficient] : number.terms()) {
        total = exact.plus(total, exact.times(coefficient, exact.value(monomial, index)));
    }
    return exact.overflowed || total < 0 || total % number.denominator() != 0
               ? std::nullopt
               : std::optional(total / number.denominator());
}

Number applied(const Number& number, std::span<const Number> arguments) {
    return number.with([&](Unknown axis) { return arguments[axis.id]; });
}

Numbers applied(const Numbers& numbers, std::span<const Number> arguments) {
    Numbers made;
    for (const Number& number : numbers) {
        made.push_back(applied(number, arguments));
    }
    return made;
}

std::int64_t sum_of(const Index& index) {
    return std::accumulate(index.begin(), index.end(), std::int64_t{0});
}

std::optional<Number> fit_number(std::size_t axes, Measured values) {
    static const std::array<std::vector<Basis>, most_axes + 1> bases{
        bases_for(0), bases_for(1), bases_for(2), bases_for(3), bases_for(4)};
    constexpr std::size_t to_confirm = 2;
    // Small indices first, which keeps the numbers small.
    std::stable_sort(values.begin(), values.end(), [](const auto& left, const auto& right) {
        return sum_of(left.first) < sum_of(right.first);
    });
    for (const Basis& basis : bases.at(axes)) {
        if (values.size() < basis.size() + (basis.size() > 1 ? to_confirm : 0)) {
            continue;
        }
        auto found = solve_for(basis, values);
        if (found && all_of(values, [&](const auto& given) {
                return natural_at(*found, given.first) == given.second;
            })) {
            return found;
        }
    }
    return std::nullopt;
}

} // namespace treeweigh::find
