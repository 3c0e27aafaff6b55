#include "paper/check/induction.hpp"

#include "core/lists.hpp"
#include "findings/family_proof.hpp"
#include "paper/check/find_lemmas.hpp"
#include "paper/check/pieces.hpp"
#include "problems/paper.hpp"
#include "problems/steps.hpp"

namespace treeweigh::paper {
namespace {

using latex::Citation;

/// In a proof from `show`, the titles say which lemma a tree is a case of, and a leaf names one.
void follow_titles(const latex::Paper& paper, std::span<const CheckedTree> checked,
                   std::span<const std::size_t> trees, FoundLemmas& found) {
    std::map<std::string, std::size_t> numbers;
    for (const std::size_t at : trees) {
        if (const latex::PaperTree& tree = paper.trees[at]; tree.lemma) {
            const auto [entry, is_new] = numbers.try_emplace(*tree.lemma, found.all.size());
            found.all.resize(found.all.size() + (is_new ? 1 : 0));
            found.all[entry->second].push_back({tree.patterns,
                                                at,
                                                static_cast<std::uint32_t>(tree.steps.size() - 1),
                                                {},
                                                {Citation::Of::tree, at}});
        }
    }
    for (const std::size_t at : trees) {
        const std::vector<latex::PaperStep>& steps = paper.trees[at].steps;
        for (const std::uint32_t leaf : checked[at].given_leaves()) {
            const auto& premises = steps[leaf].premises;
            const latex::PaperStep& remark = steps[premises.size() == 1 ? premises[0] : leaf];
            if (remark.lemma && numbers.contains(remark.lemma->family)) {
                const std::vector<latex::ExprId>& given = remark.lemma->arguments;
                found.of_leaf[{at, leaf}] = {Citation::Of::lemma,
                                             numbers[remark.lemma->family],
                                             "",
                                             {given.begin(), given.end()}};
            } else if (remark.part && contains(trees, *remark.part)) {
                found.of_leaf[{at, leaf}] = {Citation::Of::tree, *remark.part};
            }
        }
    }
}

class InductionProof {
public:
    InductionProof(const Manuscript& manuscript, const ChosenRules& chosen, FoundLemmas found,
                   std::vector<CheckedTree>& checked)
        : manuscript_(manuscript), paper_(manuscript.paper), lemmas_(std::move(found.all)),
          checked_(checked), reasons_(chosen.reasons) {
        for (auto& [leaf, cited] : found.of_leaf) {
            latex::Reason& reason = reasons_[leaf.first][leaf.second];
            reason.by = Justification::citation;
            reason.cited = std::move(cited);
            discharged_[leaf.first].push_back(leaf.second);
        }
    }

    void run(latex::Purpose purpose) {
        TreeFiles files(manuscript_, purpose);
        files.writer.for_induction = true;
        std::vector<Part> goals;
        for (const auto& entry : discharged_) {
            goals.emplace_back(Citation::Of::tree, entry.first);
        }
        std::map<std::size_t, CheckedTree> proved;
        for (const auto& [of, index] : reached_from(goals)) {
            if (of == Citation::Of::tree) {
                proved[index] = {files.project, files.add(index, reasons_[index])};
            } else if (of == Citation::Of::lemma) {
                files.add(index, lemmas_[index]);
            }
        }
        files.let_each_see_all();
        ElaborationOptions options;
        options.record_steps = true;
        Judge judge(*files.project, options);
        std::map<FileId, std::size_t> tree_in;
        for (const auto& entry : discharged_) {
            CheckedTree& tree = proved.at(entry.first);
            decide_pieces(judge, paper_.trees[entry.first], Letters::as_ranges, tree);
            tree_in.emplace(tree.written.file, entry.first);
        }
        // Only a weight can be wrong now, since each step has been checked.
        for (Problem& problem : files.project->take_problems()) {
            const auto owner = tree_in.find(problem.where.value_or(Span{}).file);
            if (owner != tree_in.end() && problem.fault->code == fault::weight_differs.code) {
                proved.at(owner->second).problems.push_back(std::move(problem));
            }
        }
        for (const auto& entry : discharged_) {
            adopt(entry.first, std::move(proved.at(entry.first)));
        }
    }

private:
    /// A tree or a lemma, by its number.
    using Part = std::pair<Citation::Of, std::size_t>;

    [[nodiscard]] std::vector<const Citation*> cited_by(Part part) const {
        std::vector<const Citation*> all;
        if (part.first == Citation::Of::lemma) {
            for (const latex::LemmaCase& one : lemmas_[part.second]) {
                all.push_back(&one.proof);
            }
        } else if (part.first == Citation::Of::tree) {
            for (const latex::Reason& reason : reasons_[part.second]) {
                if (reason.by == Justification::citation && !reason.restates) {
                    all.push_back(&reason.cited);
                }
            }
        }
        return all;
    }

