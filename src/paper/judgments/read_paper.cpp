#include "paper/judgments/read_paper.hpp"

#include "core/lists.hpp"
#include "paper/judgments/ambiguities.hpp"
#include "paper/judgments/foreign_notation.hpp"
#include "paper/judgments/judgment.hpp"
#include "paper/judgments/labels.hpp"
#include "paper/judgments/meanings.hpp"
#include "paper/judgments/own_proofs.hpp"
#include "paper/judgments/ranges.hpp"
#include "paper/judgments/system_comments.hpp"
#include "paper/judgments/weights.hpp"

#include <algorithm>

namespace treeweigh::latex {
namespace {

constexpr std::size_t most_premises = 1'000'000;

std::string cause_of(const Unread& unread, const Figure& figure) {
    // A rule has one line, and what stands over it is bare.
    const bool is_one_rule =
        figure.nodes.empty() ||
        std::all_of(figure.nodes.begin(), figure.nodes.end() - 1, [](const Inference& node) {
            return node.bar == Bar::none && !has(node.formula, "▷");
        });
    switch (unread.kind) {
    case Unread::Kind::other_system: return "another type system: " + unread.detail;
    case Unread::Kind::notation: return "notation that cannot be read: " + unread.detail;
    case Unread::Kind::range: return unread.detail;
    case Unread::Kind::pattern:
        return (is_one_rule ? "a rule schema, with " : "a schema, with ") + unread.detail;
    case Unread::Kind::schema:
        if (is_one_rule) {
            return "a rule schema, with " + unread.detail;
        }
        break;
    case Unread::Kind::fragment: break;
    }
    return "a fragment of a metatheoretic proof, with " + unread.detail;
}

std::string reason_for(const Unread& unread, const Figure& figure) {
    return cause_of(unread, figure) + (unread.advice.empty() ? "" : "; " + unread.advice);
}

/// `t : A` with the `⊢` that it lacks. Of a variable, that may be a side condition.
std::optional<Items> as_judgment(const Items& items) {
    const auto colon =
        std::find_if(items.begin(), items.end(), [](const Item& item) { return item.is(":"); });
    if (colon == items.end() || !has({items.begin(), colon}, "λ") || has(items, "≤ ≥ < > ∈")) {
        return std::nullopt;
    }
    Span before = items.front().where;
    before.end = before.offset;
    Items judgment{{ItemKind::symbol, "⊢", "", before}};
    judgment.insert(judgment.end(), items.begin(), items.end());
    return judgment;
}

class PaperReader {
public:
    PaperReader(const Document& document, const Defined& defined)
        : document_(document), defined_(defined), figures_(find_figures(document)),
          surrounding_(surrounding_text(document, figures_)) {}

