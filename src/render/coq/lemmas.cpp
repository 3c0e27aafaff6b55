#include "render/coq/lemmas.hpp"

#include "core/fold.hpp"
#include "core/lists.hpp"
#include "render/coq/families.hpp"
#include "render/coq/groups.hpp"
#include "render/coq/statements.hpp"
#include "syntax/symbolic.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace treeweigh::coq {
namespace {

using induction::Assertion;
using induction::Bindings;
using induction::Call;
using induction::Lemma;
using induction::Unfolder;

/// Tactics follow a derivation as a tree.
constexpr std::size_t most_steps_followed = 500;

std::string step_script(Rule rule, const std::string& type,
                        const std::vector<std::string>& premises) {
    switch (rule) {
    case Rule::var: return "(ByVar " + type + ")";
    case Rule::lam: return "(ByLam " + premises[0] + ")";
    case Rule::lam_star: return "ByLamStar";
    case Rule::app: return fmt::format("(ByApp {} {})", premises[0], premises[1]);
    case Rule::many: return "(ByMany " + listed(premises) + ")";
    case Rule::none: break;
    }
    return "ByNone";
}

std::string script_of(Expressions& expressions, const Kernel& kernel, DerivationId root) {
    if (!has_at_most(kernel, root, most_steps_followed)) {
        throw Refused("beside unknowns or atoms, a single derivation may have at most 500 steps");
    }
    std::map<DerivationId, std::string> known;
    return fold(
        known, root,
        [&](DerivationId id, std::vector<DerivationId>& out) {
            out.assign(kernel.premises(id).begin(), kernel.premises(id).end());
        },
        [&](DerivationId id, std::span<const std::string> premises) {
            const Rule rule = kernel.rule(id);
            return step_script(
                rule, rule == Rule::var ? expressions.type(kernel.conclusion(id).type) : "",
                {premises.begin(), premises.end()});
        });
}

/// A theorem about the unknowns in the scope, from a lemma with this proof.
void add_theorem(Expressions& expressions, Store& store, const std::string& name,
                 const Quantified& all, const Assertion& says, bool runs, const std::string& proof,
                 Development& out) {
    const std::string theorem = expressions.identifiers.make(name + (runs ? "_costs" : "_typed"));
    out.text += fmt::format("\nLemma _{} X (_X : 1 <= X){} : {}{}.\nProof.\n{}{}Qed.\n", theorem,
                            all.binders, all.shapes, derivation_says(expressions, store, says),
                            all.shapes.empty() ? "" : "  intros" + all.shape_names + ".\n", proof);
    out.text +=
        fmt::format("\nTheorem {0} : forall{1} X, 1 <= X ->{2}\n  {3}.\n"
                    "Proof. intros{4} X _X{5}. conclude (_{0} X _X{4}{5}). Qed.\n",
                    theorem, all.binders, all.shapes.empty() ? "" : " " + all.shapes,
                    theorem_says(expressions, store, says, runs), all.names, all.shape_names);
    out.theorems.push_back(theorem);
}

/// Puts the families that the text uses before it.
Development with_families(Expressions& expressions, const induction::Setting& setting,
                          Development rest) {
    const FamilyTexts families = define_families(expressions, setting);
    rest.text = fmt::format("\n{}\n{}{}", families.definitions, families.equations, rest.text);
    if (!families.atoms.empty()) {
        rest.text = fmt::format("\nSection _atoms.\n{}{}End _atoms.\n", families.atoms, rest.text);
    }
    rest.text = "Local Coercion Z.of_nat : nat >-> Z.\n" + rest.text;
    rest.needs = "Families";
    return rest;
}

class LemmaWriter {
public:
    explicit LemmaWriter(const ProofSubject& subject)
        : subject_(subject), proved_(*subject.proof->proved), store_(subject.spelling.store()),
          instances_([this](const Call& call) { return proved_.instances().at(call); }),
          setting_{subject.symbolic.scales, subject.symbolic.opaques, proved_.program(), instances_,
                   proof_},
          expressions_(subject.symbolic.opaques, [this](std::uint32_t family) {
              return is_atom(proved_.program(), family);
          }) {
        proof_.lemmas = proved_.lemmas();
        proof_.has_counts = true;
        for (const auto& [call, derivation] : proved_.instances()) {
            proof_.instances.insert(call);
        }
    }

