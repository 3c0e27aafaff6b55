// `fix`: from a file with wrong derivations to one with right ones.
#pragma once

#include "api/check.hpp"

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
    std::string name;
    Span whole;            ///< in the text as it was
    std::size_t lines = 0; ///< that change, come or go
};

struct FixFindings {
    std::vector<FixedFile> files; ///< the request's own first, and none if it cannot be read
    std::vector<Mended> mended;
    std::vector<Findings> remaining; ///< of `check --no-run` on the mended text
};

namespace api {

/// Returns only what it has checked: a derivation that it changes has no error left, and concludes
/// what it did.
FixFindings fix(const FixRequest& request, const Host& host);

/// Adds a hint to the first error of each derivation that `fix` would mend. `found` is what `check`
/// gave first for the file. It does nothing if all holds there, and gives up on large work.
void offer_fix(Findings& found, const std::string& path, const Budgets& budgets, const Host& host);

} // namespace api

} // namespace treeweigh
