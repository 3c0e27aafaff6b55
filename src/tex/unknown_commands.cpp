#include "tex/unknown_commands.hpp"

#include "core/lists.hpp"
#include "source/suggest.hpp"
#include "tex/environments.hpp"
#include "tex/latex_tests.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex::expansion {
namespace {

constexpr std::size_t longest_option = 300; ///< in tokens
constexpr std::size_t longest_file_name = 100;

template <class Test>
bool any_word(std::string_view words, Test test) {
    bool found = false;
    each_word(words, [&](std::string_view word) { found = found || test(word); });
    return found;
}

bool starts_with_any(std::string_view name, std::string_view words) {
    return any_word(words, [&](std::string_view word) { return name.starts_with(word); });
}

bool ends_with_any(std::string_view name, std::string_view words) {
    return any_word(words, [&](std::string_view word) { return name.ends_with(word); });
}

bool contains_any(std::string_view name, std::string_view words) {
    return any_word(
        words, [&](std::string_view word) { return name.find(word) != std::string_view::npos; });
}

/// In small letters, and without the backslash and any `@` after it.
std::string stem_of(std::string_view command) {
    return lower_case(command.substr(std::min(command.find_first_not_of("\\@"), command.size())));
}

Suspicion suspicion_by_name(std::string_view command) {
    const std::string stem = stem_of(command);
    const Provider provider = provider_of(command);
    if (stem != "iff" && (starts_with_any(stem, "if xif") || contains_any(stem, "@if _if"))) {
        return Suspicion::test;
    }
    if (provider == Provider::format) {
        return starts_with_any(command, R"(\New \Renew \Provide \Declare \AddTo \read)")
                   ? Suspicion::may_define
                   : Suspicion::none;
    }
    if (ends_with_any(stem,
                      "def let cmd command commandx macro appto preto environment environmentx "
                      "environ listing toggle bool") ||
        stem.starts_with("cs") || stem.find(':') != std::string::npos) {
        return Suspicion::does_define;
    }
    if (starts_with_any(stem, "new renew provide declare def set let patch for while addto pgfmath "
                              "fp read store save") ||
        contains_any(stem, "getvalue @def @for")) {
        return Suspicion::may_define;
    }
    return provider == Provider::listed_package ? Suspicion::none : Suspicion::any;
}

/// The place of the one command between the first and the last token, or 0.
std::size_t sole_command(const Tokens& enclosed) {
    std::size_t found = 0;
    for (std::size_t at = 1; at + 1 < enclosed.size(); ++at) {
        if (enclosed[at].is(Category::command) && found == 0) {
            found = at;
        } else if (!enclosed[at].is(Category::space)) {
            return 0;
        }
    }
    return found;
}

/// After `opening`. Empty, with all put back, if `closing` is not near.
Tokens short_option(Input& input, const Token& opening, std::string_view closing) {
    Tokens tokens{opening};
    for (std::size_t depth = 0; tokens.size() < longest_option;) {
        const auto token = input.next();
        if (!token) {
            break;
        }
        tokens.push_back(*token);
        if (depth == 0 && token->is(closing)) {
            return tokens;
        }
        if (token->is("\\begin") || token->is("\\par") ||
            (depth == 0 && (token->is(Category::close) || token->is("$")))) {
            break;
        }
        depth += token->is(Category::open) ? 1U : 0U;
        depth -= token->is(Category::close) ? 1U : 0U;
    }
    input.push(tokens);
    return {};
}

/// A key such as `w/.store in=\W` sets its macro when it is used, so it is read as a definition.
void spell_out_stores(Expander& tex, Tokens& tokens) {
    std::string before; // since the last command, without spaces
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const Token token = tokens[at];
        if (!token.is(Category::command)) {
            before += token.is(Category::space) ? std::string_view() : token.text();
        } else if (std::exchange(before, {}).ends_with("storein=")) {
            const auto place = tokens.begin() + static_cast<std::ptrdiff_t>(at);
            *place = tex.command("\\def", token.where);
            tokens.insert(place + 1, {token, tex.make("{", Category::open, token.where),
                                      tex.make("}", Category::close, token.where)});
        }
    }
}

} // namespace

UnknownCommands::UnknownCommands(Expander& tex, Conditionals& conditionals, Files& files)
    : tex_(tex), conditionals_(conditionals), files_(files) {
    tex.on_unknown = Expander::method(this, &UnknownCommands::run);
    tex.declare(
        "argument~ kept~argument",
        [](Expander& in, const Token& token) {
            in.groups.expect_argument({Doubt::Kind::command, token.where},
                                      !token.is("\\argument~"));
        },
        Expander::Kind::prints);
}

