#include "tex/groups.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex::expansion {
namespace {

constexpr std::size_t most_groups = 255; ///< TeX's own limit

// Each may have a star.
constexpr std::string_view math_environments = "equation displaymath math";
constexpr std::string_view math_alignments =
    "array align alignat flalign eqnarray gather multline aligned alignedat gathered split cases "
    "dcases matrix pmatrix bmatrix Bmatrix vmatrix Vmatrix smallmatrix IEEEeqnarray";
constexpr std::string_view text_alignments = "tabular tabularx tabulary longtable";
constexpr std::string_view text_environments =
    "document abstract center flushleft flushright quote quotation figure table minipage itemize "
    "enumerate description proof small footnotesize scriptsize";

} // namespace

Groups::Groups(Document& document, Meanings& meanings, const Dialect& dialect)
    : document_(document), meanings_(meanings), dialect_(dialect), open_(1) {
    declare("bgroup", Effect::opens_brace);
    declare("egroup", Effect::closes_brace);
    declare("begingroup", Effect::opens_simple);
    declare("endgroup", Effect::closes_simple);
    declare("[ (", Effect::opens_display);
    declare("] )", Effect::closes_display);
    declare("left", Effect::opens_left);
    declare("right", Effect::closes_left);
    declare("\\ cr crcr tabularnewline", Effect::ends_row);
    declare("mbox hbox vbox fbox makebox text textrm textsf texttt textit textbf textsc textup "
            "textnormal emph intertext",
            Effect::text_argument);
    declare("parbox raisebox scalebox colorbox resizebox", Effect::text_arguments);
    declare("ensuremath", Effect::math_argument);
    declare(dialect.text_argument, Effect::text_argument);
    declare(dialect.math_arguments, Effect::math_arguments);
}

void Groups::declare(std::string_view names, Effect effect) {
    each_word(names, [&](std::string_view name) {
        const Word* word = document_.words.command("\\" + std::string(name));
        effects_.resize(std::max<std::size_t>(effects_.size(), word->number + 1));
        effects_[word->number] = effect;
    });
}

void Groups::open(Group group) {
    meanings_.open_group();
    open_.push_back(group);
}

void Groups::close() {
    const Group group = open_.back();
    open_.pop_back();
    meanings_.close_group(group.unsure.doubt, group.unsure.lasts);
    arguments_ = group.after;
}

/// An end with no start is ignored, since the start may be a package's.
void Groups::close_through(Kind kind, std::string_view name) {
    const bool passes_all = kind == Kind::brace || kind == Kind::environment;
    for (std::size_t at = open_.size(); --at > 0 && open_.size() - at <= most_groups;) {
        if (open_[at].kind == kind && open_[at].name == name) {
            while (open_.size() > at) {
                close();
            }
            return;
        }
        if (!passes_all && open_[at].kind <= Kind::cell) {
            return;
        }
    }
}

void Groups::doubt_inside(std::size_t count, const Doubt& doubt) {
    for (std::size_t at = count; at < open_.size(); ++at) {
        open_[at].unsure.doubt = doubt;
    }
}

void Groups::open_brace(Arguments arguments) {
    const Group& outer = open_.back();
    Group group{.kind = Kind::brace, .mode = outer.mode};
    if (argument_.doubt) {
        group.unsure = std::exchange(argument_, {});
        group.mode = outer.mode == TextMode::math ? outer.mode : TextMode::unknown;
    } else if (arguments.count > 0) {
        group.mode = arguments.mode;
        group.after = {arguments.mode, arguments.count - 1};
    } else if (outer.kind == Kind::brace) { // an unknown command may take these braces off too
        group.unsure = outer.unsure;
    }
    open(group);
}

void Groups::begin(const Token& token) {
    std::string_view name = token.text();
    name.remove_suffix(name.ends_with('*') ? 1 : 0);
    const bool is_math_alignment = among(name, math_alignments);
    const bool is_alignment = is_math_alignment || among(name, text_alignments);
    TextMode inside = mode();
    if (is_math_alignment || among(name, math_environments) ||
        among(name, dialect_.math_environments)) {
        inside = TextMode::math;
    } else if (among(name, text_environments)) {
        inside = TextMode::text;
    } else if (is_alignment ||
               (inside == TextMode::text &&
                !meanings_.of(document_.words.command("\\" + token.word->text)).macro)) {
        inside = TextMode::unknown;
    }
    open({Kind::environment, inside, token.text(), dialect_.statements(document_, name)});
    if (is_alignment) {
        open({Kind::cell, inside});
    }
}

void Groups::dollar(bool follows_opening) {
    Group& group = open_.back();
    if (follows_opening) {
        group.dollars = 2;
    } else if (group.kind != Kind::dollar) {
        after_dollar_ = group.mode != TextMode::math;
        open({Kind::dollar, TextMode::math});
    } else if (--group.dollars == 0) {
        close();
    }
}

/// Outside LaTeX's own alignments, only the package knows whether these end a group.
void Groups::end_cell(const Token& token, bool is_row) {
    const Group group = open_.back();
    const bool may_be_aligned = is_row ? group.mode != TextMode::text : open_.size() > 1;
    if (group.kind == Kind::cell) {
        close();
        open(group);
    } else if (may_be_aligned && (group.kind == Kind::brace || group.kind == Kind::environment)) {
        meanings_.restart_group({Doubt::Kind::command, token.where});
    }
}

void Groups::see(const Token& token) {
    const bool follows_opening = std::exchange(after_dollar_, false);
    Effect effect = Effect::none;
    switch (token.word->category) {
    case Category::begin: return begin(token);
    case Category::end: return close_through(Kind::environment, token.text());
    case Category::open: effect = Effect::opens_brace; break;
    case Category::close: effect = Effect::closes_brace; break;
    case Category::command:
        effect = token.word->number < effects_.size() ? effects_[token.word->number] : effect;
        break;
    default:
        effect = token.is("$") ? Effect::dollar : token.is("&") ? Effect::ends_cell : effect;
        if (effect == Effect::none) { // options may stand between a command and its arguments
            return;
        }
    }
    const Arguments arguments = std::exchange(arguments_, {});
    switch (effect) {
    case Effect::none: break;
    case Effect::opens_brace: open_brace(arguments); break;
    case Effect::closes_brace: close_through(Kind::brace); break;
    case Effect::opens_simple: open({Kind::simple, mode()}); break;
    case Effect::closes_simple: close_through(Kind::simple); break;
    case Effect::opens_display: open({Kind::display, TextMode::math}); break;
    case Effect::closes_display: close_through(Kind::display); break;
    case Effect::opens_left: open({Kind::left, mode()}); break;
    case Effect::closes_left: close_through(Kind::left); break;
    case Effect::dollar: dollar(follows_opening); break;
    case Effect::ends_cell: end_cell(token, false); break;
    case Effect::ends_row: end_cell(token, true); break;
    case Effect::text_argument: arguments_ = {TextMode::text, 1}; break;
    case Effect::text_arguments:
        arguments_ = {TextMode::text, token.is("\\resizebox") ? 3U : 2U};
        break;
    case Effect::math_argument: arguments_ = {TextMode::math, 1}; break;
    case Effect::math_arguments: arguments_ = {TextMode::math, 2}; break;
    }
}

} // namespace treeweigh::latex::expansion
