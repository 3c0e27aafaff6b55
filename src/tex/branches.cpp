#include "tex/branches.hpp"

#include "core/lists.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex::expansion {
namespace {

constexpr std::size_t deepest_fork = 100;

} // namespace

void Branches::push(Fork fork) {
    const std::optional<Doubt> on_tests =
        fork.decides_nothing ? std::optional(fork.doubt) : doubt_on_tests();
    open_.push_back({std::move(fork), document_.tokens.size(), groups_.depth(), on_tests});
}

void Branches::open(Fork fork) {
    if (open_.size() == deepest_fork) {
        throw Endless();
    }
    push(std::move(fork));
    start(open_.back().fork.branches.front());
}

void Branches::start(const Tokens& branch) {
    meanings_.begin_branch();
    input_.mark();
    input_.push(branch);
}

void Branches::doubt_rest_of_file(std::size_t nesting, const Doubt& doubt) {
    if (!ending_ || nesting < ending_->first) {
        ending_.emplace(nesting, doubt);
    }
}

void Branches::end_branch() {
    OpenFork& top = open_.back();
    Tokens borrowed = input_.unmark();
    top.changes.push_back(meanings_.end_branch());
    if (top.is_last) {
        close();
        return;
    }
    for (std::size_t at = borrowed.size(); at-- > 0;) {
        input_.put_back(borrowed[at]);
    }
    input_.charge(borrowed.size());
    top.fewest = std::min(top.fewest, borrowed.size());
    if (borrowed.size() > top.borrowed.size()) {
        top.borrowed = std::move(borrowed);
    }
    if (top.changes.size() < top.fork.branches.size()) {
        start(top.fork.branches[top.changes.size()]);
        return;
    }
    for (std::size_t left = top.borrowed.size(); left > 0; --left) {
        input_.next();
    }
    if (top.fewest == top.borrowed.size()) {
        close();
        return;
    }
    // What one branch took as its argument, another left to be run.
    top.is_last = true;
    start({top.borrowed.begin() + static_cast<std::ptrdiff_t>(top.fewest), top.borrowed.end()});
}

void Branches::close() {
    const OpenFork top = std::move(open_.back());
    open_.pop_back();
    meanings_.merge(top.changes, top.fork.doubt);
    groups_.doubt_inside(top.groups, top.fork.doubt);
    if (open_.empty()) {
        const std::size_t end = document_.tokens.size();
        document_.doubtful.push_back({std::min(top.first_token, end), end, top.fork.doubt});
    }
}

void Branches::advance() {
    while (!open_.empty() && input_.is_at_mark()) {
        end_branch();
    }
    if (ending_ && !input_.has_mark_from(ending_->first)) {
        const auto [nesting, why] = *std::exchange(ending_, std::nullopt);
        if (nesting <= input_.depth() && open_.size() < deepest_fork) {
            push({why, {}});
            open_.back().changes.emplace_back();
            open_.back().is_last = true;
            meanings_.begin_branch();
            input_.mark_after_file(nesting);
        }
    }
}

void Branches::abandon(std::size_t nesting) {
    while (input_.has_mark_from(nesting)) {
        open_.back().changes.emplace_back();
        open_.back().is_last = true;
        end_branch();
    }
}

std::optional<Doubt> Branches::doubt() const {
    return open_.empty() ? std::nullopt : std::optional(open_.back().fork.doubt);
}

const std::optional<Doubt>& Branches::doubt_on_tests() const {
    static const std::optional<Doubt> none;
    return open_.empty() ? none : open_.back().on_tests;
}

std::optional<std::size_t> Branches::choice(const Word* command) const {
    const auto found = std::find_if(open_.rbegin(), open_.rend(), [&](const OpenFork& open) {
        return open.fork.command == command && !open.is_last;
    });
    return found == open_.rend() ? std::nullopt : std::optional(found->changes.size());
}

bool Branches::tries_a_meaning() const {
    return any_of(open_, [](const OpenFork& open) { return open.fork.command != nullptr; });
}

} // namespace treeweigh::latex::expansion
