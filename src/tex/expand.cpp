#include "tex/expand.hpp"

#include "tex/definitions.hpp"
#include "tex/latex_tests.hpp"
#include "tex/packages.hpp"
#include "tex/primitives.hpp"
#include "tex/unknown_commands.hpp"

namespace treeweigh::latex {

void expand(Document& document, const std::string& path, Texts& texts, const Dialect& dialect,
            const NodeBudget& budget) {
    using namespace expansion;
    Expander tex(document, dialect, budget);
    declare_primitives(tex);
    Definitions definitions(tex);
    Conditionals conditionals(tex);
    declare_latex_tests(tex, conditionals);
    Hooks hooks(tex);
    Environments environments(tex, hooks);
    Files files(tex, texts);
    Packages packages(tex, files, hooks, environments);
    UnknownCommands unknown(tex, conditionals, files);
    if (!files.open_main(path)) {
        return;
    }
    tex.input.push(prelude(document.words));
    tex.run();
    files.warn_of_names();
    definitions.run_unused();
}

} // namespace treeweigh::latex
