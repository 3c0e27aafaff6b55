// The terminals of the grammar, as Spirit X3 primitives. X3's own work on bytes, not on
// characters. Each skips the space after it, so a failure points exactly at the next token.
#pragma once

#include "read/deriv/actions.hpp"
#include "read/deriv/rule_names.hpp"
#include "read/deriv/scan.hpp"

#include <boost/spirit/home/x3.hpp>

#include <array>
#include <string_view>

namespace treeweigh::tokens {

namespace x3 = boost::spirit::x3;

struct ActionsTag;

/// `Match` gives the token at a place, or a view of null if there is none. Most tries fail, so a
/// terminal may list in `First` the bytes that it can start with, and is then tried only on those.
template <class Match, char... First>
struct Terminal : x3::parser<Terminal<Match, First...>> {
    using attribute_type = x3::unused_type;      // NOLINT(readability-identifier-naming): X3's
    static constexpr bool has_attribute = false; // names

    constexpr Terminal(const char* name, Match matcher) : description(name), match(matcher) {}

    template <class Context, class RuleContext, class Attribute>
    [[gnu::always_inline]] bool parse(const char*& at, const char* const& end,
                                      const Context& context, RuleContext& /*rule*/,
                                      Attribute& /*attribute*/) const {
        return (sizeof...(First) == 0 || ((*at == First) || ...)) &&
               take(at, end, x3::get<ActionsTag>(context));
    }

    bool take(const char*& at, const char* end, Actions& actions) const {
        const std::string_view token = match(at, end, actions);
        if (token.data() == nullptr) {
            return false;
        }
        actions.token = token;
        at = scan::skip_space(at + token.size(), end);
        return true;
    }

    const char* description;
    Match match;
};

template <char... First, class Match>
constexpr Terminal<Match, First...> starting_with(const char* description, Match match) {
    return {description, match};
}

/// A string as the argument of a template.
template <std::size_t Size>
struct Literal {
    // NOLINTNEXTLINE(*-avoid-c-arrays,*-explicit-*): it is made from a string literal
    constexpr Literal(const char (&literal)[Size]) {
        for (std::size_t i = 0; i < Size; ++i) {
            bytes[i] = literal[i];
        }
    }

    [[nodiscard]] constexpr std::string_view text() const { return {bytes.data(), Size - 1}; }

    std::array<char, Size> bytes{};
};

constexpr std::string_view none;

constexpr std::string_view prefix(const char* at, std::string_view wanted) {
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        if (at[i] != wanted[i]) {
            return none;
        }
    }
    return {at, wanted.size()};
}

template <char Mark>
constexpr auto mark(const char* description) {
    return starting_with<Mark>(
        description, [](const char* at, const char*, Actions&) { return std::string_view(at, 1); });
}

/// A symbol in ASCII, as in the paper or as one of some LaTeX commands. `noted` records that the
/// text uses the paper's.
template <Literal Ascii, Literal Paper>
constexpr auto symbol(const char* description, bool Notation::*noted = nullptr,
                      std::string_view commands = {}) {
    return starting_with<Ascii.bytes[0], '\\', Paper.bytes[0]>(
        description, [=](const char* at, const char* end, Actions& actions) {
            if (*at == '\\') {
                return Paper.text() == "‖" && at[1] == '|' ? std::string_view(at, 2)
                                                           : scan::command_at(at, end, commands);
            }
            if (is_ascii(*at)) {
                return prefix(at, Ascii.text());
            }
            const std::string_view token = prefix(at, Paper.text());
            if (!token.empty() && noted != nullptr) {
                actions.out.tree.notation.*noted = true;
            }
            return token;
        });
}

template <Literal Word>
constexpr auto keyword(const char* description) {
    return starting_with<Word.bytes[0]>(description, [](const char* at, const char* end, Actions&) {
        return scan::word_at(at, end) == Word.text() ? prefix(at, Word.text()) : none;
    });
}

