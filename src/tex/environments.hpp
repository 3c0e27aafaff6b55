// Environments: their definitions, their ends, and those whose text is not typeset.
#pragma once

#include "tex/expander.hpp"

#include <set>

namespace treeweigh::latex::expansion {

class Environments {
public:
    explicit Environments(Expander& tex);

private:
    void new_environment(const Token& token);
    void exclude(const Token& token);
    void drop_listing(const Token& token);
    void push_if_defined(const Token& token);
    void begin(const Token& token);
    void end(const Token& token);

    Expander& tex_;
    std::set<std::string> excluded_{"verbatim", "verbatim*", "Verbatim",     "lstlisting",
                                    "minted",   "comment",   "filecontents", "filecontents*"};
};

} // namespace treeweigh::latex::expansion
