#include "syntax/scopes.hpp"

#include "core/fold.hpp"
#include "core/lists.hpp"

#include <algorithm>
#include <string>

namespace treeweigh {
namespace {

constexpr std::uint64_t name_bit(Symbol name) { return std::uint64_t{1} << raw(name) % 64; }

} // namespace

Scope Scopes::enter(Scope outer, Symbol name) {
    return Scope{1 + index_.intern(
                         raw(outer), mix(0, pair_key(raw(outer), raw(name))),
                         [&](std::uint32_t id) {
                             return binders_[id].name == name && binders_[id].outer == outer;
                         },
                         [&] { return add_binder(outer, name); })};
}

std::uint32_t Scopes::add_binder(Scope outer, Symbol name) {
    const Scope far = jump(outer);
    const bool doubles = depth(outer) - depth(far) == depth(far) - depth(jump(far));
    const std::uint32_t own_depth = depth(outer) + 1;
    binders_.push_back({name, outer, doubles ? jump(far) : outer, own_depth});
    std::uint32_t& least = least_depth_.try_emplace(name, own_depth).first->second;
    least = std::min(least, own_depth);
    return static_cast<std::uint32_t>(binders_.size() - 1);
}

Symbol Scopes::name(Scope scope, std::uint32_t index) const {
    const std::uint32_t sought = depth(scope) - std::min(index, depth(scope));
    while (depth(scope) > sought) {
        scope = depth(jump(scope)) >= sought ? jump(scope) : outer(scope);
    }
    return binders_.at(raw(scope) - 1).name;
}

SpeltJudgment Scopes::spell(const Judgment& judgment, SpeltTerm term, Scope scope) const {
    const std::vector<EnvEntry> entries = spelling_->store().envs.entries(judgment.env);
    SpeltEnv env{std::vector<SpeltEntry>(entries.size())};
    std::uint32_t index = 0;
    for (std::size_t i = entries.size(); i-- > 0;) { // the innermost variable is last
        const Variable variable = entries[i].variable;
        for (; variable.bound && index < variable.number; ++index) {
            scope = outer(scope);
        }
        env.entries[i] = {variable.bound ? name(scope, 0) : Symbol{variable.number},
                          spelling_->plain(entries[i].tree)};
    }
    return {std::move(env), term, spelling_->plain(judgment.type)};
}

// One with arguments cannot be taken for a variable.
std::optional<Symbol> Scopes::plain_abbreviation(SpeltTerm term) const {
    if (spelling_->form(term) != TermForm::named ||
        !spelling_->arguments(spelling_->label(term)).empty()) {
        return std::nullopt;
    }
    return spelling_->name(spelling_->label(term));
}

Scopes::Filter Scopes::filter(SpeltTerm term) {
    for (std::vector<SpeltTerm> parts; filters_.size() <= raw(term); parts.clear()) {
        const auto next = id_at<SpeltTerm>(filters_.size());
        const auto abbreviation = plain_abbreviation(next);
        Filter made{spelling_->form(next) == TermForm::free ? name_bit(spelling_->name(next)) : 0,
                    spelling_->form(next) == TermForm::lam ? name_bit(spelling_->name(next)) : 0,
                    abbreviation ? name_bit(*abbreviation) : 0};
        spelling_->parts(next, parts);
        for (const SpeltTerm part : parts) {
            made.free |= filters_[raw(part)].free;
            made.binders |= filters_[raw(part)].binders;
            made.abbreviations |= filters_[raw(part)].abbreviations;
        }
        filters_.push_back(made);
    }
    return filters_[raw(term)];
}

// It looks inside abbreviations too, since the steps above a judgment unfold them.
bool Scopes::has_name(SpeltTerm term, Symbol name, bool or_binder) {
    const auto may_have = [&](SpeltTerm part) {
        const Filter names = filter(part);
        return ((names.free | (or_binder ? names.binders : 0)) & name_bit(name)) != 0;
    };
    const std::uint32_t sought = 2 * raw(name) + (or_binder ? 1 : 0);
    std::vector<SpeltTerm> parts;
    const auto children = [&](std::uint64_t key, std::vector<std::uint64_t>& out) {
        parts.clear();
        spelling_->parts(SpeltTerm{high_half(key)}, parts);
        for (const SpeltTerm part : parts) {
            if (may_have(part)) {
                out.push_back(pair_key(raw(part), sought));
            }
        }
    };
    const auto combine = [&](std::uint64_t key, std::span<const Found> in_parts) {
        const SpeltTerm next{high_half(key)};
        const bool is_named =
            spelling_->form(next) == TermForm::free || (or_binder && spelling_->binds(next));
        return found_if((is_named && spelling_->name(next) == name) ||
                        contains(in_parts, Found::yes));
    };
    return may_have(term) &&
           fold(has_name_, pair_key(raw(term), sought), children, combine) == Found::yes;
}

bool Scopes::has_index(TermId term, std::uint32_t index) {
    const Terms& terms = spelling_->store().terms;
    const auto unsure = [&](TermId next, std::uint32_t sought) {
        return terms.reach(next) > sought + 1;
    };
    const auto combine = [&](TermId next, std::uint32_t sought, std::span<const Found> in_parts) {
        return found_if(terms.reach(next) == sought + 1 || contains(in_parts, Found::yes));
    };
    return fold_under_binders(terms, has_index_, term, index, unsure, combine) == Found::yes;
}

bool Scopes::captures(Symbol name, SpeltTerm lam, Scope scope) {
    const TermId meaning = spelling_->meaning(lam);
    const std::uint32_t reach = spelling_->store().terms.reach(meaning);
    const auto known = least_depth_.find(name);
    const std::uint32_t least = known == least_depth_.end() ? depth(scope) + 1 : known->second;
    for (std::uint32_t index = 0; index < reach && depth(scope) >= least;
         ++index, scope = outer(scope)) {
        if (this->name(scope, 0) == name && has_index(meaning, index)) {
            return true;
        }
    }
    return has_name(lam, name, false);
}

Symbol Scopes::safe_name(SpeltTerm lam, Scope scope) {
    Symbols& symbols = spelling_->store().symbols;
    Symbol name = spelling_->name(lam);
    if (symbols.text(name) == "_") {
        if (!has_index(spelling_->meaning(spelling_->body(lam)), 0)) {
            return name;
        }
        name = symbols.intern("x");
    }
    const std::string primed = std::string(symbols.text(name)) + "'";
    for (std::size_t tries = 1; captures(name, lam, scope); ++tries) {
        name = symbols.intern(tries == 1 ? primed : primed + std::to_string(tries));
    }
    return name;
}

SpeltTerm Scopes::unfold_clashes(SpeltTerm root) {
    if (const Filter names = filter(root);
        ((names.free | names.binders) & names.abbreviations) == 0) {
        return root;
    }
    std::unordered_map<SpeltTerm, SpeltTerm> memo;
    return fold(
        memo, root,
        [&](SpeltTerm next, std::vector<SpeltTerm>& out) { spelling_->parts(next, out); },
        [&](SpeltTerm next, std::span<const SpeltTerm> parts) {
            const auto name = plain_abbreviation(next);
            return name && has_name(root, *name, true) ? parts[0]
                                                       : spelling_->with_parts(next, parts);
        });
}

SpeltTerm Scopes::respell(SpeltTerm term, Scope scope) {
    const Terms& terms = spelling_->store().terms;
    const auto key_of = [&](SpeltTerm part, Scope in) {
        return pair_key(raw(part), terms.reach(spelling_->meaning(part)) == 0 ? 0 : raw(in));
    };
    std::vector<SpeltTerm> parts;
    return unfold_clashes(fold(
        respelt_, key_of(term, scope),
        [&](std::uint64_t key, std::vector<std::uint64_t>& out) {
            const SpeltTerm next{high_half(key)};
            Scope inner{low_half(key)};
            if (spelling_->form(next) == TermForm::lam) {
                inner = enter(inner, safe_name(next, inner));
            }
            parts.clear();
            spelling_->parts(next, parts);
            for (const SpeltTerm part : parts) {
                out.push_back(key_of(part, inner));
            }
        },
        [&](std::uint64_t key, std::span<const SpeltTerm> made) {
            const SpeltTerm next{high_half(key)};
            const Scope in{low_half(key)};
            if (spelling_->form(next) == TermForm::bound) {
                const std::uint32_t index = terms.variable(spelling_->meaning(next)).number;
                return spelling_->bound(index, name(in, index));
            }
            return spelling_->form(next) == TermForm::lam
                       ? spelling_->lam(safe_name(next, in), made[0])
                       : spelling_->with_parts(next, made);
        }));
}

} // namespace treeweigh
