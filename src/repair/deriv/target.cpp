#include "repair/deriv/target.hpp"

#include "core/lists.hpp"
#include "elaborate/blanks.hpp"
#include "repair/deriv/compact_steps.hpp"
#include "repair/deriv/match_premises.hpp"

namespace treeweigh::repair {
namespace {

/// A goal is the type that the steps below would like, with blanks where they do not say. It shapes
/// the T-Many steps and fills holes, and never overrules an axiom.
// NOLINTBEGIN(misc-no-recursion): each level takes a written step, or `depth_` stops it
class TargetFinder {
public:
    TargetFinder(Written& written, Synthesis& synthesis, TargetOptions options)
        : written_(written), synthesis_(synthesis), spelling_(written.project.spelling),
          types_(written.project.store.types), kernel_(written.project.kernel), options_(options) {}

    DerivationId find(const Steps& steps, SpeltTerm term, TypeId goal) {
        if (const auto only = synthesis_.closed(spelling_.meaning(term), goal)) {
            return *only;
        }
        if (steps.empty() || goal == Types::empty) {
            return synthesis_.of({}, term, goal);
        }
        if (++depth_ > max_nesting) {
            throw Unmendable();
        }
        const DerivationId found = steps.size() == 1 && is_compact(written_, steps.front())
                                       ? compact(steps.front(), term, goal)
                                   : types_.is_tree(goal) ? tree(steps, term, goal)
                                                          : linear(steps, term, goal);
        --depth_;
        return found;
    }

    /// A goal that says no more than whether the step is for a tree.
    [[nodiscard]] TypeId any_type(std::uint32_t step, SpeltTerm term) const {
        const bool is_tree =
            written_.is_leaf(step) ? written_.claims_tree(step) : gathers(written_, step, term);
        return is_tree ? Types::blank_tree : Types::blank;
    }

private:
    /// From the judgment alone, with the goal first.
    DerivationId unwritten(std::uint32_t step, SpeltTerm term, TypeId goal) {
        const TypeId type =
            spelling_.meaning(fill(spelling_, spelling_.plain(goal), written_.type(step)));
        return synthesis_.of(written_.record(step).judgment.env, term, type);
    }

    DerivationId compact(std::uint32_t step, SpeltTerm term, TypeId goal) {
        const Steps above = written_.premises(step);
        const bool splices =
            any_of(above, [&](std::uint32_t one) { return written_[one].is_spliced; });
        if (!splices && !types_.has_blank(goal)) { // the goal says how many steps there are
            return types_.is_tree(goal) ? tree({step}, term, goal) : linear({step}, term, goal);
        }
        const std::vector<TypeId> goals = premise_goals(written_, step, goal);
        std::vector<DerivationId> premises;
        for (std::size_t number = 0; number < above.size(); ++number) {
            premises.push_back(find({above[number]}, term,
                                    goals[number] == Types::blank ? any_type(above[number], term)
                                                                  : goals[number]));
        }
        return derive_as_written(written_, step, premises);
    }

    DerivationId tree(const Steps& steps, SpeltTerm term, TypeId goal) {
        const std::uint32_t first = steps.front();
        const auto cited =
            steps.size() == 1 ? cited_derivation(written_, synthesis_, first, term) : std::nullopt;
        if (cited && compatible(spelling_, kernel_.conclusion(*cited).type, goal)) {
            return *cited;
        }
        std::vector<DerivationId> premises;
        if (!types_.has_blank(goal)) {
            const Sorted sorted = sort_for_tree(written_, steps, term, goal);
            if (sorted.own && written_.is_leaf(*sorted.own)) {
                return unwritten(*sorted.own, term, goal);
            }
            const std::vector<TypeId> items = types_.items(goal);
            for (std::size_t item = 0; item < items.size(); ++item) {
                premises.push_back(find(sorted.premises[item], term, items[item]));
            }
        } else if (gathers(written_, first, term)) {
            for (const std::uint32_t premise : written_.premises(first)) {
                premises.push_back(find({premise}, term, any_type(premise, term)));
            }
        } else {
            return unwritten(first, term, goal);
        }
        return synthesis_.derive({Rule::many}, premises);
    }

    DerivationId linear(const Steps& steps, SpeltTerm term, TypeId goal) {
        const std::uint32_t step = pick_linear(written_, steps, term, goal).value();
        term = written_.respell(step, term);
        const TermId meaning = spelling_.meaning(term);
        if (written_[step].by == Justification::assumed) {
            throw Unmendable();
        }
        if (written_.lemma(step) != nullptr) {
            const auto cited = cited_derivation(written_, synthesis_, step, term);
            if (!cited) {
                throw Unmendable();
            }
            return *cited;
        }
        if (const auto only = synthesis_.closed(meaning, written_.type(step));
            only && goal == Types::blank) {
            return *only;
        }
        const TermKind kind = spelling_.store().terms.kind(meaning);
        if (is_open(written_[step])) {
            return unwritten(step, term, goal);
        }
        if (spelling_.store().terms.is_variable(meaning)) {
            return synthesis_.derive({Rule::var, meaning, axiom_type(step, term, goal)});
        }
        if (kind == TermKind::lam && is_final(step, goal)) {
            return synthesis_.derive({Rule::lam_star, meaning});
        }
        if (written_.is_leaf(step)) {
            return unwritten(step, term, goal);
        }
        const Rule rule = kind == TermKind::lam ? Rule::lam : Rule::app;
        const Sorted sorted = sort_for_rule(written_, step, term, rule);
        const SpeltTerm first = premise_term(spelling_, rule, term, 0);
        if (rule == Rule::lam) {
            const TypeId result =
                types_.kind(goal) == TypeKind::arrow ? types_.target(goal) : Types::blank;
            return synthesis_.derive({rule}, {find(sorted.premises[0], first, result)});
        }
        const DerivationId function =
            find(sorted.premises[0], first, types_.arrow(Types::blank_tree, goal));
        const TypeId arrow = kernel_.conclusion(function).type;
        if (types_.kind(arrow) != TypeKind::arrow) {
            throw Unmendable();
        }
        const DerivationId argument =
            find(sorted.premises[1], premise_term(spelling_, rule, term, 1), types_.source(arrow));
        return synthesis_.derive({rule}, {function, argument});
    }

