#include "repair/deriv/compact_steps.hpp"

#include "core/lists.hpp"
#include "elaborate/compact_many.hpp"
#include "repair/deriv/synthesis.hpp"

namespace treeweigh::repair {
namespace {

std::vector<WrittenPremise> premises_as_written(const Written& written, std::uint32_t step) {
    std::vector<WrittenPremise> premises;
    for (const std::uint32_t premise : written.premises(step)) {
        premises.push_back({written[premise].is_spliced, written.type(premise)});
    }
    return premises;
}

std::uint64_t repeats_as_written(const Written& written, std::uint32_t step) {
    const Argument repeats = written.record(step).repeats.value_or(std::uint64_t{1});
    const auto* plain = std::get_if<std::uint64_t>(&repeats);
    if (plain == nullptr) {
        throw Unmendable();
    }
    return *plain;
}

/// The steps of T-Many down from the target that the premises do not make themselves.
std::uint64_t repeats_needed(const Kernel& kernel, DerivationId target,
                             const std::vector<WrittenPremise>& premises) {
    const bool only_wraps = premises.size() == 1 && !premises.front().is_spliced;
    std::uint64_t repeats = 0;
    for (; kernel.rule(target) == Rule::many && kernel.premises(target).size() == 1 &&
           !(only_wraps && kernel.conclusion(target).type == premises.front().type);
         target = kernel.premises(target).front()) {
        ++repeats;
    }
    return repeats + (!only_wraps && kernel.rule(target) == Rule::many ? 1 : 0);
}

} // namespace

bool is_compact(const Written& written, std::uint32_t step) {
    return written[step].uses(Rule::many) && !written.is_leaf(step) &&
           (!written[step].repeats().empty() ||
            any_of(written.premises(step),
                   [&](std::uint32_t one) { return written[one].is_spliced; }));
}

std::vector<TypeId> premise_goals(const Written& written, std::uint32_t step, TypeId goal) {
    Types& types = written.project.store.types;
    const std::vector<WrittenPremise> premises = premises_as_written(written, step);
    std::vector<TypeId> goals(premises.size(), Types::blank);
    const std::uint64_t repeats = repeats_as_written(written, step);
    if (repeats == 0 || types.has_blank(goal)) {
        goals.front() = repeats == 0 ? goal : Types::blank;
        return goals;
    }
    for (std::uint64_t left = repeats; left > 1; --left) {
        const bool wraps = types.kind(goal) == TypeKind::tree && types.front(goal) == Types::empty;
        goal = wraps ? types.last(goal) : Types::star;
    }
    const std::vector<TypeId> items =
        types.is_tree(goal) ? types.items(goal) : std::vector<TypeId>();
    const auto shares = share_items(types, premises, items.size());
    for (std::size_t number = 0; shares && number < premises.size(); ++number) {
        const auto own =
            std::span(items).subspan((*shares)[number].begin, (*shares)[number].size());
        goals[number] = premises[number].is_spliced ? types.tree(own) : own.front();
    }
    return goals;
}

DerivationId derive_as_written(const Written& written, std::uint32_t step,
                               const std::vector<DerivationId>& premises) {
    std::vector<bool> spliced;
    for (const WrittenPremise& premise : premises_as_written(written, step)) {
        spliced.push_back(premise.is_spliced);
    }
    const auto made = derive_compact(written.project.kernel, repeats_as_written(written, step),
                                     spliced, premises);
    if (!std::holds_alternative<DerivationId>(made)) {
        throw Unmendable();
    }
    return std::get<DerivationId>(made);
}

CompactFit fit_compact(const Written& written, std::uint32_t step, DerivationId target) {
    Kernel& kernel = written.project.kernel;
    const std::vector<WrittenPremise> premises = premises_as_written(written, step);
    const Range exponent = written[step].repeats();
    const bool stays = exponent.empty() || written.mentions_parameter(exponent) ||
                       written.record(step).derivation == target;
    const std::uint64_t repeats =
        stays ? repeats_as_written(written, step) : repeats_needed(kernel, target, premises);
    auto parts = share_derivation(kernel, target, repeats, premises);
    if (!parts) {
        throw Unmendable();
    }
    return {repeats, std::move(*parts)};
}

} // namespace treeweigh::repair
