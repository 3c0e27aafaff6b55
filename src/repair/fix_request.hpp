// What `fix` is asked, and what it finds.
#pragma once

#include "findings/findings.hpp"
#include "request/host.hpp"

namespace treeweigh {

struct FixRequest {
    std::string path;
    Budgets budgets;
    bool conclusions = false;          ///< the type that a derivation concludes may change
    bool included_files = false;       ///< also mend the files that a paper includes
    std::optional<std::uint32_t> only; ///< an offset in the one derivation to mend
    std::size_t most_checks = SIZE_MAX;
};

struct FixedFile {
    std::string path;
    std::string before; ///< its bytes
    std::string after;
};

struct Mended {
    std::string file;
    std::string name;
    Span whole;            ///< in the text as it was
    std::size_t lines = 0; ///< that change, come or go
    bool in_part = false;  ///< it is a tree of a paper, and a macro hides some of its slips
};

struct FixFindings {
    std::vector<FixedFile> files; ///< the request's own first, and none if it cannot be read
    std::vector<Mended> mended;
    std::vector<Findings> remaining; ///< of `check --no-run` on the mended text
};

} // namespace treeweigh
