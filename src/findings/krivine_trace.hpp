// A run of the Krivine machine, and its states in the writer's names.
#pragma once

#include "machines/krivine.hpp"
#include "syntax/spelling.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace treeweigh {

struct KrivineRun {
    bool finished = false;
    std::uint64_t steps = 0;
    std::uint64_t beta_steps = 0;
};

struct KrivineRow {
    std::optional<KrivineMove> move; ///< that led here
    std::string subterm;
    std::string environment;
    std::string stack;
};

std::string_view move_name(KrivineMove move);

/// Follows the steps of a run. Each cell of a row is cut short, so a row takes bounded time.
class KrivineTracer {
public:
    KrivineTracer(Spelling& spelling, SpeltTerm term) : spelling_(spelling), term_(term) {}

    void follow(const KrivineStep& step);
    KrivineRow row();

private:
    /// Of a closure, plus one; 0 ends an environment.
    using Link = std::uint32_t;

    struct Closure {
        SpeltTerm term{};
        Link env = 0;
        Symbol name{}; ///< once it is bound, and so for `next`
        Link next = 0;
    };

    void append_env(std::string& text, Link env, std::size_t& room);
    void append_closure(std::string& text, const Closure& closure, std::size_t& room);

    Spelling& spelling_;
    SpeltTerm term_;
    Link env_ = 0;
    std::optional<KrivineMove> move_;
    std::vector<Closure> closures_;
    std::vector<std::uint32_t> stack_;
};

} // namespace treeweigh