/// LaTeX's form of a character that it reserves, such as `\{`.
template <char Mark>
constexpr auto escaped(const char* description) {
    return Terminal(description, [](const char* at, const char*, Actions&) {
        return *at == '\\' && at[1] == Mark ? std::string_view(at, 2) : none;
    });
}

inline constexpr auto lambda =
    starting_with<'\\', 'l', "λ"[0]>("`\\`", [](const char* at, const char* end, Actions& actions) {
        if (*at == '\\') {
            const std::string_view command =
                at[1] == 'l' ? scan::command_at(at, end, "lambda") : none;
            const bool binds =
                !command.empty() &&
                !scan::word_at(scan::skip_space(at + command.size(), end), end).empty();
            return binds && actions.takes_latex_lambda(command) ? command : std::string_view(at, 1);
        }
        if (*at == 'l') {
            const std::string_view word = scan::word_at(at, end);
            return scan::is_lambda_word(word, end) ? word : none;
        }
        const std::string_view token = prefix(at, "λ");
        actions.out.tree.notation.lambda = actions.out.tree.notation.lambda || !token.empty();
        return token;
    });

inline constexpr Terminal dot("`.`", [](const char* at, const char*, Actions&) {
    if (*at == '.') {
        return std::string_view(at, 1);
    }
    return *at == '-' ? prefix(at, "->") : prefix(at, "→");
});

inline constexpr Terminal equals("`=`", [](const char* at, const char*, Actions&) {
    return prefix(at, *at == ':' ? ":=" : "=");
});

/// Before a rule it may be left out.
inline constexpr Terminal by("`by`", [](const char* at, const char* end, Actions&) {
    if (*at == 'b') {
        return scan::word_at(at, end) == "by" ? std::string_view(at, 2) : none;
    }
    const std::string_view rule = rule_at(at, end);
    return !rule.empty() && rule_named(rule) ? std::string_view(at, 0) : none;
});

inline std::string_view name_at(const char* at, const char* end, const Actions& actions) {
    const std::string_view word = scan::word_at(at, end);
    return word.empty() || word == "_" || actions.is_reserved(word) ? none : word;
}

constexpr auto name(const char* description) {
    return Terminal(description, [](const char* at, const char* end, Actions& actions) {
        return name_at(at, end, actions);
    });
}

/// A name that does not start the next binding, as it would after a forgotten `;`.
inline constexpr Terminal used_name("a name", [](const char* at, const char* end,
                                                 Actions& actions) {
    const std::string_view word = name_at(at, end, actions);
    if (word.empty() || (*at == 'l' && scan::is_lambda_word(word, end))) {
        return none;
    }
    const char* next = scan::skip_space(at + word.size(), end);
    return *next == '=' || (*next == ':' && next[1] == '=') ? none : word;
});

inline constexpr Terminal number("a number", [](const char* at, const char*, Actions&) {
    const char* past = at;
    while (is_digit(*past)) {
        ++past;
    }
    return past == at ? none : std::string_view(at, past);
});

inline constexpr Terminal path("a path in double quotes", [](const char* at, const char* end,
                                                             Actions&) {
    const std::string_view rest(at, end);
    const auto close = rest.find_first_of(std::string_view("\"\n\0", 3), 1);
    return *at == '"' && close != std::string_view::npos && rest[close] == '"'
               ? rest.substr(0, close + 1)
               : none;
});

/// Anything shaped like a rule's name, so that a misspelt one gets a message of its own.
inline constexpr Terminal rule_like("a rule", [](const char* at, const char* end, Actions&) {
    return rule_at(at, end);
});

/// Matches no text, where a step can start.
inline constexpr Terminal step_ahead("a judgment or `by`", [](const char* at, const char* end,
                                                              Actions&) {
    const std::string_view word = scan::word_at(at, end);
    const bool starts = word.empty()
                            ? *at == '|' ||
                                  !scan::command_at(at, end, "vdash emptyset varnothing").empty() ||
                                  !prefix(at, "⊢").empty() || !prefix(at, "∅").empty()
                            : !starts_definition(word);
    return starts ? std::string_view(at, 0) : none;
});