    /// Whether a step about an abstraction is for T-Lam*.
    [[nodiscard]] bool is_final(std::uint32_t step, TypeId goal) const {
        const bool claims_star = written_.type(step) == Types::star;
        if (!written_.is_leaf(step)) {
            return claims_star && goal == Types::star;
        }
        return goal == Types::star || (claims_star && written_[step].uses(Rule::lam_star));
    }

    /// A T-Var says its type twice, once in its environment.
    TypeId axiom_type(std::uint32_t step, SpeltTerm variable, TypeId goal) {
        const SpeltEnv& env = written_.record(step).judgment.env;
        std::optional<TypeId> listed;
        for (const SpeltEntry& entry : env.entries) {
            const TypeId tree = spelling_.meaning(entry.tree);
            if (entry.name == spelling_.name(variable) && types_.kind(tree) == TypeKind::tree &&
                !types_.has_blank(tree) && types_.is_linear(types_.last(tree))) {
                listed = types_.last(tree);
            }
        }
        // A free name that nothing calls a variable is more likely a misspelt definition.
        if (spelling_.form(variable) == TermForm::free && env.entries.empty() &&
            !written_[step].uses(Rule::var)) {
            throw Unmendable();
        }
        TypeId claimed = written_.type(step);
        while (types_.kind(claimed) == TypeKind::tree && types_.front(claimed) == Types::empty) {
            claimed = types_.last(claimed);
        }
        const bool usable = types_.is_linear(claimed) && !types_.has_blank(claimed);
        if (listed && (!usable || listed == goal || options_.trust_environments)) {
            return *listed;
        }
        const bool is_written = written_[step].has_judgment() &&
                                written_.evaluate_type(written_[step].type()) != Types::blank;
        return usable && (is_written || types_.has_blank(goal)) ? claimed : goal;
    }

    Written& written_;
    Synthesis& synthesis_;
    Spelling& spelling_;
    Types& types_;
    Kernel& kernel_;
    TargetOptions options_;
    std::uint32_t depth_ = 0;
};
// NOLINTEND(misc-no-recursion)

bool states_an_axiom(const Written& written) {
    for (std::uint32_t step = written.root(); step < written.steps().end; ++step) {
        if (written[step].has_judgment() && written.is_leaf(step) && !is_open(written[step])) {
            return true;
        }
    }
    return false;
}

} // namespace

std::optional<DerivationId> cited_derivation(Written& written, Synthesis& synthesis,
                                             std::uint32_t step, SpeltTerm term) {
    const Lemma* lemma = written.lemma(step);
    if (lemma == nullptr || !lemma->root || !lemma->root->derivation) {
        return std::nullopt;
    }
    const TermId meaning = written.project.spelling.meaning(term);
    const DerivationId cited = *lemma->root->derivation;
    // Only free names can turn into the variables of the binders below.
    const TermId own = written.project.kernel.conclusion(cited).term;
    if (own != meaning && !written.project.store.terms.has_free(own)) {
        return std::nullopt;
    }
    return synthesis.transfer(cited, meaning);
}

DerivationId find_target(Written& written, Synthesis& synthesis, TargetOptions options) {
    Spelling& spelling = written.project.spelling;
    const std::uint32_t root = written.root();
    const SpeltTerm term = written.record(root).judgment.term;
    const auto stated = written[root].has_judgment() ? written.evaluate_type(written[root].type())
                                                     : std::optional(Types::blank);
    if (spelling.has_blank(term) || (!stated && !options.conclusions)) {
        throw Unmendable();
    }
    const TypeId goal = stated.value_or(Types::blank);
    const auto attempt = [&](TypeId wish) {
        TargetFinder finder(written, synthesis, options);
        return finder.find({root}, term, wish == Types::blank ? finder.any_type(root, term) : wish);
    };
    try {
        const DerivationId found = attempt(goal);
        if (compatible(spelling, written.project.kernel.conclusion(found).type, goal)) {
            return found;
        }
    } catch (const Unmendable&) {
        // The axioms may lead to another type.
    }
    // With no axiom to keep, the conclusion may fix its own derivation.
    try {
        if (!states_an_axiom(written)) {
            return synthesis.of(written.record(root).judgment.env, term, goal);
        }
    } catch (const Unmendable&) {
        // As above.
    }
    if (!options.conclusions) {
        throw Unmendable();
    }
    return attempt(Types::blank);
}

} // namespace treeweigh::repair
