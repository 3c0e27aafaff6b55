#include "resolve/endless.hpp"

#include "core/lists.hpp"
#include "resolve/resolver.hpp"
#include "syntax/symbolic.hpp"

#include <algorithm>
#include <array>
#include <map>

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

bool is_monotone(const Families& families, FileId file, const Clause& clause) {
    const SurfaceTree& syntax = families.project().tree(file);
    bool monotone = true;
    each_node(syntax, nodes_of(syntax, clause), [&](SurfaceNode node) {
        monotone = monotone && node.kind != NodeKind::minus && node.kind != NodeKind::power;
    });
    return monotone;
}

/// Whether both have one clause, and no number of `later` is smaller.
bool is_no_smaller(const Families& families, const Instance& later, const Instance& earlier) {
    const auto before = families.project().spelling.arguments(earlier.label);
    const auto after = families.project().spelling.arguments(later.label);
    const auto grows = [&](const Argument& from, const Argument& to) {
        if (from.index() != to.index()) {
            return false;
        }
        if (const auto* number = std::get_if<SymbolicNumber>(&from)) {
            const Symbolic& symbolic = families.project().symbolic();
            return (symbolic.value(std::get<SymbolicNumber>(to)) - symbolic.value(*number))
                .never_negative();
        }
        return !std::holds_alternative<std::uint64_t>(from) || from <= to;
    };
    return later.clause == earlier.clause &&
           std::equal(before.begin(), before.end(), after.begin(), grows);
}

/// Whether larger numbers would have the same clause, and make its calls no smaller.
bool keeps_its_course(const Families& families, const Instance& instance) {
    const Family& family = families[instance.family];
    const auto given = families.project().spelling.arguments(instance.label);
    const auto own = families.patterns(family.file, *instance.clause);
    const auto can_catch = [&](const Clause* clause) {
        const auto wanted = families.patterns(family.file, *clause);
        return std::equal(wanted.begin(), wanted.end(), given.begin(),
                          [](const Pattern& pattern, const Argument& least) {
                              return pattern.name || least <= Argument(pattern.number);
                          });
    };
    return all_of(own, [](const Pattern& one) { return one.name; }) &&
           std::none_of(family.clauses.begin(),
                        std::find(family.clauses.begin(), family.clauses.end(), instance.clause),
                        can_catch) &&
           is_monotone(families, family.file, *instance.clause);
}

// If a chain of calls comes back to a clause with no smaller number, and each link keeps its
// course, then so does the next round, and so on for ever.
bool goes_round(const Families& families, const CallChain& below_top) {
    const Instance& top = families[below_top(0)];
    for (std::size_t back = 1; back < longest_round; ++back) {
        const Instance& link = families[below_top(back)];
        if (!keeps_its_course(families, link)) {
            return false;
        }
        if (is_no_smaller(families, top, link)) {
            return true;
        }
    }
    return false;
}

/// Whether each clause of these families calls one of them, so that none can end a chain.
template <class ByFamily>
bool every_clause_recurs(const Families& families, const ByFamily& among) {
    return all_of(among, [&](const auto& entry) {
        const Family& family = families[entry.first];
        const SurfaceTree& syntax = families.project().tree(family.file);
        return all_of(family.clauses, [&](const Clause* clause) {
            const Resolver resolver(families, syntax, clause);
            bool recurs = false;
            each_node(syntax, nodes_of(syntax, *clause), [&](SurfaceNode node) {
                if (!sort_named_by(node.kind)) {
                    return;
                }
                const auto callee = resolver.resolve(node).family;
                recurs = recurs || (callee && among.contains(*callee));
            });
            return recurs;
        });
    });
}

// Only another clause can end a chain. So its last two quarters must show a family or a literal
// clause that is new, a number that falls, or one that rises towards a pattern. None of that is a
// sign if there are several clauses, and each of them recurs.
bool nears_an_end(const Families& families, std::size_t depth, const CallChain& below_top) {
    std::map<FamilyId, std::array<std::vector<Extent>, 2>> seen; // the later quarter first
    bool meets_a_literal = false;
    for (std::size_t back = 0; back < depth / 2; ++back) {
        const Instance& link = families[below_top(back)];
        const auto own = families.patterns(families[link.family].file, *link.clause);
        meets_a_literal =
            meets_a_literal || none_of(own, [](const Pattern& one) { return one.name; });
        std::vector<Extent>& extents = seen[link.family][back < depth / 4 ? 0 : 1];
        extents.resize(own.size());
        auto extent = extents.begin();
        for (const Argument& argument : families.project().spelling.arguments(link.label)) {
            const auto* number = std::get_if<std::uint64_t>(&argument);
            extent++->add(number != nullptr ? *number : 0);
        }
    }
    std::size_t clauses = 0;
    for (const auto& entry : seen) {
        clauses += families[entry.first].clauses.size();
    }
    if (clauses > seen.size() && every_clause_recurs(families, seen)) {
        return false;
    }
    return meets_a_literal || any_of(seen, [&](const auto& entry) {
               const Family& family = families[entry.first];
               const std::vector<Extent>& later = entry.second[0];
               const std::vector<Extent>& earlier = entry.second[1];
               bool nears = later.empty() || earlier.empty();
               for (std::size_t i = 0; !nears && i < later.size(); ++i) {
                   const auto lies_ahead = [&](const Clause* clause) {
                       return families.patterns(family.file, *clause)[i].number >= later[i].most;
                   };
                   nears =
                       later[i].reaches_below(earlier[i]) ||
                       (earlier[i].reaches_below(later[i]) && any_of(family.clauses, lies_ahead));
               }
               return nears;
           });
}

} // namespace

void refuse_if_endless(const Families& families, std::size_t depth, const CallChain& below_top) {
    if (depth <= longest_round || (depth & (depth - 1)) != 0) {
        return;
    }
    const std::uint64_t limit = families.project().store.budget.limit();
    if (goes_round(families, below_top)) {
        throw LimitReached(Limit::nodes, limit);
    }
    // Whether a family ends is undecidable, so one that shows no sign of it gets a share of the
    // limit, which takes a fraction of a second.
    constexpr std::uint64_t share = 128;
    if (depth >= std::max(limit, default_max_nodes) / share &&
        !nears_an_end(families, depth, below_top)) {
        throw LimitReached(Limit::recursion, depth);
    }
}

bool may_start(Families& families, std::optional<InstanceId> caller, InstanceId callee,
               Span where) {
    const Instance& wanted = families[callee];
    if (wanted.stage == Stage::running) {
        families.report({fault::defined_by_itself, where, {Printable(wanted.label)}});
        return false;
    }
    if (caller && is_no_smaller(families, wanted, families[*caller]) &&
        keeps_its_course(families, families[*caller])) {
        families.report({fault::endless_family,
                         where,
                         {Printable(families[*caller].label), Printable(wanted.label)}});
        return false;
    }
    return true;
}

} // namespace treeweigh
