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
std::optional<Entry> premise_of(const Kernel& kernel, Places& places, Entry entry,
                                std::size_t premise) {
    const DerivationId step{entry.node};
    if (premise >= kernel.premises(step).size()) {
        return std::nullopt;
    }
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
                                          std::span<const std::size_t> premises) {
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
    Samples samples{family.letters().size()};
    std::vector<DerivationId> whole;
    try {
        for (const Derived& instance : instances) {
            std::optional entry =
                Entry{raw(instance.root), places.root(family.call(instance.point), instance.term)};
            for (auto next = premises.begin(); entry && next != premises.end(); ++next) {
                entry = premise_of(project.kernel, places, *entry, *next);
            }
            if (!entry) {
                return std::nullopt;
            }
            Cell& cell = samples.cells.emplace_back(Cell{{}, *entry});
            std::copy(instance.point.begin(), instance.point.end(), cell.index.begin());
            whole.push_back(instance.root);
        }
        return guess_text(project.kernel, places, names, family.letters(), samples, whole);
    } catch (const induction::Unsettled&) { // a term or a number that no proof could follow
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
