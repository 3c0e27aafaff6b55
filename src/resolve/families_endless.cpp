// Tells a recursion that will not end, long before it has used up the nodes.
#include "core/lists.hpp"
#include "resolve/families.hpp"
#include "syntax/symbolic.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

constexpr std::size_t longest_round = 256;

/// Of the values that one argument takes along a stretch of a chain.
struct Extent {
    std::uint64_t least = UINT64_MAX;
    std::uint64_t most = 0;

    void add(std::uint64_t number) {
        least = std::min(least, number);
        most = std::max(most, number);
    }

    /// At either end.
    [[nodiscard]] bool reaches_below(const Extent& other) const {
        return least < other.least || most < other.most;
    }
};

} // namespace

bool Families::is_monotone(FileId file, const Clause& clause) const {
    const SurfaceTree& syntax = project_.tree(file);
    bool monotone = true;
    each_node(syntax, nodes_of(syntax, clause), [&](SurfaceNode node) {
        monotone = monotone && node.kind != NodeKind::minus && node.kind != NodeKind::power;
    });
    return monotone;
}

/// Whether both have one clause, and no number of `later` is smaller.
bool Families::is_no_smaller(const Instance& later, const Instance& earlier) const {
    const auto before = project_.spelling.arguments(earlier.label);
    const auto after = project_.spelling.arguments(later.label);
    const auto grows = [&](const Argument& from, const Argument& to) {
        if (from.index() != to.index()) {
            return false;
        }
        if (const auto* number = std::get_if<SymbolicNumber>(&from)) {
            const Symbolic& symbolic = project_.symbolic();
            return (symbolic.value(std::get<SymbolicNumber>(to)) - symbolic.value(*number))
                .never_negative();
        }
        return !std::holds_alternative<std::uint64_t>(from) || from <= to;
    };
    return later.clause == earlier.clause &&
           std::equal(before.begin(), before.end(), after.begin(), grows);
}

/// Whether larger numbers would have the same clause, and make its calls no smaller.
bool Families::keeps_its_course(const Instance& instance) const {
    const Family& family = (*this)[instance.family];
    const auto given = project_.spelling.arguments(instance.label);
    const auto own = patterns(family.file, *instance.clause);
    const auto can_catch = [&](const Clause* clause) {
        const auto wanted = patterns(family.file, *clause);
        return std::equal(wanted.begin(), wanted.end(), given.begin(),
                          [](const Pattern& pattern, const Argument& least) {
                              return pattern.name || least <= Argument(pattern.number);
                          });
    };
    return all_of(own, [](const Pattern& one) { return one.name; }) &&
           std::none_of(family.clauses.begin(),
                        std::find(family.clauses.begin(), family.clauses.end(), instance.clause),
                        can_catch) &&
           is_monotone(family.file, *instance.clause);
}

// If a chain of calls comes back to a clause with no smaller number, and each link keeps its
// course, then so does the next round, and so on for ever.
bool Families::goes_round(const Chain& below_top) const {
    const Instance& top = instances_[raw(below_top(0))];
    for (std::size_t back = 1; back < longest_round; ++back) {
        const Instance& link = instances_[raw(below_top(back))];
        if (!keeps_its_course(link)) {
            return false;
        }
        if (is_no_smaller(top, link)) {
            return true;
        }
    }
    return false;
}

// Only another clause can end a chain. So its last two quarters must show a family or a literal
// clause that is new, a number that falls, or one that rises towards a pattern. None of that is a
// sign if the chain has gone on through each of several clauses, and there is no other.
bool Families::nears_an_end(std::size_t depth, const Chain& below_top) const {
    std::map<FamilyId, std::array<std::vector<Extent>, 2>> seen; // the later quarter first
    std::set<const Clause*> went_on;
    for (std::size_t back = 0; back < depth / 2; ++back) {
        const Instance& link = instances_[raw(below_top(back))];
        if (back > 0) {
            went_on.insert(link.clause);
        }
        const auto own = patterns((*this)[link.family].file, *link.clause);
        if (none_of(own, [](const Pattern& one) { return one.name; })) {
            return true;
        }
        std::vector<Extent>& extents = seen[link.family][back < depth / 4 ? 0 : 1];
        extents.resize(own.size());
        auto extent = extents.begin();
        for (const Argument& argument : project_.spelling.arguments(link.label)) {
            const auto* number = std::get_if<std::uint64_t>(&argument);
            extent++->add(number != nullptr ? *number : 0);
        }
    }
    std::size_t clauses = 0;
    for (const auto& entry : seen) {
        clauses += (*this)[entry.first].clauses.size();
    }
    if (clauses > seen.size() && went_on.size() == clauses) {
        return false;
    }
    return any_of(seen, [&](const auto& entry) {
        const Family& family = (*this)[entry.first];
        const std::vector<Extent>& later = entry.second[0];
        const std::vector<Extent>& earlier = entry.second[1];
        bool nears = later.empty() || earlier.empty();
        for (std::size_t i = 0; !nears && i < later.size(); ++i) {
            const auto lies_ahead = [&](const Clause* clause) {
                return patterns(family.file, *clause)[i].number >= later[i].most;
            };
            nears = later[i].reaches_below(earlier[i]) ||
                    (earlier[i].reaches_below(later[i]) && any_of(family.clauses, lies_ahead));
        }
        return nears;
    });
}

void Families::refuse_if_endless(std::size_t depth, const Chain& below_top) const {
    if (depth <= longest_round || (depth & (depth - 1)) != 0) {
        return;
    }
    const std::uint64_t limit = project_.store.budget.limit();
    if (goes_round(below_top)) {
        throw LimitReached(Limit::nodes, limit);
    }
    // Whether a family ends is undecidable, so one that shows no sign of it gets a share of the
    // limit, which takes a fraction of a second.
    constexpr std::uint64_t share = 128;
    if (depth >= std::max(limit, default_max_nodes) / share && !nears_an_end(depth, below_top)) {
        throw LimitReached(Limit::recursion, depth);
    }
}

bool Families::may_start(std::optional<InstanceId> caller, InstanceId callee, Span where) {
    const Instance& wanted = (*this)[callee];
    if (wanted.stage == Stage::running) {
        project_.report({fault::defined_by_itself, where, {Printable(wanted.label)}});
        return false;
    }
    if (caller && is_no_smaller(wanted, (*this)[*caller]) && keeps_its_course((*this)[*caller])) {
        project_.report({fault::endless_family,
                         where,
                         {Printable((*this)[*caller].label), Printable(wanted.label)}});
        return false;
    }
    return true;
}

} // namespace treeweigh
