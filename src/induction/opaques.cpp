#include "induction/opaques.hpp"

#include "core/fold.hpp"

#include <algorithm>
#include <set>
#include <string>

namespace treeweigh::induction {

TypeId Opaques::type(const Opaque& opaque, bool as_tree) {
    // Atoms that others make are numbered from zero.
    constexpr std::uint32_t first_number = 1U << 31U;
    auto entry = atoms_.find({opaque, as_tree});
    if (entry == atoms_.end()) {
        const auto number = first_number + static_cast<std::uint32_t>(atoms_.size());
        entry = atoms_.emplace(std::pair(opaque, as_tree), store_.types.atom(number)).first;
        of_atom_.emplace(entry->second, &entry->first);
    }
    return as_tree ? store_.types.bracket(entry->second) : entry->second;
}

TermId Opaques::term(Opaque opaque) {
    std::vector<TermId> given;
    if (auto* call = std::get_if<Call>(&opaque)) {
        for (Value& argument : call->arguments) {
            if (auto* term = std::get_if<TermId>(&argument)) {
                given.push_back(std::exchange(*term, store_.terms.blank()));
            }
        }
    }
    auto entry = heads_.find(opaque);
    if (entry == heads_.end()) {
        // No name that a writer can give has a `#`.
        const Symbol name = store_.symbols.intern("#" + std::to_string(heads_.size()));
        entry =
            heads_.emplace(std::move(opaque), store_.terms.var(Variable::with_name(name))).first;
        of_head_.emplace(entry->second, &entry->first);
        most_arguments_ = std::max(most_arguments_, given.size());
    }
    TermId made = entry->second;
    for (const TermId argument : given) {
        made = store_.terms.app(made, argument);
    }
    return made;
}

const Opaque* Opaques::find(TypeId atom) const {
    const auto entry = of_atom_.find(atom);
    return entry == of_atom_.end() ? nullptr : &entry->second->first;
}

bool Opaques::is_items(TypeId type) const {
    const auto entry = of_atom_.find(type);
    return entry != of_atom_.end() && entry->second->second;
}

std::optional<TypeId> Opaques::atom_of(TypeId type) const {
    const Types& types = store_.types;
    if (types.kind(type) == TypeKind::tree && types.front(type) == Types::empty &&
        is_items(types.last(type))) {
        return types.last(type);
    }
    return find(type) != nullptr ? std::optional(type) : std::nullopt;
}

const Opaque* Opaques::head(TermId term, std::vector<TermId>& given) const {
    for (; store_.terms.kind(term) == TermKind::app && given.size() < most_arguments_;
         term = store_.terms.function(term)) {
        given.push_back(store_.terms.argument(term));
    }
    return at_head(term);
}

std::optional<Opaque> Opaques::find(TermId term) const {
    std::vector<TermId> given;
    const Opaque* start = head(term, given);
    if (start == nullptr) {
        return std::nullopt;
    }
    Opaque whole = *start;
    if (auto* call = std::get_if<Call>(&whole)) {
        for (Value& argument : call->arguments) {
            if (std::holds_alternative<TermId>(argument)) {
                if (given.empty()) {
                    return std::nullopt;
                }
                argument = given.back();
                given.pop_back();
            }
        }
    }
    return given.empty() ? std::optional(whole) : std::nullopt;
}

bool Opaques::starts_opaque(TermId term) const {
    std::vector<TermId> given;
    const Opaque* start = head(term, given);
    if (const Call* call = std::get_if<Call>(start)) {
        const auto wanted =
            std::count_if(call->arguments.begin(), call->arguments.end(),
                          [](const Value& value) { return std::holds_alternative<TermId>(value); });
        return given.size() <= static_cast<std::size_t>(wanted);
    }
    return start != nullptr && given.empty();
}

bool Opaques::is_closed(TermId term) const {
    const Terms& terms = store_.terms;
    std::set<TermId> seen;
    for (std::vector<TermId> rest{term}; !rest.empty();) {
        const TermId next = rest.back();
        rest.pop_back();
        if (!terms.has_free(next) || !seen.insert(next).second) {
            continue;
        }
        if (terms.kind(next) == TermKind::lam) {
            rest.push_back(terms.body(next));
        } else if (terms.kind(next) == TermKind::app) {
            rest.insert(rest.end(), {terms.function(next), terms.argument(next)});
        } else if (!of_head_.contains(next)) {
            return false;
        }
    }
    return terms.reach(term) == 0;
}

Formula Norms::operator()(TypeId type) {
    Types& types = opaques_.store().types;
    return fold(
        known_, type,
        [&](TypeId next, std::vector<TypeId>& out) {
            if (types.has_atoms(next) && types.kind(next) == TypeKind::arrow) {
                out = {types.source(next), types.target(next)};
            } else if (types.has_atoms(next) && types.kind(next) == TypeKind::tree) {
                out = {types.front(next), types.last(next)};
            }
        },
        [&](TypeId next, std::span<const Formula> parts) {
            if (!types.has_atoms(next)) {
                return Formula(types.weight(next));
            }
            if (parts.empty()) {
                const TypeId whole = opaques_.is_items(next) ? types.bracket(next) : next;
                return of_opaque_ ? of_opaque_(whole) : Formula(Polynomial(Unknown::norm(whole)));
            }
            // ‖T → A‖ = max(‖T‖, ‖A‖ + 1), ‖T ⊎ [G]‖ = max(‖T‖, X + ‖G‖), ‖T ⊎ U‖ = max(‖T‖, ‖U‖)
            Formula norm = parts[1];
            if (types.kind(next) == TypeKind::arrow) {
                norm += one_bullet;
            } else if (!opaques_.is_items(types.last(next))) {
                norm += one_pointer;
            }
            norm.raise(parts[0]);
            return norm;
        });
}

} // namespace treeweigh::induction
