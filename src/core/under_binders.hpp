// The walk over a term that counts the binders on its way, for plain terms and for spelt ones.
#pragma once

#include "core/fold.hpp"
#include "core/ids.hpp"

#include <cstdint>
#include <unordered_map>

namespace treeweigh {

/// What a walk has found, for each part under each number of binders.
template <class Value>
using UnderBinders = std::unordered_map<std::uint64_t, Value>;

/// A `fold` from `root`, which lies under `binders`. It goes into a term if `enters(term,
/// binders)`, and the term's value is `combine(term, binders, values of its parts)`.
template <class Store, class Value, class Term, class Enters, class Combine>
Value fold_under_binders(const Store& terms, UnderBinders<Value>& memo, Term root,
                         std::uint32_t binders, Enters enters, Combine combine) {
    std::vector<Term> parts;
    return fold(
        memo, pair_key(raw(root), binders),
        [&](std::uint64_t key, std::vector<std::uint64_t>& out) {
            const Term term{high_half(key)};
            parts.clear();
            if (enters(term, low_half(key))) {
                terms.parts(term, parts);
            }
            for (const Term part : parts) {
                out.push_back(pair_key(raw(part), low_half(key) + (terms.binds(term) ? 1 : 0)));
            }
        },
        [&](std::uint64_t key, std::span<const Value> values) {
            return combine(Term{high_half(key)}, low_half(key), values);
        });
}

/// `root` with `replace(variable)` for each variable that reaches past its `binders` and those of
/// its own.
template <class Store, class Term, class Replace>
Term with_dangling(Store& terms, UnderBinders<Term>& memo, Term root, std::uint32_t binders,
                   Replace replace) {
    const auto dangles = [&](Term term, std::uint32_t own) { return terms.reach(term) > own; };
    return fold_under_binders(terms, memo, root, binders, dangles,
                              [&](Term term, std::uint32_t own, std::span<const Term> parts) {
                                  if (!parts.empty()) {
                                      return terms.with_parts(term, parts);
                                  }
                                  return dangles(term, own) ? replace(term) : term;
                              });
}

} // namespace treeweigh
