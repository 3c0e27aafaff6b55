#include "cli/command.hpp"
#include "lsp/serve.hpp"

#include <iostream>

namespace treeweigh {
namespace {

class LspCommand final : public Command {
public:
    [[nodiscard]] About about() const override {
        return {"lsp", "Serve an editor on standard input and output", iam_budget_help,
                "  treeweigh lsp\n"
                "  treeweigh lsp --max-steps 1000000"};
    }

    void declare(Flags& flags, Context& /*context*/) override {
        flags.flag("--stdio", stdio_, "Changes nothing; some editors pass it");
    }

    void run(Context& context) override {
        context.wants_json = false;
        context.console.out.exceptions({}); // other threads write to it
        std::cin.tie(nullptr);
        if (!lsp::serve(std::cin, context.console.out, context.budgets)) {
            context.lower(Verdict::wrong); // the protocol asks for exit code 1
        }
        context.console.out.clear();
    }

private:
    bool stdio_ = false;
};

} // namespace

std::unique_ptr<Command> lsp_command() { return std::make_unique<LspCommand>(); }

} // namespace treeweigh
