#include "resolve/declarations.hpp"

#include "core/lists.hpp"
#include "induction/unfolder.hpp"
#include "syntax/symbolic.hpp"

#include <algorithm>
#include <set>

namespace treeweigh {
namespace {

std::size_t table_of(Sort sort) {
    return sort == Sort::derivation ? 2 : std::min(raw(sort), 1U); // an atom is a type
}

bool fits_pattern(const Pattern& pattern, const Argument& argument) {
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

bool has_unknowns(std::span<const Argument> given) {
    return any_of(given, [](const Argument& argument) {
        return std::holds_alternative<SymbolicNumber>(argument);
    });
}

std::span<const Pattern> Declarations::patterns(FileId file, const Clause& clause) const {
    return std::span(project_.tree(file).patterns)
        .subspan(clause.patterns.begin, clause.patterns.size());
}

std::vector<Problem> Declarations::declare_files() {
    std::vector<Problem> clashes;
    // Imported files first, so that a clash is blamed on the importer.
    for (std::size_t file = project_.file_count(); file-- > 0;) {
        for (const Clause& clause : project_.file(id_at<FileId>(file)).syntax.clauses) {
            declare(id_at<FileId>(file), clause, clashes);
        }
    }
    return clashes;
}

// `declare_files` leaves them sorted by file, the last file first.
std::vector<FamilyId> Declarations::of_file(FileId file) const {
    std::vector<FamilyId> found;
    for (auto own = std::partition_point(families_.begin(), families_.end(),
                                         [&](const Family& family) { return family.file > file; });
         own != families_.end() && own->file == file; ++own) {
        found.push_back(id_at<FamilyId>(static_cast<std::size_t>(own - families_.begin())));
    }
    return found;
}

void Declarations::reject(FamilyId id, Status status) {
    families_[raw(id)].status = std::max(families_[raw(id)].status, status);
}

std::uint32_t Declarations::number(FamilyId id) const {
    const Family& family = (*this)[id];
    return Symbolic::sorts * raw(family.name) + static_cast<std::uint32_t>(table_of(family.sort));
}

FamilyId Declarations::numbered(std::uint32_t number) const {
    return by_name_.at(number % Symbolic::sorts).at(number / Symbolic::sorts).value();
}

void Declarations::declare(FileId file, const Clause& clause, std::vector<Problem>& clashes) {
    std::set<Symbol> seen;
    Status status = clause.status;
    for (const Pattern& pattern : patterns(file, clause)) {
        if (pattern.name && !seen.insert(*pattern.name).second) {
            status = Status::invalid;
            clashes.push_back(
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
            add_clause(*known, clause, clashes);
        }
        return;
    }
    Family& family = families_[raw(*known)];
    if (status != Status::valid || family.status != Status::valid) {
        reject(*known, status);
    } else if (family.file == file && family.arity == clause.patterns.size() && family.arity > 0) {
        add_clause(*known, clause, clashes);
    } else {
        clashes.push_back(
            Problem(fault::duplicate_name, clause.where, {project_.quote(clause.name)})
                .hint(hint::defined_at, {family.location()}));
        family.status = Status::invalid; // nothing that uses the name is sure of its meaning
    }
}

void Declarations::add_clause(FamilyId id, const Clause& clause, std::vector<Problem>& clashes) {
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
        clashes.push_back(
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

std::optional<FamilyId> Declarations::find(Sort sort, Symbol name, FileId from) const {
    const auto& table = by_name_[table_of(sort)];
    const auto found = raw(name) < table.size() ? table[raw(name)] : std::nullopt;
    return found && project_.sees(from, (*this)[*found].file) ? found : std::nullopt;
}

std::vector<std::string_view> Declarations::names(Sort sort, FileId from) const {
    std::vector<std::string_view> found;
    for (const Family& family : families_) {
        if (table_of(family.sort) == table_of(sort) && project_.sees(from, family.file)) {
            found.push_back(project_.store.symbols.text(family.name));
        }
    }
    return found;
}

const Clause* Declarations::match_always(FamilyId id, std::span<const Argument> given) const {
    using induction::Fit;
    for (const Clause* clause : (*this)[id].clauses) {
        const auto wanted = patterns((*this)[id].file, *clause);
        Fit worst = Fit::always;
        for (std::size_t i = 0; i < given.size(); ++i) {
            if (const auto* number = std::get_if<SymbolicNumber>(&given[i])) {
                const induction::Match pattern{wanted[i].name,
                                               static_cast<std::int64_t>(wanted[i].number)};
                worst = std::max(worst, fit(pattern, project_.symbolic().value(*number)));
            } else if (!fits_pattern(wanted[i], given[i])) {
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
const Clause* Declarations::match(FamilyId id, std::span<const Argument> given) const {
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
        if (std::equal(wanted.begin(), wanted.end(), given.begin(), fits_pattern)) {
            return clause;
        }
    }
    return nullptr;
}

} // namespace treeweigh
