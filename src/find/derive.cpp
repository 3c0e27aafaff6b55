#include "find/derive.hpp"

#include "analysis/routes.hpp"

#include <algorithm>

namespace treeweigh::find {
namespace {

/// A pattern shows within the first instances, or the search would not follow it anyway.
constexpr std::int64_t furthest_instance = 14;
constexpr std::uint64_t most_steps_of_a_sample = 200'000;
constexpr std::size_t most_nodes_of_a_row = 12'000;

/// One premise further up. A run of T-Many counts step by step here.
Entry premise_of(const Kernel& kernel, Places& places, Entry entry, std::size_t premise) {
    const DerivationId step{entry.node};
    induction::require(premise < kernel.premises(step).size(), induction::Obstacle::step);
    return Entry{raw(kernel.premises(step)[premise]),
                 kernel.rule(step) == Rule::many ? entry.place : places.part(entry.place, premise)};
}

struct Derived {
    Point point;
    SpeltTerm term{};
    DerivationId root{};
};

/// By the sum of the letters, until that gets costly.
std::vector<Derived> first_derivations(TermFamily& family, const Activity& searching,
                                       std::uint64_t max_steps) {
    Project& project = family.input().project();
    Routes routes(project.kernel, std::min(max_steps, most_steps_of_a_sample));
    std::vector<Derived> found;
    std::size_t nodes_before = project.kernel.count();
    for (const Point& point : simplex(family.letters().size(), furthest_instance)) {
        const auto row = [](const Point& of) { return of.front() + of.back(); };
        if (!found.empty() && row(point) != row(found.back().point) &&
            project.kernel.count() - std::exchange(nodes_before, project.kernel.count()) >
                most_nodes_of_a_row) {
            break;
        }
        searching.update("deriving the first instances");
        const auto term = family.instance(point);
        if (!term) {
            return {};
        }
        const auto inferred = routes.infer(project.spelling.meaning(*term));
        if (!std::holds_alternative<Inferred>(inferred)) {
            break;
        }
        found.push_back({point, *term, std::get<Inferred>(inferred).root});
    }
    return found;
}

} // namespace

std::optional<FoundText> guess_derivation(TermFamily& family, NewNames& names, const Host& host,
                                          const Budgets& budgets,
                                          const std::vector<PremisePath>& paths) {
    Project& project = family.input().project();
    const Activity searching(host, "searching");
    std::vector<Derived> instances = first_derivations(family, searching, budgets.krivine());
    if (instances.empty()) {
        return std::nullopt;
    }
    std::sort(instances.begin(), instances.end(),
              [](const Derived& left, const Derived& right) { return left.point < right.point; });
    searching.update("looking for their recursion");
    Places places(project, family.definitions().program());
    std::vector parts(paths.size(), Samples{family.letters().size()});
    std::vector<DerivationId> whole;
    try {
        for (const Derived& instance : instances) {
            const Entry root{raw(instance.root),
                             places.root(family.call(instance.point), instance.term)};
            for (std::size_t part = 0; part < paths.size(); ++part) {
                Cell& cell = parts[part].cells.emplace_back(Cell{{}, root});
                std::copy(instance.point.begin(), instance.point.end(), cell.index.begin());
                for (const std::size_t premise : paths[part]) {
                    cell.entry = premise_of(project.kernel, places, cell.entry, premise);
                }
            }
            whole.push_back(instance.root);
        }
        return guess_text(project.kernel, places, names, family.letters(), parts, whole);
    } catch (const induction::Unsettled&) { // no proof could follow a term, a number or a path
        return std::nullopt;
    } catch (const LimitReached& limit) {
        if (limit.limit() != Limit::number) {
            throw;
        }
        return std::nullopt;
    }
}

std::optional<ProvedText> prove_text(Input& input, std::string text, std::optional<FileId> beside,
                                     const Budgets& budgets) {
    Project& project = input.project();
    const FileId file =
        input.loader().read(project.add_text("inferred", std::move(text)), TextKind::definitions);
    if (beside) {
        project.link(file, *beside);
    }
    Judge judge(project, {budgets.krivine()});
    judge.elaborator().check_definitions(file);
    const std::vector<InstanceId> listed = judge.elaborator().listed(file);
    const auto checked = listed.empty() ? std::nullopt : std::optional(judge.decide(listed.back()));
    project.take_problems();
    if (checked && checked->status == Status::proved) {
        return ProvedText{checked->name, checked->proof};
    }
    return std::nullopt;
}

} // namespace treeweigh::find
