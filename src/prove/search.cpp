#include "prove/search.hpp"

#include "core/lists.hpp"
#include "syntax/symbolic.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

using induction::Assertion;
using induction::Bindings;
using induction::Call;
using induction::Case;
using induction::Formula;
using induction::Obstacle;
using induction::Unfolder;
using induction::Unsettled;

constexpr int most_nested_lemmas = 24;
constexpr std::size_t ration_of_a_citation = 1'000'000;

/// A claim is false for some values of a case, so no split of that case will help.
struct Refuted : Unsettled {
    Refuted() : Unsettled(Obstacle::claim) {}
};

/// A failed guess says less than a step that fails, and a missing lemma has a cause of its own.
int interest(const Failure& failure) {
    switch (failure.obstacle) {
    case Obstacle::statement: return 0;
    case Obstacle::lemma: return 1;
    case Obstacle::clause: return 2;
    case Obstacle::order:
    case Obstacle::system: return 4;
    default: return 3;
    }
}

} // namespace

std::vector<Symbol> unknowns_of(const Call& call) {
    std::vector<Symbol> found;
    for (const Symbol name : induction::unknown_numbers(call.arguments)) {
        add_once(found, name);
    }
    return found;
}

Search::Search(Project& project, const Definitions& definitions, SideChecks& side_checks,
               Strategy strategy, System system)
    : project_(project), definitions_(definitions), side_checks_(side_checks),
      strategy_(strategy), setting_{project.symbolic().scales,
                                    project.symbolic().opaques,
                                    definitions.program(),
                                    side_checks.theorems(),
                                    proof_,
                                    system} {}

void Search::note(Failure failure) {
    if (!failure_ || interest(failure) > interest(*failure_)) {
        failure_ = std::move(failure);
    }
}

// NOLINTBEGIN(misc-no-recursion): `most_nested_lemmas` and `finest_detail` bound the depth

Unfolder Search::unfolder() {
    return Unfolder(setting_, [this](const Call& call) { cover(call); });
}

induction::Derived Search::cite(Unfolder& unfolder, const Call& call) {
    if (is_concrete(project_.store, call)) {
        const SideChecks::Result made = side_checks_.instance(call, ration_of_a_citation);
        require(made.verdict == Verdict::holds, Obstacle::step);
        // With atoms, its claims have been held only to the least that can replace them.
        if (made.has_theorem && made.derivation && !project_.kernel.has_atoms(*made.derivation)) {
            proof_.instances.insert(call);
        }
    }
    return induction::cite(unfolder, call);
}

/// Numbers below `detail` stay as they are, and others become unknowns that start there.
Call Search::generalised(const Call& call, std::int64_t detail, bool keeps_others) {
    induction::Opaques& opaques = setting_.opaques;
    const std::vector<Symbol> names = definitions_.parameter_names(call.family);
    const bool is_derivation = definitions_.family(call.family).sort == Sort::derivation;
    Call head = call;
    for (std::size_t i = 0; i < names.size(); ++i) {
        induction::Value& value = head.arguments[i];
        if (const auto* number = std::get_if<Formula>(&value)) {
            std::int64_t first = INT64_MAX; // that any clause matches
            for (const induction::Equation& clause : setting_.program.at(call.family)) {
                first = std::min(first, clause.patterns[i].number);
            }
            const std::int64_t least = at_zero(number->line());
            if (!number->line().integer() || least - first >= detail) {
                const std::int64_t start = least - first >= detail ? first + detail : least;
                value = Formula(unchanged_number(names[i]) + start);
            }
        } else if (keeps_others) {
            continue;
        } else if (const auto* type = std::get_if<TypeId>(&value)) {
            const induction::Shape shape = unfolder().shape(*type);
            value = opaques.type(induction::Parameter{names[i], shape}, is_tree(shape));
        } else if (!is_derivation || opaques.is_closed(std::get<TermId>(value))) {
            value = opaques.term(induction::Parameter{names[i]});
        }
    }
    return head;
}