    Paper run() {
        std::set<std::string> numerals;
        for (const Figure& figure : figures_) {
            for (const Inference& node : figure.nodes) {
                for (const Item& item : node.formula) {
                    if (is_numeral(item)) {
                        numerals.insert(item.text);
                    }
                    paper_.has_pointer =
                        paper_.has_pointer ||
                        (item.is("⊢") && text_of({&item, 1}).find('X') != std::string::npos);
                }
            }
        }
        has_one_kind_of_numeral_ = numerals.size() < 2;
        DeclaredSystem system;
        std::size_t comments = 0;
        for (std::size_t at = 0; at < figures_.size(); ++at) {
            const Surroundings& around = surrounding_.of_figure[at];
            for (; comments < around.comments_before; ++comments) {
                system = declared_system(document_, document_.comments[comments]).value_or(system);
            }
            const Span first = document_.tokens[figures_[at].begin].where;
            const Span last = document_.tokens[figures_[at].end - 1].where;
            paper_.trees.push_back({around.name, first, cover(first, last)});
            paper_.trees.back().system = system;
            paper_.trees.back().is_part = !around.title.empty();
            titles_[{around.fragment, around.title}].push_back(at);
        }
        for (std::size_t first = 0, end = 1; first < figures_.size(); first = end++) {
            const auto fragment = surrounding_.of_figure[first].fragment;
            while (fragment && end < figures_.size() &&
                   surrounding_.of_figure[end].fragment == fragment) {
                ++end;
            }
            read_scope(first, end);
        }
        paper_.has_pointer = paper_.has_pointer || any_of(paper_.exprs, [](const Expr& expr) {
                                 return expr.form == Form::pointer;
                             });
        return std::move(paper_);
    }

private:
    void read_scope(std::size_t first, std::size_t end) {
        const auto fragment = surrounding_.of_figure[first].fragment;
        NameScope scope{fragment ? &surrounding_.legends[*fragment] : nullptr, paper_.exprs.size(),
                        paper_.abbreviations.size()};
        scope.has_one_kind_of_numeral = has_one_kind_of_numeral_;
        const auto trees = std::span(paper_.trees).subspan(first, end - first);
        for (std::size_t at = first; fragment && at < end; ++at) {
            if (const Items& title = surrounding_.of_figure[at].lemma;
                !title.empty() && !surrounding_.of_figure[first].lemma.empty()) {
                scope.titles.emplace_back(title);
            }
        }
        try {
            Input in(document_, defined_, paper_, scope);
            for (std::size_t at = first; at < end; ++at) {
                read_tree(at, in, scope);
            }
            read_titles(first, end, in);
            read_used_legend(in);
            settle_names(paper_, scope, trees);
            find_first_values(paper_, scope, trees);
            note_ambiguities(paper_, scope, trees);
        } catch (const Unread& unread) {
            for (std::size_t at = first; at < end; ++at) {
                auto& skipped = paper_.trees[at].skipped;
                skipped = skipped ? *skipped : reason_for(unread, figures_[at]);
                paper_.trees[at].steps.assign(1, {});
            }
        }
    }

    void read_titles(std::size_t first, std::size_t end, Input& in) {
        std::map<std::string, ExprId> parameters;
        for (std::size_t at = first; at < end && !in.scope.titles.empty(); ++at) {
            if (const Items& title = surrounding_.of_figure[at].lemma; !title.empty()) {
                read_case_title(in, title, paper_.trees[at]);
            }
            for (const CasePattern& pattern : paper_.trees[at].patterns) {
                if (pattern.name) {
                    parameters.emplace(paper_.name(*pattern.name).key, *pattern.name);
                }
            }
        }
        for (std::size_t at = first; at < end && !in.scope.titles.empty(); ++at) {
            paper_.trees[at].proof = first;
            for (const auto& entry : parameters) {
                paper_.trees[at].parameters.push_back(entry.second);
            }
        }
    }

    void read_tree(std::size_t number, Input& in, const NameScope& scope) {
        const Figure& figure = figures_[number];
        PaperTree& tree = paper_.trees[number];
        const auto tokens =
            std::span(document_.tokens).subspan(figure.begin, figure.end - figure.begin);
        tree.is_endless = any_of(tokens, [](const Token& token) { return token.is(endless_mark); });
        if (surrounding_.of_figure[number].skipped) {
            tree.skipped = "a comment asks for that";
        } else if (tree.is_endless) {
            tree.skipped = "notation that cannot be read: a macro in it does not end";
        } else if (figure.trouble) {
            tree.skipped = figure.trouble;
        } else if (const Items& root = figure.nodes.back().formula; !has(root, "⊢")) {
            tree.skipped = reason_for(no_turnstile(root), figure);
        }
        if (tree.skipped) {
            tree.steps.emplace_back();
            return;
        }
        tree.miscount = figure.miscount;
        // A list of parts is several steps.
        std::vector<Range> steps_of;
        for (const Inference& node : figure.nodes) {
            const auto start = static_cast<std::uint32_t>(tree.steps.size());
            PaperStep step{std::nullopt, Follows::somehow, label_of(node.labels)};
            for (const std::uint32_t above : node.premises) {
                for (std::uint32_t at = steps_of[above].begin; at < steps_of[above].end; ++at) {
                    step.premises.push_back(at);
                }
            }
            if (has(node.formula, "⊢")) {
                read_step(node, in, step);
                tree.steps.push_back(std::move(step));
            } else if (const auto typing = as_judgment(node.formula)) {
                read_step({*typing, node.bar}, in, step);
                tree.steps.push_back(std::move(step));
            } else {
                step.lemma = read_cited_lemma(in, node.formula);
                read_remark(number, node.formula, std::move(step), scope);
            }
            steps_of.push_back({start, static_cast<std::uint32_t>(tree.steps.size())});
        }
    }

