// `run`, `predict` and `infer`.
#include "api/terms.hpp"
#include "cli/command.hpp"
#include "render/text/deriv_text.hpp"
#include "render/text/table.hpp"
#include "render/text/terminal.hpp"

namespace treeweigh {
namespace {

void declare_term(Flags& flags, TermRequest& request) {
    flags.text("FILE", request.path, "",
               "A .lam file with one term, or a .deriv file whose definitions -e uses");
    flags.text("-e,--expression", request.expression, "TEXT", "The term");
}

/// The table streams, but a JSON document is held until its status is known.
Tracing tracing_to(Context& context) {
    constexpr std::uint64_t most_json_states = 100'000;
    if (context.wants_json) {
        return {most_json_states, [&](const TermFindings& found) { context.json.set(found.scale); },
                [&](const TraceRow& row) { context.json.add(row); },
                [&](bool cut_short) { context.json.set_flag("trace_cut", cut_short); }};
    }
    const auto table = std::make_shared<Table>(context.console.out, "rlllllll", trace_heading());
    return {UINT64_MAX, [&](const TermFindings& found) { context.report(found); },
            [table, step = std::uint64_t{0}](const TraceRow& row) mutable {
                table->add(trace_cells(step++, row));
            },
            [table, &context](bool) {
                table->flush();
                context.console.out << '\n';
            }};
}

/// False if there is no term.
bool report_term(Context& context, const TermFindings& found) {
    context.report(found);
    if (found.term) {
        context.json.set(found.scale);
    }
    return found.term.has_value();
}

class RunCommand final : public Command {
public:
    [[nodiscard]] About about() const override {
        return {"run", "Run the λIAM on a term", iam_budget_help,
                "  treeweigh run --trace -e '(\\z. z) ((\\x. x x) \\y. y)'\n"
                "  treeweigh run derivations/prelude.deriv -e 't<10>'"};
    }

    void declare(Flags& flags, Context& /*context*/) override {
        declare_term(flags, request_);
        flags.flag("--trace", trace_, "Print the table of states");
    }

    void run(Context& context) override {
        request_.budgets = context.budgets;
        const RunFindings found = api::run(
            request_, context.host, trace_ ? std::optional(tracing_to(context)) : std::nullopt);
        if (!report_term(context, found) || !found.run) {
            return;
        }
        if (context.wants_json) {
            context.json.set(found.scale, *found.run);
        } else if (found.run->finished) {
            write_text(context.console.out, found.scale, *found.run);
        } else {
            context.console.out << "undecided: space " << found.run->space.text()
                                << " so far, after " << found.run->transitions << " transitions\n";
        }
    }

private:
    TermRequest request_;
    bool trace_ = false;
};

class PredictCommand final : public Command {
public:
    [[nodiscard]] About about() const override {
        return {"predict", "Give the exact space and transitions of a run, without the run",
                krivine_budget_help,
                "  treeweigh predict -e 'let 2 = \\f x. f (f x); I = \\x. x in 2 2 2 2 I I'"};
    }

    void declare(Flags& flags, Context& /*context*/) override { declare_term(flags, request_); }

    void run(Context& context) override {
        request_.budgets = context.budgets;
        const PredictFindings found = api::predict(request_, context.host);
        if (!report_term(context, found)) {
            return;
        }
        if (context.wants_json && found.prediction) {
            context.json.set(found.scale, *found.prediction);
        } else if (found.prediction) {
            write_text(context.console.out, found.scale, *found.prediction);
        } else if (!context.wants_json) {
            context.console.out << "undecided\n";
        }
    }

private:
    TermRequest request_;
};

class InferCommand final : public Command {
public:
    [[nodiscard]] About about() const override {
        return {"infer", "Print the derivation of |- t : * as a .deriv file", krivine_budget_help,
                "  treeweigh infer -e '(\\x. x x) \\y. y' -o found.deriv"};
    }

    void declare(Flags& flags, Context& context) override {
        declare_term(flags, request_);
        flags.text("-o,--output", context.output, "FILE", "Write to this file");
    }

    void run(Context& context) override {
        request_.budgets = context.budgets;
        const InferFindings found = api::infer(request_, context.host);
        if (!report_term(context, found) || !found.derivation) {
            return;
        }
        const Subject& subject = *found.derivation;
        if (context.wants_json) {
            context.json.set(found.scale, subject.kernel.weight(subject.root),
                             subject.kernel.states(subject.root));
            context.json.set_text("route", route_name(found.route));
        }
        context.deliver([&] {
            const Activity writing(context.host, "writing");
            return deriv_text(subject, {found.notation});
        }());
    }

private:
    TermRequest request_;
};

} // namespace

std::unique_ptr<Command> run_command() { return std::make_unique<RunCommand>(); }
std::unique_ptr<Command> predict_command() { return std::make_unique<PredictCommand>(); }
std::unique_ptr<Command> infer_command() { return std::make_unique<InferCommand>(); }

} // namespace treeweigh