/// From the most general to the call itself.
std::vector<Call> Search::heads(const Call& call) {
    std::vector<Call> found;
    const std::int64_t finest = finest_detail(call.family);
    for (std::int64_t detail = 0; detail <= finest; ++detail) {
        found.push_back(generalised(call, detail, false));
        found.push_back(generalised(call, detail, true));
    }
    if (!definitions_.leads_to(call.family, call.family) || unknowns_of(call).empty() ||
        nesting_ == 0) {
        found.push_back(call);
    }
    return found;
}

void Search::cover(const Call& call) {
    if (nesting_ >= most_nested_lemmas) {
        note({Obstacle::size, call});
        return;
    }
    for (const Call& head : heads(call)) {
        if (tried_.contains(head) || !unfolder().instance_of(head, call)) {
            continue;
        }
        tried_.insert(head);
        ++nesting_;
        const bool holds = establish(head);
        --nesting_;
        if (holds) {
            tried_.erase(head); // so that it can be had again if what needed it is given up
            return;
        }
    }
}

// What does not cite itself needs no guess: its one case shows what it says.
bool Search::establish(const Call& head) {
    const bool is_derivation = definitions_.family(head.family).sort == Sort::derivation;
    const bool recurs = definitions_.leads_to(head.family, head.family);
    if (is_derivation && !recurs && try_lemma(head, std::nullopt)) {
        return true;
    }
    try {
        for (const Assertion& says : guesses(head)) {
            if (try_lemma(head, says)) {
                return true;
            }
        }
    } catch (const Unsettled& unsettled) {
        note({unsettled.obstacle, head});
    }
    return is_derivation && recurs && try_lemma(head, std::nullopt);
}

bool Search::try_lemma(const Call& head, const std::optional<Assertion>& says) {
    const std::size_t lemmas = proof_.lemmas.size();
    const std::size_t uses = uses_.size();
    const std::size_t checked = cases_.size();
    std::vector<LemmaUse> own;
    Assertion found;
    const Leaf leaf = [&](const Bindings& bindings) {
        Unfolder here = unfolder();
        const Call call = here.call(head, bindings);
        Case made;
        std::optional<CheckedCase> shown;
        if (definitions_.family(head.family).sort == Sort::derivation) {
            shown = check_case(here, call);
            made.fillings = shown->fillings;
        }
        found = shown ? as_assertion(shown->derived.front()) : unfold_once(here, call, {});
        if (says) {
            check_statement(here, found, *says, bindings);
        }
        for (const auto& [used, need] : here.needs()) {
            own.push_back({0, call, need.lemma, used});
        }
        if (shown) {
            cases_.push_back(std::move(*shown));
        }
        return made;
    };
    try {
        std::size_t index = lemmas;
        if (says) {
            proof_.lemmas.push_back({head, *says});
            guessed_.insert(index);
            std::vector<Case> cases = by_cases(head, leaf);
            proof_.lemmas[index].cases = std::move(cases);
        } else {
            require(cases_left_-- > 0, Obstacle::size);
            Case only = leaf({});
            index = proof_.lemmas.size();
            proof_.lemmas.push_back({head, found, {std::move(only)}});
        }
        for (LemmaUse& use : own) {
            use.user = index;
            uses_.push_back(std::move(use));
        }
        return true;
    } catch (const Unsettled& unsettled) {
        if (unsettled.obstacle == Obstacle::names) { // no other guess will get as far
            note({unsettled.obstacle, head, unsettled.step});
        }
        proof_.lemmas.resize(lemmas);
        guessed_.erase(guessed_.lower_bound(lemmas), guessed_.end());
        uses_.resize(uses);
        cases_.resize(checked);
        return false;
    }
}

CheckedCase Search::check_case(Unfolder& unfolder, const Call& call) {
    const Unfolder::Choice choice = unfolder.choose(call);
    if (choice.clause == nullptr) {
        throw Unsettled(Obstacle::clause, choice.in_the_way);
    }
    const auto* steps = std::get_if<std::vector<induction::Step>>(&choice.clause->body);
    require(steps != nullptr, Obstacle::arithmetic);
    CheckedCase made{call, steps};
    std::vector<Judgment> cited;
    for (std::uint32_t index = 0; index < steps->size(); ++index) {
        try {
            if (const auto& written = (*steps)[index].cited) {
                made.cited.push_back(unfolder.call(*written, choice.bindings));
                cited.push_back(cite(unfolder, made.cited.back()).judgment);
            }
        } catch (Unsettled& unsettled) {
            unsettled.step = index;
            throw;
        }
    }
    SideChecks::Reading reading = side_checks_.read(unfolder, call, cited);
    made.fillings = std::move(reading.fillings);
    made.steps = std::move(reading.steps);
    made.derived = derive_to_claims(unfolder, call, *steps, choice.bindings, made.fillings);
    return made;
}

