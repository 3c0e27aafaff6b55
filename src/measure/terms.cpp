#include "measure/terms.hpp"

#include "find/family_cost.hpp"
#include "findings/trace.hpp"
#include "problems/families.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

void trace_states(Tracer tracer, const Code& code, std::uint64_t budget, const Tracing& tracing) {
    Iam machine(code);
    std::optional<Transition> last;
    for (std::uint64_t step = 0;; ++step) {
        tracing.state(tracer.row(machine, last));
        if (step == budget || step + 1 == tracing.most || !machine.next()) {
            break;
        }
        last = machine.step();
    }
    tracing.end(machine.next().has_value());
}

void trace_krivine_states(KrivineTracer tracer, const KrivineTrace& trace, bool finished,
                          const Tracing& tracing) {
    std::size_t done = 0;
    for (tracing.krivine_state(tracer.row()); done < trace.steps.size() && done + 1 < tracing.most;
         ++done) {
        tracer.follow(trace.steps[done]);
        tracing.krivine_state(tracer.row());
    }
    tracing.end(!finished || done < trace.steps.size());
}

void complete_cost(find::FamilySearch& search, TermFindings& found) {
    for (Problem& problem : search.complete()) {
        found.add(std::move(problem));
    }
    found.family = search.cost();
}

void infer_family(find::FamilySearch& search, InferFindings& found) {
    auto file = search.prove() ? search.file() : std::nullopt;
    if (!file) {
        complete_cost(search, found);
        if (found.verdict <= Verdict::undecided) {
            found.add(
                {fault::no_derivation_found, {}, {find::listed(search.cost().letters, " and ")}});
        }
        return;
    }
    found.family = search.cost();
    found.proof_file = std::move(file->text);
    found.proof_corpus = file->corpus;
    found.proof.emplace(ProofSubject{file->corpus->spelling, file->corpus->symbolic(),
                                     file->proved.range, file->proved.proof});
}

} // namespace

TermJob<RunFindings> run_job(const TermRequest& request, const Host& host,
                             const std::optional<Tracing>& tracing) {
    return {request, host, [&](RunFindings& found, Corpus& corpus, SpeltTerm term) {
                const std::uint64_t budget = request.budgets.iam();
                const Code code(corpus.store.terms, corpus.spelling.meaning(term));
                if (tracing) {
                    tracing->begin(found);
                    trace_states({corpus.spelling, code, term}, code, budget, *tracing);
                }
                const Activity running(host, "running");
                if (!found.run.emplace(host.iam(code, budget, running.counter(std::nullopt)))
                         .finished) {
                    found.add(limit_problem({Limit::iam_steps, budget}).hint(hint::try_predict));
                }
            }};
}

TermJob<KrivineFindings> krivine_job(const TermRequest& request, const Host& host,
                                     const std::optional<Tracing>& tracing) {
    return {request, host, [&](KrivineFindings& found, Corpus& corpus, SpeltTerm term) {
                Krivine machine(corpus.store.terms, corpus.spelling.meaning(term));
                const bool finished = machine.run_to(request.budgets.krivine());
                const KrivineTrace trace = machine.finish();
                if (tracing) {
                    tracing->begin(found);
                    trace_krivine_states({corpus.spelling, term}, trace, finished, *tracing);
                }
                const auto binds = std::count_if(
                    trace.steps.begin(), trace.steps.end(),
                    [](const KrivineStep& step) { return step.move == KrivineMove::bind; });
                found.run = {finished, trace.steps.size(), static_cast<std::uint64_t>(binds)};
                if (!finished) {
                    found.add(limit_problem({Limit::krivine_steps, trace.steps.size()})
                                  .hint(hint::try_predict));
                }
            }};
}

TermJob<PredictFindings> predict_job(const TermRequest& request, const Host& host) {
    return {
        request, host,
        [&](PredictFindings& found, Corpus& corpus, SpeltTerm term) {
            const Activity predicting(host, "predicting");
            Routes routes(corpus.kernel, request.budgets.krivine());
            found.prediction = answer_of(routes.predict(corpus.spelling.meaning(term)));
        },
        [&](PredictFindings& found, Input& input, FileId text, std::vector<std::string> letters) {
            find::FamilySearch search(input, text, std::move(letters), host, request.budgets);
            search.prove();
            complete_cost(search, found);
        }};
}

TermJob<InferFindings> infer_job(const TermRequest& request, const Host& host) {
    return {request, host,
            [&](InferFindings& found, Corpus& corpus, SpeltTerm term) {
                const Activity inferring(host, "inferring");
                Spelling& spelling = corpus.spelling;
                const Inferred inferred = answer_of(
                    Routes(corpus.kernel, request.budgets.krivine()).infer(spelling.meaning(term)));
                found.route = inferred.route;
                const Label name = spelling.label(corpus.store.symbols.intern("inferred"));
                const SpeltJudgment conclusion{{}, term, spelling.plain(Types::star)};
                found.derivation.emplace(Subject{spelling, corpus.kernel, corpus.symbolic(), name,
                                                 inferred.root, conclusion});
                found.weight = corpus.kernel.weight(inferred.root);
                found.derivation->move_to(host.system);
            },
            [&](InferFindings& found, Input& input, FileId text, std::vector<std::string> letters) {
                if (host.system.bare != Quantity::space) {
                    found.add({fault::usage,
                               {},
                               {"a derivation for every n is found in tree types only; leave out "
                                "--system, or name an instance"}});
                    return;
                }
                find::FamilySearch search(input, text, std::move(letters), host, request.budgets);
                infer_family(search, found);
            }};
}

} // namespace treeweigh
