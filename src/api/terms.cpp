#include "api/terms.hpp"

#include "api/input.hpp"
#include "findings/trace.hpp"

namespace treeweigh {
namespace {

/// The text of the request's term.
std::optional<FileId> open_term(const TermRequest& request, Input& input) {
    Project& project = input.project();
    const auto misuse = [&](const char* message) {
        project.report({fault::usage, {}, {message}});
        return std::nullopt;
    };
    if (!request.path && !request.expression) {
        return misuse("give a term: -e 'TEXT', a .lam file, or a .deriv file with -e");
    }
    if (!request.path) {
        return input.loader().read(project.add_text("-e", request.expression.value()),
                                   TextKind::term);
    }
    if (request.expression) {
        return input.open(*request.path, request.expression, TextKind::term) ? input.text()
                                                                             : std::nullopt;
    }
    if (has_extension(*request.path, ".deriv")) {
        return misuse("a .deriv file holds definitions; name the term with -e 'TEXT'");
    }
    const auto file = input.loader().fetch(*request.path);
    return file ? std::optional(input.loader().read(*file, TextKind::term)) : std::nullopt;
}

/// Reads the term, and if nothing is wrong with it, does the work on it.
template <class Result, class Work>
Result with_term(const TermRequest& request, const Host& host, Work work) {
    Result found;
    within_limits(found, [&] {
        Input input(host, request.budgets, {});
        Project& project = input.project();
        const auto text = open_term(request, input);
        std::optional<SpeltTerm> term;
        if (text) {
            const Activity reading(host, "reading");
            term = input.elaborator().term(*text);
            found.notation = project.tree(*text).notation | project.tree(FileId{}).notation;
        }
        if (input.report(found) && term) {
            found.term = term;
            found.scale = Scale::of(project.store.terms, project.spelling.meaning(*term),
                                    request.budgets.pointer_size);
            work(found, project, *term);
        }
    });
    return found;
}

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

} // namespace

RunFindings api::run(const TermRequest& request, const Host& host,
                     const std::optional<Tracing>& tracing) {
    const std::uint64_t budget = request.budgets.iam();
    return with_term<RunFindings>(
        request, host, [&](RunFindings& found, Corpus& corpus, SpeltTerm term) {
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
        });
}

PredictFindings api::predict(const TermRequest& request, const Host& host) {
    const std::uint64_t budget = request.budgets.krivine();
    return with_term<PredictFindings>(
        request, host, [&](PredictFindings& found, Corpus& corpus, SpeltTerm term) {
            const Activity predicting(host, "predicting");
            found.prediction =
                answer_of(Routes(corpus.kernel, budget).predict(corpus.spelling.meaning(term)));
        });
}

InferFindings api::infer(const TermRequest& request, const Host& host) {
    const std::uint64_t budget = request.budgets.krivine();
    return with_term<InferFindings>(
        request, host, [&](InferFindings& found, Corpus& corpus, SpeltTerm term) {
            const Activity inferring(host, "inferring");
            Spelling& spelling = corpus.spelling;
            const Inferred inferred =
                answer_of(Routes(corpus.kernel, budget).infer(spelling.meaning(term)));
            found.route = inferred.route;
            const Label name = spelling.label(corpus.store.symbols.intern("inferred"));
            found.derivation.emplace(Subject{spelling,
                                             corpus.kernel,
                                             name,
                                             inferred.root,
                                             {{}, term, spelling.plain(Types::star)}});
        });
}

} // namespace treeweigh