    [[nodiscard]] std::vector<Part> parts_above(Part part) const {
        std::vector<Part> all;
        for (const Citation* cited : cited_by(part)) {
            all.emplace_back(cited->of, cited->index);
        }
        return all;
    }

    [[nodiscard]] std::set<Part> reached_from(std::vector<Part> rest) const {
        std::set<Part> reached;
        while (!rest.empty()) {
            const Part next = rest.back();
            rest.pop_back();
            if (reached.insert(next).second) {
                const std::vector<Part> above = parts_above(next);
                rest.insert(rest.end(), above.begin(), above.end());
            }
        }
        return reached;
    }

    /// The first letter that a lemma splits, if that lemma needs itself.
    [[nodiscard]] std::optional<std::string> letter_of_induction(Part lemma) const {
        if (lemma.first != Citation::Of::lemma ||
            !reached_from(parts_above(lemma)).contains(lemma)) {
            return std::nullopt;
        }
        const latex::Lemma& cases = lemmas_[lemma.second];
        for (std::size_t at = 0; at < cases.front().patterns.size(); ++at) {
            for (const latex::LemmaCase& one : cases) {
                const latex::CasePattern& pattern = one.patterns[at];
                if (pattern.letter && any_of(cases, [&](const latex::LemmaCase& other) {
                        return other.patterns[at].number < pattern.number;
                    })) {
                    return pattern.letter;
                }
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] Grounds grounds_of(std::size_t tree) const {
        Grounds grounds{discharged_.at(tree)};
        std::vector<Part> nearest = parts_above({Citation::Of::tree, tree});
        const std::set<Part> reached = reached_from(nearest);
        nearest.insert(nearest.end(), reached.begin(), reached.end());
        for (const Part& part : nearest) {
            grounds.letter = grounds.letter ? grounds.letter : letter_of_induction(part);
            if (part.first == Citation::Of::tree) {
                grounds.trees.insert(part.second);
            }
            for (const Citation* cited : cited_by(part)) {
                if (cited->of == Citation::Of::import) {
                    grounds.imports.insert(cited->imported);
                }
            }
        }
        return grounds;
    }

    void adopt(std::size_t tree, CheckedTree proved) {
        CheckedTree& own = checked_[tree];
        if (proved.status() == Status::invalid && !proved.problems.empty()) {
            own = std::move(proved);
            return;
        }
        std::vector<Assumed> left;
        for (const Assumed& given : proved.result.assumptions) {
            for (const Assumed& before : own.result.assumptions) {
                if (given.where.file == proved.written.file &&
                    own.written.steps[before.step] == proved.written.steps[given.step]) {
                    left.push_back(before);
                    break;
                }
            }
        }
        // A proof that rests on the leaves of another tree would hide what is given there.
        if (proved.status() > Status::conditional ||
            left.size() < proved.result.assumptions.size()) {
            return;
        }
        if (paper_.trees[tree].letters.empty()) { // the kernel has made it, so it can be run
            own = std::move(proved);
        } else {
            own.result.status = proved.result.status;
            own.result.assumptions = std::move(left);
            if (const auto& proof = proved.result.proof; proof && proof->formula) {
                own.result.formula = own.project->store.symbols.intern(*proof->formula);
            }
        }
        if (own.status() < Status::conditional) {
            std::erase_if(own.problems, [](const Problem& problem) {
                return problem.fault->code == fault::step_needs_definition.code;
            });
        }
        own.grounds = grounds_of(tree);
    }

    const Manuscript& manuscript_;
    const latex::Paper& paper_;
    std::vector<latex::Lemma> lemmas_;
    std::vector<CheckedTree>& checked_;
    std::vector<std::vector<latex::Reason>> reasons_;
    std::map<std::size_t, std::vector<std::uint32_t>> discharged_; ///< the leaves of each tree
};

} // namespace

void prove_by_induction(const Manuscript& manuscript, latex::Purpose purpose,
                        const ChosenRules& chosen, std::vector<CheckedTree>& checked) {
    std::map<std::optional<std::size_t>, std::vector<std::size_t>> by_proof;
    for (std::size_t tree = 0; tree < checked.size(); ++tree) {
        if (checked[tree].status() <= Status::conditional) {
            by_proof[manuscript.paper.trees[tree].proof].push_back(tree);
        }
    }
    for (const auto& [proof, trees] : by_proof) {
        FoundLemmas found;
        if (proof) {
            follow_titles(manuscript.paper, checked, trees, found);
        } else {
            find_lemmas(manuscript, chosen, checked, trees, found);
        }
        if (!found.of_leaf.empty()) {
            InductionProof(manuscript, chosen, std::move(found), checked).run(purpose);
        }
    }
}

} // namespace treeweigh::paper
