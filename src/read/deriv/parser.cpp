#include "read/deriv/parser.hpp"

#include "problems/command.hpp"
#include "problems/reading.hpp"
#include "read/deriv/grammar.hpp"
#include "read/deriv/rule_names.hpp"
#include "read/deriv/scan.hpp"
#include "source/suggest.hpp"

#include <algorithm>
#include <array>
#include <exception>
#include <functional>
#include <new>
#include <set>
#include <utility>

namespace treeweigh {
namespace {

/// The grammar recurses. Text nested this deep fits on any stack, and deeper text is read again
/// on a thread whose stack holds `max_nesting` levels.
constexpr std::uint32_t shallow_nesting = 200;

Operand describe(std::string_view token) {
    if (token.empty()) {
        return std::string("the end of the text");
    }
    if (const auto code = static_cast<unsigned char>(token[0]); code < 0x20 || code == 0x7F) {
        return "the control character " + std::to_string(code);
    }
    return Quote{std::string(token)};
}

std::optional<std::string_view> keyword_near(std::string_view word) {
    constexpr std::array<std::string_view, 6> keywords{"term",   "type",  "atom",
                                                       "import", "check", "derivation"};
    return nearest(word, keywords);
}

/// The next keyword that is followed by a name or a path, and so is no misused variable.
const char* next_definition(const char* at, const char* end) {
    while (at != end) {
        const std::string_view token = scan::token_at(at, end);
        const char* after = scan::skip_space(at + token.size(), end);
        const std::string_view name = scan::word_at(after, end);
        if (starts_definition(token) && (name.empty() ? *after == '"' : !is_keyword(name))) {
            break;
        }
        at = after;
    }
    return at;
}

std::string bracket_text(const Actions& actions, Span bracket) {
    const char first = actions.first_byte(bracket);
    const Span next{bracket.file, bracket.offset + 1, bracket.offset + 2};
    if (first == 'm' || (first == '\\' && actions.first_byte(next) == 'm')) {
        return "max";
    }
    return std::string_view("([{<").find(first) == std::string_view::npos ? "||"
                                                                          : std::string(1, first);
}

/// The end of the text before an error, within its line and short enough to search.
std::string_view lead_in(const char* begin, const char* at) {
    constexpr std::ptrdiff_t longest = 80;
    const std::string_view before(at - std::min(at - begin, longest), at);
    return before.substr(before.rfind('\n') + 1);
}

bool is_latex_markup(const char* at, const char* end) {
    return *at == '\\' &&
           (std::string_view(" ,;:!{}").find(at[1]) != std::string_view::npos ||
            !scan::command_at(at, end,
                              "left right big Big quad qquad mathit mathrm mathsf mathtt mathbf "
                              "mathcal text textsf texttt")
                 .empty());
}

/// A backslash starts a binder, so the error may come some names after the markup.
bool stops_at_latex(std::string_view before, const char* end) {
    const char* at = before.data() + before.size();
    const std::size_t last = before.find_last_of("\\.");
    return *at == '$' || *at == '~' || is_latex_markup(at, end) ||
           (*at == '{' && (before.ends_with('_') || before.ends_with("\\lambda") ||
                           before.ends_with("\\lambda "))) ||
           (last != std::string_view::npos && is_latex_markup(&before[last], end));
}

/// As other languages write one: `x => t`, `\x, y. t`, `fun x -> t` or `lambda x: t`.
bool stops_in_abstraction(std::string_view before, const Expected& expected, const char* end) {
    const std::string_view found = scan::token_at(expected.at, end);
    const std::string_view rest(expected.at, end);
    const char* after = scan::skip_space(expected.at + found.size(), end);
    if (rest.starts_with("=>") || std::string_view(after, end).starts_with("=>") ||
        (expected.what == "`.`" && found == ",")) {
        return true;
    }
    bool announced = expected.what == "`.`";
    for (const char* at = before.data(); at < expected.at;) {
        const std::string_view word = scan::word_at(at, end);
        announced = announced || word == "fun" || word == "fn" || word == "lambda";
        at += std::max<std::size_t>(word.size(), 1);
    }
    return announced && (rest.starts_with("->") || found == ":" || found == "↦");
}

Problem syntax_error(const Expected& expected, const char* begin, const char* end,
                     const Actions& actions) {
    const std::string_view found = scan::token_at(expected.at, end);
    if (found == undecodable) {
        return {fault::undecodable, actions.place(found)};
    }
    const std::string_view two = std::string_view(expected.at, end).substr(0, 2);
    const std::string_view rule = rule_at(expected.at, end);
    std::string_view shown = two == "->" || two == "=>" || two == "|-" || two == ">=" ? two : found;
    shown = rule.size() > shown.size() ? rule : shown;
    Problem problem(fault::expected, actions.place(shown), {expected.what, describe(shown)});
    // What is unfinished is blamed where it stops, and not on the next definition or a blank line.
    if ((found.empty() ||
         (starts_definition(found) && next_definition(expected.at, end) == expected.at)) &&
        !(actions.token.data() == begin && actions.token.empty())) {
        problem.where = actions.place(actions.token.substr(actions.token.size()));
        if (!found.empty()) {
            problem.operands.back() = "the end of the definition";
        }
    }
    const auto bracket = actions.open_bracket();
    const char* after = scan::skip_space(expected.at + found.size(), end);
    if (actions.is_reserved(found) && (*after == '.' || *after == '=' || *after == ':')) {
        problem.hint(hint::reserved_word, {Quote{std::string(found)}});
    } else if (stops_at_latex(lead_in(begin, expected.at), end)) {
        problem.hint(hint::no_latex_markup);
    } else if (stops_in_abstraction(lead_in(begin, expected.at), expected, end)) {
        problem.hint(hint::how_to_abstract);
    } else if (found == "-" && is_digit(*after)) {
        problem.hint(hint::no_subtraction);
    } else if ((found == "-" && *after != '>') || found == "/" || found == "%") {
        problem.hint(hint::comment_marks);
    } else if (found == "+" && expected.what == "`:`") {
        problem.hint(hint::weight_needs_braces, {"2X+1"});
    } else if (expected.what == "`by`") {
        problem.hint(hint::step_needs_by);
    } else if (bracket &&
               (found.empty() || actions.is_reserved(found) || found.find_first_of(")]}:") == 0)) {
        problem.hint(hint::opened_at, {Quote{bracket_text(actions, *bracket)}, *bracket});
    } else if (expected.what.starts_with("`term`")) {
        if (const auto meant = keyword_near(found)) {
            problem.hint(hint::did_you_mean, {Quote{std::string(*meant)}});
        }
    }
    return problem;
}

/// False if the text is nested deeper than this pass may go, but might be within the limit.
bool read_all(Excerpt source, TextKind kind, Actions& actions, bool may_go_deeper) {
    const char* begin = source.text.data();
    const char* end = begin + source.text.size();
    const char* at = scan::skip_space(begin, end);
    bool after_clause = false;
    while (at != end || kind != TextKind::definitions) {
        const std::size_t clauses = actions.out.tree.clauses.size();
        const char* start = at;
        const char* resume = nullptr;
        try {
            if (const auto expected = read_next(at, end, kind, actions)) {
                actions.problems.push_back(syntax_error(*expected, begin, end, actions));
                resume = expected->at;
                actions.abandon(Status::invalid);
                // Stray text that is no misspelt keyword was meant as part of the last definition.
                if (after_clause && resume == start && !keyword_near(scan::token_at(start, end))) {
                    actions.out.tree.clauses.back().status = Status::invalid;
                }
            }
        } catch (const LimitReached& limit) {
            if (limit.limit() == Limit::nesting && may_go_deeper) {
                return false;
            }
            resume = actions.token.data();
            actions.problems.push_back(limit_problem(limit, actions.here()));
            actions.abandon(Status::undecided);
        }
        if (kind != TextKind::definitions) {
            break;
        }
        after_clause = resume == nullptr && actions.out.tree.clauses.size() > clauses;
        if (resume != nullptr) {
            const char* second = scan::skip_space(start + scan::token_at(start, end).size(), end);
            at = next_definition(std::max(resume, second), end);
        }
    }
    return true;
}

} // namespace

std::vector<Problem> parse(Corpus& corpus, FileId file, TextKind kind, const DeepStack& deep_stack,
                           std::optional<Excerpt> excerpt) {
    const Excerpt source = excerpt.value_or(Excerpt{corpus.file(file).source.text()});
    Symbols& symbols = corpus.store.symbols;
    std::optional<Actions> actions;
    std::set<std::uint32_t> lambda_variables;
    const auto read = [&](std::uint32_t nesting, bool may_go_deeper) {
        actions.emplace(source, file, kind, symbols, nesting).lambda_variables = lambda_variables;
        return read_all(source, kind, *actions, may_go_deeper);
    };
    for (bool again = true; again;) {
        if (!read(shallow_nesting, deep_stack != nullptr)) {
            deep_stack([&] { read(max_nesting, false); });
        }
        again = std::exchange(lambda_variables, actions.value().lambda_variables) !=
                actions.value().lambda_variables;
    }
    corpus.set_tree(std::move(actions.value().out.tree));
    return std::move(actions.value().problems);
}

} // namespace treeweigh
