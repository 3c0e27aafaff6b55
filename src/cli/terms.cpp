// `run`, `predict` and `infer`.
#include "api/terms.hpp"
#include "cli/command.hpp"
#include "cli/formats.hpp"
#include "render/text/family_cost.hpp"
#include "render/text/krivine.hpp"
#include "render/text/table.hpp"
#include "render/text/term_table.hpp"
#include "render/text/terminal.hpp"

#include <stdexcept>

namespace treeweigh {
namespace {

/// The table streams, but a JSON document is held until its status is known.
Tracing tracing_to(Context& context, std::vector<std::string> heading) {
    constexpr std::uint64_t most_json_states = 100'000;
    if (context.wants_json) {
        const auto add = [&](const auto& row) { context.json.add(row); };
        return {most_json_states, [&](const TermFindings& found) { context.json.set(found.scale); },
                add, [&](bool cut_short) { context.json.set_flag("trace_cut", cut_short); }, add};
    }
    const std::string_view alignment = std::string_view("rlllllll").substr(0, heading.size());
    const auto table = std::make_shared<Table>(context.console.out, alignment, std::move(heading));
    const auto add = [table, step = std::uint64_t{0}](const auto& row) mutable {
        table->add(trace_cells(step++, row));
    };
    return {UINT64_MAX, [&](const TermFindings& found) { context.report(found); }, add,
            [table, &context](bool) {
                table->flush();
                context.console.out << '\n';
            },
            add};
}

std::string term_as_read(const TermFindings& found, std::size_t pieces = message_pieces) {
    return found.term ? harmless(print(found.corpus->spelling, *found.term, found.notation, pieces))
                      : "";
}

TermSyntax syntax_named(const std::string& name) {
    for (const TermSyntax syntax : term_syntaxes) {
        if (syntax_name(syntax) == name) {
            return syntax;
        }
    }
    throw std::invalid_argument("--syntax needs plain, ait, blc or blc8, found `" + name + "`");
}

/// What the three commands share: where the terms come from, and how answers are sent.
template <class Result>
class TermCommand : public Command {
public:
    void declare(Flags& flags, Context& context) final {
        flags.text("FILE", request_.path, "",
                   "A .lam, .blc or .blc8 file, or a .deriv file whose definitions -e uses");
        flags.text("-e,--expression", request_.expression, "TEXT", "The term");
        flags.option("--syntax", "NAME",
                     "plain (the default), ait (Tromp's programs), blc (binary λ-calculus) or "
                     "blc8 (the same, packed)",
                     [this](const std::string& name) { request_.syntax = syntax_named(name); });
        flags.flag("--each-line", each_line_, "Take each line as a term, and print a table");
        declare_own(flags, context);
    }

    void run(Context& context) final {
        request_.budgets = context.budgets;
        if (runs_apart(request_, context, each_line_)) {
            return;
        }
        if (each_line_) {
            run_lines(context);
            return;
        }
        const Result found = find(request_, context);
        if (report(context, found) && !context.wants_json) {
            write(context, found);
        } else if (found.family) {
            write_family(context, found);
        }
    }

protected:
    /// The formulas of a term whose letters stand for every number.
    virtual void write_family(Context& context, const Result& found) const {
        if (context.wants_json) {
            context.json.set(*found.family);
        } else {
            write_text(context.console.out, *found.family, found.corpus->store.symbols);
        }
    }

    [[nodiscard]] const TermRequest& request() const { return request_; }

private:
    virtual void declare_own(Flags& /*flags*/, Context& /*context*/) {}

    /// True if the command's own flags asked for other work, which is then done.
    virtual bool runs_apart(const TermRequest& /*request*/, Context& /*context*/,
                            bool /*each_line*/) const {
        return false;
    }

    virtual Result find(const TermRequest& request, Context& context) const = 0;
    virtual Findings find_lines(const TermRequest& request, Context& context,
                                const EachLine<Result>& each) const = 0;

    // These are about a term that was read, whether or not there is an answer for it.
    virtual void write(Context& context, const Result& found) const = 0;
    virtual void set_json(Context& context, const Result& found) const = 0;
    [[nodiscard]] virtual std::optional<TermTable::Answer> cells(const Result& found) const = 0;

