#include "prove/goal.hpp"

#include "core/fold.hpp"
#include "core/lists.hpp"
#include "prove/count_lemmas.hpp"

namespace treeweigh {
namespace {

using induction::Assertion;
using induction::Bindings;
using induction::Bounds;
using induction::Call;
using induction::Formula;
using induction::Opaque;
using induction::Unsettled;

Formula with_numbers(const Formula& formula, const Bindings& bindings) {
    return formula.with(
        [&](Symbol name) {
            const auto entry = bindings.find(name);
            const auto* number =
                entry != bindings.end() ? std::get_if<Formula>(&entry->second) : nullptr;
            return number != nullptr ? number->line() : unchanged_number(name);
        },
        unchanged_norm);
}

// NOLINTBEGIN(misc-no-recursion): no deeper than the unfolder, which has been here before
class Substitution {
public:
    Substitution(induction::Opaques& opaques, const Bindings& bindings)
        : opaques_(opaques), store_(opaques.store()), bindings_(bindings) {}

    TypeId type(TypeId root) {
        Types& types = store_.types;
        return fold(
            types_, root,
            [&](TypeId next, std::vector<TypeId>& out) {
                if (types.has_atoms(next) && types.has_halves(next)) {
                    out = {types.halves(next)[0], types.halves(next)[1]};
                }
            },
            [&](TypeId next, std::span<const TypeId> parts) {
                if (parts.empty()) {
                    return opaques_.find(next) != nullptr ? atom(next) : next;
                }
                if (!types.is_tree(next)) {
                    return types.arrow(parts[0], parts[1]);
                }
                return opaques_.is_items(types.last(next)) ? types.concatenate(parts[0], parts[1])
                                                           : types.append(parts[0], parts[1]);
            });
    }

    TermId term(TermId root) {
        Terms& terms = store_.terms;
        return fold(
            terms_, root,
            [&](TermId next, std::vector<TermId>& out) {
                if (!terms.has_free(next) || opaques_.find(next)) {
                    return;
                }
                if (terms.kind(next) == TermKind::lam) {
                    out = {terms.body(next)};
                } else if (terms.kind(next) == TermKind::app) {
                    out = {terms.function(next), terms.argument(next)};
                }
            },
            [&](TermId next, std::span<const TermId> parts) {
                if (!parts.empty()) {
                    return parts.size() == 1 ? terms.lam(parts[0]) : terms.app(parts[0], parts[1]);
                }
                const auto opaque = opaques_.find(next);
                const auto* given = opaque ? std::get_if<TermId>(value_of(*opaque)) : nullptr;
                if (given != nullptr) {
                    return *given;
                }
                return opaque ? opaques_.term(inside(*opaque)) : next;
            });
    }

private:
    [[nodiscard]] const induction::Value* value_of(const Opaque& opaque) const {
        const auto* parameter = std::get_if<induction::Parameter>(&opaque);
        const auto entry = parameter != nullptr ? bindings_.find(parameter->name) : bindings_.end();
        return entry != bindings_.end() ? &entry->second : nullptr;
    }

    /// The items σ become a whole tree.
    TypeId atom(TypeId atom) {
        const Opaque& opaque = *opaques_.find(atom);
        const auto* given = std::get_if<TypeId>(value_of(opaque));
        return given != nullptr ? *given : opaques_.type(inside(opaque), opaques_.is_items(atom));
    }

    Opaque inside(Opaque opaque) {
        if (auto* call = std::get_if<Call>(&opaque)) {
            for (induction::Value& argument : call->arguments) {
                argument = value(argument);
            }
        }
        return opaque;
    }

    induction::Value value(const induction::Value& value) {
        if (const auto* written = std::get_if<TermId>(&value)) {
            return term(*written);
        }
        if (const auto* written = std::get_if<TypeId>(&value)) {
            const Opaque* opaque = opaques_.find(*written);
            const induction::Value* given = opaque != nullptr ? value_of(*opaque) : nullptr;
            return given != nullptr ? *given : type(*written);
        }
        return with_numbers(std::get<Formula>(value), bindings_);
    }

