// From a `check` or a `-d` to the instances that it names.
#include "elaborate/elaborator.hpp"
#include "syntax/symbolic.hpp"

#include <unordered_set>

namespace treeweigh {

void Elaborator::expand(Range request, FileId file, std::vector<InstanceId>& out) {
    const SurfaceNode name = project_.tree(file).root(request);
    const Span where = project_.tree(file).span(name.index);
    const auto family = families_.find(Sort::derivation, name.symbol(), file);
    if (!family) {
        if (!excuses_names_) {
            families_.report(unknown_.unknown(Sort::derivation, name.symbol(), where));
        }
        return;
    }
    families_.mark_used(*family);
    within_limits(where, [&] {
        std::vector<Argument> arguments;
        std::vector<std::pair<std::size_t, Interval>> ranges;
        Count instances = 1;
        for (const Value& value : evaluator_.run(request, {file})) {
            const auto* range = std::get_if<Interval>(&value.is);
            if (range != nullptr && !range->last) {
                arguments.emplace_back(project_.symbolic().open_range(range->first));
            } else if (range != nullptr) {
                ranges.emplace_back(arguments.size(), *range);
                arguments.emplace_back(range->first);
                instances *= *range->last - range->first + 1;
            } else if (const auto argument = evaluator_.as_argument(value, {file})) {
                arguments.push_back(*argument);
            } else {
                return;
            }
        }
        if (const std::uint64_t limit = project_.store.budget.limit(); instances > limit) {
            throw LimitReached(Limit::nodes, limit);
        }
        // Counts through the ranges like an odometer, the last one fastest.
        for (auto turning = ranges.rbegin();; turning = ranges.rbegin()) {
            if (const auto instance = families_.instantiate(*family, arguments, where)) {
                out.push_back(*instance);
            }
            for (; turning != ranges.rend() &&
                   arguments[turning->first] == Argument(turning->second.last.value());
                 ++turning) {
                arguments[turning->first] = turning->second.first;
            }
            if (turning == ranges.rend()) {
                return;
            }
            ++std::get<std::uint64_t>(arguments[turning->first]);
        }
    });
}

std::vector<InstanceId> Elaborator::listed(FileId file) {
    const SurfaceTree& syntax = project_.tree(file);
    std::vector<InstanceId> found;
    auto check = syntax.checks.begin();
    const auto expand_before = [&](std::uint32_t offset) {
        for (; check != syntax.checks.end() && syntax.span(check->end - 1).offset < offset;
             ++check) {
            expand(*check, file, found);
        }
    };
    for (const Clause& clause : syntax.clauses) {
        const auto family = families_.find(Sort::derivation, clause.name, file);
        if (clause.sort != Sort::derivation || !family || families_[*family].arity != 0 ||
            families_[*family].clauses.front() != &clause) {
            continue;
        }
        expand_before(clause.where.offset);
        within_limits(clause.where, [&] {
            found.push_back(families_.instantiate(*family, {}, clause.where).value());
        });
    }
    expand_before(UINT32_MAX);
    if (!syntax.checks.empty()) {
        std::unordered_set<InstanceId> seen;
        std::erase_if(found, [&](InstanceId id) { return !seen.insert(id).second; });
    }
    return found;
}

std::vector<InstanceId> Elaborator::requested(FileId text, FileId main) {
    const SurfaceTree& syntax = project_.tree(text);
    std::vector<InstanceId> found;
    if (!syntax.whole) {
        return found;
    }
    const auto family = families_.find(Sort::derivation, syntax.root(*syntax.whole).symbol(), main);
    if (family && families_[*family].arity > 0 && syntax.size() == 2) {
        found = listed(main);
        std::erase_if(found, [&](InstanceId id) { return families_[id].family != *family; });
    }
    if (found.empty()) {
        expand(*syntax.whole, text, found);
    }
    return found;
}

bool Elaborator::defines(FileId text) const {
    const SurfaceTree& syntax = project_.tree(text);
    return syntax.whole &&
           families_.find(Sort::derivation, syntax.root(*syntax.whole).symbol(), text);
}

} // namespace treeweigh