    [[nodiscard]] virtual TermTable table(std::ostream& out) const = 0;

    /// False if there is no term.
    bool report(Context& context, const Result& found) const {
        context.report(found);
        if (found.term && context.wants_json) {
            context.json.set(found.scale);
            set_json(context, found);
        }
        return found.term.has_value();
    }

    void run_lines(Context& context) const {
        constexpr std::size_t pieces_in_cell = 30;
        context.json.declare_list("terms");
        TermTable rows = table(context.console.out);
        context.report(find_lines(request_, context, [&](std::uint32_t line, const Result& found) {
            if (context.wants_json) {
                context.json.add_term(
                    line, [&] { return context.verdict_of([&] { report(context, found); }); });
            } else if (report(context, found)) {
                rows.add(line, found.verdict, term_as_read(found, pieces_in_cell), &found.scale,
                         cells(found));
            } else {
                rows.add(line, found.verdict, "", nullptr, std::nullopt);
            }
        }));
        rows.finish();
    }

    TermRequest request_;
    bool each_line_ = false;
};

class RunCommand final : public TermCommand<RunFindings> {
public:
    [[nodiscard]] About about() const override {
        return {"run", "Run the λIAM or the Krivine machine on a term",
                "λIAM transitions (default: 10^9), or Krivine steps (10^7)",
                "  treeweigh run --trace -e '(\\z. z) ((\\x. x x) \\y. y)'\n"
                "  treeweigh run @examples/prelude.deriv -e 't<10>'\n"
                "  treeweigh run --syntax blc -e '01 00 01 10 10 00 10'"};
    }

private:
    void declare_own(Flags& flags, Context& /*context*/) override {
        flags.flag("--trace", trace_, "Print the table of states");
        flags.excludes("--each-line");
        flags.option("--machine", "NAME", "iam (the default) or krivine",
                     [this](const std::string& name) {
                         if (name != "iam" && name != "krivine") {
                             throw std::invalid_argument("--machine needs iam or krivine, found `" +
                                                         name + "`");
                         }
                         krivine_ = name == "krivine";
                     });
    }

    bool runs_apart(const TermRequest& request, Context& context, bool each_line) const override {
        if (krivine_ && each_line) {
            context.usage_error("--machine krivine takes one term; `predict --each-line --json` "
                                "gives the Krivine steps of many");
        } else if (krivine_) {
            run_krivine(request, context);
        }
        return krivine_;
    }

    void run_krivine(const TermRequest& request, Context& context) const {
        const KrivineFindings found = api::run_krivine(
            request, context.host,
            trace_ ? std::optional(tracing_to(context, krivine_heading())) : std::nullopt);
        context.report(found);
        if (found.run && context.wants_json) {
            context.json.set(found.scale);
            context.json.set(*found.run);
        } else if (found.run) {
            write_text(context.console.out, term_as_read(found), found.scale, *found.run);
        }
    }

    RunFindings find(const TermRequest& request, Context& context) const override {
        return api::run(request, context.host,
                        trace_ ? std::optional(tracing_to(context, trace_heading()))
                               : std::nullopt);
    }

    Findings find_lines(const TermRequest& request, Context& context,
                        const EachLine<RunFindings>& each) const override {
        return api::run_lines(request, context.host, each);
    }

    void write(Context& context, const RunFindings& found) const override {
        if (found.run) {
            write_text(context.console.out, term_as_read(found), found.scale, *found.run);
        }
    }

    void set_json(Context& context, const RunFindings& found) const override {
        if (found.run) {
            context.json.set(found.scale, *found.run);
        }
    }

    [[nodiscard]] TermTable table(std::ostream& out) const override {
        return {out, {"transitions"}, "space"};
    }

    [[nodiscard]] std::optional<TermTable::Answer> cells(const RunFindings& found) const override {
        if (!found.run || !found.run->finished) {
            return std::nullopt;
        }
        return TermTable::Answer{{found.run->transitions}, found.run->space};
    }

