#include "tex/expand.hpp"

#include "tex/conditionals.hpp"
#include "tex/definitions.hpp"
#include "tex/environments.hpp"
#include "tex/files.hpp"

namespace treeweigh::latex {

void expand(Document& document, const std::string& path, Texts& texts, const Dialect& dialect,
            const NodeBudget& budget) {
    using namespace expansion;
    Expander tex(document, dialect, budget);
    declare_definitions(tex);
    Conditionals conditionals(tex);
    Environments environments(tex);
    Files files(tex, texts);
    files.open_main(path);
    tex.run();
}

} // namespace treeweigh::latex