    Development write() {
        Development made;
        // The theorem is printed first, so that its names are the user's own.
        add_theorems(made);
        find_uses();
        std::string lemmas;
        for (const Group& group : groups_of(uses_)) {
            lemmas += prove(group);
        }
        made.text = lemmas + made.text;
        return with_families(expressions_, setting_, std::move(made));
    }

private:
    struct Stated {
        std::string name;
        Quantified all;
    };

    /// Functions are total in Coq, so a lemma that a term exists is not needed.
    [[nodiscard]] bool is_about_a_term(std::size_t lemma) const {
        return any_of(proved_.program().at(proof_.lemmas[lemma].head.family),
                      [](const induction::Equation& clause) {
                          return std::holds_alternative<TermId>(clause.body);
                      });
    }

    Quantified quantify_over(const Call& head) {
        expressions_.scope = {};
        for (const induction::Value& argument : head.arguments) {
            expressions_.value(argument);
        }
        return quantify(expressions_);
    }

    const Stated& stated(std::size_t lemma) {
        if (!stated_.contains(lemma)) {
            const Expressions::Scope outer = expressions_.scope;
            const Call& head = proof_.lemmas[lemma].head;
            stated_[lemma] = {
                expressions_.identifiers.make(expressions_.own_name(head.family) + "_lemma"),
                quantify_over(head)};
            expressions_.scope = outer;
        }
        return stated_.at(lemma);
    }

    /// Checks a case again, so that the unfolder lists what it needs.
    static void recheck(Unfolder& unfolder, const Lemma& lemma, const Bindings& bindings,
                        const induction::Case& leaf) {
        check_statement(unfolder,
                        unfold_once(unfolder, unfolder.call(lemma.head, bindings), leaf.fillings),
                        lemma.says, bindings);
    }

    /// Of all that the theorems need.
    void find_uses() {
        std::vector<std::size_t> rest;
        for (const auto& entry : stated_) {
            rest.push_back(entry.first);
        }
        while (!rest.empty()) {
            const std::size_t index = rest.back();
            rest.pop_back();
            if (!uses_.try_emplace(index).second) {
                continue;
            }
            const Lemma& lemma = proof_.lemmas[index];
            each_leaf(
                setting_, lemma.cases,
                [&](Unfolder& unfolder, const Bindings& bindings, const induction::Case& leaf) {
                    recheck(unfolder, lemma, bindings, leaf);
                    for (const auto& [call, need] : unfolder.needs()) {
                        if (!is_about_a_term(need.lemma)) {
                            uses_[index].insert(need.lemma);
                            rest.push_back(need.lemma);
                        }
                    }
                });
        }
    }

    // Cases

    /// The tactics that bring in each lemma which a case needs. Notes the judgments' names.
    std::string bring_in(const Unfolder& unfolder) {
        std::string text;
        cited_.clear();
        for (const auto& [call, need] : unfolder.needs()) {
            if (is_about_a_term(need.lemma)) {
                continue;
            }
            const Stated& used = stated(need.lemma);
            const bool is_hypothesis = contains(in_hand_, need.lemma);
            std::string fact = is_hypothesis ? "_" + used.name : used.name + " X _X";
            std::string shapes;
            for (const Local& local : used.all.locals) {
                const auto given = need.bindings.find(local.name);
                fact += " " + (given != need.bindings.end()
                                   ? expressions_.value(given->second)
                                   : expressions_.local(local.name, local.sort));
                fact += local.sort == Sort::number ? "%nat" : "";
                shapes += local.shape != induction::Shape::any ? " ltac:(shape)" : "";
            }
            fact += (is_hypothesis ? " ltac:(lower_rank)" : "") + shapes;
            if (proof_.lemmas[need.lemma].says.judgment) {
                const std::string name = fmt::format("_{}", cited_.size() + 1);
                cited_[call] = name;
                text += fmt::format("    cite ({}) as {}.\n", fact, name);
            } else {
                text += fmt::format("    use ({}).\n", fact);
            }
        }
        return text;
    }

