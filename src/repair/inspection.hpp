// A file checked with a record of each step, and kept open for questions and for repair.
#pragma once

#include "check/check.hpp"
#include "repair/paper/corrections.hpp"
#include "verdicts/input.hpp"

#include <map>
#include <memory>

namespace treeweigh {

/// Texts with some of them replaced. Each is read once, so standard input can be checked again.
class Revision final : public Texts {
public:
    explicit Revision(Texts& base) : base_(base) {}

    void set(const std::string& path, std::string bytes) {
        files_[identity(path)] = std::move(bytes);
    }

    Contents read(const std::string& path) override;
    [[nodiscard]] std::string identity(const std::string& path) const override {
        return base_.identity(path);
    }
    [[nodiscard]] std::string beside(const std::string& importer,
                                     const std::string& relative) const override {
        return base_.beside(importer, relative);
    }

private:
    Texts& base_;
    std::map<std::string, Contents> files_;
};

/// A derivation, a clause of a family, or a tree of a paper.
struct Recorded {
    std::shared_ptr<Corpus> corpus;
    Span where;                    ///< of its name
    std::string name;              ///< of the instance that the steps are of
    Status status = Status::valid; ///< the worst among its instances
    std::vector<StepRecord> steps; ///< of an instance with an error, or else of the first

    bool has_error = false;             ///< in its own text
    std::vector<Problem> errors;        ///< only of a tree of a paper
    std::optional<std::string> formula; ///< likewise: its weight, if that has unknowns

    // Not for a tree of a paper:
    const Clause* clause = nullptr;
    InstanceId instance{};
    bool is_general = false; ///< it has parameters
};

class Inspection {
public:
    /// The λIAM is left out. The host's texts must outlive this. A part of a paper is read through
    /// its main file.
    Inspection(std::string file, const Budgets& limits, Host host,
               std::optional<std::string> main_file = {});

    /// From the findings of an ordinary check, without reading the file again: all those of a
    /// paper, with their steps, or the first of a `.deriv` file, with its input. Of the latter it
    /// records only the derivations that have an error.
    Inspection(std::vector<CheckFindings> earlier, const Budgets& limits, Host host);

    Inspection(const Inspection&) = delete;
    Inspection& operator=(const Inspection&) = delete;

    const std::string path;
    const std::optional<std::string> main;
    const Budgets budgets;
    std::vector<CheckFindings> findings;
    std::vector<Recorded> derivations; ///< in the order of the text

    /// The same file with other bytes. Neither may outlive this one.
    [[nodiscard]] std::unique_ptr<Inspection> revised(std::string bytes) const;

    /// Null unless it is a `.deriv` file that could be read with all its imports.
    [[nodiscard]] Input* input() const { return input_.get(); }

    /// The one that the instances of `derivations` belong to. Requires an input.
    [[nodiscard]] Elaborator& elaborator() const { return aside_ ? *aside_ : input_->elaborator(); }

    /// Null if the file could not be read.
    [[nodiscard]] const Source* source() const { return source_; }

    /// The findings without their rows. That there is nothing to check is no complaint.
    [[nodiscard]] std::vector<Findings> complaints() const;

    [[nodiscard]] const Host& host() const { return host_; }

    /// Only of a paper that could be read.
    [[nodiscard]] const latex::AuthorsNotation& notation() const {
        return corrections_.notation(findings.front().reading);
    }

    /// From now on, this flag cancels the work.
    void watch(const std::atomic<bool>* cancelled);

    /// Of the derivation with this number among the file's clauses.
    [[nodiscard]] const Recorded* of_clause(std::size_t number) const;
    [[nodiscard]] std::size_t clause_number(const Recorded& derivation) const;

    /// The derivation whose text has this offset of the file itself, and its innermost step there.
    [[nodiscard]] std::pair<const Recorded*, const StepRecord*> step_at(std::uint32_t offset) const;

    /// Whether a span is in the file itself, and not in one that it reads.
    [[nodiscard]] bool is_own(const Corpus& corpus, Span span) const;

    /// Does work that may recurse as deep as a text is nested.
    void deeply(const std::function<void()>& work) const;

private:
    void record();
    void record_trees();
    void record_instances();

    std::unique_ptr<Revision> revision_; ///< that the host reads, if `revised` made this
    Host host_;
    mutable repair::Corrections corrections_; ///< it learns the notation at the first use
    std::shared_ptr<Input> input_;
    const Source* source_ = nullptr;
    Trial trial_;
    std::unique_ptr<Elaborator> aside_; ///< if the input's own keeps no steps
};

/// The same host, with other texts.
Host with_texts(const Host& host, Texts& texts);

} // namespace treeweigh
