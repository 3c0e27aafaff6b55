// The Krivine machine, on the shared term, with a record of its run.
#pragma once

#include "core/ids.hpp"
#include "core/terms.hpp"

#include <boost/container/small_vector.hpp>

#include <cstdint>
#include <optional>
#include <vector>

namespace treeweigh {

/// An application pushes a closure, an abstraction pops and binds one, a variable enters one.
enum class KrivineMove : std::uint8_t { push, bind, enter };

struct KrivineStep {
    /// Of the state that the step leaves. A pushed closure holds the argument of this term.
    TermId term{};
    /// Closures are numbered from 0, in the order in which they are pushed.
    std::uint32_t closure = 0;
    /// For `enter`, the size `p` of the λIAM's logged position, which is the depth of this use
    /// in the closure's tree type. Otherwise `L`, the pointers in the λIAM's log. Each pointer
    /// stands for a different earlier step, so both are at most the number of steps.
    std::uint32_t depth = 0;
    KrivineMove move{};
};

/// A complete run, in which every closure is pushed once and bound once.
struct KrivineTrace {
    std::vector<KrivineStep> steps;
    std::uint32_t closures = 0;    ///< which is also the number of β steps
    TermId final_term{};           ///< the abstraction of the final state
    std::uint32_t final_depth = 0; ///< `L` in the final state
};

/// The longest run that a trace can number.
inline constexpr std::uint64_t longest_krivine_trace = UINT32_MAX - 1;

/// A run that can be put aside and taken up again. The term is never unfolded.
class Krivine {
public:
    Krivine(const Terms& terms, TermId closed);

    /// Whether the run ends within this many steps from its start, and `longest_krivine_trace`.
    bool run_to(std::uint64_t total_steps);

    [[nodiscard]] std::uint64_t steps() const { return steps_.size(); }

    /// Takes the record away. Unless the run has ended, only its steps have a meaning.
    KrivineTrace finish();

private:
    /// A closure is on the stack until it is bound, and from then on it heads an environment, so
    /// one link serves both lists.
    struct Closure {
        TermId term{};
        std::uint32_t env = 0;
        std::uint32_t next = 0;
        std::uint32_t skip = 0;   ///< further down the environment, at a skew-binary distance
        std::uint32_t length = 0; ///< of the environment that it heads
        std::uint32_t log_when_pushed = 0;
        std::uint32_t log_when_bound = 0;
    };

    /// Ends every list, so the closure that the trace numbers `n` is at `n + 1`.
    static constexpr std::uint32_t nil = 0;

    [[nodiscard]] bool is_final() const {
        return stack_ == nil && terms_.kind(term_) == TermKind::lam;
    }

    void push();
    void bind();
    void enter();
    [[nodiscard]] std::uint32_t look_up(std::uint32_t index) const;
    void go(TermId next, KrivineMove move, std::uint32_t closure, std::uint32_t depth);

    const Terms& terms_;
    TermId term_;
    std::uint32_t env_ = nil;
    std::uint32_t stack_ = nil;
    std::uint32_t log_ = 0;
    boost::container::small_vector<Closure, 16> closures_;
    std::vector<KrivineStep> steps_;
};

/// Nothing if the run needs more than `max_steps` steps.
std::optional<KrivineTrace> trace_krivine(const Terms& terms, TermId closed,
                                          std::uint64_t max_steps);

} // namespace treeweigh