    std::string citation(const Call& call) {
        const auto closed = proved_.instances().find(call);
        return closed != proved_.instances().end()
                   ? script_of(expressions_, setting_.scales.kernel(), closed->second)
                   : "(By " + cited_.at(call) + ")";
    }

    std::string script(Unfolder& unfolder, std::span<const induction::Step> steps,
                       const Bindings& bindings, std::span<const induction::Filling> fillings) {
        std::vector<std::string> unused; // the first premise of the next step is last
        for (std::size_t index = steps.size(); index-- > 0;) {
            const induction::Step& step = steps[index];
            const std::vector premises(unused.rbegin(), unused.rbegin() + step.premises);
            unused.resize(unused.size() - step.premises);
            std::string text;
            if (step.rule) {
                const bool is_var = step.rule == Rule::var;
                text = step_script(
                    *step.rule,
                    is_var ? expressions_.type(unfolder.type(fillings[index].type, {})) : "",
                    premises);
            } else if (step.cited) {
                text = citation(unfolder.call(*step.cited, bindings));
            } else {
                text = script_of(expressions_, setting_.scales.kernel(),
                                 fillings[index].inferred.value());
            }
            if (step.repeats) {
                const induction::Polynomial times = unfolder.natural(*step.repeats, bindings);
                const bool only_wraps = premises.size() == 1 && !steps[index + 1].is_spliced;
                text = fmt::format("(Repeated {} {})",
                                   expressions_.natural(only_wraps ? times : times - 1),
                                   only_wraps ? premises[0] : text);
            }
            unused.push_back(step.is_spliced ? "(Spliced " + text + ")" : text);
        }
        return unused.back();
    }

    /// Coq takes the cases of a split in the order in which the proof lists them.
    std::string by_cases(std::span<const induction::Case> cases,
                         const std::function<std::string(Unfolder&, const Bindings&,
                                                         const induction::Case&)>& prove_leaf) {
        std::string text;
        std::size_t next = 0;
        each_leaf(setting_, cases,
                  [&](Unfolder& unfolder, const Bindings& bindings, const induction::Case& leaf) {
                      for (; cases[next].split; ++next) {
                          text += fmt::format(
                              "  destruct {0} as [|{0}].\n",
                              expressions_.local(cases[next].split.value(), Sort::number));
                      }
                      ++next;
                      text += "  {\n" + prove_leaf(unfolder, bindings, leaf) + "  }\n";
                  });
        return text;
    }

    std::string cases_of(const Lemma& lemma) {
        return by_cases(lemma.cases, [&](Unfolder& unfolder, const Bindings& bindings,
                                         const induction::Case& leaf) {
            recheck(unfolder, lemma, bindings, leaf);
            const std::string facts = bring_in(unfolder);
            const Unfolder::Choice choice = unfolder.choose(unfolder.call(lemma.head, bindings));
            const auto* steps = std::get_if<std::vector<induction::Step>>(&choice.clause->body);
            return facts +
                   (steps == nullptr
                        ? "    by_unfolding.\n"
                        : fmt::format("    by_steps {}.\n",
                                      script(unfolder, *steps, choice.bindings, leaf.fillings)));
        });
    }

    // Lemmas

    std::string rank_text(const Lemma& lemma, std::size_t length) {
        std::vector<std::string> parts(length, "0");
        for (std::size_t i = 0; i < lemma.rank.size(); ++i) {
            parts[i] = expressions_.natural(measure(lemma.rank[i], lemma.head));
        }
        return listed(parts) + "%nat";
    }

