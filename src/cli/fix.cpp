#include "api/fix.hpp"
#include "cli/command.hpp"
#include "host/safe_write.hpp"
#include "problems/command.hpp"
#include "render/text/diff.hpp"

namespace treeweigh {
namespace {

class FixCommand final : public Command {
public:
    [[nodiscard]] About about() const override {
        return {"fix", "Mend the derivations of a file, with the smallest edit",
                krivine_budget_help,
                "  treeweigh fix @examples/example.deriv --diff\n"
                "  treeweigh fix @examples/example.deriv > mended.deriv\n"
                "  treeweigh fix mended.deriv --in-place"};
    }

    void declare(Flags& flags, Context& /*context*/) override {
        flags.text("FILE", request_.path, "", "A .deriv or .tex file, or - for standard input");
        flags.required();
        flags.flag("--diff", diff_, "Print the changes, and not the file");
        flags.flag("--in-place", in_place_, "Write the changes to the file");
        flags.flag("--conclusions", request_.conclusions,
                   "Let the type that a derivation concludes change too");
    }

    void run(Context& context) override {
        if (in_place_ && request_.path == "-") {
            return context.usage_error("--in-place needs a file, and not standard input");
        }
        request_.budgets = context.budgets;
        request_.included_files = diff_ || in_place_;
        const FixFindings found = api::fix(request_, context.host);
        std::string changes;
        bool written = true;
        for (const FixedFile& file : found.files) {
            if (diff_) {
                changes += unified_diff(file.path, file.before, file.after,
                                        context.console.colour_out && !context.wants_json);
            }
            if (in_place_ && written && file.after != file.before) {
                written = write(context, file);
            }
        }
        if (!found.files.empty() && (diff_ || !in_place_)) {
            const FixedFile& own = found.files.front();
            // A JSON document holds only Unicode.
            context.deliver(diff_ ? changes
                            : context.wants_json && valid_utf8(own.after) != own.after
                                ? Source(own.path, own.after).text()
                                : own.after);
        }
        for (const Findings& part : found.remaining) {
            context.report(part);
        }
        if (written) {
            summarise(context, found);
        }
    }

private:
    static bool write(Context& context, const FixedFile& file) {
        const std::error_code failure = safe_write(file.path, file.after);
        if (failure) {
            context.report(Problem(fault::unwritable, {}, {Quote{file.path}, failure.message()}));
        }
        return !failure;
    }

    static void summarise(Context& context, const FixFindings& found) {
        context.console.out.flush();
        context.json.declare_list("mended");
        for (const Mended& mended : found.mended) {
            if (context.wants_json) {
                context.json.add_mended(mended.file, mended.name, mended.lines, mended.in_part);
                continue;
            }
            context.console.err << "mended " << harmless(mended.name)
                                << (mended.in_part ? " in part: " : ": ") << mended.lines
                                << (mended.lines == 1 ? " line\n" : " lines\n");
        }
    }

    FixRequest request_;
    bool diff_ = false;
    bool in_place_ = false;
};

} // namespace

std::unique_ptr<Command> fix_command() { return std::make_unique<FixCommand>(); }

} // namespace treeweigh
