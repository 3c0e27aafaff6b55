#include "resolve/families.hpp"

#include "core/lists.hpp"
#include "induction/unfolder.hpp"
#include "resolve/term_arguments.hpp"
#include "syntax/symbolic.hpp"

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

bool has_unknowns(std::span<const Argument> given) {
    return any_of(given, [](const Argument& argument) {
        return std::holds_alternative<SymbolicNumber>(argument);
    });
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
    read_term_arguments(project_, *this);
}

// `declare_all` leaves them sorted by file, the last file first.
std::vector<FamilyId> Families::of_file(FileId file) const {
    std::vector<FamilyId> found;
    for (auto own = std::partition_point(families_.begin(), families_.end(),
                                         [&](const Family& family) { return family.file > file; });
         own != families_.end() && own->file == file; ++own) {
        found.push_back(id_at<FamilyId>(static_cast<std::size_t>(own - families_.begin())));
    }
    return found;
}

void Families::adopt(const Families& trial) {
    for (const Clause* clause : trial.reached_clauses_) {
        if (reached_clauses_.insert(clause).second) {
            reached_.push_back(clause->where);
        }
    }
}

void Families::forget_provisional() {
    for (Instance& instance : instances_) {
        const Family& family = (*this)[instance.family];
        if (instance.stage == Stage::done && family.status == Status::valid &&
            (instance.status != Status::valid ||
             (family.sort == Sort::type && project_.store.types.has_atoms(project_.spelling.meaning(
                                               SpeltType{instance.value}))))) {
            instance.stage = Stage::fresh;
            instance.status = Status::valid;
        }
    }
}

std::uint32_t Families::number(FamilyId id) const {
    const Family& family = (*this)[id];
    return Symbolic::sorts * raw(family.name) + static_cast<std::uint32_t>(table_of(family.sort));
}

FamilyId Families::numbered(std::uint32_t number) const {
    return by_name_.at(number % Symbolic::sorts).at(number / Symbolic::sorts).value();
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
    // Types are the same if they mean the same. Terms keep the names of their variables.
    std::uint64_t value = 0;
    if (const auto* number = std::get_if<std::uint64_t>(&argument)) {
        value = *number;
    } else if (const auto* type = std::get_if<SpeltType>(&argument)) {
        value = raw(project_.spelling.meaning(*type));
    } else if (const auto* term = std::get_if<SpeltTerm>(&argument)) {
        value = raw(*term);
    } else {
        value = raw(std::get<SymbolicNumber>(argument));
    }
    return value | std::uint64_t{argument.index()} << 62U;
}

const Clause* Families::match_always(FamilyId id, std::span<const Argument> given) const {
    using induction::Fit;
    for (const Clause* clause : (*this)[id].clauses) {
        const auto wanted = patterns((*this)[id].file, *clause);
        Fit worst = Fit::always;
        for (std::size_t i = 0; i < given.size(); ++i) {
            if (const auto* number = std::get_if<SymbolicNumber>(&given[i])) {
                const induction::Match pattern{wanted[i].name,
                                               static_cast<std::int64_t>(wanted[i].number)};
                worst = std::max(worst, fit(pattern, project_.symbolic().value(*number)));
            } else if (!matches(wanted[i], given[i])) {
                worst = Fit::never;
            }
        }
        if (worst != Fit::never) {
            return worst == Fit::always ? clause : nullptr;
        }
    }
    return nullptr;
}

// A literal clause that an earlier one hides is never entered, so trying those first keeps the
// order.
const Clause* Families::match(FamilyId id, std::span<const Argument> given) const {
    const Family& family = (*this)[id];
    if (given.empty()) {
        return family.clauses.front();
    }
    if (has_unknowns(given)) {
        return match_always(id, given);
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
    const std::uint64_t place = raw(id) + (arguments.empty() ? 0 : key(arguments.back()));
    const InstanceId found{index_.intern(
        HashIndex::anchor_near(place), hash,
        [&](std::uint32_t held) {
            const auto others = project_.spelling.arguments(instances_[held].label);
            return instances_[held].family == id &&
                   std::equal(others.begin(), others.end(), arguments.begin(), arguments.end(),
                              [&](const auto& a, const auto& b) { return key(a) == key(b); });
        },
        [&] {
            project_.store.budget.spend();
            if (instances_.size() >= most_instances_) {
                throw LimitReached(Limit::nodes, project_.store.budget.limit());
            }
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
    if (family.status == Status::valid && (*this)[found].clause == nullptr &&
        !has_unknowns(arguments)) {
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
            if (const auto* symbolic = std::get_if<SymbolicNumber>(&given[i])) {
                return project_.symbolic().argument(project_.symbolic().value(*symbolic) -
                                                    static_cast<std::int64_t>(wanted[i].number));
            }
            const auto* number = std::get_if<std::uint64_t>(&given[i]);
            return number != nullptr ? Argument(*number - wanted[i].number) : given[i];
        }
    }
    return std::nullopt;
}

std::optional<Label> Families::family_label(std::optional<InstanceId> id) const {
    if (!id || (*this)[instances_[raw(*id)].family].arity == 0) {
        return std::nullopt;
    }
    return instances_[raw(*id)].label;
}

} // namespace treeweigh
