// Reads the terms of a request, and does one command's work on each that has no error.
#pragma once

#include "findings/family_cost.hpp"
#include "findings/findings.hpp"
#include "findings/results.hpp"
#include "read/terms/reader.hpp"
#include "verdicts/input.hpp"

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace treeweigh {

/// A file of one term, a text, or a text that uses the definitions of a `.deriv` file.
struct TermRequest {
    std::optional<std::string> path;
    std::optional<std::string> expression;
    Budgets budgets;
    std::optional<TermSyntax> syntax; ///< by default `blc` for a `.blc` file, and else `plain`
};

struct TermFindings : Findings {
    std::optional<SpeltTerm> term; ///< nothing if it could not be read
    Scale scale;
    Notation notation; ///< the symbols that the input uses

    std::optional<FamilyCost> family; ///< in place of a term, if letters in it stand for numbers
};

/// Hears what was found for one line, which counts from 1. The findings do not outlive the call.
template <class Result>
using EachLine = std::function<void(std::uint32_t line, const Result&)>;

/// Reads terms as a request says. It knows nothing of what a command finds.
class TermSource {
public:
    /// Is given a term that has no error, in the project of the input.
    using Work = std::function<void(Input&, SpeltTerm)>;

    /// Is given a text in which these letters stand for numbers.
    using FamilyWork = std::function<void(Input&, FileId, std::vector<std::string>)>;

    TermSource(const TermRequest& request, const Host& host);

    /// With no `family_work`, such a letter is an error.
    void whole(TermFindings& found, const Work& work, const FamilyWork& family_work) const;

    /// Returns the problems of the text as a whole.
    [[nodiscard]] Findings
    lines(const std::function<void(const Source&, const TermText&)>& each) const;

    /// In a project of its own, so that no answer depends on the lines before it.
    void one_line(TermFindings& found, const Source& source, const TermText& line,
                  const Work& work) const;

private:
    void answer(TermFindings& found, Input& input, FileId file, const TermText& text,
                const Work& work, const FamilyWork& family_work = {}) const;

    const TermRequest& request_;
    const Host& host_;
    TermReader reader_;
};

template <class Result>
class TermJob {
public:
    using Work = std::function<void(Result&, Corpus&, SpeltTerm)>;
    using FamilyWork = std::function<void(Result&, Input&, FileId, std::vector<std::string>)>;

    TermJob(const TermRequest& request, const Host& host, Work work, FamilyWork family_work = {})
        : source_(request, host), work_(std::move(work)), family_work_(std::move(family_work)) {}

    [[nodiscard]] Result whole() const {
        Result found;
        TermSource::FamilyWork on_family;
        if (family_work_) {
            on_family = [&](Input& input, FileId text, std::vector<std::string> letters) {
                family_work_(found, input, text, std::move(letters));
            };
        }
        source_.whole(found, work_for(found), on_family);
        return found;
    }

    /// Takes each line as a term with budgets of its own, and returns the problems of the whole.
    [[nodiscard]] Findings each_line(const EachLine<Result>& each) const {
        return source_.lines([&](const Source& source, const TermText& line) {
            Result found;
            source_.one_line(found, source, line, work_for(found));
            each(source.line(line.offset), found);
        });
    }

private:
    [[nodiscard]] TermSource::Work work_for(Result& found) const {
        return
            [this, &found](Input& input, SpeltTerm term) { work_(found, input.project(), term); };
    }

    TermSource source_;
    Work work_;
    FamilyWork family_work_;
};

} // namespace treeweigh
