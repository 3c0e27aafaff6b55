#include "cli/app.hpp"

#include "cli/command_line.hpp"
#include "problems/command.hpp"

#include <cerrno>
#include <ios>

namespace treeweigh {
namespace {

int exit_code(Verdict verdict) {
    switch (verdict) {
    case Verdict::holds: return 0;
    case Verdict::wrong: return 1;
    case Verdict::unusable: return 2;
    case Verdict::undecided: break;
    }
    return 3;
}

void run_to_the_end(const std::vector<std::string>& arguments, Context& context) {
    context.attempt([&] { obey(arguments, context); });
    if (context.wants_json) {
        context.json.write(context.console.out, context.verdict());
    }
    context.console.out.flush();
}

} // namespace

int run_app(const std::vector<std::string>& arguments, Console& console) {
    Context context(console);
    // A failed write ends the work at once: no one will read the rest.
    console.out.exceptions(std::ios::badbit);
    try {
        run_to_the_end(arguments, context);
    } catch (const std::ios_base::failure&) {
        const std::error_code cause(errno, std::generic_category());
        console.out.exceptions({});
        context.lower(Verdict::unusable);
        if (cause != std::errc::broken_pipe) { // as with `| head`, where the reader chose to stop
            context.report(Problem(fault::unwritable, {}, {"standard output", cause.message()}));
        }
    }
    console.out.exceptions({});
    return exit_code(context.verdict());
}

} // namespace treeweigh
