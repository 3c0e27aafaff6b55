#include "api/show.hpp"
#include "cli/formats.hpp"

namespace treeweigh {
namespace {

class ShowCommand final : public Command {
public:
    [[nodiscard]] About about() const override {
        return {"show", "Print a derivation complete, with weights", krivine_budget_help,
                "  treeweigh show @examples/tn.deriv -d 'tn<2>' --reduce 1\n"
                "  treeweigh show @examples/tn.deriv -d 'tn<0..>' --to ebproof\n"
                "  treeweigh show @examples/example.deriv --to ebproof -o proof.tex\n"
                "  treeweigh show @examples/example.deriv --to html -o proof.html"};
    }

    void declare(Flags& flags, Context& context) override {
        flags.text("FILE", request_.path, "", "A .deriv or .tex file").required();
        flags.text("-d,--derivation", request_.derivation, "NAME",
                   "The derivation, instance or open range, or a tree's label or line (default: "
                   "the last)");
        formats_.declare(flags, context);
        flags.flag("--flatten", request_.flatten, "Show the multi-type form");
        flags.number("--reduce", request_.reduce, 0, max_number, "Show it after N weak head steps");
    }

    void run(Context& context) override {
        request_.budgets = context.budgets;
        const ShowFindings found = api::show(request_, context.host);
        context.report(found);
        if (const auto& subject = found.subject) {
            context.json.set_text("name",
                                  print(subject->spelling, subject->name, {}, message_pieces));
            formats_.deliver(context, *subject, {found.notation, true},
                             {request_.path, found.reduced}, found.lemmas);
        } else if (const auto& proof = found.proof) {
            context.json.set_text("name", print(proof->spelling, proof->range, {}, message_pieces));
            formats_.deliver(context, *proof, found.notation);
        }
    }

private:
    ShowRequest request_;
    Formats formats_;
};

} // namespace

std::unique_ptr<Command> show_command() { return std::make_unique<ShowCommand>(); }

} // namespace treeweigh
