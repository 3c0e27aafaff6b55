#include "kernel/stated.hpp"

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
bool match_parts(const Values& values, Id written, Id derived, Split split) {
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

/// Each entry is right, and no variable of `derived` is left out.
bool env_matches(const Store& store, std::span<const EnvEntry> written, Env derived) {
    boost::container::small_vector<std::uint64_t, 8> listed;
    for (const auto& [variable, tree] : written) {
        const TypeId own = store.envs.lookup(derived, variable);
        if (!matches(store.types, tree, own)) {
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

} // namespace

bool matches(const Terms& terms, TermId written, TermId derived) {
    return match_parts(terms, written, derived, [&](TermId own, TermId other, Pairs<TermId>& rest) {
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

bool matches(const Types& types, TypeId written, TypeId derived, const FillsBlank& fills) {
    return match_parts(types, written, derived, [&](TypeId own, TypeId other, Pairs<TypeId>& rest) {
        if (own == Types::blank_tree) {
            return types.is_tree(other);
        }
        if (types.kind(own) != types.kind(other)) {
            return own == Types::blank && (!fills || fills(other));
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

bool matches(const Store& store, const StatedStep& written, const Judgment& derived) {
    return (!written.env || env_matches(store, *written.env, derived.env)) &&
           matches(store.terms, written.term, derived.term) &&
           matches(store.types, written.type, derived.type);
}

bool meets(const Weight& weight, Relation relation, const Weight& claimed) {
    switch (relation) {
    case Relation::at_least: return weight.covers(claimed);
    case Relation::at_most: return claimed.covers(weight);
    case Relation::exactly: break;
    }
    return weight == claimed;
}

bool meets(const Count& count, Relation relation, const Count& claimed) {
    return (relation == Relation::at_most || count >= claimed) &&
           (relation == Relation::at_least || count <= claimed);
}

} // namespace treeweigh
