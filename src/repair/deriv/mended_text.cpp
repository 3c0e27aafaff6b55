#include "repair/deriv/mended_text.hpp"

#include "core/lists.hpp"
#include "read/deriv/scan.hpp"
#include "repair/deriv/comments.hpp"

#include <algorithm>
#include <set>

namespace treeweigh::repair {
namespace {

constexpr std::size_t widest_line = 100;

std::string indent_of(std::string_view line) {
    return std::string(line.substr(0, line.find_first_not_of(" \t")));
}

std::string indent_at(const Written& written, std::uint32_t offset) {
    return indent_of(written.text(written.source().line_start(offset), offset));
}

/// What a premise is indented by, beyond its conclusion.
std::string indent_unit(const Written& written) {
    for (std::uint32_t step = written.root(); step + 1 < written.steps().end; ++step) {
        const std::string outer = indent_at(written, written[step].offset);
        const std::string inner = indent_at(written, written[step + 1].offset);
        if (!written.is_leaf(step) && inner.size() > outer.size() && inner.starts_with(outer)) {
            return inner.substr(outer.size());
        }
    }
    return indent_at(written, written[written.root()].offset).starts_with('\t') ? "\t" : "  ";
}

/// The space round a premise, which moves with it. Its lead has the lines of comment before it, and
/// its trailer has its `;` and the comment on its last line.
struct Margins {
    std::uint32_t lead = 0;
    std::uint32_t trailer_end = 0;
};

// NOLINTBEGIN(misc-no-recursion): as deep as the mended step
class MendedWriter {
public:
    MendedWriter(Written& written, bool cautious)
        : written_(written), text_(written.source().text()), heads_(written, cautious),
          unit_(indent_unit(written)), cautious_(cautious) {
        bool any_rule = false;
        for (std::uint32_t step = written.root(); step < written.steps().end; ++step) {
            measure(step);
            const WrittenStep& own = written[step];
            if (step != written.root() && own.by == Justification::rule) {
                any_rule = true;
                usual_.judgment = usual_.judgment || own.has_judgment();
                usual_.weight = usual_.weight || !own.claim().empty();
            }
        }
        usual_.judgment = usual_.judgment || !any_rule;
    }

    Edit edit(const MendedStep& mended, std::uint32_t step) {
        const WrittenStep& own = written_[step];
        line_ = written_.text(written_.source().line_start(own.offset), own.offset);
        placed_.insert(step);
        emit(mended);
        return keep_comments(text_, {own.offset, own.stop, std::move(out_)});
    }

private:
    [[nodiscard]] std::uint32_t next_token(std::uint32_t offset) const {
        return static_cast<std::uint32_t>(
            scan::skip_space(text_.data() + offset, text_.data() + text_.size()) - text_.data());
    }

    /// Where the space between two tokens passes from the first to the second.
    [[nodiscard]] std::uint32_t boundary(std::uint32_t offset, std::uint32_t end) const {
        const std::string_view gap = written_.text(offset, end);
        const std::size_t line_end = gap.find('\n');
        return offset + static_cast<std::uint32_t>(
                            line_end != std::string_view::npos ? line_end : gap.find(';') + 1);
    }

    void measure(std::uint32_t step) {
        const Steps premises = written_.premises(step);
        for (std::size_t number = 0; number < premises.size(); ++number) {
            const WrittenStep& premise = written_[premises[number]];
            const std::uint32_t next = number + 1 < premises.size()
                                           ? written_[premises[number + 1]].offset
                                           : written_[step].stop - 1;
            margins_[premises[number]] = {
                number == 0 ? boundary(next_token(written_[step].by_end) + 1, premise.offset)
                            : margins_[premises[number - 1]].trailer_end,
                boundary(premise.stop, next)};
        }
    }

    [[nodiscard]] bool starts_line(std::uint32_t step) const {
        const auto margins = margins_.find(step);
        return margins != margins_.end() && text_[margins->second.lead] == '\n';
    }

    [[nodiscard]] bool spans_lines(std::uint32_t step) const {
        return written_.source().line_end(written_[step].offset) < written_[step].stop;
    }

    void advance(std::string_view text) {
        const std::size_t line_end = text.rfind('\n');
        if (line_end != std::string_view::npos) {
            line_.clear();
        }
        line_ += text.substr(line_end + 1);
    }

    void copy(std::uint32_t offset, std::uint32_t end) {
        if (follows(offset)) {
            out_.back().end = end;
        } else {
            out_.push_back({offset, end, ""});
        }
        advance(written_.text(offset, end));
    }

    void write(const std::string& text) {
        if (out_.empty()) {
            out_.emplace_back();
        }
        out_.back().text += text;
        advance(text);
    }

    [[nodiscard]] bool follows(std::uint32_t offset) const {
        return !out_.empty() && out_.back().text.empty() && out_.back().end == offset;
    }

    /// A new T-Many spells out what the step inside it does.
    [[nodiscard]] Manner manner(const MendedStep& mended) const {
        if (written_.is_general() || cautious_) {
            return {cautious_, false, false};
        }
        if (mended.place && written_[*mended.place].by == Justification::rule) {
            const WrittenStep& model = written_[*mended.place];
            return {model.has_judgment(), written_.writes_term(*mended.place),
                    !model.claim().empty()};
        }
        return usual_;
    }

