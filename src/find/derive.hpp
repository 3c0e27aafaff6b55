// From a family of terms to the text of its derivation, and the verdict on such a text.
#pragma once

#include "find/lemmas.hpp"
#include "find/term_family.hpp"
#include "findings/family_proof.hpp"

#include <memory>
#include <optional>
#include <vector>

namespace treeweigh::find {

/// The numbers of the premises that lead from a conclusion to a step.
using PremisePath = std::vector<std::size_t>;

/// A guess at these parts of the derivation of `⊢ t : ⋆`, for every instance.
std::optional<FoundText> guess_derivation(TermFamily& family, NewNames& names, const Host& host,
                                          const Budgets& budgets,
                                          const std::vector<PremisePath>& paths);

struct ProvedText {
    Label range{};
    std::shared_ptr<const FamilyProof> proof;
};

/// Reads the text as any file is read, and checks the one open range that it names. It sees what
/// `beside` does. Its problems are dropped: they are the search's, and not the user's.
std::optional<ProvedText> prove_text(Input& input, std::string text, std::optional<FileId> beside,
                                     const Budgets& budgets);

} // namespace treeweigh::find
