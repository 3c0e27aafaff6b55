#include "elaborate/binder_names.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

namespace treeweigh {
namespace {

// In place of a level.
constexpr std::uint32_t a_definition = UINT32_MAX;
constexpr std::uint32_t no_variable = UINT32_MAX - 1;

} // namespace

void BinderNames::begin(ProofTree& proof, const Picks& picks) {
    if (!open_.empty()) { // a limit stopped the last derivation half-way
        open_.clear();
        uses_.clear();
        unnamed_ = 0;
    }
    proof_ = &proof;
    picks_ = &picks;
    choices_.clear();
    ++reading_;
}

BinderNames::Use& BinderNames::use(Symbol name) {
    if (raw(name) >= uses_.size()) {
        uses_.resize(spelling_.store().symbols.count());
    }
    return uses_[raw(name)];
}

void BinderNames::push(SpeltTerm term) {
    term = spelling_.unfold(term);
    const auto own =
        spelling_.form(term) == TermForm::lam ? std::optional(spelling_.name(term)) : std::nullopt;
    proof_->binders.push_back({own, std::nullopt, innermost()});
    open_.push_back(
        {static_cast<std::uint32_t>(proof_->binders.size() - 1), 0, 0, spelling_.meaning(term)});
    if (own) {
        open_.back().hidden_own = std::exchange(use(*own).own, depth());
    }
    ++unnamed_;
}

void BinderNames::pop() {
    const Binder& closing = binder(depth());
    if (closing.hint) {
        use(*closing.hint).own = open_.back().hidden_own;
    }
    if (closing.name) {
        use(*closing.name).named = open_.back().hidden_name;
    } else {
        --unnamed_;
    }
    open_.pop_back();
}

void BinderNames::begin_judgment(const ProofStep& step) {
    step_ = &step;
    ++judgment_;
    forget();
}

bool BinderNames::list(Symbol name) {
    return std::exchange(use(name).listed_in, judgment_) != judgment_;
}

bool BinderNames::is_defined(Symbol name) const {
    const auto family = families_.find(Sort::term, name, proof_->syntax->file);
    return family && families_[*family].arity == 0;
}

bool BinderNames::means_definition(Symbol name) {
    const Use& known = use(name);
    return known.named == 0 && known.listed_in != judgment_ && known.free_in != reading_ &&
           is_defined(name);
}

bool BinderNames::knows(Symbol name) const {
    if (raw(name) >= uses_.size()) {
        return false;
    }
    const Use& known = uses_[raw(name)];
    return known.named != 0 || known.own != 0 || known.listed_in == judgment_ ||
           known.free_in == reading_ || known.taken_in == attempt_;
}

Variable BinderNames::variable_at(Level level, Symbol name) const {
    return level == 0 ? Variable::with_name(name) : Variable::with_index(depth() - level);
}

// The variable that has the name so far must not be free in the abstraction: neither in what is
// known of its term, nor in a judgment above it that has been read.
bool BinderNames::may_name(Level level, Symbol name) {
    const Use& known = use(name);
    if (binder(level).name || known.named > level) {
        return false;
    }
    const Open& wanted = open_[level - 1];
    if (known.named != 0) {
        return wanted.id >= open_[known.named - 1].passed &&
               !abstraction_.occurs(Variable::with_index(level - 1 - known.named),
                                    wanted.abstraction);
    }
    return known.free_in != reading_ ||
           (wanted.id >= known.passed &&
            !abstraction_.occurs(Variable::with_name(name), wanted.abstraction));
}

BinderNames::Level BinderNames::own_level(Symbol name) {
    const Use& known = use(name);
    return known.own > known.named && may_name(known.own, name) ? known.own : known.named;
}

void BinderNames::settle(Symbol name, Level level) {
    Use& known = use(name);
    known.settled = level;
    known.settled_in = judgment_;
    const auto binders = static_cast<std::uint32_t>(proof_->binders.size());
    if (level == 0) {
        known.free_in = reading_;
        known.passed = binders;
    } else if (level != a_definition) {
        if (level != known.named) {
            binder(level).name = name;
            open_[level - 1].hidden_name = std::exchange(known.named, level);
            --unnamed_;
        }
        open_[level - 1].passed = binders;
    }
}

std::optional<SpeltTerm> BinderNames::resolve(Symbol name, std::uint32_t depth, bool defined) {
    Use& known = use(name);
    const bool settled = known.settled_in == judgment_;
    const Level level = settled ? known.settled : own_level(name);
    const bool is_variable = settled || known.listed_in == judgment_ || known.free_in == reading_;
    if (level == a_definition || (level == 0 && defined && !is_variable)) {
        return std::nullopt;
    }
    if (std::exchange(known.taken_in, attempt_) != attempt_) {
        taken_.emplace_back(name, level);
    }
    return level == 0 ? spelling_.free(name) : spelling_.bound(this->depth() - level + depth, name);
}

void BinderNames::commit() {
    for (const auto& [name, level] : taken_) {
        settle(name, level);
    }
    taken_.clear();
}

void BinderNames::forget() {
    taken_.clear();
    ++attempt_;
}

BinderNames::Places BinderNames::places(TermId written, TermId expected) {
    const Store& store = spelling_.store();
    const Terms& terms = store.terms;
    Places found;
    using Pair = std::tuple<TermId, TermId, std::uint32_t>;
    std::set<Pair> seen;
    std::vector<TermId> under_blanks;
    for (std::vector<Pair> rest{{written, expected, 0}}; !rest.empty();) {
        const auto [own, wanted, inner] = rest.back();
        rest.pop_back();
        if (!terms.has_free(own) || !seen.emplace(own, wanted, inner).second) {
            continue;
        }
        if (terms.kind(wanted) == TermKind::blank) {
            under_blanks.push_back(own);
        } else if (terms.kind(own) == TermKind::free) {
            found.try_emplace(Symbol{terms.variable(own).number}, wanted, inner);
        } else if (terms.kind(own) == TermKind::lam && terms.kind(wanted) == TermKind::lam) {
            rest.emplace_back(terms.body(own), terms.body(wanted), inner + 1);
        } else if (terms.kind(own) == TermKind::app && terms.kind(wanted) == TermKind::app) {
            rest.emplace_back(terms.argument(own), terms.argument(wanted), inner);
            rest.emplace_back(terms.function(own), terms.function(wanted), inner);
        }
    }
    for (const TermId part : under_blanks) {
        for (const EnvEntry& entry : store.envs.entries({{}, abstraction_.variables(part).free})) {
            found.try_emplace(Symbol{entry.variable.number},
                              spelling_.meaning(Spelling::blank_term), 0);
        }
    }
    return found;
}

/// The open binder whose variable stands at a place, if one's does.
std::optional<BinderNames::Level>
BinderNames::level_in(std::pair<TermId, std::uint32_t> place) const {
    const Terms& terms = spelling_.store().terms;
    const auto [term, inner] = place;
    if (terms.kind(term) != TermKind::bound || terms.reach(term) <= inner ||
        terms.reach(term) - inner > depth()) {
        return std::nullopt;
    }
    return depth() + 1 - (terms.reach(term) - inner);
}

std::vector<Symbol> BinderNames::settle_by_place(TermId written, TermId expected) {
    const Terms& terms = spelling_.store().terms;
    std::vector<Symbol> others;
    for (const auto& [name, place] : places(written, expected)) {
        const auto level = level_in(place);
        if (level && use(name).named == *level) {
            settle(name, *level);
        } else if (level && may_name(*level, name)) {
            // Beside an entry for the binder's own name, another name is more likely a slip.
            const auto own = binder(*level).hint;
            const bool suspect = own && use(*own).listed_in == judgment_ &&
                                 use(name).listed_in != judgment_ && own_level(*own) == *level;
            if (!suspect || pick(name, {0, *level}, false) != 0) {
                settle(name, *level);
            }
        } else if (terms.kind(place.first) == TermKind::blank) {
            others.push_back(name);
        } else if (!terms.is_variable(place.first) && means_definition(name)) {
            settle(name, a_definition);
        }
    }
    return others;
}

/// What the name can be, likeliest first. The order is the one in which release 1.0.0 guessed,
/// so that the files which it accepted keep their readings.
std::vector<BinderNames::Level> BinderNames::options(Symbol name, bool free_first) {
    const Level named = use(name).named;
    const Level own = own_level(name);
    std::vector<Level> found;
    if (named != 0) {
        found.push_back(named);
    }
    if (own != named) {
        found.push_back(own);
    }
    if (named == 0 && free_first) {
        found.push_back(0);
    }
    for (Level level = has_unnamed() ? depth() : 0; level > named; --level) {
        if (level != own && may_name(level, name)) {
            found.push_back(level);
        }
    }
    if (named == 0 && !free_first) {
        found.push_back(0);
    }
    return found;
}

bool BinderNames::is_sure(Symbol name, Level first) {
    return first != 0 && first == own_level(name);
}

BinderNames::Level BinderNames::pick(Symbol name, const std::vector<Level>& options, bool sure) {
    if (options.size() == 1) {
        return options.front();
    }
    const std::size_t number = choices_.size();
    choices_.push_back(
        {name, proof_->head(*step_), static_cast<std::uint32_t>(options.size()), sure});
    return options.at(number < picks_->size() ? (*picks_)[number] : 0);
}

void BinderNames::choose_for_term(Symbol name) {
    if (use(name).settled_in == judgment_) {
        return;
    }
    std::vector<Level> all = options(name, true);
    const bool defined = means_definition(name);
    if (defined) {
        std::erase(all, 0);
        all.insert(all.begin(), a_definition);
    }
    settle(name, pick(name, all, defined ? own_level(name) == 0 : is_sure(name, all.front())));
}

Variable BinderNames::choose_for_entry(Symbol name, TypeId tree, TermId term) {
    if (use(name).settled_in == judgment_ && use(name).settled != a_definition) {
        return variable_at(use(name).settled, name);
    }
    const Level fallback = own_level(name);
    std::vector<Level> all = options(name, use(name).free_in == reading_);
    if (!spelling_.store().terms.has_blank(term)) {
        // Only a variable of the term can have a type.
        std::erase_if(
            all, [&](Level level) { return !abstraction_.occurs(variable_at(level, name), term); });
    }
    // An entry that may turn out to be empty need not be about any variable.
    const bool may_be_empty = tree == Types::empty || tree == Types::blank_tree;
    if (may_be_empty) {
        all.push_back(no_variable);
    } else if (all.empty()) {
        all.push_back(fallback);
    }
    const Level level = pick(name, all, is_sure(name, all.front()));
    if (level == no_variable) {
        return {}; // the name of a blank, which no term has
    }
    settle(name, level);
    return variable_at(level, name);
}

// A lemma has names of its own, so its variables may stand for any binders, named or not.
Renaming BinderNames::choose_for_lemma(TermId lemma, TermId expected) {
    Renaming renaming;
    std::set<Level> taken;
    const auto take = [&](Symbol name, Level level) {
        if (level != 0 && taken.insert(level).second) {
            renaming.emplace(name, depth() - level);
        }
    };
    std::vector<Symbol> others;
    for (const auto& [name, place] : places(lemma, expected)) {
        take(name, level_in(place).value_or(0));
        if (spelling_.store().terms.kind(place.first) == TermKind::blank) {
            others.push_back(name);
        }
    }
    // Those that have a namesake go first, so that no other takes it.
    const auto namesake = [&](Symbol name) {
        return use(name).named != 0 ? use(name).named : own_level(name);
    };
    std::stable_partition(others.begin(), others.end(),
                          [&](Symbol name) { return namesake(name) != 0; });
    for (const Symbol name : others) {
        const Level first = taken.contains(namesake(name)) ? 0 : namesake(name);
        std::vector<Level> all{first};
        for (Level level = depth() + 1; level-- > 0;) {
            if (level != first && !taken.contains(level)) {
                all.push_back(level);
            }
        }
        const Level level = pick(name, all, is_sure(name, first));
        take(name, level);
        if (level != 0 && !binder(level).hint) {
            binder(level).lent = name;
        }
    }
    return renaming;
}

} // namespace treeweigh
