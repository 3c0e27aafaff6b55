// What is checked apart from derivations: terms, types, and the clauses that no instance reaches.
#include "core/lists.hpp"
#include "elaborate/elaborator.hpp"
#include "resolve/term_arguments.hpp"

#include <algorithm>

namespace treeweigh {

void Elaborator::excuse_unknown_names() {
    excuses_names_ = true;
    for (std::size_t id = 0; id < families_.all().size(); ++id) {
        const Family& family = families_.all()[id];
        for (const Clause* clause : family.clauses) {
            if (family.status == Status::valid &&
                !unknown_.in_clause(family, *clause, true).empty()) {
                families_.reject(id_at<FamilyId>(id), Status::undecided);
            }
        }
    }
}

void Elaborator::check_definitions(FileId file, std::size_t files_seen) {
    const std::vector<FamilyId> own = families_.of_file(file);
    // A clause is evaluated only at its instances, but a name that nothing defines is wrong at all.
    for (const FamilyId id : own) {
        const Family& family = families_[id];
        if (family.sort == Sort::derivation || family.arity == 0 ||
            family.status != Status::valid) {
            continue;
        }
        for (const Clause* clause : family.clauses) {
            for (Problem& problem : unknown_.in_clause(family, *clause)) {
                families_.report(std::move(problem));
                families_.reject(id, Status::invalid);
            }
        }
    }
    const auto define = [&](FamilyId id) {
        if (families_[id].arity == 0) {
            within_limits(families_[id].location(), [&] { evaluator_.define(id); });
        }
    };
    for (const FamilyId id : own) {
        if (families_[id].sort != Sort::derivation) {
            define(id);
        }
    }
    files_seen = std::min(files_seen, project_.file_count());
    for (std::size_t other = files_seen; other-- > files_named_;) {
        for (const FamilyId id : families_.of_file(id_at<FileId>(other))) {
            if (families_[id].sort == Sort::type) {
                define(id);
            }
        }
    }
    files_named_ = files_seen;
}

std::vector<Problem> Elaborator::unchecked_clauses(FileId file,
                                                   const std::function<bool(Span)>& is_reached) {
    std::vector<Problem> found;
    const SurfaceTree& syntax = project_.tree(file);
    for (const FamilyId id : families_.of_file(file)) {
        const Family& family = families_[id];
        if (family.sort != Sort::derivation || family.arity == 0 ||
            family.status != Status::valid) {
            continue;
        }
        const Quote name = project_.quote(family.name);
        const bool used = family.used || any_of(family.clauses, [&](const Clause* clause) {
                              return is_reached(clause->where);
                          });
        if (!used) {
            found.push_back(Problem(fault::unused_family, family.location(), {name})
                                .hint(hint::name_instances, {name.text}));
        }
        for (const Clause* clause : family.clauses) {
            if (is_reached(clause->where)) {
                continue;
            }
            if (used) {
                found.push_back({fault::unchecked_clause, clause->where, {name}});
            }
            for (const WrittenStep& step :
                 std::span(syntax.steps).subspan(clause->body.begin, clause->body.size())) {
                if (step.by == Justification::hole) {
                    found.push_back({fault::unchecked_hole, syntax.justification(step), {name}});
                }
            }
            for (const Problem& unknown : unknown_.in_clause(family, *clause)) {
                found.push_back(
                    {fault::unchecked_name, unknown.where, {name, unknown.operands.back()}});
                found.back().hints = unknown.hints;
            }
        }
    }
    return found;
}

std::optional<SpeltTerm> Elaborator::term(FileId text, std::optional<Binding> parameter) {
    std::optional<SpeltTerm> found;
    if (const auto code = project_.tree(text).whole) {
        if (raw(text) >= files_read_) {
            read_term_arguments(project_, families_);
            files_read_ = project_.file_count();
        }
        const Site site{.file = text, .index = parameter ? &*parameter : nullptr};
        within_limits({text, 0}, [&] { found = evaluator_.term(*code, site); });
    }
    return found;
}

} // namespace treeweigh
