#include "api/growth.hpp"
#include "cli/command.hpp"
#include "cli/number_pair.hpp"
#include "core/lists.hpp"
#include "host/safe_write.hpp"
#include "render/plot/growth.hpp"
#include "render/plot/svg.hpp"
#include "render/plot/tikz.hpp"
#include "render/text/family_cost.hpp"
#include "render/text/growth.hpp"

namespace treeweigh {
namespace {

class GrowthCommand final : public Command {
public:
    [[nodiscard]] About about() const override {
        return {
            "growth", "Tabulate and plot the cost of a family of terms",
            "steps for each route, in each row (default: 10^7)",
            "  treeweigh growth @examples/prelude.deriv -e 't<n>' --range 0..16\n"
            "  treeweigh growth @examples/prelude.deriv -e 't<2n+1> I' --range 0..5 --csv\n"
            "  treeweigh growth @examples/counter.deriv -e 'count<n>' --range 1..8 --svg c.svg"};
    }

    void declare(Flags& flags, Context& /*context*/) override {
        flags.text("FILE", request_.path, "", "A .deriv file whose definitions -e uses").required();
        flags.text("-e,--expression", request_.expression, "TEXT", "The term, with the parameter n")
            .required();
        flags.text("--range", range_, "A..B", "The values of n, at most 10000 of them").required();
        flags.flag("--csv", csv_, "Write CSV, with every number in full");
        flags.text("--svg", svg_, "FILE",
                   "Also plot space and time (- prints the plot in place of the table)");
        flags.text("--tikz", tikz_, "FILE", "The same plot for pdflatex, as a TikZ fragment");
    }

    void run(Context& context) override {
        context.json.declare_list("rows");
        if (!complete_request(context)) {
            return;
        }
        for (const auto& path : {svg_, tikz_}) {
            if (path && *path != "-" && !context.may_write(*path, request_.path)) {
                return;
            }
        }
        GrowthTable table(context.console.out, request_.last);
        const GrowthFindings found = api::growth(
            request_, context.host, [&](const CostRow& row) { write_row(context, table, row); });
        context.report(found);
        if (context.wants_json && !found.family.letters.empty()) {
            context.json.set(found.family);
        } else if (!csv_ && !prints_plot() && any_of(found.family.formulas, [](const auto& form) {
                       return form.has_value();
                   })) {
            write_text(context.console.out << '\n', found.family, found.corpus->store.symbols);
        }
        // A mistake in the term must not cost the user the last good plot.
        if (found.rows.empty() || context.verdict() > Verdict::undecided) {
            return;
        }
        for (const auto& [path, draw] : {std::pair(svg_, &svg_plot), {tikz_, &tikz_plot}}) {
            if (!path) {
                continue;
            }
            const std::string plot =
                draw(request_.expression, request_.first,
                     growth_panels(found.rows, found.family.formulas, found.corpus->store.symbols));
            if (*path == "-") {
                context.console.out << plot;
            } else {
                context.write_file(*path, plot);
            }
        }
    }

private:
    /// False, after a report, if the flags ask for what cannot be done.
    bool complete_request(Context& context) {
        const auto range = number_pair(range_, "..");
        for (auto* path : {&svg_, &tikz_}) {
            if (*path && (csv_ || context.wants_json) && is_standard_output(path->value())) {
                *path = "-";
            }
        }
        if (csv_ && context.wants_json) {
            context.usage_error("give --csv or --json, not both");
        } else if (prints_plot() && (csv_ || context.wants_json)) {
            context.usage_error(std::string("with --csv or --json, ") +
                                (svg_ == "-" ? "--svg" : "--tikz") +
                                " needs a file: standard output is taken");
        } else if (svg_ && svg_ == tikz_) {
            context.usage_error("--svg and --tikz need different files");
        } else if (!range || range->first > range->second || range->second > max_number) {
            context.usage_error("--range needs A..B with A ≤ B ≤ 10^18, such as 0..20, found `" +
                                range_ + "`");
        } else {
            std::tie(request_.first, request_.last) = *range;
            request_.budgets = context.budgets;
            request_.finds_formulas = !csv_ || svg_ || tikz_;
            return true;
        }
        return false;
    }

    [[nodiscard]] bool prints_plot() const { return svg_ == "-" || tikz_ == "-"; }

    /// Flushes, so that a run that is killed keeps the rows that it has finished.
    void write_row(Context& context, GrowthTable& table, const CostRow& row) const {
        std::ostream& out = context.console.out;
        if (context.wants_json) {
            context.json.add_growth_row(row.n, row.scale, row.cost ? &*row.cost : nullptr);
        } else if (csv_) {
            if (row.n == request_.first) {
                write_growth_csv_heading(out);
            }
            write_growth_csv(out, row);
        } else if (!prints_plot()) {
            table.write(row);
        }
        out.flush();
    }

    GrowthRequest request_;
    std::string range_;
    bool csv_ = false;
    std::optional<std::string> svg_;
    std::optional<std::string> tikz_;
};

} // namespace

std::unique_ptr<Command> growth_command() { return std::make_unique<GrowthCommand>(); }

} // namespace treeweigh
