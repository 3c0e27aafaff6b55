#include "api/terms.hpp"

#include "findings/trace.hpp"
#include "verdicts/input.hpp"

#include <new>

namespace treeweigh {
namespace {

/// Reads the request's definitions, if it has any, and lets a text see them.
std::optional<FileId> beside_definitions(const TermRequest& request, Input& input,
                                         const std::function<FileId()>& add_text) {
    if (!request.path || !request.expression) {
        return add_text();
    }
    if (!input.open(*request.path)) {
        return std::nullopt;
    }
    const FileId text = add_text();
    input.project().link(text, input.file());
    return text;
}

/// The text of the request's term, which has no tree yet.
std::optional<FileId> open_term(const TermRequest& request, Input& input) {
    Project& project = input.project();
    const auto misuse = [&](const char* message) {
        project.report({fault::usage, {}, {message}});
        return std::nullopt;
    };
    if (const auto& expression = request.expression) {
        return beside_definitions(request, input,
                                  [&] { return project.add_text("-e", *expression); });
    }
    if (!request.path) {
        return misuse("give a term: -e 'TEXT', a .lam file, or a .deriv file with -e");
    }
    if (has_extension(*request.path, ".deriv")) {
        return misuse("a .deriv file holds definitions; name the term with -e 'TEXT'");
    }
    return input.loader().fetch(*request.path);
}

/// Reads terms as a request says, and does one command's work on each that has no error.
template <class Result>
class TermJob {
public:
    using Work = std::function<void(Result&, Corpus&, SpeltTerm)>;

    TermJob(const TermRequest& request, const Host& host, Work work)
        : request_(request), host_(host), work_(std::move(work)),
          reader_(request.syntax.value_or(default_syntax(request)), host.deep_stack) {}

    [[nodiscard]] Result whole() const {
        Result found;
        within_limits(found, [&] {
            Input input(host_, request_.budgets, {});
            const auto file = open_term(request_, input);
            if (!file) {
                input.report(found);
                return;
            }

            answer(found, input, *file, TermText::of(input.project().file(*file).source.text()));
        });
        return found;
    }

    [[nodiscard]] Findings each_line(const EachLine<Result>& each) const {
        Findings all;
        if (request_.expression && request_.path == "-") {
            all.add({fault::usage, {}, {"with --each-line, the definitions must be in a file"}});
            return all;
        }
        within_limits(all, [&] {
            Input input(host_, request_.budgets, {});
            const auto file = open_term(request_, input);
            if (!input.report(all) || !file) {
                return;
            }
            const Source& source = input.project().file(*file).source;
            TermLines lines(source.text());
            auto line = lines.next();
            if (!line) {
                all.add({fault::nothing_to_check, {}, {"no line holds a term"}});
            }
            for (; line; line = lines.next()) {
                each(source.line(line->offset), one_line(source, *line));
            }
        });
        return all;
    }

private:
    static TermSyntax default_syntax(const TermRequest& request) {
        return !request.expression && has_extension(request.path.value_or(""), ".blc")
                   ? TermSyntax::blc
                   : TermSyntax::plain;
    }

    void answer(Result& found, Input& input, FileId file, const TermText& text) const {
        Project& project = input.project();
        std::optional<SpeltTerm> term;
        {
            const Activity reading(host_, "reading");
            for (Problem& problem : reader_.read(project, file, text)) {
                project.report(std::move(problem));
            }
            term = input.elaborator().term(file);
            if (auto warning = term ? reader_.joined_lines(file, text) : std::nullopt) {
                project.report(std::move(*warning));
            }
        }
        found.notation = project.tree(file).notation | project.tree(FileId{}).notation;
        if (input.report(found) && term) {
            found.term = term;
            found.scale = Scale::of(project.store.terms, project.spelling.meaning(*term),
                                    request_.budgets.pointer_size);
            work_(found, project, *term);
            return;
        }
        for (Problem& problem : found.problems) {
            if (problem.fault->severity == Severity::error && problem.where &&
                problem.where->file == file) {
                reader_.suggest_flags(problem, text);
                break;
            }
        }
    }

    /// In a project of its own, so that no answer depends on the lines before it.
    [[nodiscard]] Result one_line(const Source& source, const TermText& line) const {
        Result found;
        std::optional<FileId> file;
        try {
            Input input(host_, request_.budgets, {});
            file = beside_definitions(request_, input,
                                      [&] { return input.project().add_part(source); });
            input.report(found);
            if (file) {
                within_limits(found, [&] { answer(found, input, *file, line); });
            }
        } catch (const std::bad_alloc&) {
            found.term.reset();
            found.corpus.reset(); // first, to make room
            found.corpus = std::make_shared<Corpus>();
            file = found.corpus->add_part(source);
            found.problems.clear();
            found.add({fault::out_of_memory, {}});
        }
        // A limit has no place of its own, or else the start of the file.
        for (Problem& problem : found.problems) {
            if (file && (!problem.where || *problem.where == Span{*file})) {
                problem.where = line.place(*file, line.trimmed());
            }
        }
        return found;
    }

    const TermRequest& request_;
    const Host& host_;
    Work work_;
    TermReader reader_;
};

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

TermJob<PredictFindings> predict_job(const TermRequest& request, const Host& host) {
    return {request, host, [&](PredictFindings& found, Corpus& corpus, SpeltTerm term) {
                const Activity predicting(host, "predicting");
                Routes routes(corpus.kernel, request.budgets.krivine());
                found.prediction = answer_of(routes.predict(corpus.spelling.meaning(term)));
            }};
}

TermJob<InferFindings> infer_job(const TermRequest& request, const Host& host) {
    return {request, host, [&](InferFindings& found, Corpus& corpus, SpeltTerm term) {
                const Activity inferring(host, "inferring");
                Spelling& spelling = corpus.spelling;
                const Inferred inferred = answer_of(
                    Routes(corpus.kernel, request.budgets.krivine()).infer(spelling.meaning(term)));
                found.route = inferred.route;
                const Label name = spelling.label(corpus.store.symbols.intern("inferred"));
                const SpeltJudgment conclusion{{}, term, spelling.plain(Types::star)};
                found.derivation.emplace(Subject{spelling, corpus.kernel, corpus.symbolic(), name,
                                                 inferred.root, conclusion});
            }};
}

} // namespace

RunFindings api::run(const TermRequest& request, const Host& host,
                     const std::optional<Tracing>& tracing) {
    return run_job(request, host, tracing).whole();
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