    void emit(const MendedStep& mended) {
        if (!mended.step) {
            write(heads_.fresh(mended, manner(mended)));
            return new_braces(mended);
        }
        const WrittenStep& step = written_[*mended.step];
        std::uint32_t at = step.offset;
        for (const Edit& edit : heads_.corrections(mended)) {
            copy(at, edit.offset);
            write(edit.with.front().text);
            at = edit.end;
        }
        copy(at, step.by_end);
        const Steps old = written_.premises(*mended.step);
        if (old.empty() && mended.premises.empty()) {
            return copy(step.by_end, step.stop);
        }
        if (old.empty() || mended.premises.empty()) {
            return new_braces(mended);
        }
        const auto first_line = std::find_if(
            old.begin(), old.end(), [&](std::uint32_t premise) { return starts_line(premise); });
        const std::uint32_t closing = margins_.at(old.back()).trailer_end;
        copy(step.by_end, margins_.at(old.front()).lead);
        list(mended,
             first_line == old.end()
                 ? std::nullopt
                 : std::optional(indent_at(written_, written_[*first_line].offset)),
             closing);
        copy(closing, step.stop);
    }

    /// The length of the mended step on one line, or more than a line if it should have several.
    std::size_t inline_length(const MendedStep& mended, std::uint32_t new_levels) {
        if (mended.step && !written_.is_leaf(*mended.step)) {
            const WrittenStep& step = written_[*mended.step];
            return spans_lines(*mended.step) ? widest_line : step.stop - step.offset;
        }
        if (new_levels == 0 || mended.premises.size() > 1) {
            return widest_line;
        }
        const std::size_t head = display_width(heads_.fresh(mended, manner(mended)));
        return mended.premises.empty()
                   ? head
                   : head + 4 + inline_length(mended.premises[0], new_levels - 1);
    }

    void new_braces(const MendedStep& mended) {
        if (mended.premises.empty()) {
            return;
        }
        const bool amid_line = all_of(mended.premises, [&](const MendedStep& premise) {
            return premise.place && *premise.place != written_.root() &&
                   !starts_line(*premise.place);
        });
        const bool one_line =
            amid_line ||
            (mended.premises.size() == 1 &&
             display_width(line_) + 4 + inline_length(mended.premises[0], 2) <= widest_line);
        const std::string indent = indent_of(line_);
        write(" {");
        list(mended, one_line ? std::nullopt : std::optional(indent + unit_), std::nullopt);
        write(one_line ? " }" : "\n" + indent + "}");
    }

    /// The step whose margins the mended step takes, unless another has them already.
    [[nodiscard]] std::optional<std::uint32_t> seat(const MendedStep& mended) const {
        const bool stays = mended.step && starts_line(*mended.step) && spans_lines(*mended.step);
        const auto step = stays || !mended.place ? mended.step : mended.place;
        return step && !placed_.contains(*step) ? step : std::nullopt;
    }

    /// Premises have lines of their own if there is an `indent`. `closing` is where the old text
    /// goes on after them.
    void list(const MendedStep& mended, const std::optional<std::string>& indent,
              std::optional<std::uint32_t> closing) {
        for (std::size_t number = 0; number < mended.premises.size(); ++number) {
            const MendedStep& premise = mended.premises[number];
            const auto taken = seat(premise);
            if (taken && (follows(margins_.at(*taken).lead) || (indent && starts_line(*taken)))) {
                copy(margins_.at(*taken).lead, written_[*taken].offset);
            } else if (!indent) {
                write(number == 0 || line_.ends_with(';') ? " " : "; ");
            } else if (premise.step && starts_line(*premise.step) && spans_lines(*premise.step)) {
                write("\n" + indent_at(written_, written_[*premise.step].offset));
            } else {
                write("\n" + *indent);
            }
            if (taken) {
                placed_.insert(*taken);
            }
            emit(premise);
            if (!taken) {
                continue;
            }
            // A trailer may end in a comment, so it needs its old sequel or a new line after it.
            const std::uint32_t end = margins_.at(*taken).trailer_end;
            const bool is_last = number + 1 == mended.premises.size();
            const auto next = is_last ? std::nullopt : seat(mended.premises[number + 1]);
            const bool as_before =
                is_last ? closing == end : next && margins_.at(*next).lead == end;
            const bool line_ends = indent && (!is_last || !closing || text_[*closing] == '\n');
            if (as_before || (line_ends && text_[end] == '\n')) {
                copy(written_[*taken].stop, end);
            }
        }
    }

    Written& written_;
    const std::string& text_;
    Heads heads_;
    std::string unit_;
    bool cautious_;
    Manner usual_{false, true, false};
    std::map<std::uint32_t, Margins> margins_;
    std::set<std::uint32_t> placed_;
    std::vector<Fragment> out_;
    std::string line_; ///< of the new text, so far
};
// NOLINTEND(misc-no-recursion)

} // namespace

Edit write_mended(Written& written, const MendedStep& mended, std::uint32_t step, bool cautious) {
    return MendedWriter(written, cautious).edit(mended, step);
}

Edit lay_out_holes(Written& written, std::uint32_t step, Rule rule,
                   const std::vector<SpeltJudgment>& premises) {
    WritersStyle style(written);
    const WrittenStep& own = written[step];
    const std::string indent = indent_at(written, own.offset);
    const std::string inner = "\n" + indent + indent_unit(written);
    std::string text =
        own.uses(rule) ? std::string(written.text(own.by_offset, own.by_end)) : style.rule(rule);
    text += premises.empty() ? "" : " {";
    for (const SpeltJudgment& premise : premises) {
        text += inner + (written.is_general() ? "" : style.judgment(premise) + " ") + "by ?";
    }
    text += premises.empty() ? "" : "\n" + indent + "}";
    return keep_comments(written.source().text(), Edit::replacing(own.by_offset, own.stop, text));
}

} // namespace treeweigh::repair
