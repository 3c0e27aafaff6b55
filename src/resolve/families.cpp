#include "resolve/families.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

std::size_t table_of(Sort sort) {
    return sort == Sort::derivation ? 2 : std::min(raw(sort), 1U); // an atom is a type
}

bool matches(const Pattern& pattern, const Argument& argument) {
    const auto* number = std::get_if<std::uint64_t>(&argument);
    if (number == nullptr) {
        return pattern.name && pattern.number == 0;
    }
    return pattern.name ? *number >= pattern.number : *number == pattern.number;
}

bool subsumes(const Pattern& earlier, const Pattern& later) {
    return earlier.name ? later.number >= earlier.number
                        : !later.name && later.number == earlier.number;
}

} // namespace

std::span<const Pattern> Families::patterns(FileId file, const Clause& clause) const {
    return std::span(project_.tree(file).patterns)
        .subspan(clause.patterns.begin, clause.patterns.size());
}

void Families::declare_all() {
    // Imported files first, so that a clash is blamed on the importer.
    for (std::size_t file = project_.file_count(); file-- > 0;) {
        for (const Clause& clause : project_.file(id_at<FileId>(file)).syntax.clauses) {
            declare(id_at<FileId>(file), clause);
        }
    }
}

void Families::declare(FileId file, const Clause& clause) {
    std::set<Symbol> seen;
    Status status = clause.status;
    for (const Pattern& pattern : patterns(file, clause)) {
        if (pattern.name && !seen.insert(*pattern.name).second) {
            status = Status::invalid;
            project_.report(
                {fault::duplicate_parameter, pattern.where, {project_.quote(*pattern.name)}});
        }
    }
    auto& table = by_name_[table_of(clause.sort)];
    table.resize(std::max(table.size(), std::size_t{raw(clause.name)} + 1));
    std::optional<FamilyId>& known = table[raw(clause.name)];
    if (!known) {
        known = id_at<FamilyId>(families_.size());
        families_.push_back(
            {clause.sort, clause.name, file, status, false, clause.patterns.size()});
        if (clause.patterns.empty()) {
            families_.back().clauses = {&clause};
        } else {
            add_clause(*known, clause);
        }
        return;
    }
    Family& family = families_[raw(*known)];
    if (status != Status::valid || family.status != Status::valid) {
        reject(*known, status);
    } else if (family.file == file && family.arity == clause.patterns.size() && family.arity > 0) {
        add_clause(*known, clause);
    } else {
        project_.report(Problem(fault::duplicate_name, clause.where, {project_.quote(clause.name)})
                            .hint(hint::defined_at, {family.location()}));
        family.status = Status::invalid; // nothing that uses the name is sure of its meaning
    }
}

void Families::add_clause(FamilyId id, const Clause& clause) {
    Family& family = families_[raw(id)];
    const auto later = patterns(family.file, clause);
    std::vector<Argument> numbers;
    for (const Pattern& pattern : later) {
        if (!pattern.name) {
            numbers.emplace_back(pattern.number);
        }
    }
    const auto hides = [&](const Clause* first, const Clause* second) {
        const auto earlier = patterns(family.file, *first);
        return std::equal(earlier.begin(), earlier.end(), patterns(family.file, *second).begin(),
                          subsumes);
    };
    const bool is_literal = numbers.size() == later.size();
    const auto general = std::find_if(family.general.begin(), family.general.end(),
                                      [&](const Clause* other) { return hides(other, &clause); });
    const Clause* other = general != family.general.end() ? *general : nullptr;
    if (is_literal) {
        other = match(id, numbers);
    }
    if (other != nullptr) {
        family.status = hides(&clause, other) ? Status::invalid : family.status;
        project_.report(
            Problem(hides(&clause, other) ? fault::duplicate_name : fault::unreachable_clause,
                    clause.where, {project_.quote(clause.name)})
                .hint(hint::defined_at, {other->where}));
        return;
    }
    family.clauses.push_back(&clause);
    if (is_literal) {
        literal_.emplace(std::pair(id, std::move(numbers)), &clause);
    } else {
        family.general.push_back(&clause);
    }
}

std::optional<FamilyId> Families::find(Sort sort, Symbol name, FileId from) const {
    const auto& table = by_name_[table_of(sort)];
    const auto found = raw(name) < table.size() ? table[raw(name)] : std::nullopt;
    return found && project_.sees(from, (*this)[*found].file) ? found : std::nullopt;
}

std::vector<std::string_view> Families::names(Sort sort, FileId from) const {
    std::vector<std::string_view> found;
    for (const Family& family : families_) {
        if (table_of(family.sort) == table_of(sort) && project_.sees(from, family.file)) {
            found.push_back(project_.store.symbols.text(family.name));
        }
    }
    return found;
}

std::uint64_t Families::key(const Argument& argument) const {
    const auto* number = std::get_if<std::uint64_t>(&argument);
    return number != nullptr
               ? 2 * *number
               : 2 * std::uint64_t{raw(project_.spelling.meaning(std::get<SpeltType>(argument)))} +
                     1;
}

