// What `check` says of `fix`.
#pragma once

#include "check/check.hpp"
#include "repair/fix.hpp"

#include <functional>
#include <map>

namespace treeweigh {

/// Passes the findings of a check on, with a hint at the first error of each derivation that `fix`
/// would mend. The mend starts from those findings, and gives up on large work.
class FixOffers {
public:
    FixOffers(const CheckRequest& request, const Host& host,
              std::function<void(CheckFindings)> next)
        : request_(request), host_(host), next_(std::move(next)) {}

    /// Those of a paper wait for its last tree.
    void take(CheckFindings found);
    void finish();

private:
    struct Offer {
        Mended mended;
        bool needs_conclusions = false;
    };
    using Place = std::pair<std::string, std::uint32_t>; ///< a file, and an offset in it
    using Offers = std::map<Place, Offer>;               ///< by where each derivation ends

    /// `earlier` is empty, or what `Inspection` starts from.
    const Offers& offers_for(const Source& root, std::vector<CheckFindings> earlier);
    void pass_on(CheckFindings found);

    const CheckRequest& request_;
    const Host& host_;
    std::function<void(CheckFindings)> next_;
    std::vector<CheckFindings> paper_;
    std::map<std::string, Offers> by_root_;
};

} // namespace treeweigh