    static void read_step(const Inference& node, Input& in, PaperStep& step) {
        step.is_spliced = in.scope.legend != nullptr && node.formula.front().is("…");
        const Remarked found =
            without_remarks(std::span(node.formula).subspan(step.is_spliced ? 1 : 0));
        step.judgment = read_judgment(in, found.judgment);
        step.label = step.label ? step.label : found.label;
        if (step.label && !step.label->repeats.empty()) {
            step.repeats = in.whole(step.label->repeats, step.label->where, read_weight);
        }
        if (node.bar == Bar::rule) {
            step.follows = Follows::by_rule;
        } else if (node.bar == Bar::none && !found.is_given) {
            step.follows = Follows::unsaid;
        }
    }

    void read_remark(std::size_t number, const Items& items, PaperStep step,
                     const NameScope& scope) {
        using Kind = Unread::Kind;
        if (has(items, "≤ ≥ < > ∈")) {
            throw Unread{Kind::schema, "the side condition " + quoted(items)};
        }
        // Anything else with a colon inside may be a judgment, and so is not passed over.
        if (items.size() > 2 && has(std::span(items).first(items.size() - 1), ":") &&
            (has(items, "[ → ⋆") || !is_remark(items))) {
            throw Unread{Kind::notation, "the premise `" + text_of(items) + "` has no `⊢`",
                         "write one, as in the other judgments"};
        }
        for (const Item& item : items) {
            // What stands between the branches of a conditional would be taken for a remark.
            if (item.kind == ItemKind::unknown && item.text.starts_with("\\if")) {
                throw Unread{Kind::notation, "the condition `" + item.text + "` is not known"};
            }
        }
        std::vector<PaperStep>& steps = paper_.trees[number].steps;
        const Items* listed = scope.in_legend(items);
        const std::vector<std::size_t> parts =
            parts_named(number, listed != nullptr ? *listed : items);
        if (step.premises.empty() && !parts.empty()) {
            for (const std::size_t part : parts) {
                step.part = part;
                steps.push_back(step);
            }
            return;
        }
        if (step.premises.size() == 1) { // a name over dots
            step.part = steps[step.premises[0]].part;
            step.lemma = steps[step.premises[0]].lemma;
        }
        steps.push_back(std::move(step));
    }

    /// Of `π₁ π₂ (3 times)`. Empty unless each is the title of a tree.
    [[nodiscard]] std::vector<std::size_t> parts_named(std::size_t from,
                                                       std::span<const Item> items) const {
        std::vector<std::size_t> parts;
        for (std::size_t at = 0; at < items.size(); ++at) {
            const auto rest = items.subspan(at);
            if (!parts.empty() && rest.size() > 2 && rest[0].is("(") &&
                rest[1].kind == ItemKind::number && rest[1].text.size() < 7) {
                const std::size_t times = std::max<std::size_t>(std::stoul(rest[1].text), 1);
                if (parts.size() + times > most_premises) {
                    return {};
                }
                parts.insert(parts.end(), times - 1, std::size_t{parts.back()});
                while (at < items.size() && !items[at].is(")")) {
                    ++at;
                }
                continue;
            }
            const auto found =
                titles_.find({surrounding_.of_figure[from].fragment, text_of(rest.first(1))});
            if (found == titles_.end() || found->first.second.empty() || found->second.size() > 1) {
                return {};
            }
            parts.push_back(found->second.front());
        }
        return parts;
    }

    const Document& document_;
    const Defined& defined_;
    std::vector<Figure> figures_;
    SurroundingText surrounding_;
    std::map<std::pair<std::optional<std::size_t>, std::string>, std::vector<std::size_t>> titles_;
    bool has_one_kind_of_numeral_ = true;
    Paper paper_;
};

} // namespace

Paper read_paper(const Document& document, const Defined& defined) {
    return PaperReader(document, defined).run();
}

} // namespace treeweigh::latex