/// Matches no text, where an argument is arithmetic. A lone name may be a number or a type,
/// and is read as a type.
inline constexpr Terminal arithmetic_ahead("a number", [](const char* at, const char* end,
                                                          Actions&) {
    const char* next = at;
    while (*next == '(') {
        next = scan::skip_space(next + 1, end);
    }
    const std::string_view word = scan::word_at(next, end);
    if (word.empty() || is_digit(*next)) {
        return word.empty() ? none : std::string_view(at, 0);
    }
    next = scan::skip_space(next + word.size(), end);
    while (*next == ')') {
        next = scan::skip_space(next + 1, end);
    }
    const bool operator_follows = *next == '+' || *next == '*' || *next == '(' || *next == '^' ||
                                  scan::is_minus(next) || scan::is_slash(next, end) ||
                                  !prefix(next, "·").empty() || !scan::word_at(next, end).empty();
    return operator_follows ? std::string_view(at, 0) : none;
});

/// The name of a count where a relation follows, which no product allows. So it is no keyword.
inline constexpr Terminal claimed_quantity("a count, as in `transitions = 4`", [](const char* at,
                                                                                  const char* end,
                                                                                  Actions&) {
    const std::string_view word = scan::word_at(at, end);
    if (!Actions::quantity_named(word)) {
        return none;
    }
    const std::string_view rest(scan::skip_space(at + word.size(), end), end);
    return rest.starts_with('=') || rest.starts_with('<') || rest.starts_with('>') ||
                   rest.starts_with("≤") || rest.starts_with("≥") ||
                   !scan::command_at(rest.data(), end, "leq le geq ge").empty()
               ? word
               : none;
});

inline constexpr Terminal system_word("`tree`, `sequence` or `multi`",
                                      [](const char* at, const char* end, Actions&) {
                                          const std::string_view word = scan::word_at(at, end);
                                          return Actions::system_named(word) ? word : none;
                                      });

/// What the bare claims of a file measure. Only tree types measure space.
inline constexpr Terminal measure_word("a count", [](const char* at, const char* end,
                                                     Actions& actions) {
    const std::string_view word = scan::word_at(at, end);
    const auto quantity = Actions::quantity_named(word);
    const bool is_flat = actions.declares_flat_system();
    return word == "none" || (quantity && (*quantity != Quantity::space || !is_flat)) ? word : none;
});

inline constexpr Terminal minus("`-`", [](const char* at, const char*, Actions&) {
    return scan::is_minus(at) ? std::string_view(at, 1) : none;
});

inline constexpr Terminal slash("`/`", [](const char* at, const char* end, Actions&) {
    return scan::is_slash(at, end) ? std::string_view(at, 1) : none;
});

/// Matches no text, where an argument can only be a term.
inline constexpr Terminal term_ahead("a term", [](const char* at, const char* end, Actions&) {
    return scan::only_a_term(at, end) ? std::string_view(at, 0) : none;
});

constexpr auto end_of_text(const char* description) {
    return Terminal(description, [](const char* at, const char* end, Actions&) {
        return at == end ? std::string_view(at, 0) : none;
    });
}

/// The semantic action that calls a member of the actions.
template <void (Actions::*Member)()>
inline constexpr auto act = [](const auto& context) { (x3::get<ActionsTag>(context).*Member)(); };

} // namespace treeweigh::tokens

template <class Match, char... First>
struct boost::spirit::x3::get_info<treeweigh::tokens::Terminal<Match, First...>> {
    using result_type = std::string; // NOLINT(readability-identifier-naming): X3's name
    std::string operator()(const treeweigh::tokens::Terminal<Match, First...>& terminal) const {
        return terminal.description;
    }
};
