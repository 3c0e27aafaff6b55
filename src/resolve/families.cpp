#include "resolve/families.hpp"

#include "resolve/term_arguments.hpp"
#include "syntax/symbolic.hpp"

#include <algorithm>

namespace treeweigh {

Families::Families(Project& project, Trial* trial) : Declarations(project), trial_(trial) {
    for (Problem& clash : declare_files()) {
        report(std::move(clash));
    }
    read_term_arguments(project, *this);
}

void Families::report(Problem problem) {
    if (trial_ == nullptr) {
        project().report(std::move(problem));
    }
}

void Families::report_consequence(Symbol cause, Problem note) {
    if (trial_ == nullptr) {
        project().report_consequence(cause, std::move(note));
    }
}

void Families::forget_provisional() {
    for (Instance& instance : instances_) {
        const Family& family = (*this)[instance.family];
        if (instance.stage == Stage::done && family.status == Status::valid &&
            (instance.status != Status::valid ||
             (family.sort == Sort::type &&
              project().store.types.has_atoms(
                  project().spelling.meaning(SpeltType{instance.value}))))) {
            instance.stage = Stage::fresh;
            instance.status = Status::valid;
        }
    }
}

std::uint64_t Families::key(const Argument& argument) const {
    // Types are the same if they mean the same. Terms keep the names of their variables.
    std::uint64_t value = 0;
    if (const auto* number = std::get_if<std::uint64_t>(&argument)) {
        value = *number;
    } else if (const auto* type = std::get_if<SpeltType>(&argument)) {
        value = raw(project().spelling.meaning(*type));
    } else if (const auto* term = std::get_if<SpeltTerm>(&argument)) {
        value = raw(*term);
    } else {
        value = raw(std::get<SymbolicNumber>(argument));
    }
    return value | std::uint64_t{argument.index()} << 62U;
}

void Families::reach(const Clause& clause) {
    if (reached_clauses_.insert(&clause).second) {
        reached_.push_back(clause.where);
    }
}

std::uint32_t Families::add_instance(FamilyId id, std::span<const Argument> arguments) {
    project().store.budget.spend();
    if (trial_ != nullptr) {
        if (trial_->instances_left == 0) {
            throw LimitReached(Limit::nodes, project().store.budget.limit());
        }
        --trial_->instances_left;
    }
    const Family& family = (*this)[id];
    const bool whole = family.status == Status::valid;
    const Clause* clause = whole ? match(id, arguments) : nullptr;
    instances_.push_back({clause, id, project().spelling.label(family.name, arguments), 0,
                          whole ? Stage::fresh : Stage::done, family.status});
    if (family.sort == Sort::derivation && family.arity > 0 && clause != nullptr) {
        reach(*clause);
        if (trial_ != nullptr && trial_->on_behalf_of != nullptr) {
            trial_->on_behalf_of->reach(*clause);
        }
    }
    return static_cast<std::uint32_t>(instances_.size() - 1);
}

std::optional<InstanceId> Families::instantiate(FamilyId id, std::span<const Argument> arguments,
                                                Span where) {
    const Family& family = (*this)[id];
    mark_used(id);
    if (family.status == Status::valid && arguments.size() != family.arity) {
        report(Problem(fault::argument_count, where,
                       {project().quote(family.name), Count(family.arity), Count(arguments.size())})
                   .hint(hint::defined_at, {family.location()}));
        return std::nullopt;
    }
    std::uint64_t hash = mix(0, raw(id));
    for (const Argument& argument : arguments) {
        hash = mix(hash, key(argument));
    }
    const std::uint64_t place = raw(id) + (arguments.empty() ? 0 : key(arguments.back()));
    const InstanceId found{index_.intern(
        HashIndex::anchor_near(place), hash,
        [&](std::uint32_t held) {
            const auto others = project().spelling.arguments(instances_[held].label);
            return instances_[held].family == id &&
                   std::equal(others.begin(), others.end(), arguments.begin(), arguments.end(),
                              [&](const auto& a, const auto& b) { return key(a) == key(b); });
        },
        [&] { return add_instance(id, arguments); })};
    if (family.status == Status::valid && (*this)[found].clause == nullptr &&
        !has_unknowns(arguments)) {
        report(Problem(fault::no_clause, where, {Printable((*this)[found].label)})
                   .hint(hint::defined_at, {family.location()}));
        return std::nullopt;
    }
    return found;
}

Argument Families::parameter(InstanceId id, std::uint32_t position) const {
    const Instance& instance = (*this)[id];
    const Argument given = project().spelling.arguments(instance.label)[position];
    const std::uint64_t offset =
        patterns((*this)[instance.family].file, *instance.clause)[position].number;
    if (const auto* unknown = std::get_if<SymbolicNumber>(&given)) {
        Symbolic& symbolic = project().symbolic();
        return symbolic.argument(symbolic.value(*unknown) - static_cast<std::int64_t>(offset));
    }
    const auto* number = std::get_if<std::uint64_t>(&given);
    return number != nullptr ? Argument(*number - offset) : given;
}

std::optional<Label> Families::family_label(std::optional<InstanceId> id) const {
    if (!id || (*this)[instances_[raw(*id)].family].arity == 0) {
        return std::nullopt;
    }
    return instances_[raw(*id)].label;
}

} // namespace treeweigh
