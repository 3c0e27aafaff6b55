// Settles a closed `⊢ t : G` at any type: finds its derivation, or shows that it has none.
#pragma once

#include "analysis/routes.hpp"

#include <map>
#include <optional>
#include <variant>

namespace treeweigh {

enum class NoDerivation : std::uint8_t {
    unknown, ///< a budget ran out, or there are several, which may differ in weight
    loops,
    none,
};

using Settled = std::variant<DerivationId, NoDerivation>;

class ClosedJudgments {
public:
    ClosedJudgments(Kernel& kernel, Routes& routes) : kernel_(kernel), routes_(routes) {}

    /// Requires a closed term, and a type with no blank and no atom.
    Settled settle(TermId term, TypeId type);

private:
    class Search;

    /// Nothing if the term has a weak head normal form.
    std::optional<NoDerivation> fails_to_stop(TermId closed);
    Settled at_linear_type(TermId term, TypeId type);

    Kernel& kernel_;
    Routes& routes_;
    std::map<TermId, std::optional<NoDerivation>> endless_;
    std::map<std::pair<TermId, TypeId>, Settled> settled_;
};

} // namespace treeweigh
