#include "prove/count_lemmas.hpp"

#include "core/lists.hpp"
#include "prove/count_model.hpp"

namespace treeweigh {
namespace {

using induction::Bindings;
using induction::Bounds;
using induction::Call;
using induction::Case;
using induction::counted;
using induction::Counts;
using induction::Formula;
using induction::Lemma;
using induction::Unfolder;

const std::vector<induction::Step>* steps_of(const induction::Equation& clause) {
    return std::get_if<std::vector<induction::Step>>(&clause.body);
}

/// What the last clause that says anything claims of its conclusion.
Bounds claimed_count(const induction::Setting& setting, const Call& head, Quantity count) {
    Bounds found = Bounds::at_least({});
    for (const induction::Equation& clause : setting.program.at(head.family)) {
        for (std::size_t i = 0;
             steps_of(clause) != nullptr && i < steps_of(clause)->front().claims.size(); ++i) {
            const induction::ClaimedBounds& claim = steps_of(clause)->front().claims[i];
            if (claim.quantity == count) {
                found = induction::count_or_nothing([&] {
                    return Unfolder(setting).bounds(claim.allowed, read_for(clause, head), count);
                });
            }
        }
    }
    return found;
}

/// To use a count in the ⋆ of a stuck type, a proof would need lemmas that it has not ranked.
bool has_stuck_stars(const induction::Opaques& opaques, const Bounds& count) {
    const auto is_stuck = [&](induction::Unknown unknown) {
        const auto atom = unknown.kind == induction::Unknown::Kind::norm
                              ? opaques.atom_of(TypeId{unknown.id})
                              : std::nullopt;
        const auto* call = atom ? std::get_if<Call>(opaques.find(*atom)) : nullptr;
        return call != nullptr && !call->arguments.empty();
    };
    return any_of(count.lower.lines(),
                  [&](const auto& line) { return any_of(line.unknowns(), is_stuck); });
}

using CaseVisitor = std::function<void(Unfolder&, const Bindings&, Case&, const Call&)>;

void each_case(const induction::Setting& setting, Lemma& lemma, const CaseVisitor& visit) {
    each_leaf(
        setting, lemma.cases, [&](Unfolder& here, const Bindings& bindings, const Case& leaf) {
            visit(here, bindings, lemma.cases[static_cast<std::size_t>(&leaf - lemma.cases.data())],
                  here.call(lemma.head, bindings));
        });
}

Counts counts_of(Unfolder& here, const Call& call, const Case& leaf) {
    const Unfolder::Choice choice = here.choose(call);
    const auto* steps = steps_of(*choice.clause);
    return steps != nullptr ? derive(here, *steps, choice.bindings, leaf.fillings).front().counts
                            : unfold_once(here, call, {}).counts;
}

/// A lemma that needed no guess says what its one case gives. Those that it uses come before it, or
/// were guessed.
void read_off_counts(Search& search) {
    std::deque<Lemma>& lemmas = search.proof().lemmas;
    for (std::size_t index = 0; index < lemmas.size(); ++index) {
        if (search.was_guessed(index)) {
            continue;
        }
        Unfolder here(search.setting());
        Lemma& lemma = lemmas[index];
        const Counts found = counts_of(here, here.call(lemma.head, {}), lemma.cases.front());
        for (const Quantity count : counted) {
            lemma.says.counts[count] = has_stuck_stars(here.setting.opaques, found[count])
                                           ? Bounds::at_least({})
                                           : found[count];
        }
    }
}

/// Falls back from a formula to the writer's claim, and from that to nothing. False if all holds.
bool weaken(const induction::Setting& setting, Lemma& lemma,
            std::set<std::pair<Lemma*, Quantity>>& weakened) {
    std::set<Quantity> failed;
    each_case(setting, lemma,
              [&](Unfolder& here, const Bindings& bindings, Case& leaf, const Call& call) {
                  const Counts found = counts_of(here, call, leaf);
                  for (const Quantity count : counted) {
                      try {
                          require(found[count].within(
                                      here.bounds(lemma.says.counts[count], bindings, count)),
                                  induction::Obstacle::statement);
                      } catch (const induction::Unsettled&) {
                          failed.insert(count);
                      }
                  }
              });
    for (const Quantity count : failed) {
        lemma.says.counts[count] = weakened.emplace(&lemma, count).second
                                       ? claimed_count(setting, lemma.head, count)
                                       : Bounds::at_least({});
    }
    return !failed.empty();
}

} // namespace

bool claims_a_count(const Search& search) {
    return any_of(search.checked_cases(), [](const CheckedCase& one) {
        return any_of(*one.written, [](const induction::Step& step) {
            return any_of(step.claims,
                          [](const auto& claim) { return claim.quantity != Quantity::space; });
        });
    });
}

void guess_counts(Search& search) {
    induction::Proof& proof = search.proof();
    proof.has_counts = true;
    for (const Quantity count : counted) {
        CountModel model(search.setting(), search.checked_cases(), count);
        for (std::size_t index = 0; index < proof.lemmas.size(); ++index) {
            Lemma& lemma = proof.lemmas[index];
            const Sort sort = search.definitions().family(lemma.head.family).sort;
            if (!search.was_guessed(index) || sort == Sort::term ||
                (sort != Sort::derivation && count != Quantity::transitions)) {
                continue;
            }
            const auto least = static_cast<std::size_t>(search.finest_detail(lemma.head.family));
            const auto fitted = model.fit(lemma.head, least + 1);
            lemma.says.counts[count] = fitted ? Bounds::exactly(Formula(*fitted))
                                              : claimed_count(search.setting(), lemma.head, count);
        }
    }
    read_off_counts(search);
}

void settle_counts(Search& search) {
    std::deque<Lemma>& lemmas = search.proof().lemmas;
    std::set<std::pair<Lemma*, Quantity>> weakened;
    for (bool changed = true; changed; read_off_counts(search)) {
        changed = false;
        for (std::size_t index = 0; index < lemmas.size(); ++index) {
            changed =
                (search.was_guessed(index) && weaken(search.setting(), lemmas[index], weakened)) ||
                changed;
        }
    }
    for (Lemma& lemma : lemmas) {
        each_case(search.setting(), lemma,
                  [&](Unfolder& here, const Bindings&, Case& leaf, const Call& call) {
                      const Unfolder::Choice choice = here.choose(call);
                      if (const auto* steps = steps_of(*choice.clause)) {
                          try {
                              search.derive_to_claims(here, call, *steps, choice.bindings,
                                                      leaf.fillings);
                          } catch (const induction::Unsettled& unsettled) {
                              search.note({unsettled.obstacle, call, unsettled.step});
                              throw;
                          }
                      }
                  });
        read_off_counts(search); // a claim that is now trusted says more
    }
}

} // namespace treeweigh
