#include "prove/readings.hpp"

#include "elaborate/blanks.hpp"

#include <set>

namespace treeweigh {
namespace {

/// Whether a stuck term has a variable among its arguments, which an instance may drop.
bool may_lose_a_variable(const induction::Opaques& opaques, TermId term) {
    const Terms& terms = opaques.store().terms;
    std::set<TermId> seen;
    for (std::vector rest{term}; !rest.empty();) {
        const TermId next = rest.back();
        rest.pop_back();
        if (!terms.has_free(next) || !seen.insert(next).second) {
            continue;
        }
        if (opaques.find(next) && !opaques.is_closed(next)) {
            return true;
        }
        if (terms.kind(next) == TermKind::lam) {
            rest.push_back(terms.body(next));
        } else if (terms.kind(next) == TermKind::app) {
            rest.insert(rest.end(), {terms.function(next), terms.argument(next)});
        }
    }
    return false;
}

} // namespace

// Where the term of each T-Lam is known, the places of the names settle them. Elsewhere an instance
// takes the first reading that holds. One that failed for unknown values may hold for some, and the
// order of the readings depends on which variables occur and on which entries are empty.
std::optional<std::uint32_t> binder_in_doubt(Spelling& spelling, induction::Unfolder& unfolder,
                                             const ProofTree& reading, bool is_first) {
    const auto open =
        std::find_if(reading.steps.begin(), reading.steps.end(), [&](const ProofStep& step) {
            return step.written->uses(Rule::lam) &&
                   spelling.has_blank(fill(spelling, step.written_term, step.expected));
        });
    if (open == reading.steps.end()) {
        return std::nullopt;
    }
    const auto may_be_empty = [&](const ProofEntry& entry) {
        const TypeId tree = spelling.meaning(entry.spelt.tree);
        return tree != Types::empty && unfolder.shape(tree) != induction::Shape::filled;
    };
    if (is_first && none_of(reading.entries, may_be_empty) &&
        !may_lose_a_variable(unfolder.setting.opaques,
                             spelling.meaning(reading.steps.front().term))) {
        return std::nullopt;
    }
    return static_cast<std::uint32_t>(open - reading.steps.begin());
}

} // namespace treeweigh
