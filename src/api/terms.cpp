#include "api/terms.hpp"

namespace treeweigh {

RunFindings api::run(const TermRequest& request, const Host& host,
                     const std::optional<Tracing>& tracing) {
    return run_job(request, host, tracing).whole();
}

KrivineFindings api::run_krivine(const TermRequest& request, const Host& host,
                                 const std::optional<Tracing>& tracing) {
    return krivine_job(request, host, tracing).whole();
}

PredictFindings api::predict(const TermRequest& request, const Host& host) {
    return predict_job(request, host).whole();
}

InferFindings api::infer(const TermRequest& request, const Host& host) {
    return infer_job(request, host).whole();
}

Findings api::run_lines(const TermRequest& request, const Host& host,
                        const EachLine<RunFindings>& each) {
    return run_job(request, host, std::nullopt).each_line(each);
}

Findings api::predict_lines(const TermRequest& request, const Host& host,
                            const EachLine<PredictFindings>& each) {
    return predict_job(request, host).each_line(each);
}

Findings api::infer_lines(const TermRequest& request, const Host& host,
                          const EachLine<InferFindings>& each) {
    return infer_job(request, host).each_line(each);
}

} // namespace treeweigh