Suspicion UnknownCommands::suspicion_of(const Word* word) {
    suspicions_.resize(std::max<std::size_t>(suspicions_.size(), word->number + 1));
    Suspicion& known = suspicions_[word->number];
    if (known == Suspicion::unclassified) {
        known = tex_.dialect.knows(word->text) ||
                        among(std::string_view(word->text).substr(1), tex_.dialect.harmless)
                    ? Suspicion::none
                    : suspicion_by_name(word->text);
    }
    return known;
}

/// Whether the command that was just taken may be one that `command` sets, and not the next to run.
bool UnknownCommands::is_bare_name(const Token& command, const Token& name, Suspicion suspicion) {
    const Meaning meant = tex_.meanings.of(name.word);
    const bool is_own = meant.macro && !meant.macro->is_standard();
    const auto following = tex_.input.peek();
    if (suspicion == Suspicion::any) {
        return is_own && meant.macro->parameters.empty() && following &&
               following->is(Category::open);
    }
    if (suspicion >= Suspicion::may_define && following && following->is("/")) {
        return true; // a variable of a loop, whatever it is called: `\foreach\angle/\W`
    }
    if (tex_.kind_of(name.word) || name.is("\\par")) {
        return ends_with_any(command.text(), "cmd appto preto macro");
    }
    const bool may_be_variable = name.text().size() == 2 && is_letter(name.text()[1]);
    return is_own || may_be_variable || suspicion != Suspicion::may_define ||
           suspicion_of(name.word) != Suspicion::none;
}

UnknownCommands::Candidates UnknownCommands::take_candidates(const Token& token,
                                                             Suspicion suspicion) {
    using Shape = Candidate::Shape;
    Input& input = tex_.input;
    Candidates all;
    Tokens between; // spaces and signs, which count only if an argument follows
    bool wants_name = true;
    while (const auto next = input.next()) {
        Candidate candidate;
        if (next->is(Category::open)) {
            candidate.tokens = until(input, {});
            candidate.tokens.insert(candidate.tokens.begin(), *next);
            candidate.tokens.push_back(tex_.make("}", Category::close, input.last()));
        } else if (next->is("[") || (next->is("<") && all.empty())) {
            candidate = {Shape::bracketed, short_option(input, *next, next->is("[") ? "]" : ">")};
        } else if (between.size() < 3 &&
                   (next->is(Category::space) || among(next->text(), "* = /"))) {
            wants_name = wants_name || (next->is("/") && suspicion >= Suspicion::may_define);
            between.push_back(*next);
            continue;
        } else if (wants_name && next->is(Category::command) &&
                   is_bare_name(token, *next, suspicion)) {
            candidate = {Shape::bare, {*next}};
        } else {
            input.put_back(next);
        }
        if (candidate.tokens.empty()) {
            break;
        }
        wants_name = wants_name && candidate.shape == Shape::bracketed;
        all.push_back({Shape::sign, std::exchange(between, {})});
        all.push_back(std::move(candidate));
    }
    input.push(between);
    return all;
}

/// Of the `W` in `\csdef{W}`.
void UnknownCommands::doubt_spelt_name(const Token& command, const std::string& name,
                                       bool is_global) {
    Words& words = tex_.document.words;
    const Doubt why{Doubt::Kind::command, command.where};
    const std::string stem = stem_of(command.text());
    const Word* word = stem.ends_with("toggle")
                           ? toggle_word(words, name)
                           : words.command((stem.ends_with("bool") ? "\\if" : "\\") + name);
    const Meaning old = tex_.meanings.of(word);
    const bool may_hide = contains_any(stem, "environ listing");
    tex_.meanings.assign(
        word, either(word, why, old, may_hide ? skipping_meaning(words, command.where) : old),
        is_global);
}

