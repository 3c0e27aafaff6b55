// The cost of every instance of a family of terms: proved if a derivation is found, and else
// conjectured.
#pragma once

#include "find/derive.hpp"
#include "findings/family_cost.hpp"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace treeweigh::find {

/// A file that proves the cost by itself, with the project in which it was checked.
struct ProofFile {
    std::string text;
    std::shared_ptr<Corpus> corpus;
    ProvedText proved;
};

class FamilySearch {
public:
    /// `text` is one term, which the input has read. Requires one or two letters.
    FamilySearch(Input& input, FileId text, std::vector<std::string> letters, const Host& host,
                 const Budgets& budgets);

    /// Looks for a derivation, and takes the formulas that its proof gives.
    bool prove();

    /// Adds what fits the instances from `start` on, for each formula that is missing. Returns why
    /// the answer is not all proved.
    std::vector<Problem> complete(std::int64_t start = 0);

    /// Requires `prove` to have succeeded.
    std::optional<ProofFile> file();

    [[nodiscard]] const FamilyCost& cost() const { return cost_; }

private:
    [[nodiscard]] std::string proof_text(const std::string& claims) const;

    const Host& host_;
    const Budgets& budgets_;
    NewNames names_;
    TermFamily family_;
    std::string name_;
    std::optional<FoundText> found_;
    FamilyCost cost_;
};

} // namespace treeweigh::find
