// `run`, `predict` and `infer`: the commands that take one closed term.
#pragma once

#include "measure/terms.hpp"

namespace treeweigh::api {

RunFindings run(const TermRequest& request, const Host& host,
                const std::optional<Tracing>& tracing = {});
KrivineFindings run_krivine(const TermRequest& request, const Host& host,
                            const std::optional<Tracing>& tracing = {});
PredictFindings predict(const TermRequest& request, const Host& host);
InferFindings infer(const TermRequest& request, const Host& host);

// These take each line as a term with budgets of its own, and return the problems of the whole.
Findings run_lines(const TermRequest& request, const Host& host, const EachLine<RunFindings>& each);
Findings predict_lines(const TermRequest& request, const Host& host,
                       const EachLine<PredictFindings>& each);
Findings infer_lines(const TermRequest& request, const Host& host,
                     const EachLine<InferFindings>& each);

} // namespace treeweigh::api
