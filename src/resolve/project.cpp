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

void Project::report(Problem problem) {
    if (muted) {
        return;
    }
    if (!problem.where ||
        reported_.emplace(problem.where->file, problem.where->offset, problem.fault).second) {
        problems_.push_back(std::move(problem));
    }
}

std::vector<Problem> Project::take_problems() {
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
