// One input with everything that it imports: which file sees which, and the problems so far.
#pragma once

#include "problems/command.hpp"
#include "problems/names.hpp"
#include "syntax/corpus.hpp"

#include <map>
#include <set>
#include <string>
#include <tuple>
#include <vector>

namespace treeweigh {

class Project : public Corpus {
public:
    using Corpus::Corpus;

    /// Lets `importer` see all that `imported` sees so far.
    void link(FileId importer, FileId imported);

    /// A file sees itself and all that it imports, at any remove.
    [[nodiscard]] bool sees(FileId from, FileId other) const {
        const std::size_t word = raw(other) / 64;
        return from == other || (raw(from) < seen_.size() && word < seen_[raw(from)].size() &&
                                 (seen_[raw(from)][word] >> raw(other) % 64 & 1U) != 0);
    }

    /// Keeps the first problem of each kind at each place, so that a slip in a family is
    /// reported for one instance and not for all.
    void report(Problem problem);

    /// A note that something fails because of the definition called `cause`. Only the first is
    /// kept, and it counts the others.
    void report_consequence(Symbol cause, Problem note);

    /// The problems since the last call, in the order of the text.
    std::vector<Problem> take_problems();

    /// Undoes `take_problems`.
    void put_back(const std::vector<Problem>& problems) {
        problems_.insert(problems_.end(), problems.begin(), problems.end());
    }

    [[nodiscard]] Quote quote(Symbol name) const { return {std::string(store.symbols.text(name))}; }

private:
    bool repeats_missing_atom(const Problem& problem);

    std::vector<std::vector<std::uint64_t>> seen_; ///< for each file, a bit for each other
    struct Consequences {
        std::size_t note; ///< among the problems
        std::uint64_t others;
    };

    std::vector<Problem> problems_;
    std::map<std::pair<Symbol, const Fault*>, Consequences> consequences_;
    std::set<std::tuple<FileId, std::uint32_t, const Fault*>> reported_;
    std::set<std::tuple<FileId, std::ptrdiff_t, std::string>> missing_atoms_; ///< by clause
};

} // namespace treeweigh
