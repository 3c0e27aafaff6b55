// What every command returns, whatever else it finds.
#pragma once

#include "problems/problem.hpp"
#include "syntax/corpus.hpp"

#include <algorithm>
#include <memory>
#include <vector>

namespace treeweigh {

struct Findings {
    std::shared_ptr<Corpus> corpus; ///< what its ids refer to; null if no text was read
    std::vector<Problem> problems;
    Verdict verdict = Verdict::holds; ///< the gravest of the problems', or worse

    void lower(Verdict worse) { verdict = std::max(verdict, worse); }

    void add(Problem problem) {
        lower(problem.fault->verdict);
        problems.push_back(std::move(problem));
    }
};

} // namespace treeweigh