    std::string prove(const Group& group) {
        expressions_.scope = {};
        std::string text = "\n";
        std::size_t length = 0;
        for (const std::size_t index : group.members) {
            const Lemma& lemma = proof_.lemmas[index];
            length = std::max(length, lemma.rank.size());
            text += fmt::format(
                "Definition _says_{} X{} := {}.\n", stated(index).name, stated(index).all.binders,
                lemma.says.judgment ? derivation_says(expressions_, store_, lemma.says)
                                    : type_says(expressions_, lemma.head, lemma.says));
        }
        in_hand_ = group.is_recursive ? group.members : std::vector<std::size_t>();
        const std::string whole = "_ranked_" + stated(group.members.front()).name;
        std::string claims;
        std::string hypotheses;
        std::string cases;
        std::string lemmas;
        std::string part = "@";
        for (const std::size_t index : group.members) {
            const std::string& name = stated(index).name;
            const Quantified& all = stated(index).all;
            const std::string says = fmt::format("{}_says_{} X{}", all.shapes, name, all.names);
            const std::string start =
                fmt::format("Lemma {} X (_X : 1 <= X){} : {}.\nProof.", name, all.binders, says);
            if (!group.is_recursive) {
                return fmt::format("{}{}\n  intros{}.\n{}Qed.\n", text, start, all.shape_names,
                                   cases_of(proof_.lemmas[index]));
            }
            const std::string rank = rank_text(proof_.lemmas[index], length);
            const auto from = [&](const std::string& fact) {
                return fmt::format("(proj1 {}{} eq_refl)",
                                   std::string(part).replace(part.find('@'), 1, fact), all.names);
            };
            claims +=
                fmt::format("  (forall{} (_ : _rank = {}), {}) /\\\n", all.binders, rank, says);
            hypotheses +=
                fmt::format("  pose proof (fun{} (_lower : below {} _rank) => {}) as _{}.\n",
                            all.binders, rank, from("(_all _ _lower)"), name);
            cases += fmt::format("  split. intros{} ->{}.\n{}", all.names, all.shape_names,
                                 cases_of(proof_.lemmas[index]));
            lemmas += fmt::format("{} exact {}. Qed.\n", start, from("(" + whole + " X _X _)"));
            part = fmt::format("(proj2 {})", part);
        }
        return fmt::format("{}Lemma {} X (_X : 1 <= X) _rank :\n{}  True.\nProof.\n"
                           "  induction _rank as [_rank _all] using rank_induction.\n"
                           "{}  clear _all.\n{}  constructor.\nQed.\n{}",
                           text, whole, claims, hypotheses, cases, lemmas);
    }

    // Theorems

    /// What holds of the whole range, if that is as exact as what holds of its cases.
    std::optional<Assertion> of_all_cases() {
        const Lemma& goal = proved_.goal();
        const auto& count = subject_.proof->formulas.at(raw(Quantity::transitions));
        Assertion says = goal.says;
        if (!says.judgment) {
            return std::nullopt;
        }
        if (proved_.conclusions().size() == 1) {
            says.counts = proved_.conclusions().front().second.counts;
            return says;
        }
        const induction::Derived& last = proved_.conclusions().back().second;
        if (last.weight.is_exact() && !says.weight.is_exact()) {
            return std::nullopt;
        }
        if (count && count->proved) {
            Bindings whole; // in a formula, each letter is a whole argument
            for (const induction::Value& argument : goal.head.arguments) {
                for (const Symbol name : induction::unknown_numbers({&argument, 1})) {
                    whole[name] = argument;
                }
            }
            says.counts[Quantity::transitions] = Unfolder(setting_).bounds(
                induction::Bounds::exactly(count->formula), whole, Quantity::transitions);
        }
        bool fits = true;
        std::size_t index = 0;
        each_leaf(setting_, goal.cases,
                  [&](Unfolder& unfolder, const Bindings& bindings, const induction::Case&) {
                      const auto& counts = proved_.conclusions()[index++].second.counts;
                      fits = fits && counts[Quantity::transitions].within(
                                         unfolder.bounds(says.counts[Quantity::transitions],
                                                         bindings, Quantity::transitions));
                  });
        return fits ? std::optional(says) : std::nullopt;
    }