std::vector<induction::Derived>
Search::derive_to_claims(Unfolder& unfolder, const Call& call,
                         std::span<const induction::Step> steps, const Bindings& bindings,
                         std::vector<induction::Filling>& fillings) {
    using induction::Bounds;
    std::vector<induction::Derived> derived = derive(unfolder, steps, bindings, fillings);
    std::optional<Unsettled> unshown;
    for (auto index = static_cast<std::uint32_t>(steps.size()); index-- > 0;) {
        for (const auto& [quantity, allowed] : steps[index].claims) {
            if (quantity != Quantity::space && !proof_.has_counts) {
                continue;
            }
            const Bounds known = cost(derived[index], quantity);
            const Bounds claim = unfolder.bounds(allowed, bindings, quantity);
            try {
                check_claim(known, claim);
                continue;
            } catch (Unsettled& unsettled) {
                unsettled.step = index;
                const auto has_norm = [](const Formula& formula) {
                    return formula.has(induction::Unknown::Kind::norm);
                };
                const bool may_trust = strategy_.trusts_claims &&
                                       unsettled.obstacle == Obstacle::claim &&
                                       (!known.is_exact() || has_norm(known.lower) ||
                                        has_norm(claim.upper.value_or(claim.lower)));
                if (violation(known, claim, may_trust)) {
                    note({Obstacle::claim, call, index, {}, std::pair(known, claim), quantity});
                    throw Refuted();
                }
                if (may_trust) {
                    fillings[index].trust =
                        std::max(fillings[index].trust, induction::Trust::claim);
                    derived = derive(unfolder, steps, bindings, fillings);
                } else if (!unshown) { // a claim further down may yet be refuted
                    unshown = unsettled;
                }
            }
        }
    }
    if (unshown) {
        throw Unsettled(*unshown);
    }
    return derived;
}

void Search::split(const Call& head, const Leaf& leaf, const Bindings& bindings,
                   std::vector<Case>& cases) {
    require(cases_left_-- > 0, Obstacle::size);
    std::optional<Symbol> chosen;
    try {
        cases.push_back(leaf(bindings));
        return;
    } catch (const Refuted&) {
        throw;
    } catch (const Unsettled& unsettled) {
        Unfolder here = unfolder();
        const Call call = here.call(head, bindings);
        const auto splits = [&](Symbol name) {
            const auto bound = bindings.find(name);
            return bound == bindings.end() ? 0 : at_zero(std::get<Formula>(bound->second).line());
        };
        const std::vector<Symbol> open = unknowns_of(call);
        for (const Symbol name : unsettled.unknowns.empty() ? open : unsettled.unknowns) {
            if (contains(open, name) && splits(name) < finest_detail(head.family) &&
                (!chosen || splits(name) < splits(*chosen))) {
                chosen = name;
            }
        }
        if (!chosen || unsettled.obstacle == Obstacle::size) {
            note({unsettled.obstacle, call, unsettled.step});
            throw;
        }
    }
    cases.push_back({chosen});
    for (const bool zero : {true, false}) {
        Unfolder here(setting_);
        split(head, leaf, after_split(here, bindings, chosen.value(), zero), cases);
    }
}

std::vector<Case> Search::by_cases(const Call& head, const Leaf& leaf) {
    std::vector<Case> cases;
    split(head, leaf, {}, cases);
    return cases;
}

// NOLINTEND(misc-no-recursion)

void Search::assume(const Call& type, induction::Shape shape) {
    proof_.lemmas.push_back({type, {shape}});
}

void Search::finish() {
    if (const auto circle = find_ranks(proof_.lemmas, uses_)) {
        note({Obstacle::order, circle->at, std::nullopt, circle->of});
        throw Unsettled(Obstacle::order);
    }
}

} // namespace treeweigh
