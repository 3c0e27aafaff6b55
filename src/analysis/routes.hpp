// The exact cost and the derivation of a closed term, by whichever of two routes gets there first.
#pragma once

#include "core/count.hpp"
#include "core/limits.hpp"
#include "core/weight.hpp"
#include "kernel/kernel.hpp"

#include <cstdint>
#include <memory>
#include <utility>
#include <variant>

namespace treeweigh {

enum class Route : std::uint8_t {
    krivine, ///< linear in the Krivine run
    shared,  ///< follows the shared derivation, which can be exponentially smaller
};

constexpr const char* route_name(Route route) {
    return route == Route::krivine ? "krivine" : "shared";
}

struct Cost {
    Weight space;
    Count transitions;
    Count beta_steps;
    Count krivine_steps;
    Route route{};

    /// The coefficient of X in the steepest line. Unlike X, it owes nothing to the term's size.
    [[nodiscard]] std::uint64_t most_pointers() const {
        return static_cast<std::uint64_t>(space.lines().front().pointers);
    }
};

struct Inferred {
    DerivationId root{};
    Route route{};
};

/// The routes take turns by counts of steps, never by the clock, so the same calls get the same
/// answers from the same route.
///
/// For each term, each route may take `max_steps` steps. The shared route works in a store of its
/// own, with the same limit on nodes as the kernel's, so a failed attempt costs the caller none.
/// That store is kept for as long as the shared route answers, and the next term builds on it.
///
/// Where there is no answer, the limit is `loop` if evaluation came back to a term that it was
/// evaluating, `nodes` if the term stops but its derivation does not fit, and else `krivine_steps`.
class Routes {
public:
    Routes(Kernel& kernel, std::uint64_t max_steps);
    Routes(const Routes&) = delete;
    Routes& operator=(const Routes&) = delete;
    ~Routes();

    /// Adds nothing to the kernel or its store.
    std::variant<Cost, LimitReached> predict(TermId closed);

    /// The one derivation of `⊢ closed : ⋆`, in the kernel. Throws `LimitReached` if the kernel's
    /// own node budget runs out.
    std::variant<Inferred, LimitReached> infer(TermId closed);

private:
    struct Scratch;
    class Race;

    Kernel& kernel_;
    std::uint64_t max_steps_;
    std::unique_ptr<Scratch> scratch_;
};

/// For a caller that has nothing to do without an answer: it throws the limit.
template <class Answer>
Answer answer_of(std::variant<Answer, LimitReached> outcome) {
    if (const auto* limit = std::get_if<LimitReached>(&outcome)) {
        throw LimitReached(*limit);
    }
    return std::get<Answer>(std::move(outcome));
}

} // namespace treeweigh
