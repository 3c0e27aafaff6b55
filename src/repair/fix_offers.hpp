// What `check` says of `fix`.
#pragma once

#include "repair/fix.hpp"

#include <map>

namespace treeweigh {

/// It runs `fix` at most once for each file that has an error, and gives up on large work.
class FixOffers {
public:
    FixOffers(const Budgets& budgets, const Host& host) : budgets_(budgets), host_(host) {}

    /// Adds a hint to the first error of each derivation that `fix` would mend.
    void add_to(CheckFindings& found);

private:
    using Place = std::pair<std::string, std::uint32_t>; ///< a file, and an offset in it
    using Offers = std::map<Place, Mended>;              ///< by where each derivation ends

    const Offers& offers_for(const Source& root, const std::shared_ptr<paper::Reading>& reading);

    Budgets budgets_;
    const Host& host_;
    std::map<std::string, Offers> by_root_;
};

} // namespace treeweigh
