// Checks all the trees of a paper, by the ordinary elaborator.
#pragma once

#include "elaborate/elaborator.hpp"
#include "paper/check/choose_rules.hpp"

namespace treeweigh::paper {

struct CheckedTree {
    std::shared_ptr<Project> project; ///< none if the tree is skipped
    latex::WrittenTree written;
    std::vector<Elaborated> derivations; ///< the tree, and then what stands above its gaps
    std::vector<Problem> problems;
    Status status = Status::skipped;
    bool is_cited = false;
};

class PaperChecker {
public:
    /// Marks the trees of other systems as skipped.
    PaperChecker(Manuscript& manuscript, latex::Purpose purpose);

    /// One for each tree.
    std::vector<CheckedTree> run();

private:
    [[nodiscard]] std::vector<std::vector<std::size_t>> groups() const;
    void check_group(const std::vector<std::size_t>& trees);
    void learn(std::size_t tree, const latex::Writer& writer);
    void add_own_problems(std::size_t tree);
    void check_marks();
    void spare_ambiguous();
    [[nodiscard]] Span place(std::size_t tree, Span where) const;

    Manuscript& manuscript_;
    const latex::Paper& paper_;
    latex::Purpose purpose_;
    Sights sights_;
    std::vector<std::size_t> miscounted_; ///< those that are of this system
    Lessons lessons_;
    Plan plan_;
    std::vector<CheckedTree> checked_;
    bool must_repeat_ = false;
};

} // namespace treeweigh::paper
