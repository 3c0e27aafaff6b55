// What the caller lends to a command, and the budgets that it sets.
#pragma once

#include "analysis/lockstep.hpp"
#include "analysis/sweep.hpp"
#include "read/deriv/parser.hpp"
#include "source/texts.hpp"

#include <algorithm>
#include <atomic>
#include <functional>
#include <optional>
#include <string>

namespace treeweigh {

/// Only `texts` is required. The commands themselves touch no file, thread, signal or terminal.
struct Host {
    Texts& texts;
    DeepStack deep_stack;
    RunJobs run_jobs;

    /// Once this is set, the command throws `Cancelled`.
    const std::atomic<bool>* cancelled = nullptr;

    /// Hears what long work is doing, and an empty text when it is over.
    std::function<void(const std::string&)> progress;

    /// That of each text that declares none, and of what `infer` prints.
    DeclaredSystem system;

    // Tests put in machines that disagree.
    std::function<IamRun(const Code&, std::uint64_t, const IamProgress&)> iam = run_iam;
    std::function<Lockstep(const Kernel&, DerivationId, const IamProgress&)> lockstep =
        [](const Kernel& kernel, DerivationId runnable, const IamProgress& report) {
            return treeweigh::lockstep(kernel, runnable, report);
        };
};

struct Budgets {
    std::optional<std::uint64_t> max_steps; ///< of whichever machine runs
    std::uint64_t max_nodes = default_max_nodes;
    std::optional<std::uint64_t> pointer_size;

    [[nodiscard]] std::uint64_t iam() const { return max_steps.value_or(default_iam_steps); }
    [[nodiscard]] std::uint64_t krivine() const {
        return max_steps.value_or(default_krivine_steps);
    }

    /// Where the λIAM runs, --max-steps is chosen for it. A small one should not keep `by auto`
    /// from the weight, nor a huge one let it record an endless run until the memory is gone.
    [[nodiscard]] std::uint64_t krivine_beside_iam() const {
        return std::clamp(krivine(), default_krivine_steps,
                          std::max(default_krivine_steps, 10 * max_nodes));
    }
};

/// Tells the host of long work while it lives.
class Activity {
public:
    Activity(const Host& host, const std::string& text) : host_(host) { update(text); }
    Activity(const Activity&) = delete;
    Activity& operator=(const Activity&) = delete;
    ~Activity() { tell(""); }

    /// Also the place where work that makes no nodes is cancelled.
    void update(const std::string& text) const {
        if (host_.cancelled != nullptr && *host_.cancelled) {
            throw Cancelled();
        }
        tell(text);
    }

    /// Counts the transitions of a machine, out of `total` if that is known.
    [[nodiscard]] IamProgress counter(std::optional<std::uint64_t> total) const {
        return [this, of = total ? " of " + std::to_string(*total) : ""](std::uint64_t done) {
            update("running: " + std::to_string(done) + of + " transitions");
        };
    }

private:
    void tell(const std::string& text) const {
        if (host_.progress) {
            host_.progress(text);
        }
    }

    const Host& host_;
};

} // namespace treeweigh
