// What checking found out about one tree of a paper.
#pragma once

#include "elaborate/elaborator.hpp"
#include "paper/check/manuscript.hpp"

namespace treeweigh::paper {

/// What discharged some leaves of a tree for all values.
struct Grounds {
    std::vector<std::uint32_t> leaves;
    std::set<std::size_t> trees;
    std::set<std::string> imports;
    std::optional<std::string> letter; ///< of the induction, if there is one
};

struct CheckedTree {
    std::shared_ptr<Project> project; ///< none if the tree is skipped
    latex::WrittenTree written;

    /// Of the conclusion, with the steps, the assumptions and the worst status of all its pieces.
    Elaborated result;
    std::vector<Problem> problems;
    bool is_cited = false;
    std::optional<Grounds> grounds;

    static CheckedTree skipped() {
        CheckedTree tree;
        tree.result.status = Standing::failed(Status::skipped);
        return tree;
    }

    [[nodiscard]] Status status() const { return result.status; }

    /// The steps of the paper's tree that are assumed whole.
    [[nodiscard]] std::vector<std::uint32_t> given_leaves() const {
        std::vector<std::uint32_t> leaves;
        for (const Assumed& given : result.assumptions) {
            if (!given.claim_only && given.where.file == written.file) {
                leaves.push_back(written.steps[given.step]);
            }
        }
        return leaves;
    }

    /// For a fault that the elaborator was not shown. Its place is one of the document.
    void report(const latex::Document& document, Problem problem, Status worse) {
        problem.where = latex::with_chain(*project, document, problem.where.value_or(Span{}));
        problems.push_back(std::move(problem));
        result.status.lower(worse);
    }
};

} // namespace treeweigh::paper