    bool trace_ = false;
    bool krivine_ = false;
};

class PredictCommand final : public TermCommand<PredictFindings> {
public:
    [[nodiscard]] About about() const override {
        return {"predict", "Give the exact space and transitions of a run, without the run",
                krivine_budget_help,
                "  treeweigh predict @examples/numerals.deriv -e 'church<n> I I'\n"
                "  treeweigh predict -e 'let 2 = \\f x. f (f x); I = \\x. x in 2 2 2 2 I I'\n"
                "  treeweigh predict --syntax ait -e '(\\f f f) (\\y y)'"};
    }

private:
    PredictFindings find(const TermRequest& request, Context& context) const override {
        return api::predict(request, context.host);
    }

    Findings find_lines(const TermRequest& request, Context& context,
                        const EachLine<PredictFindings>& each) const override {
        return api::predict_lines(request, context.host, each);
    }

    void write(Context& context, const PredictFindings& found) const override {
        if (found.prediction) {
            write_text(context.console.out, term_as_read(found), found.scale, *found.prediction);
        } else {
            context.console.out << "term           " << term_as_read(found) << "\nundecided\n";
        }
    }

    void set_json(Context& context, const PredictFindings& found) const override {
        if (found.prediction) {
            context.json.set(found.scale, *found.prediction);
        }
    }

    [[nodiscard]] TermTable table(std::ostream& out) const override {
        return {out, {"β steps", "transitions"}, "space"};
    }

    [[nodiscard]] std::optional<TermTable::Answer>
    cells(const PredictFindings& found) const override {
        const auto& cost = found.prediction;
        if (!cost) {
            return std::nullopt;
        }
        return TermTable::Answer{{cost->beta_steps, cost->transitions}, cost->space};
    }
};

class InferCommand final : public TermCommand<InferFindings> {
public:
    [[nodiscard]] About about() const override {
        return {"infer", "Find the derivation of |- t : *, and print it", krivine_budget_help,
                "  treeweigh infer -e '(\\x. x x) \\y. y' -o found.deriv\n"
                "  treeweigh infer @examples/prelude.deriv -e 't<n>'\n"
                "  treeweigh infer -e '(\\x. x x) \\y. y' --to ebproof"};
    }

private:
    void declare_own(Flags& flags, Context& context) override { formats_.declare(flags, context); }

    InferFindings find(const TermRequest& request, Context& context) const override {
        return api::infer(request, context.host);
    }

    Findings find_lines(const TermRequest& request, Context& context,
                        const EachLine<InferFindings>& each) const override {
        if (context.output) {
            context.usage_error("-o takes one derivation, and --each-line finds many; leave out "
                                "-o, and --json has each of them");
            return {};
        }
        return api::infer_lines(request, context.host, each);
    }

    void write(Context& context, const InferFindings& found) const override {
        if (found.derivation) {
            formats_.deliver(context, *found.derivation, {found.notation},
                             {request().path.value_or("inferred from a term")});
        }
    }

    void write_family(Context& context, const InferFindings& found) const override {
        if (!found.proof || context.wants_json) {
            TermCommand::write_family(context, found);
        }
        if (found.proof) {
            formats_.deliver(context, *found.proof, found.proof_file, found.notation);
        }
    }

    void set_json(Context& context, const InferFindings& found) const override {
        if (const auto& subject = found.derivation) {
            context.json.set(found.scale, found.weight, subject->kernel.states(subject->root));
            context.json.set_text("route", route_name(found.route));
            write(context, found);
        }
    }

    [[nodiscard]] TermTable table(std::ostream& out) const override {
        return {out, {"states"}, "weight"};
    }

    [[nodiscard]] std::optional<TermTable::Answer>
    cells(const InferFindings& found) const override {
        const auto& subject = found.derivation;
        if (!subject) {
            return std::nullopt;
        }
        return TermTable::Answer{{subject->kernel.states(subject->root)}, found.weight};
    }

    Formats formats_;
};

} // namespace

std::unique_ptr<Command> run_command() { return std::make_unique<RunCommand>(); }
std::unique_ptr<Command> predict_command() { return std::make_unique<PredictCommand>(); }
std::unique_ptr<Command> infer_command() { return std::make_unique<InferCommand>(); }

} // namespace treeweigh
