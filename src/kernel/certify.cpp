#include "kernel/certify.hpp"

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

namespace treeweigh {
namespace {

template <class Id>
using Pairs = std::vector<std::pair<Id, Id>>;

/// Whether `written` is `derived` wherever it has no blank. `split` lists the pairs of parts that
/// must match in turn, and is false if the two differ at their roots.
template <class Values, class Id, class Split>
bool matches(const Values& values, Id written, Id derived, Split split) {
    if (!values.has_blank(written)) {
        return written == derived;
    }
    Pairs<Id> rest;
    bool alike = split(written, derived, rest);
    for (std::set<std::pair<Id, Id>> seen; alike && !rest.empty();) {
        const auto [own, other] = rest.back();
        rest.pop_back();
        if (seen.emplace(own, other).second) {
            alike = values.has_blank(own) ? split(own, other, rest) : own == other;
        }
    }
    return alike;
}

bool term_matches(const Terms& terms, TermId written, TermId derived) {
    return matches(terms, written, derived, [&](TermId own, TermId other, Pairs<TermId>& rest) {
        if (terms.kind(own) != terms.kind(other)) {
            return terms.kind(own) == TermKind::blank;
        }
        if (terms.kind(own) == TermKind::lam) {
            rest.emplace_back(terms.body(own), terms.body(other));
        } else {
            rest.emplace_back(terms.function(own), terms.function(other));
            rest.emplace_back(terms.argument(own), terms.argument(other));
        }
        return true;
    });
}

bool type_matches(const Types& types, TypeId written, TypeId derived) {
    return matches(types, written, derived, [&](TypeId own, TypeId other, Pairs<TypeId>& rest) {
        if (own == Types::blank_tree) {
            return types.is_tree(other);
        }
        if (types.kind(own) != types.kind(other)) {
            return own == Types::blank;
        }
        if (types.kind(own) == TypeKind::arrow) {
            rest.emplace_back(types.source(own), types.source(other));
            rest.emplace_back(types.target(own), types.target(other));
        } else {
            rest.emplace_back(types.front(own), types.front(other));
            rest.emplace_back(types.last(own), types.last(other));
        }
        return true;
    });
}

/// Each entry is right, and no variable of `derived` is left out.
bool env_matches(const Store& store, std::span<const EnvEntry> written, Env derived) {
    boost::container::small_vector<std::uint64_t, 8> listed;
    for (const auto& [variable, tree] : written) {
        const TypeId own = store.envs.lookup(derived, variable);
        if (!type_matches(store.types, tree, own)) {
            return false;
        }
        if (own != Types::empty) {
            listed.push_back(pair_key(variable.bound ? 1 : 0, variable.number));
        }
    }
    std::sort(listed.begin(), listed.end());
    listed.erase(std::unique(listed.begin(), listed.end()), listed.end());
    return listed.size() == store.envs.size(derived);
}

bool claim_holds(const Kernel& kernel, std::optional<Claim> claim, DerivationId derived) {
    return !claim || meets(kernel.store().weights, kernel.weight_id(derived), *claim);
}

bool step_matches(const Kernel& kernel, const StatedStep& step, DerivationId derived) {
    const Store& store = kernel.store();
    const Judgment judgment = kernel.conclusion(derived);
    return (!step.rule || *step.rule == kernel.rule(derived)) &&
           step.premises == (step.rule ? kernel.premises(derived).size() : 0) &&
           (!step.env || env_matches(store, *step.env, judgment.env)) &&
           term_matches(store.terms, step.term, judgment.term) &&
           type_matches(store.types, step.type, judgment.type) &&
           claim_holds(kernel, step.claim, derived);
}

} // namespace

bool meets(const Weights& weights, WeightId weight, Claim claim) {
    switch (claim.relation) {
    case Relation::at_least: return weights[weight].covers(weights[claim.weight]);
    case Relation::at_most: return weights[claim.weight].covers(weights[weight]);
    case Relation::exactly: break;
    }
    return weight == claim.weight;
}

std::optional<Theorem> Theorem::certify(const Kernel& kernel, const Statement& statement,
                                        std::span<const StatedStep> steps, DerivationId root) {
    // The kernel makes no judgment with a blank, so a statement with one is refused here too.
    if (raw(root) >= kernel.count() || statement.judgment != kernel.conclusion(root) ||
        kernel.store().terms.reach(statement.judgment.term) != 0 ||
        !claim_holds(kernel, statement.claim, root)) {
        return std::nullopt;
    }
    std::vector<DerivationId> rest{root};
    for (const StatedStep& step : steps) {
        if (rest.empty() || !step_matches(kernel, step, rest.back())) {
            return std::nullopt;
        }
        const auto premises = kernel.premises(rest.back()).first(step.premises);
        rest.pop_back();
        rest.insert(rest.end(), premises.rbegin(), premises.rend());
    }
    return rest.empty() ? std::optional(Theorem(root)) : std::nullopt;
}

} // namespace treeweigh
