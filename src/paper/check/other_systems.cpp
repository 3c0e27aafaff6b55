#include "paper/check/other_systems.hpp"

#include "core/lists.hpp"

#include <set>

namespace treeweigh::paper {
namespace {

using latex::Form;
using latex::PaperStep;

/// What the judgments of a tree have anywhere in them.
struct Signs {
    std::size_t judgments = 0;
    std::set<Form> forms;
    bool defined_name = false; ///< which may hide any of those
    bool opaque_tree = false;
    bool nested_tree = false;
    bool linear_target = false; ///< some arrow does not end in brackets
    bool env = false;

    [[nodiscard]] bool has(Form form) const { return forms.contains(form); }
};

Signs signs_of(const latex::Paper& paper, const latex::PaperTree& tree) {
    Signs signs;
    const auto is_tree = [&](latex::ExprId id) { return paper[id].form == Form::tree; };
    const auto look = [&](latex::ExprId id) {
        const latex::Expr& expr = paper[id];
        signs.forms.insert(expr.form);
        if (expr.form == Form::name) {
            signs.defined_name |= paper.name(id).denotes < latex::Denotes::opaque;
            signs.opaque_tree |= paper.name(id).denotes == latex::Denotes::opaque_tree;
        } else if (expr.form == Form::tree) {
            signs.nested_tree |= any_of(expr.parts, is_tree);
        } else if (expr.form == Form::nest) {
            signs.nested_tree = true;
        } else if (expr.form == Form::arrow) {
            signs.linear_target |= !is_tree(expr.parts[1]);
        }
    };
    for (const PaperStep& step : tree.steps) {
        if (const auto& judgment = step.judgment) {
            ++signs.judgments;
            paper.each(judgment->type, look);
            paper.each(judgment->claim.value_or(judgment->type), look);
            for (const auto& entry : judgment->env) {
                signs.env = true;
                paper.each(entry.second, look);
            }
        }
    }
    return signs;
}

/// A step that gives a tree type and has an environment, as a premise of another. Where no tree is
/// nested in the judgments round it, that is no slip of the pen. A label `T-many` says that it is.
bool has_flat_many(const latex::PaperTree& tree, const Samples& samples, std::size_t number) {
    for (std::uint32_t at = 0; at + 1 < tree.steps.size(); ++at) {
        const PaperStep& step = tree.steps[at];
        if (const auto& sample = samples.of_step({number, at});
            sample && sample->kind == TypeKind::tree && step.judgment &&
            !step.judgment->env.empty() && !step.premises.empty() &&
            step.follows == latex::Follows::by_rule && tree.steps[step.premises[0]].judgment &&
            step.named_rules().size() != 1) {
            return true;
        }
    }
    return false;
}

/// Of a system that no comment can choose.
std::optional<std::string> unknown_system(const latex::PaperTree& tree, const Signs& signs) {
    if (tree.is_flat() && signs.has(Form::nest)) {
        return "its brackets have a superscript";
    }
    if (signs.has(Form::pointer) || signs.nested_tree) {
        return std::nullopt;
    }
    if (signs.has(Form::arrow) && !signs.linear_target && signs.judgments > 1) {
        return "its arrows end in brackets, as for call by value";
    }
    if (!signs.has(Form::tree) && !signs.defined_name) {
        const bool needs_tree = signs.has(Form::arrow) || signs.env;
        if (needs_tree && (!signs.has(Form::star) || signs.judgments > 1)) {
            return "its arrows and environments have no brackets";
        }
        if (!signs.has(Form::star)) {
            return "its types have no ⋆ and no brackets";
        }
    }
    return std::nullopt;
}

/// No judgment has a tree type, and some T-App has a premise for each item.
bool folds_arguments(const latex::Paper& paper, const Samples& samples, std::size_t tree) {
    bool spreads_arguments = false;
    for (std::uint32_t at = 0; at < paper.trees[tree].steps.size(); ++at) {
        const auto& sample = samples.of_premise({tree, at});
        if (sample && sample->has_tree_type()) {
            return false;
        }
        const PaperStep& step = paper.trees[tree].steps[at];
        if (sample && sample->shape == TermShape::application && !step.premises.empty() &&
            all_of(step.premises, [&](std::uint32_t premise) {
                return samples.of_premise({tree, premise}).has_value();
            })) {
            const auto& function = samples.of_premise({tree, step.premises[0]});
            spreads_arguments =
                spreads_arguments || (function && function->kind == TypeKind::arrow &&
                                      function->width + 1 == step.premises.size());
        }
    }
    return spreads_arguments;
}

} // namespace

void skip_if_foreign(latex::Paper& paper, const Samples& samples, std::size_t tree) {
    latex::PaperTree& own = paper.trees[tree];
    const Signs signs = signs_of(paper, own);
    if (const auto why = unknown_system(own, signs)) {
        own.skipped = "another type system: " + *why +
                      "; `% treeweigh: system` offers only tree, multi and sequence types";
    } else if (own.system.bare && own.system.bare != Quantity::space &&
               any_of(own.steps, [](const PaperStep& step) {
                   return step.judgment && step.judgment->stray_letter;
               })) {
        own.skipped = "a schema, with a letter for any count";
    } else if (!own.is_declared() && !signs.has(Form::pointer) && !signs.nested_tree) {
        const bool flat_many =
            !signs.defined_name && !signs.opaque_tree && has_flat_many(own, samples, tree);
        own.looks_flat = flat_many || folds_arguments(paper, samples, tree);
        if (own.looks_flat) {
            own.skipped = std::string(flat_many ? "another type system: as in multi types, its "
                                                  "T-Many adds no brackets to the environment"
                                                : "a flat derivation, which has no T-Many") +
                          "; to check it, write `% treeweigh: system multi` or `system sequence`";
        }
    }
}

} // namespace treeweigh::paper
