// The proof trees of a LaTeX document: their verdicts, and one of them for `show`.
#pragma once

#include "elaborate/elaborator.hpp"
#include "findings/findings.hpp"
#include "findings/results.hpp"
#include "request/check_request.hpp"

namespace treeweigh {

namespace paper {
class Reading;
}

struct PaperFindings : Findings {
    std::optional<DerivationRow> row;
    std::shared_ptr<paper::Reading> reading;
};

inline bool is_paper(const std::string& path) { return has_extension(path, ".tex"); }

/// As `check_texts`, for one file. Each tree has a row, and before it the findings of its errors.
void check_paper(const CheckRequest& request, const Host& host, const std::string& path,
                 const std::shared_ptr<paper::Reading>& reading,
                 const std::function<void(PaperFindings)>& each);

/// The tree of this name or line, or else the last that holds and that no other uses. Its ids
/// refer to the corpus of the findings, which say why if there is none.
std::optional<Elaborated> choose_tree(const std::string& path,
                                      const std::optional<std::string>& name,
                                      const Budgets& budgets, const Host& host, Findings& findings);

} // namespace treeweigh
