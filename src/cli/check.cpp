#include "api/check.hpp"
#include "cli/command.hpp"
#include "host/find_files.hpp"
#include "render/text/row_writer.hpp"
#include "render/text/terminal.hpp"

namespace treeweigh {
namespace {

class CheckCommand final : public Command {
public:
    [[nodiscard]] About about() const override {
        return {"check", "Check and weigh derivations, and confirm them against the λIAM",
                iam_budget_help,
                "  treeweigh check @examples\n"
                "  treeweigh check @examples/tn.deriv -d 'tn<1>' --judgments\n"
                "  treeweigh check @examples --json > report.json"};
    }

    void declare(Flags& flags, Context& /*context*/) override {
        flags.words("PATH", paths_, "A .deriv or .tex file, a folder, or - for standard input");
        flags.required();
        flags.text("-d,--derivation", request_.derivation, "NAME",
                   "Only this derivation or instance");
        flags.flag("--no-run", request_.no_run, "Leave out the machine");
        flags.flag("--judgments", request_.judgments,
                   "List every judgment's weight, and the witness");
        flags.flag("--lockstep", request_.lockstep, "Run the TIAM beside the λIAM");
        flags.excludes("--no-run");
    }

    void run(Context& context) override {
        context.json.declare_list("derivations");
        std::vector<Problem> unreadable;
        request_.files = find_files(paths_, unreadable);
        request_.budgets = context.budgets;
        request_.for_programs = context.wants_json;
        request_.offer_fixes = true;
        context.report(Findings{nullptr, unreadable});
        if (request_.files.empty() && !unreadable.empty()) {
            return;
        }
        RowWriter rows(context.console.out, context.console.colour_out);
        api::check(request_, context.host, [&](const CheckFindings& found) {
            if (!found.problems.empty()) {
                rows.flush();
            }
            context.report(found);
            if (!found.row) {
                return;
            }
            context.report(*found.row);
            if (!context.wants_json) {
                rows.write(*found.row);
            }
        });
        rows.flush();
        if (context.totals() != Totals{} && !context.wants_json) {
            write_text(context.console.out, context.totals());
        }
    }

private:
    std::vector<std::string> paths_;
    CheckRequest request_;
};

} // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

} // namespace treeweigh