// A literal clause that an earlier one hides is never entered, so trying those first keeps the
// order.
const Clause* Families::match(FamilyId id, std::span<const Argument> given) const {
    const Family& family = (*this)[id];
    if (given.empty()) {
        return family.clauses.front();
    }
    if (const auto exact = literal_.find({id, {given.begin(), given.end()}});
        exact != literal_.end()) {
        return exact->second;
    }
    for (const Clause* clause : family.general) {
        const auto wanted = patterns(family.file, *clause);
        if (std::equal(wanted.begin(), wanted.end(), given.begin(), matches)) {
            return clause;
        }
    }
    return nullptr;
}

std::optional<InstanceId> Families::instantiate(FamilyId id, std::span<const Argument> arguments,
                                                Span where) {
    Family& family = families_[raw(id)];
    family.used = true;
    if (family.status == Status::valid && arguments.size() != family.arity) {
        project_.report(
            Problem(fault::argument_count, where,
                    {project_.quote(family.name), Count(family.arity), Count(arguments.size())})
                .hint(hint::defined_at, {family.location()}));
        return std::nullopt;
    }
    std::uint64_t hash = mix(0, raw(id));
    for (const Argument& argument : arguments) {
        hash = mix(hash, key(argument));
    }
    // Instances mostly come in runs of consecutive numbers, which this keeps side by side.
    constexpr std::uint32_t anchors = 1U << 20U;
    const std::uint64_t place = raw(id) + (arguments.empty() ? 0 : key(arguments.back()));
    const InstanceId found{index_.intern(
        static_cast<std::uint32_t>(place % anchors), hash,
        [&](std::uint32_t held) {
            const auto others = project_.spelling.arguments(instances_[held].label);
            return instances_[held].family == id &&
                   std::equal(others.begin(), others.end(), arguments.begin(), arguments.end(),
                              [&](const auto& a, const auto& b) { return key(a) == key(b); });
        },
        [&] {
            project_.store.budget.spend();
            const bool whole = family.status == Status::valid;

            instances_.push_back({whole ? match(id, arguments) : nullptr, id,
                                  project_.spelling.label(family.name, arguments), 0,
                                  whole ? Stage::fresh : Stage::done, family.status});
            const Clause* clause = instances_.back().clause;
            if (family.sort == Sort::derivation && family.arity > 0 && clause != nullptr &&
                reached_clauses_.insert(clause).second) {
                reached_.push_back(clause->where);
            }
            return static_cast<std::uint32_t>(instances_.size() - 1);
        })};
    if (family.status == Status::valid && (*this)[found].clause == nullptr) {
        project_.report(Problem(fault::no_clause, where, {Printable((*this)[found].label)})
                            .hint(hint::defined_at, {family.location()}));
        return std::nullopt;
    }
    return found;
}

std::optional<Argument> Families::parameter(InstanceId id, Symbol name) const {
    const Instance& instance = instances_[raw(id)];
    const auto given = project_.spelling.arguments(instance.label);
    if (given.empty()) {
        return std::nullopt;
    }
    const auto wanted = patterns((*this)[instance.family].file, *instance.clause);
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        if (wanted[i].name == name) {
            const auto* number = std::get_if<std::uint64_t>(&given[i]);
            return number != nullptr ? Argument(*number - wanted[i].number) : given[i];
        }
    }
    return std::nullopt;
}

// Arithmetic has no subtraction, so it is monotone: if a clause calls itself with no smaller
// number, so does that call, and so on for ever, unless another clause can catch one of them.
bool Families::repeats_forever(const Instance& caller, const Instance& callee) const {
    if (caller.clause != callee.clause) {
        return false;
    }
    const Family& family = (*this)[caller.family];
    const auto before = project_.spelling.arguments(caller.label);
    const auto after = project_.spelling.arguments(callee.label);
    const auto own = patterns(family.file, *caller.clause);
    for (std::size_t i = 0; i < own.size(); ++i) {
        if (!own[i].name || before[i].index() != after[i].index() ||
            (std::holds_alternative<std::uint64_t>(before[i]) && after[i] < before[i])) {
            return false;
        }
    }
    const auto can_catch = [&](const Clause* clause) {
        const auto wanted = patterns(family.file, *clause);
        return std::equal(wanted.begin(), wanted.end(), before.begin(),
                          [](const Pattern& pattern, const Argument& least) {
                              return pattern.name || least <= Argument(pattern.number);
                          });
    };
    return std::none_of(family.clauses.begin(),
                        std::find(family.clauses.begin(), family.clauses.end(), caller.clause),
                        can_catch);
}

bool Families::may_start(std::optional<InstanceId> caller, InstanceId callee, Span where) {
    const Instance& wanted = (*this)[callee];
    if (wanted.stage == Stage::running) {
        project_.report({fault::defined_by_itself, where, {Printable(wanted.label)}});
        return false;
    }
    if (caller && repeats_forever((*this)[*caller], wanted)) {
        project_.report({fault::endless_family,
                         where,
                         {Printable((*this)[*caller].label), Printable(wanted.label)}});
        return false;
    }
    return true;
}

std::optional<Label> Families::family_label(std::optional<InstanceId> id) const {
    if (!id || (*this)[instances_[raw(*id)].family].arity == 0) {
        return std::nullopt;
    }
    return instances_[raw(*id)].label;
}

} // namespace treeweigh