void UnknownCommands::doubt_names(const Token& command, Suspicion suspicion,
                                  Candidates& candidates) {
    using Shape = Candidate::Shape;
    const std::string stem = stem_of(command.text());
    const bool defines = suspicion >= Suspicion::may_define;
    const bool is_global =
        defines && (starts_with_any(stem, "g x csg csx") || contains_any(stem, "gdef _g"));
    const auto count = static_cast<std::size_t>(
        std::count_if(candidates.begin(), candidates.end(),
                      [](const Candidate& one) { return one.shape == Shape::braced; }));
    std::size_t seen = 0; // arguments that are no options
    for (Candidate& one : candidates) {
        if (one.shape == Shape::sign) {
            continue;
        }
        const bool is_first = seen == 0;
        seen += one.shape == Shape::bracketed ? 0U : 1U;
        const bool may_be_set =
            one.shape == Shape::bare || stem.ends_with("getvalue") ||
            (one.shape == Shape::bracketed
                 ? !is_first
                 : is_first && (defines || count > 1 || tex_.stage == DocumentStage::preamble));
        const std::size_t at = one.shape == Shape::bare ? 0 : sole_command(one.tokens);
        if (!may_be_set) {
            continue;
        }
        if (one.shape == Shape::bare || at > 0) {
            Token& name = one.tokens[at];
            const Meaning old = tex_.meanings.of(name.word);
            if (!defines && (!old.macro || old.macro->is_standard())) {
                continue;
            }
            if (!tex_.kind_of(name.word)) {
                const Meaning unsure =
                    either(name.word, {Doubt::Kind::command, command.where}, old, old);
                const std::optional<Doubt> met = std::exchange(tex_.meanings.met, std::nullopt);
                tex_.meanings.assign(name.word, unsure, is_global);
                tex_.meanings.met = met;
            }
            // Unless it is surely being set, it may as well be printed.
            name.word = defines ? tex_.document.words.command("\\relax")
                                : tex_.meanings.freeze(name.word, old);
        } else if (suspicion == Suspicion::does_define && one.shape == Shape::braced &&
                   one.tokens.size() < longest_file_name) {
            const std::optional<Doubt> met = tex_.meanings.met;
            const Tokens name = tex_.expanded({one.tokens.begin() + 1, one.tokens.end() - 1});
            if (any_of(name, [](const Token& part) { return part.is(Category::command); })) {
                tex_.meanings.met = Doubt{Doubt::Kind::command, command.where};
            }
            doubt_spelt_name(command, text_of(name), is_global);
            tex_.meanings.met = met;
        }
    }
}

void UnknownCommands::note_files(const Token& command, const Candidates& candidates) {
    std::string folder;
    for (const Candidate& one : candidates) {
        if (one.shape != Candidate::Shape::braced || one.tokens.size() > longest_file_name) {
            continue;
        }
        Tokens name;
        for (const Token& token : std::span(one.tokens).subspan(1, one.tokens.size() - 2)) {
            const auto macro = tex_.meanings.of(token.word).macro;
            const Tokens given = macro && macro->parameters.empty() ? macro->body : Tokens{token};
            name.insert(name.end(), given.begin(), given.end());
        }
        const std::string text = spaced_text(name);
        if (text.empty() || text.size() > longest_file_name ||
            text.find_first_of("\\{}$:,=#") != std::string::npos) {
            folder.clear();
            continue;
        }
        files_.note_name(command, text);
        if (!folder.empty()) {
            files_.note_name(command, folder + text);
        }
        folder = text.ends_with('/') ? text : text + "/";
    }
}

void UnknownCommands::run(const Token& token) {
    Suspicion suspicion = suspicion_of(token.word);
    if (suspicion == Suspicion::test && conditionals_.is_unknown_conditional(token)) {
        conditionals_.undecided(token);
        return;
    }
    tex_.write(token);
    if (suspicion == Suspicion::none) {
        return;
    }
    if (suspicion == Suspicion::test || token.text().find('@') != std::string_view::npos) {
        tex_.note_guess();
    }
    Candidates candidates = take_candidates(token, suspicion);
    if (candidates.empty()) {
        return;
    }
    if (suspicion == Suspicion::any && any_of(candidates, [](const Candidate& one) {
            return any_of(one.tokens,
                          [](const Token& part) { return part.is(Category::parameter); });
        })) {
        suspicion = Suspicion::may_define;
    }
    const bool defines = suspicion >= Suspicion::may_define;
    if (suspicion != Suspicion::test) {
        doubt_names(token, suspicion, candidates);
    }
    if (suspicion != Suspicion::test && tex_.groups.mode() != TextMode::math) {
        note_files(token, candidates);
    }
    // In the preamble nothing is printed, so what a command is given there is for later.
    const bool keeps =
        defines || (suspicion == Suspicion::any && tex_.stage == DocumentStage::preamble);
    Tokens text;
    for (Candidate& one : candidates) {
        if (one.shape == Candidate::Shape::braced) {
            spell_out_stores(tex_, one.tokens);
            text.push_back(tex_.command(keeps ? "\\kept~argument" : "\\argument~", token.where));
        }
        if (one.shape != Candidate::Shape::bare || suspicion != Suspicion::test) {
            text.insert(text.end(), one.tokens.begin(), one.tokens.end());
        }
    }
    if (keeps || suspicion == Suspicion::test) {
        tex_.note_guess();
        const auto kind = keeps ? Doubt::Kind::command : Doubt::Kind::condition;
        tex_.branches.open({{kind, token.where}, {std::move(text)}, defines});
    } else {
        tex_.input.push(text);
    }
}

} // namespace treeweigh::latex::expansion
