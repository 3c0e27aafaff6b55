#include "analysis/closed_terms.hpp"

#include <array>
#include <stdexcept>

namespace treeweigh {
namespace {

using Table = std::array<std::array<std::uint64_t, max_ranked_size + 1>, max_ranked_size + 1>;

/// By size, then by the number of binders in scope. A count that wraps does not compile.
constexpr Table terms_by_size = [] {
    Table table{};
    for (std::uint32_t size = 1; size <= max_ranked_size; ++size) {
        for (std::uint32_t scope = 0; size + scope <= max_ranked_size; ++scope) {
            std::uint64_t total = size == 1 ? scope : table[size - 1][scope + 1];
            for (std::uint32_t left = 1; left + 1 < size; ++left) {
                std::uint64_t pairs = 0;
                if (__builtin_mul_overflow(table[left][scope], table[size - 1 - left][scope],
                                           &pairs) ||
                    __builtin_add_overflow(total, pairs, &total)) {
                    throw std::overflow_error("too many terms to rank");
                }
            }
            table[size][scope] = total;
        }
    }
    return table;
}();

// NOLINTNEXTLINE(misc-no-recursion): at most `max_ranked_size` deep
TermId unrank(Terms& terms, std::uint32_t size, std::uint32_t scope, std::uint64_t rank) {
    if (size == 1) {
        return terms.bound(static_cast<std::uint32_t>(rank));
    }
    const std::uint64_t abstractions = terms_by_size[size - 1][scope + 1];
    if (rank < abstractions) {
        return terms.lam(unrank(terms, size - 1, scope + 1, rank));
    }
    rank -= abstractions;
    for (std::uint32_t left = 1;; ++left) {
        const std::uint32_t right = size - 1 - left;
        const std::uint64_t arguments = terms_by_size[right][scope];
        const std::uint64_t pairs = terms_by_size[left][scope] * arguments;
        if (rank < pairs) {
            const TermId function = unrank(terms, left, scope, rank / arguments);
            return terms.app(function, unrank(terms, right, scope, rank % arguments));
        }
        rank -= pairs;
    }
}

} // namespace

std::uint64_t count_closed_terms(std::uint32_t size) { return terms_by_size.at(size)[0]; }

TermId build_term(Terms& terms, RankedTerm term) {
    if (term.rank >= count_closed_terms(term.size)) {
        throw std::out_of_range("no closed term has this size and rank");
    }
    return unrank(terms, term.size, 0, term.rank);
}

} // namespace treeweigh