    std::string by_citation(Unfolder& unfolder, const Call& call, const Assertion& says,
                            const Bindings& bindings) {
        check_statement(unfolder, as_assertion(cite(unfolder, call)), says, bindings);
        const std::string facts = bring_in(unfolder);
        return fmt::format("{}    by_steps {}.\n", facts, citation(call));
    }

    void add_theorems(Development& out) {
        const Lemma& goal = proved_.goal();
        const std::string name = expressions_.own_name(goal.head.family);
        const auto runs = [&](const auto& conclusion) {
            const Judgment& judgment = conclusion.second.judgment;
            return judgment.type == Types::star && setting_.opaques.is_closed(judgment.term);
        };
        if (auto says = of_all_cases()) {
            const Quantified all = quantify_over(goal.head);
            const bool all_run = all_of(proved_.conclusions(), runs);
            says->judgment->type = all_run ? Types::star : says->judgment->type;
            expressions_.term(says->judgment->term);
            const std::string proof = by_cases(goal.cases, [&](Unfolder& unfolder,
                                                               const Bindings& bindings,
                                                               const induction::Case&) {
                return by_citation(unfolder, unfolder.call(goal.head, bindings), *says, bindings);
            });
            add_theorem(expressions_, store_, name, all, *says, all_run, proof, out);
            return;
        }
        auto conclusion = proved_.conclusions().begin();
        each_leaf(setting_, goal.cases,
                  [&](Unfolder& unfolder, const Bindings& bindings, const induction::Case&) {
                      const Quantified all = quantify_over(conclusion->first);
                      Assertion says = as_assertion(conclusion->second);
                      const std::string proof = by_citation(unfolder, conclusion->first, says, {});
                      if (goal.says.judgment && runs(*conclusion)) { // it has the user's names
                          says.judgment->term = goal.says.judgment->term;
                          for (const auto& [unknown, value] : bindings) {
                              expressions_.scope.in_the_term[unknown] = expressions_.value(value);
                          }
                      }
                      add_theorem(expressions_, store_, name, all, says, runs(*conclusion), proof,
                                  out);
                      ++conclusion;
                  });
    }

    const ProofSubject& subject_;
    const induction::Proved& proved_;
    Store& store_;
    induction::Instances instances_;
    induction::Proof proof_;
    induction::Setting setting_;
    Expressions expressions_;
    std::map<std::size_t, Stated> stated_;
    Uses uses_;
    std::vector<std::size_t> in_hand_; ///< the lemmas that are hypotheses of the induction
    std::map<Call, std::string> cited_;
};

} // namespace

Development by_lemmas(const ProofSubject& subject) {
    if (!subject.proof->proved->hypotheses().empty()) {
        throw Refused("the proof takes a step on trust");
    }
    try {
        return LemmaWriter(subject).write();
    } catch (const induction::Unsettled&) {
        throw Refused("a formula of the proof is not one that the library's arithmetic can hold");
    }
}

Development by_lemmas(const Subject& subject) {
    const auto weight = subject.symbolic.exact_weight(subject.root);
    if (!weight) {
        throw Refused("the weight, with an unknown for each atom, has too many lines");
    }
    Expressions expressions(subject.symbolic.opaques, [](std::uint32_t) { return true; });
    const Assertion says{induction::Shape::any, subject.kernel.conclusion(subject.root),
                         induction::Bounds::exactly(*weight)};
    const std::string proof =
        fmt::format("  by_steps {}.\n", script_of(expressions, subject.kernel, subject.root));
    Development made;
    add_theorem(expressions, subject.spelling.store(), flat_name(subject.spelling, subject.name),
                {}, says, subject.kernel.is_runnable(subject.root), proof, made);
    return with_families(expressions,
                         {subject.symbolic.scales, subject.symbolic.opaques, {}, {}, {}},
                         std::move(made));
}

} // namespace treeweigh::coq
