#include "api/growth.hpp"
#include "cli/command.hpp"
#include "cli/number_pair.hpp"
#include "render/text/growth.hpp"

namespace treeweigh {
namespace {

class GrowthCommand final : public Command {
public:
    [[nodiscard]] About about() const override {
        return {
            "growth", "Tabulate and plot the cost of a family of terms",
            "Krivine steps for each row (default: 10^7)",
            "  treeweigh growth derivations/prelude.deriv -e 't<n>' --range 0..16\n"
            "  treeweigh growth derivations/prelude.deriv -e 't<2n+1> I' --range 0..5 --csv\n"
            "  treeweigh growth derivations/counter.deriv -e 'count<n>' --range 1..8 --svg c.svg"};
    }

    void declare(Flags& flags, Context& /*context*/) override {
        flags.text("FILE", request_.path, "", "A .deriv file whose definitions -e uses").required();
        flags.text("-e,--expression", request_.expression, "TEXT", "The term, with the parameter n")
            .required();
        flags.text("--range", range_, "A..B", "The values of n, at most 10000 of them").required();
        flags.flag("--csv", csv_, "Write CSV, with every number in full");
        flags.text("--svg", svg_, "FILE",
                   "Also plot space and time (- prints the plot in place of the table)");
    }

    void run(Context& context) override {
        context.json.declare_list("rows");
        if (!complete_request(context)) {
            return;
        }
        const GrowthFindings found = api::growth(request_, context.host);
        if (!found.rows.empty()) {
            write_rows(context, found.rows);
        }
        context.report(found);
        // A mistake in the term must not cost the user the last good plot.
        if (!svg_ || found.rows.empty() || context.verdict() > Verdict::undecided) {
            return;
        }
        const std::string plot = growth_plot(request_.expression, found.rows);
        if (*svg_ == "-") {
            context.console.out << plot;
        } else {
            context.write_file(*svg_, plot);
        }
    }

private:
    /// False, after a report, if the flags ask for what cannot be done.
    bool complete_request(Context& context) {
        const auto range = number_pair(range_, "..");
        if (csv_ && context.wants_json) {
            context.usage_error("give --csv or --json, not both");
        } else if (svg_ == "-" && (csv_ || context.wants_json)) {
            context.usage_error(
                "with --csv or --json, --svg needs a file: standard output is taken");
        } else if (!range || range->first > range->second || range->second > max_number) {
            context.usage_error("--range needs A..B with A ≤ B ≤ 10^18, such as 0..20, found `" +
                                range_ + "`");
        } else {
            std::tie(request_.first, request_.last) = *range;
            request_.budgets = context.budgets;
            return true;
        }
        return false;
    }

    void write_rows(Context& context, std::span<const GrowthRow> rows) const {
        if (context.wants_json) {
            for (const GrowthRow& row : rows) {
                context.json.add_growth_row(row.n, row.scale,
                                            row.prediction ? &*row.prediction : nullptr);
            }
        } else if (csv_) {
            write_growth_csv(context.console.out, rows);
        } else if (svg_ != "-") {
            write_growth_table(context.console.out, rows);
        }
    }

    GrowthRequest request_;
    std::string range_;
    bool csv_ = false;
    std::optional<std::string> svg_;
};

} // namespace

std::unique_ptr<Command> growth_command() { return std::make_unique<GrowthCommand>(); }

} // namespace treeweigh
