// `run`, `predict` and `infer`: the commands that take one closed term.
#pragma once

#include "analysis/routes.hpp"
#include "findings/findings.hpp"
#include "findings/results.hpp"
#include "findings/subject.hpp"
#include "read/terms/reader.hpp"
#include "verdicts/host.hpp"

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
};

/// Hears of the term once it is read, and then of its first `most` states.
struct Tracing {
    std::uint64_t most = UINT64_MAX;
    std::function<void(const TermFindings&)> begin;
    std::function<void(const TraceRow&)> state;
    std::function<void(bool cut_short)> end;
};

struct RunFindings : TermFindings {
    std::optional<IamRun> run;
};

struct PredictFindings : TermFindings {
    std::optional<Cost> prediction;
};

struct InferFindings : TermFindings {
    std::optional<Subject> derivation;
    Route route{}; ///< that found it
};

/// Hears what was found for one line, which counts from 1. The findings do not outlive the call.
template <class Result>
using EachLine = std::function<void(std::uint32_t line, const Result&)>;

namespace api {

RunFindings run(const TermRequest& request, const Host& host,
                const std::optional<Tracing>& tracing = {});
PredictFindings predict(const TermRequest& request, const Host& host);
InferFindings infer(const TermRequest& request, const Host& host);

// These take each line as a term with budgets of its own, and return the problems of the whole.
Findings run_lines(const TermRequest& request, const Host& host, const EachLine<RunFindings>& each);
Findings predict_lines(const TermRequest& request, const Host& host,
                       const EachLine<PredictFindings>& each);
Findings infer_lines(const TermRequest& request, const Host& host,
                     const EachLine<InferFindings>& each);

} // namespace api

} // namespace treeweigh
