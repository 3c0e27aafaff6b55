#include "machines/krivine.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace treeweigh {
namespace {

/// A new last element, to be filled in place: copying one that was just built field by field
/// stalls the processor. Growing fourfold halves the time lost to page faults in a long run.
template <class Vector>
typename Vector::reference append(Vector& values) {
    constexpr std::size_t short_run = 32;
    if (values.size() == values.capacity()) [[unlikely]] {
        values.reserve(std::max(short_run, 4 * values.size()));
    }
    return values.emplace_back();
}

} // namespace

Krivine::Krivine(const Terms& terms, TermId closed) : terms_(terms), term_(closed), closures_(1) {
    if (!terms.is_closed(closed)) {
        throw std::logic_error("a machine runs on a closed term");
    }
}

inline void Krivine::push() {
    append(closures_) = {terms_.argument(term_), env_, stack_, nil, 0, log_, 0};
    stack_ = static_cast<std::uint32_t>(closures_.size() - 1);
    go(terms_.function(term_), KrivineMove::push, stack_, log_);
}

inline void Krivine::bind() {
    const std::uint32_t top = stack_;
    Closure& closure = closures_[top];
    const Closure& rest = closures_[env_];
    const Closure& skipped = closures_[rest.skip];
    const bool merges =
        rest.length - skipped.length == skipped.length - closures_[skipped.skip].length;
    stack_ = closure.next;
    closure.next = env_;
    closure.skip = merges ? skipped.skip : env_;
    closure.length = rest.length + 1;
    closure.log_when_bound = log_;
    env_ = top;
    go(terms_.body(term_), KrivineMove::bind, top, log_);
}

inline void Krivine::enter() {
    const std::uint32_t found = look_up(terms_.variable(term_).number);
    const Closure& closure = closures_[found];
    const std::uint32_t depth = 1 + log_ - closure.log_when_bound;
    log_ = closure.log_when_pushed + depth;
    env_ = closure.env;
    go(closure.term, KrivineMove::enter, found, depth);
}

/// In logarithmic time, since a million variables can be in scope.
inline std::uint32_t Krivine::look_up(std::uint32_t index) const {
    std::uint32_t at = env_;
    const std::uint32_t length = closures_[at].length - index;
    while (closures_[at].length != length) {
        const Closure& here = closures_[at];
        at = closures_[here.skip].length >= length ? here.skip : here.next;
    }
    return at;
}

inline void Krivine::go(TermId next, KrivineMove move, std::uint32_t closure, std::uint32_t depth) {
    KrivineStep& step = append(steps_);
    step.term = std::exchange(term_, next);
    step.closure = closure - 1;
    step.depth = depth;
    step.move = move;
}

bool Krivine::run_to(std::uint64_t total_steps) {
    const std::uint64_t stop = std::min(total_steps, longest_krivine_trace);
    for (std::uint64_t done = steps(); !is_final(); ++done) {
        if (done >= stop) {
            return false;
        }
        switch (terms_.kind(term_)) {
        case TermKind::app: push(); break;
        case TermKind::lam: bind(); break;
        default: enter(); break;
        }
    }
    return true;
}

KrivineTrace Krivine::finish() {
    return {std::move(steps_), static_cast<std::uint32_t>(closures_.size() - 1), term_, log_};
}

std::optional<KrivineTrace> trace_krivine(const Terms& terms, TermId closed,
                                          std::uint64_t max_steps) {
    Krivine machine(terms, closed);
    return machine.run_to(max_steps) ? std::optional(machine.finish()) : std::nullopt;
}

} // namespace treeweigh
