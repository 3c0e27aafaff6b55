#include "induction/opaques.hpp"

#include "core/fold.hpp"
#include "induction/unsettled.hpp"

#include <algorithm>
#include <set>
#include <string>

namespace treeweigh::induction {
namespace {

std::uint64_t hash_of(const Opaque& opaque) {
    const auto* call = std::get_if<Call>(&opaque);
    if (call == nullptr) {
        return raw(std::get<Parameter>(opaque).name);
    }
    std::uint64_t hash = mix(0, call->family);
    for (const Value& argument : call->arguments) {
        if (const auto* number = std::get_if<Formula>(&argument)) {
            const Polynomial& line = number->lines().front();
            hash = mix(hash, static_cast<std::uint64_t>(line.coefficient({})));
            for (const auto& [monomial, coefficient] : line.varying()) {
                hash = mix(hash, static_cast<std::uint64_t>(coefficient));
            }
        } else {
            const auto* type = std::get_if<TypeId>(&argument);
            hash = mix(hash, type != nullptr ? raw(*type) : raw(std::get<TermId>(argument)));
        }
    }
    return hash;
}

} // namespace

TypeId Opaques::type(Opaque opaque, bool as_tree) {
    const std::uint32_t number = atom_index_.intern(
        hash_of(opaque),
        [&](std::uint32_t id) {
            return atoms_[id].is_items == as_tree && atoms_[id].opaque == opaque;
        },
        [&] {
            atoms_.push_back({std::move(opaque), as_tree});
            return static_cast<std::uint32_t>(atoms_.size() - 1);
        });
    const TypeId made = store_.types.atom(number);
    return as_tree ? store_.types.bracket(made) : made;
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

TypeId Opaques::nested(TypeId core, Polynomial times) {
    Types& types = store_.types;
    for (bool peels = !times.integer(); peels;) {
        if (const Call* inner = nesting(core)) {
            core = std::get<TypeId>(inner->arguments[0]);
            times = times + std::get<Formula>(inner->arguments[1]).line();
        } else if (types.kind(core) == TypeKind::tree && types.front(core) == Types::empty &&
                   !is_items(types.last(core))) {
            core = types.last(core);
            times = times + 1;
        } else {
            peels = false;
        }
    }
    std::int64_t sure = times.with([](Unknown) { return Polynomial(); }).integer().value_or(0);
    sure = sure > 0 && (times - sure).never_negative() ? sure : 0;
    if (times != sure) {
        core = type(Call{Call::brackets, {core, Formula(times - sure)}}, types.is_tree(core));
    }
    for (; sure > 0; --sure) {
        core = types.bracket(core);
    }
    return core;
}

Env Opaques::bracketed(Env env, const Polynomial& times) {
    Env made;
    for (const auto& [variable, tree] : store_.envs.entries(env)) {
        const TypeId deeper = nested(tree, times);
        require(store_.types.is_tree(deeper), Obstacle::shape);
        made = store_.envs.join(made, store_.envs.single(variable, deeper));
    }
    return made;
}

const Call* Opaques::nesting(TypeId type) const {
    const auto atom = atom_of(type);
    const Call* call = atom ? std::get_if<Call>(find(*atom)) : nullptr;
    return call != nullptr && call->family == Call::brackets ? call : nullptr;
}

const Opaques::Atom* Opaques::atom(TypeId type) const {
    const Types& types = store_.types;
    const bool is_own =
        types.kind(type) == TypeKind::atom && types.atom_number(type) < atoms_.size();
    return is_own ? &atoms_[types.atom_number(type)] : nullptr;
}

const Opaque* Opaques::find(TypeId type) const {
    const Atom* found = atom(type);
    return found == nullptr ? nullptr : &found->opaque;
}

bool Opaques::is_items(TypeId type) const {
    const Atom* found = atom(type);
    return found != nullptr && found->is_items;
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

std::optional<Symbol> Opaques::free_variable(TermId term) const {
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
            return Symbol{terms.variable(next).number};
        }
    }
    return std::nullopt;
}

Formula Norms::operator()(TypeId type) {
    Types& types = opaques_.store().types;
    return fold(
        known_, type,
        // The long side goes first, so a type with too many atoms is refused before most are seen.
        [&](TypeId next, std::vector<TypeId>& out) {
            if (types.has_atoms(next) && types.kind(next) == TypeKind::arrow) {
                out = {types.target(next), types.source(next)};
            } else if (types.has_atoms(next) && types.kind(next) == TypeKind::tree) {
                out = {types.front(next), types.last(next)};
            } else if (const Call* nesting = opaques_.nesting(next)) {
                out = {std::get<TypeId>(nesting->arguments[0])};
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
            if (parts.size() == 1) { // ‖[G]^k‖ = kX + ‖G‖
                return parts[0] + std::get<Formula>(opaques_.nesting(next)->arguments[1]) *
                                      Formula(Polynomial(Unknown::pointer()));
            }
            // ‖T → A‖ = max(‖T‖, ‖A‖ + 1), ‖T ⊎ [G]‖ = max(‖T‖, X + ‖G‖), ‖T ⊎ U‖ = max(‖T‖, ‖U‖)
            const bool is_arrow = types.kind(next) == TypeKind::arrow;
            Formula norm = parts[is_arrow ? 0 : 1];
            if (is_arrow) {
                norm += one_bullet;
            } else if (!opaques_.is_items(types.last(next))) {
                norm += one_pointer;
            }
            norm.raise(parts[is_arrow ? 1 : 0]);
            return norm;
        });
}

Polynomial as_constant(const Count& count) {
    require(count <= std::uint64_t{INT64_MAX}, Obstacle::size);
    return static_cast<std::int64_t>(count.small().value());
}

Polynomial count_stars(const Opaques& opaques, TypeId type, std::map<TypeId, Polynomial>& known,
                       const std::function<Polynomial(TypeId)>& of_opaque) {
    Types& types = opaques.store().types;
    return fold(
        known, type,
        [&](TypeId next, std::vector<TypeId>& out) {
            if (types.has_atoms(next) && types.has_halves(next)) {
                out = {types.halves(next)[0], types.halves(next)[1]};
            } else if (const Call* nesting = opaques.nesting(next)) {
                out = {std::get<TypeId>(nesting->arguments[0])};
            }
        },
        [&](TypeId next, std::span<const Polynomial> parts) {
            if (!types.has_atoms(next)) {
                return as_constant(types.stars(next));
            }
            if (parts.empty()) {
                return of_opaque(opaques.is_items(next) ? types.bracket(next) : next);
            }
            return parts.size() == 1 ? parts[0] : parts[0] + parts[1];
        });
}

} // namespace treeweigh::induction
