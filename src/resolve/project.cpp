#include "resolve/project.hpp"

#include <algorithm>

namespace treeweigh {

void Project::link(FileId importer, FileId imported) {
    seen_.resize(file_count());
    std::vector<std::uint64_t>& own = seen_[raw(importer)];
    own.resize(file_count() / 64 + 1);
    for (std::size_t word = 0; word < seen_[raw(imported)].size(); ++word) {
        own[word] |= seen_[raw(imported)][word];
    }
    own[raw(imported) / 64] |= std::uint64_t{1} << raw(imported) % 64;
}

// One declaration mends every use of the name, so a definition hears of it once.
bool Project::repeats_missing_atom(const Problem& problem) {
    if (!problem.where || !problem.is(fault::unknown_name) || problem.hints.empty() ||
        problem.hints.front().hint != &hint::declare_an_atom) {
        return false;
    }
    const std::vector<Clause>& clauses = tree(problem.where->file).clauses;
    const auto next = std::partition_point(clauses.begin(), clauses.end(), [&](const Clause& one) {
        return one.where.offset <= problem.where->offset;
    });
    return !missing_atoms_
                .emplace(problem.where->file, next - clauses.begin(),
                         std::get<Quote>(problem.operands.back()).text)
                .second;
}

void Project::report(Problem problem) {
    if (repeats_missing_atom(problem)) {
        return;
    }
    if (!problem.where ||
        reported_.emplace(problem.where->file, problem.where->offset, problem.fault).second) {
        problems_.push_back(std::move(problem));
    }
}

void Project::report_consequence(Symbol cause, Problem note) {
    const std::pair key(cause, note.fault);
    if (const auto known = consequences_.find(key); known != consequences_.end()) {
        ++known->second.others;
        return;
    }
    const std::size_t index = problems_.size();
    report(std::move(note));
    if (problems_.size() > index) {
        consequences_.emplace(key, Consequences{index, 0});
    }
}

std::vector<Problem> Project::take_problems() {
    for (const auto& [cause, noted] : std::exchange(consequences_, {})) {
        if (noted.others > 0) {
            problems_[noted.note].hint(hint::and_its_users, {Count(noted.others)});
        }
    }
    // An imported file has a larger id than its importer, and its problems come first.
    const auto place = [](const Problem& problem) {
        return problem.where ? pair_key(~raw(problem.where->file), problem.where->offset) : 0;
    };
    std::stable_sort(
        problems_.begin(), problems_.end(),
        [&](const Problem& left, const Problem& right) { return place(left) < place(right); });
    return std::exchange(problems_, {});
}

} // namespace treeweigh
