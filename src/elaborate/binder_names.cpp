#include "elaborate/binder_names.hpp"

#include <set>
#include <tuple>

namespace treeweigh {

void Scope::begin(ProofTree& proof) {
    if (!open_.empty()) { // a limit stopped the last derivation half-way
        open_.clear();
        uses_.clear();
        unnamed_ = 0;
    }
    proof_ = &proof;
    ++derivation_;
}

Scope::Use& Scope::use(Symbol name) {
    if (raw(name) >= uses_.size()) {
        uses_.resize(spelling_.store().symbols.count());
    }
    return uses_[raw(name)];
}

void Scope::push(SpeltTerm term) {
    term = spelling_.unfold(term);
    const auto hint =
        spelling_.form(term) == TermForm::lam ? std::optional(spelling_.name(term)) : std::nullopt;
    proof_->binders.push_back({hint, std::nullopt, innermost()});
    open_.push_back(
        {static_cast<std::uint32_t>(proof_->binders.size() - 1), 0, 0, spelling_.meaning(term)});
    if (hint) {
        open_.back().hidden_hint = std::exchange(use(*hint).hinted, depth());
    }
    ++unnamed_;
}

void Scope::pop() {
    const Binder& abstraction = binder(depth());
    if (abstraction.hint) {
        use(*abstraction.hint).hinted = open_.back().hidden_hint;
    }
    if (abstraction.name) {
        use(*abstraction.name).named = open_.back().hidden_name;
    } else {
        --unnamed_;
    }
    open_.pop_back();
}

bool Scope::occurs(Variable variable, TermId term) {
    const Store& store = spelling_.store();
    const bool possible =
        variable.bound ? store.terms.reach(term) > variable.number : store.terms.has_free(term);
    return possible && store.envs.lookup(abstraction_.variables(term), variable) != Types::empty;
}

// A name is fresh for a binder unless it is that of a variable which the abstraction has free.
bool Scope::may_name(std::uint32_t level, Symbol name) {
    const Use& known = use(name);
    if (binder(level).name || known.named > level) {
        return false;
    }
    const TermId abstraction = open_[level - 1].abstraction;
    return known.named != 0
               ? !occurs(Variable::with_index(level - 1 - known.named), abstraction)
               : known.free_in != derivation_ || !occurs(Variable::with_name(name), abstraction);
}

void Scope::give_name(std::uint32_t level, Symbol name) {
    if (may_name(level, name)) {
        binder(level).name = name;
        open_[level - 1].hidden_name = std::exchange(use(name).named, level);
        --unnamed_;
    }
}

// The environment keeps the binder's own name, so another name in the term is a slip and not a
// renaming.
bool Scope::is_listed_by_hint(std::uint32_t level, Symbol other_name) {
    const auto hint = binder(level).hint;
    return hint && use(*hint).listed_in == judgment_ && use(*hint).named == 0 &&
           use(*hint).hinted == level && use(other_name).listed_in != judgment_;
}

bool Scope::list(Symbol name) { return std::exchange(use(name).listed_in, judgment_) != judgment_; }

bool Scope::knows(Symbol name) const {
    if (raw(name) >= uses_.size()) {
        return mode_ == Mode::raw;
    }
    const Use& known = uses_[raw(name)];
    return mode_ == Mode::raw || known.named != 0 || known.hinted != 0 ||
           known.listed_in == judgment_ || known.free_in == derivation_ ||
           known.seen_in == attempt_;
}

void Scope::attempt(Mode mode) {
    mode_ = mode;
    ++attempt_;
    resolved_.clear();
}

std::uint32_t Scope::level_of(Symbol name, bool defined) {
    const Use& known = use(name);
    const bool hint_applies = known.hinted > known.named &&
                              (mode_ == Mode::hopeful || (known.named == 0 && !defined)) &&
                              may_name(known.hinted, name);
    return hint_applies ? known.hinted : known.named;
}

std::optional<SpeltTerm> Scope::resolve(Symbol name, std::uint32_t depth, bool defined) {
    if (mode_ == Mode::raw) {
        return spelling_.free(name);
    }
    Use& known = use(name);
    defined = defined && known.listed_in != judgment_ && known.free_in != derivation_;
    const std::uint32_t level = level_of(name, defined);
    if (level == 0 && defined) {
        return std::nullopt;
    }
    if (std::exchange(known.seen_in, attempt_) != attempt_) {
        resolved_.emplace_back(name, level);
    }
    return level == 0 ? spelling_.free(name) : spelling_.bound(this->depth() - level + depth, name);
}

void Scope::commit() {
    for (const auto& [name, level] : resolved_) {
        if (level == 0) {
            use(name).free_in = derivation_;
        } else {
            give_name(level, name);
        }
    }
}

void Scope::discover(SpeltTerm written, SpeltTerm expected) {
    const Terms& terms = spelling_.store().terms;
    using Place = std::tuple<TermId, TermId, std::uint32_t>;
    std::vector<Place> todo{{spelling_.meaning(written), spelling_.meaning(expected), 0}};
    std::set<Place> seen;
    while (!todo.empty() && has_unnamed()) {
        const Place place = todo.back();
        const auto [own, wanted, inner] = place;
        todo.pop_back();
        if (!terms.has_free(own) || terms.reach(wanted) <= inner || !seen.insert(place).second) {
            continue;
        }
        if (terms.kind(wanted) == TermKind::bound && terms.kind(own) == TermKind::free) {
            const std::uint32_t index = terms.variable(wanted).number - inner;
            const Symbol name{terms.variable(own).number};
            if (index < depth() && !is_listed_by_hint(depth() - index, name)) {
                give_name(depth() - index, name);
            }
        } else if (terms.kind(wanted) == TermKind::lam && terms.kind(own) == TermKind::lam) {
            todo.emplace_back(terms.body(own), terms.body(wanted), inner + 1);
        } else if (terms.kind(wanted) == TermKind::app && terms.kind(own) == TermKind::app) {
            todo.emplace_back(terms.argument(own), terms.argument(wanted), inner);
            todo.emplace_back(terms.function(own), terms.function(wanted), inner);
        }
    }
}

/// The innermost binder that could take this name, or 0.
std::uint32_t Scope::unnamed_level(Symbol name, std::optional<TermId> occurring_in) {
    std::uint32_t level = has_unnamed() ? depth() : 0;
    while (level > 0 &&
           (!may_name(level, name) ||
            (occurring_in && !occurs(Variable::with_index(depth() - level), *occurring_in)))) {
        --level;
    }
    return level;
}

Variable Scope::entry_variable(Symbol name, SpeltTerm term) {
    const TermId meaning = spelling_.meaning(term);
    std::uint32_t level = level_of(name, false);
    const Variable first_reading =
        level == 0 ? Variable::with_name(name) : Variable::with_index(depth() - level);
    const bool in_text = use(name).seen_in == attempt_;
    if (has_unnamed() && !in_text && !occurs(first_reading, meaning)) {
        // Only the environment uses this name, so it may be a binder's new one.
        const bool maybe_free = spelling_.has_blank(term) && use(name).free_in == derivation_;
        const std::uint32_t used = unnamed_level(name, meaning);
        level = used != 0                  ? used
                : level != 0 || maybe_free ? level
                                           : unnamed_level(name, std::nullopt);
    }
    if (level == 0) {
        use(name).free_in = derivation_;
        return Variable::with_name(name);
    }
    give_name(level, name);
    return Variable::with_index(depth() - level);
}

} // namespace treeweigh
