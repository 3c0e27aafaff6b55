// Each judgment of a paper, evaluated with some number for each letter. That is enough to choose
// rules and to find repeated judgments, and all that is chosen from it is checked afterwards.
#pragma once

#include "paper/check/tree_files.hpp"
#include "resolve/evaluator.hpp"

namespace treeweigh::paper {

enum class TermShape : std::uint8_t { variable, abstraction, application, opaque };

struct JudgmentValue {
    std::map<Symbol, TypeId> env; ///< with no `[]`
    SpeltTerm term{};
    TypeId type{};
};

/// Of a step of the file, alone: each variable that its term does not bind is free. Nothing if it
/// is ill-formed. Throws for a limit.
std::optional<JudgmentValue> evaluate_judgment(Project& project, Evaluator& evaluator, FileId file,
                                               std::size_t step,
                                               std::optional<InstanceId> instance);

struct Sample : JudgmentValue {
    TermShape shape{};
    TermId meaning{}; ///< of the term
    Count size;
    TypeKind kind{};
    std::size_t width = 0;      ///< of the tree that the type is, or takes
    std::uint32_t judgment = 0; ///< the same number for the same judgment
    std::uint32_t instance = 0; ///< and for those that agree at the value that letters get here

    [[nodiscard]] bool has_tree_type() const {
        return kind == TypeKind::tree || kind == TypeKind::empty;
    }
};

/// A tree, and one of its steps.
using StepAt = std::pair<std::size_t, std::uint32_t>;

class Samples {
public:
    explicit Samples(const Manuscript& manuscript);

    /// Nothing where the judgment is missing or ill-formed.
    [[nodiscard]] const std::optional<Sample>& of_step(StepAt at) const {
        return samples_[at.first][at.second];
    }
    [[nodiscard]] const std::optional<Sample>& of_conclusion(std::size_t tree) const {
        return samples_[tree].back();
    }

    /// Of the step's judgment, or of the conclusion of the tree that it names.
    [[nodiscard]] const std::optional<Sample>& of_premise(StepAt at) const {
        const auto part = paper_.trees[at.first].steps[at.second].part;
        return part ? of_conclusion(*part) : of_step(at);
    }

    /// What the ids of the samples refer to.
    [[nodiscard]] Project& project() const { return *files_.project; }

    /// How the paper spells this name, if nothing defines it.
    [[nodiscard]] const std::string* undefined(Sort sort, Symbol name) const {
        return files_.writer.names().undefined(sort, name);
    }

private:
    const latex::Paper& paper_;
    TreeFiles files_;
    std::vector<std::vector<std::optional<Sample>>> samples_;
};

} // namespace treeweigh::paper
