// Random closed terms, for properties under RapidCheck.
#pragma once

#include "core/terms.hpp"

#include <cstdint>
#include <functional>

namespace treeweigh::support {

/// No term from `for_random_terms` takes more steps than these.
inline constexpr std::uint64_t random_krivine_steps = 400;
inline constexpr std::uint64_t random_iam_steps = 20'000;

/// A closed term, rich in redexes, that can be built in any store.
using RandomTerm = std::function<TermId(Terms&)>;

/// Checks a property, which states what it expects with `RC_ASSERT`, on the same `cases` terms
/// at every run. A counterexample is shrunk, and fails the current GoogleTest test.
void for_any_random_terms(int cases, const std::function<void(const RandomTerm&)>& property);

/// The same, on terms that stop soon.
void for_random_terms(int cases, const std::function<void(const RandomTerm&)>& property);

} // namespace treeweigh::support
