// The terms whose runs are known, built straight in a store and without the project's parser.
#pragma once

#include "core/terms.hpp"

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace treeweigh::support {

using Definitions = std::map<std::string, TermId, std::less<>>;

/// Reads a closed term such as `(\x.x x) I`, with one name after each `\`. `I` is `\x.x`.
TermId read_term(Terms& terms, std::string_view text, const Definitions& definitions = {});

/// `I ((λx.x x) I)`
TermId paper_example(Terms& terms);

/// `t₀ = I` and `tₙ₊₁ = (λx.x x) tₙ`
TermId t_n(Terms& terms, std::uint32_t n);

/// `I I … I`, with `n ≥ 1` of them.
TermId identities(Terms& terms, std::uint32_t n);

/// `Θ = θ θ`, where `θ = λx.λy.y (x x y)`.
TermId theta(Terms& terms);

/// `Θ (λf.λn.n I f) n`, on a Scott numeral.
TermId countdown(Terms& terms, std::uint32_t n);

/// `2 2 … 2 I I`, with `twos ≥ 1` Church numerals.
TermId church_tower(Terms& terms, std::uint32_t twos);

/// `λf.λx.f (… (f x))`, with `n` uses of `f`.
TermId church_numeral(Terms& terms, std::uint32_t n);

/// `Θ (λf.λn.f (λz.λs.s n)) I`, which counts up for ever and never repeats itself.
TermId count_up(Terms& terms);

/// `(λx.x x) (λx.x x)`
TermId omega(Terms& terms);

/// `d₀ = I` and `dₙ₊₁ = dₙ dₙ`, of `3·2ⁿ − 1` nodes.
TermId doubled(Terms& terms, std::uint32_t n);

/// Calls `visit` on every closed term of exactly this size.
void for_each_closed_term(Terms& terms, std::uint32_t size,
                          const std::function<void(TermId)>& visit);

} // namespace treeweigh::support