    induction::Opaques& opaques_;
    Store& store_;
    const Bindings& bindings_;
    std::map<TypeId, TypeId> types_;
    std::map<TermId, TermId> terms_;
};
// NOLINTEND(misc-no-recursion)

/// What makes the unknowns of `part`, which is a case of `whole`, into those of `whole`.
Bindings widening(const Call& part, const Call& whole) {
    Bindings bindings;
    for (std::size_t i = 0; i < part.arguments.size(); ++i) {
        for (const Symbol name : induction::unknown_numbers({&part.arguments[i], 1})) {
            bindings[name] = std::get<Formula>(whole.arguments[i]) -
                             Formula(at_zero(std::get<Formula>(part.arguments[i]).line()));
        }
    }
    return bindings;
}

} // namespace

Bindings by_arguments(const Call& call) {
    Call whole = call;
    for (induction::Value& value : whole.arguments) {
        for (const Symbol name : induction::unknown_numbers({&value, 1})) {
            value = Formula(unchanged_number(name));
        }
    }
    return widening(call, whole);
}

Formula by_arguments(const Formula& formula, const Call& call) {
    return with_numbers(formula, by_arguments(call));
}

Judgment substituted(induction::Opaques& opaques, const Judgment& judgment,
                     const Bindings& bindings) {
    Envs& envs = opaques.store().envs;
    Substitution substitution(opaques, bindings);
    Env env;
    for (const auto& [variable, tree] : envs.entries(judgment.env)) {
        env = envs.join(env, envs.single(variable, substitution.type(tree)));
    }
    return {env, substitution.term(judgment.term), substitution.type(judgment.type)};
}

induction::Proved Goal::prove() {
    lemma_.cases = search_.by_cases(lemma_.head, [&](const Bindings& bindings) {
        induction::Unfolder here = search_.unfolder();
        last_ = here.call(lemma_.head, bindings);
        last_derived_ = search_.cite(here, last_);
        return induction::Case{};
    });
    if (lemma_.cases.size() > 1) { // or else each case keeps a weight of its own
        const Fitted fitted = search_.fit(lemma_.head);
        Assertion says;
        says.weight =
            fitted.is_exact ? Bounds::exactly(fitted.below) : Bounds::at_least(fitted.below);
        try_to_say(says);
    } else {
        lemma_.says.weight = last_derived_.weight;
    }
    const Judgment derived = substituted(search_.setting().opaques, last_derived_.judgment,
                                         widening(last_, lemma_.head));
    for (const Judgment& conclusion : {as_written(derived), derived}) {
        Assertion says = lemma_.says;
        says.judgment = conclusion;
        if (try_to_say(says)) {
            break;
        }
    }
    search_.finish();
    if (search_.strategy().wants_counts || claims_a_count(search_)) {
        guess_counts(search_);
        try {
            return {search_.setting(), lemma_};
        } catch (const Unsettled&) {
            settle_counts(search_);
        }
    }
    return {search_.setting(), lemma_};
}

bool Goal::try_to_say(const Assertion& says) {
    try {
        lemma_.cases = search_.by_cases(lemma_.head, [&](const Bindings& bindings) {
            induction::Unfolder here = search_.unfolder();
            const induction::Derived cited = search_.cite(here, here.call(lemma_.head, bindings));
            check_statement(here, as_assertion(cited), says, bindings);
            return induction::Case{};
        });
        lemma_.says = says;
        return true;
    } catch (const Unsettled&) {
        return false;
    }
}

/// The conclusion with each part that the last clause for the range writes out, in the writer's
/// names. A clause for n+1 is read with n-1 for n.
Judgment Goal::as_written(const Judgment& derived) {
    induction::Opaques& opaques = search_.setting().opaques;
    Store& store = opaques.store();
    const induction::Equation* clause = nullptr;
    for (const induction::Equation& next : search_.setting().program.at(last_.family)) {
        bool takes_all = std::holds_alternative<std::vector<induction::Step>>(next.body);
        for (std::size_t i = 0; i < next.patterns.size(); ++i) {
            const auto* number = std::get_if<Formula>(&last_.arguments[i]);
            const auto fixed = number != nullptr ? number->line().integer() : std::nullopt;
            takes_all =
                takes_all && (fixed ? fit(next.patterns[i], *fixed) == induction::Fit::always
                                    : next.patterns[i].name.has_value());
        }
        if (takes_all) {
            clause = &next;
            break;
        }
    }
    if (clause == nullptr) {
        return derived;
    }
    const induction::Step& root = std::get<std::vector<induction::Step>>(clause->body).front();
    const bool has_env = root.env && none_of(*root.env, [&](const EnvEntry& entry) {
                             return store.types.has_blank(entry.tree);
                         });
    Judgment written{Env{}, root.term, root.type};
    for (const EnvEntry& entry : has_env ? *root.env : std::vector<EnvEntry>()) {
        written.env = store.envs.join(written.env, store.envs.single(entry.variable, entry.tree));
    }
    written = substituted(opaques, written, read_for(*clause, lemma_.head));
    return {has_env ? written.env : derived.env,
            store.terms.has_blank(written.term) ? derived.term : written.term,
            store.types.has_blank(written.type) ? derived.type : written.type};
}

} // namespace treeweigh
