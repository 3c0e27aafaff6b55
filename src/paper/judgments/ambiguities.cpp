#include "paper/judgments/ambiguities.hpp"

#include "core/fold.hpp"

#include <algorithm>

namespace treeweigh::latex {
namespace {

/// What else each of these expressions may mean.
using OtherReadings = std::map<ExprId, std::string>;

Sort sort_of(const Paper& paper, const Scripted& name) {
    return paper[name.at].form == Form::star ? Sort::type : paper.name(name.at).sort;
}

/// `[A^2]` may be `[A, A]`, and `f^2 x` may be `f (f x)`. A superscript on a type outside brackets
/// counts nothing, which shows that those on its letter are indices.
void find_repetitions(const Paper& paper, const NameScope& scope, OtherReadings& found) {
    std::set<ExprId> in_brackets;
    for (const Expr& expr : std::span(paper.exprs).subspan(scope.first_expr)) {
        if (expr.form == Form::tree) {
            in_brackets.insert(expr.parts.begin(), expr.parts.end());
        }
    }
    std::set<std::pair<Sort, std::string>> indexed;
    for (const Scripted& name : scope.scripted) {
        if (name.has_exponent && sort_of(paper, name) == Sort::type &&
            !in_brackets.contains(name.at)) {
            indexed.emplace(Sort::type, name.stem);
        }
    }
    for (const Scripted& name : scope.scripted) {
        if (name.has_exponent && !indexed.contains({sort_of(paper, name), name.stem}) &&
            (paper[name.at].form == Form::star || paper.name(name.at).denotes >= Denotes::family)) {
            found.emplace(name.at, "the superscript of " + name.quoted +
                                       " may count copies, and the tree fails if it does not");
        }
    }
}

/// `show` means brackets by `[A]^n`, and a splice by dots. An author may not.
void find_compressions(const Paper& paper, const NameScope& scope, OtherReadings& found) {
    for (std::size_t at = scope.first_expr; at < paper.exprs.size() && scope.legend == nullptr;
         ++at) {
        if (paper.exprs[at].form == Form::nest) {
            found.emplace(id_at<ExprId>(at), "the superscript of a `]` is read as a number of "
                                             "brackets, and the tree does not hold if it is one");
        } else if (paper.exprs[at].form == Form::splice) {
            found.emplace(id_at<ExprId>(at), "`…` before a tree is read as all of its items, and "
                                             "the tree does not hold if it means that");
        }
    }
}

/// Two names may be one if they have a reading in common. One whose index has no known value may
/// be any other on its letter.
void find_namesakes(const Paper& paper, const NameScope& scope, OtherReadings& found) {
    std::map<std::pair<Sort, std::string>, std::map<std::string, const Scripted*>> by_reading;
    for (const Scripted& name : scope.scripted) {
        by_reading[{sort_of(paper, name), name.stem}].emplace(name.key, &name);
        for (const std::string& reading : name.readings) {
            by_reading[{sort_of(paper, name), reading}].emplace(name.key, &name);
        }
    }
    for (const Scripted& name : scope.scripted) {
        if (paper[name.at].form == Form::star || paper.denotes(name.at, Denotes::family)) {
            continue; // the check compares the indices of a family
        }
        for (const std::string& reading :
             name.readings.empty() ? std::vector{name.stem} : name.readings) {
            const auto& alike = by_reading[{sort_of(paper, name), reading}];
            const auto other = std::find_if(alike.begin(), alike.end(), [&](const auto& entry) {
                return entry.first != name.key;
            });
            if (other != alike.end()) {
                found.emplace(name.at, name.quoted + " may be " + other->second->quoted +
                                           ", and the tree fails if it is not");
            }
        }
    }
}

} // namespace

void note_ambiguities(const Paper& paper, const NameScope& scope, std::span<PaperTree> trees) {
    OtherReadings memo;
    find_repetitions(paper, scope, memo);
    find_namesakes(paper, scope, memo);
    find_compressions(paper, scope, memo);
    if (memo.empty()) {
        return;
    }
    const auto first = [](ExprId /*id*/, std::span<const std::string> parts) {
        const auto some = std::find_if(parts.begin(), parts.end(),
                                       [](const std::string& part) { return !part.empty(); });
        return some == parts.end() ? std::string() : *some;
    };
    for (PaperTree& tree : trees) {
        for (PaperStep& step : tree.steps) {
            if (!step.judgment) {
                continue;
            }
            WrittenJudgment& judgment = *step.judgment;
            std::vector<ExprId> roots = judgment.parts();
            roots.push_back(judgment.claim.value_or(judgment.type));
            for (auto root = roots.begin(); root != roots.end() && judgment.ambiguity.empty();
                 ++root) {
                judgment.ambiguity = fold(memo, *root, paper.unfolding(), first);
            }
        }
    }
}

} // namespace treeweigh::latex
