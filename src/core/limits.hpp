// The limits of the program. Reaching one is an outcome of its own, never a verdict on the input.
#pragma once

#include <atomic>
#include <cstdint>
#include <exception>

namespace treeweigh {

enum class Limit : std::uint8_t {
    file_size,
    nesting,
    term_size,
    nodes,
    number, ///< a parameter, or a coefficient of a claim
    iam_steps,
    krivine_steps,
    loop,      ///< evaluation came back to a term that it was evaluating, so no budget is enough
    recursion, ///< of families whose numbers get no nearer to a base case
};

inline constexpr std::uint64_t max_file_size = std::uint64_t{256} << 20U;
inline constexpr std::uint32_t max_nesting = 10'000;
inline constexpr std::uint64_t max_term_size = 10'000'000;
inline constexpr std::uint64_t max_number = 1'000'000'000'000'000'000;
inline constexpr std::uint64_t default_max_nodes = 10'000'000;
inline constexpr std::uint64_t default_iam_steps = 1'000'000'000;
inline constexpr std::uint64_t default_krivine_steps = 10'000'000;
inline constexpr std::uint64_t default_sweep_steps = 20'000;

/// The most that `--max-nodes` may allow, so that every id fits in 32 bits.
inline constexpr std::uint64_t largest_max_nodes = 400'000'000;

class LimitReached : public std::exception {
public:
    LimitReached(Limit limit, std::uint64_t bound) : limit_(limit), bound_(bound) {}

    [[nodiscard]] Limit limit() const { return limit_; }
    [[nodiscard]] std::uint64_t bound() const { return bound_; }
    [[nodiscard]] const char* what() const noexcept override { return "a limit was reached"; }

private:
    Limit limit_;
    std::uint64_t bound_;
};

/// Thrown out of any long work once its caller has lost interest.
struct Cancelled : std::exception {};

/// Meters the nodes that the stores make. A store is unchanged when the budget refuses a node.
class NodeBudget {
public:
    explicit NodeBudget(std::uint64_t limit) : limit_(limit), quarters_(4 * limit) {}

    /// Pays for a term, a type, a step or an instance of a family.
    void spend() { take(4); }

    /// Pays for a node of an environment, of which one step makes several.
    void spend_quarter() { take(1); }

    /// Adds room for what the user wrote out, since the limit is on what is generated.
    void allow(std::uint64_t nodes) { quarters_ += 4 * nodes; }

    [[nodiscard]] std::uint64_t limit() const { return limit_; }

    /// Another thread may set this flag, to end the work at the next `poll`.
    void watch(const std::atomic<bool>* cancelled) { cancelled_ = cancelled; }

    /// Making a node does this. A long loop that makes none calls it now and then.
    void poll() const {
        if (cancelled_ != nullptr && cancelled_->load(std::memory_order_relaxed)) {
            throw Cancelled();
        }
    }

private:
    void take(std::uint64_t quarters) {
        poll();
        if (quarters_ < quarters) {
            throw LimitReached(Limit::nodes, limit_);
        }
        quarters_ -= quarters;
    }

    std::uint64_t limit_;
    std::uint64_t quarters_;
    const std::atomic<bool>* cancelled_ = nullptr;
};

} // namespace treeweigh
