#include "repair/hint_edits.hpp"

#include "core/lists.hpp"
#include "findings/results.hpp"
#include "paper/check/rows.hpp"
#include "problems/command.hpp"
#include "problems/names.hpp"
#include "problems/paper.hpp"
#include "problems/reading.hpp"
#include "problems/steps.hpp"
#include "syntax/symbolic.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

class HintReader {
public:
    HintReader(const Problem& problem, Corpus& corpus)
        : problem_(problem), corpus_(corpus), where_(problem.where.value()),
          tree_(corpus.tree(where_.file)) {}

    std::vector<HintEdit> read() {
        for (const Advice& advice : problem_.hints) {
            if (advice.hint == &hint::did_you_mean || advice.hint == &hint::names_need_spaces ||
                advice.hint == &hint::rule_for_term) {
                replace(where_, advice.operands.front());
            } else if (advice.hint == &hint::bracket_the_type) {
                replace(problem_.is(fault::entry_not_a_tree) ? entry_type() : subtree(),
                        advice.operands.front());
            }
        }
        // What holds for one instance of a family is no text for its clause.
        if (problem_.instance) {
            return std::move(edits_);
        }
        if (problem_.fault->code == fault::weight_differs.code) {
            replace(where_, problem_.operands.at(1));
        } else if (problem_.is(fault::missing_semicolon)) {
            edits_.push_back({"Insert `;`", Edit::replacing(where_.end, where_.end, ";")});
        } else if (problem_.is(fault::type_differs) && step() != nullptr) {
            replace(tree_.span(step()->type()), problem_.operands.at(1));
        } else if (problem_.is(fault::env_differs) && step() != nullptr) {
            correct_entry(*step());
        }
        return std::move(edits_);
    }

private:
    /// The step whose judgment has the problem.
    [[nodiscard]] const WrittenStep* step() const {
        const auto after = std::partition_point(
            tree_.steps.begin(), tree_.steps.end(),
            [&](const WrittenStep& step) { return step.offset <= where_.offset; });
        return after != tree_.steps.begin() && (after - 1)->has_judgment() &&
                       tree_.head(*(after - 1)).holds(where_)
                   ? &*(after - 1)
                   : nullptr;
    }

    [[nodiscard]] std::optional<Span> entry_type() const {
        for (const Range entry :
             step() != nullptr ? tree_.entries(*step()) : std::vector<Range>()) {
            if (tree_.span(entry).holds(where_)) {
                return tree_.span(Range{entry.begin, entry.end - 1});
            }
        }
        return std::nullopt;
    }

    /// The problem's place, unless that is only the name or the bracket of a larger type.
    [[nodiscard]] std::optional<Span> subtree() const {
        const std::string& text = corpus_.file(where_.file).source.text();
        const bool is_whole = problem_.is(fault::source_not_a_tree) && text[where_.end] != '<';
        return is_whole ? std::optional(where_) : std::nullopt;
    }

    void correct_entry(const WrittenStep& step) {
        const std::vector<Range> entries = tree_.entries(step);
        const auto entry = std::find_if(entries.begin(), entries.end(),
                                        [&](Range one) { return tree_.span(one).holds(where_); });
        const auto needed = text_of(problem_.operands.at(1));
        if (entry != entries.end() && needed) {
            replace(tree_.span(*entry), problem_.operands.at(1));
        } else if (needed) {
            const std::uint32_t at = entries.empty() ? step.turnstile_offset : step.offset;
            edits_.push_back(
                {"Add `" + *needed + "`",
                 Edit::replacing(step.offset, at, *needed + (entries.empty() ? " " : ", "))});
        } else if (entry != entries.end()) {
            Span gone = tree_.span(*entry);
            if (entry != entries.begin()) {
                gone.offset = tree_.span(*(entry - 1)).end;
            } else {
                gone.end =
                    entries.size() > 1 ? tree_.span(entries[1]).offset : step.turnstile_offset;
            }
            const Symbol name = tree_.root(*entry).symbol();
            edits_.push_back({"Leave out `" + std::string(corpus_.store.symbols.text(name)) + "`",
                              Edit::replacing(gone, "")});
        }
    }

    /// Nothing for prose, and for what is too large to print.
    [[nodiscard]] std::optional<std::string> text_of(const Operand& operand) const {
        if (const auto* quote = std::get_if<Quote>(&operand)) {
            return quote->text;
        }
        if (const auto* count = std::get_if<Count>(&operand)) {
            return count->decimal();
        }
        if (const auto* weight = std::get_if<Weight>(&operand)) {
            return weight->text();
        }
        if (const auto* bounds = std::get_if<induction::Bounds>(&operand);
            bounds != nullptr && bounds->is_exact()) {
            return corpus_.symbolic().text(bounds->lower);
        }
        if (const auto* rule = std::get_if<Rule>(&operand)) {
            return std::string(rule_name(*rule));
        }
        if (const auto* value = std::get_if<Printable>(&operand)) {
            const auto is_cut = [](Piece piece) { return piece.glyph == Glyph::cut; };
            if (none_of(lay_out(corpus_.spelling, *value, report_pieces), is_cut)) {
                return print(corpus_.spelling, *value, tree_.notation, report_pieces);
            }
        }
        return std::nullopt;
    }

    void replace(std::optional<Span> span, const Operand& operand) {
        if (const auto text = text_of(operand); span && text) {
            edits_.push_back({"Write `" + *text + "`", Edit::replacing(*span, *text)});
        }
    }

    const Problem& problem_;
    Corpus& corpus_;
    Span where_;
    const SurfaceTree& tree_;
    std::vector<HintEdit> edits_;
};

} // namespace

std::optional<Edit> paper_edit(const Problem& problem) {
    for (const Advice& advice : problem.hints) {
        if (advice.hint == &hint::write_in_paper) {
            return Edit::replacing(std::get<Span>(advice.operands.at(1)),
                                   std::get<Quote>(advice.operands.at(0)).text);
        }
    }
    return std::nullopt;
}

std::vector<HintEdit> hint_edits(const Problem& problem, Corpus& corpus) {
    if (!is_paper(corpus.file(FileId{}).source.name())) {
        return HintReader(problem, corpus).read();
    }
    // In a paper, only one hint is in the notation of the text.
    if (const auto edit = paper_edit(problem)) {
        return {{"Write `" + edit->with.front().text + "`", *edit}};
    }
    return {};
}

} // namespace treeweigh
