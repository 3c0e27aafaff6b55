// What checking found out about one tree of a paper.
#pragma once

#include "elaborate/elaborator.hpp"
#include "paper/check/manuscript.hpp"

namespace treeweigh::paper {

struct CheckedTree {
    std::shared_ptr<Project> project; ///< none if the tree is skipped
    latex::WrittenTree written;

    /// Of the conclusion, with the steps, the assumptions and the worst status of all its pieces.
    Elaborated result;
    std::vector<Problem> problems;
    bool is_cited = false;

    [[nodiscard]] Status status() const { return result.status; }

    /// For a fault that the elaborator was not shown. Its place is one of the document.
    void report(const latex::Document& document, Problem problem, Status worse) {
        problem.where = latex::with_chain(*project, document, problem.where.value_or(Span{}));
        problems.push_back(std::move(problem));
        result.status.lower(worse);
    }
};

} // namespace treeweigh::paper
