// What `run`, `predict` and `infer` do with a closed term.
#pragma once

#include "analysis/routes.hpp"
#include "findings/family_proof.hpp"
#include "findings/krivine_trace.hpp"
#include "findings/subject.hpp"
#include "measure/term_job.hpp"

namespace treeweigh {

/// Hears of the term once it is read, and then of its first `most` states.
struct Tracing {
    std::uint64_t most = UINT64_MAX;
    std::function<void(const TermFindings&)> begin;
    std::function<void(const TraceRow&)> state;
    std::function<void(bool cut_short)> end;
    std::function<void(const KrivineRow&)> krivine_state;
};

struct RunFindings : TermFindings {
    std::optional<IamRun> run;
};

struct KrivineFindings : TermFindings {
    std::optional<KrivineRun> run;
};

struct PredictFindings : TermFindings {
    std::optional<Cost> prediction;
};

struct InferFindings : TermFindings {
    std::optional<Subject> derivation;
    Weight weight; ///< of the tree derivation, in whichever system it is printed
    Route route{}; ///< that found it

    // For a family: its proof, the text of a file that has it, and what the proof refers to.
    std::optional<ProofSubject> proof;
    std::string proof_file;
    std::shared_ptr<Corpus> proof_corpus;
};

// A job refers to its arguments.
TermJob<RunFindings> run_job(const TermRequest& request, const Host& host,
                             const std::optional<Tracing>& tracing);
TermJob<KrivineFindings> krivine_job(const TermRequest& request, const Host& host,
                                     const std::optional<Tracing>& tracing);
TermJob<PredictFindings> predict_job(const TermRequest& request, const Host& host);
TermJob<InferFindings> infer_job(const TermRequest& request, const Host& host);

} // namespace treeweigh
