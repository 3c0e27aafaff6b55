// Conditionals. Where the answer is unknown both branches are read, and the command stays in the
// text, so that a tree which holds one is not misread.
#include "tex/expander.hpp"

#include <algorithm>
#include <charconv>

namespace treeweigh::latex {
namespace {

/// Of text such as `2>1`.
std::optional<bool> numeric_test(std::string_view text) {
    const char* end = text.data() + text.size();
    std::int64_t left = 0;
    std::int64_t right = 0;
    const auto first = std::from_chars(text.data(), end, left);
    if (first.ec != std::errc{} || first.ptr == end) {
        return std::nullopt;
    }
    const auto second = std::from_chars(first.ptr + 1, end, right);
    if (second.ec != std::errc{} || second.ptr != end) {
        return std::nullopt;
    }
    switch (*first.ptr) {
    case '<': return left < right;
    case '>': return left > right;
    case '=': return left == right;
    default: return std::nullopt;
    }
}

bool is_numeric(const Token& token) {
    return is_digit(token.text()[0]) || among(token.text(), "< = > -");
}

} // namespace

void Expander::set_switch(const std::string& name, bool value) {
    assign(document_.words.command("\\if" + name),
           {nullptr, document_.words.command(value ? "\\iftrue" : "\\iffalse")});
}

std::optional<bool> Expander::switch_value(const std::string& name) {
    const Word* value = meaning(document_.words.command("\\if" + name)).alias;
    if (value == nullptr || !among(value->text, "\\iftrue \\iffalse")) {
        return std::nullopt;
    }
    return value->text == "\\iftrue";
}

void Expander::new_if(const Token& token) {
    const auto name = next_solid();
    if (!name || !name->text().starts_with("\\if")) {
        return;
    }
    const std::string stem(name->text().substr(3));
    set_switch(stem, false);
    for (const std::string value : {"true", "false"}) {
        define(document_.words.command(("\\" + stem).append(value)),
               {{},
                {command("\\let", token.where), *name, command("\\if" + value, token.where)},
                name->where});
    }
}

void Expander::set_boolean(const Token& token) {
    const std::string name = name_argument();
    const std::string_view verb = token.text();
    if (verb.starts_with("\\set")) {
        set_switch(name, lower_case(name_argument()) == "true");
    } else if (verb.ends_with("true") || verb.ends_with("false")) {
        set_switch(name, verb.ends_with("true"));
    } else if (!switch_value(name)) {
        push({command("\\newif", token.where), command("\\if" + name, token.where)});
    }
}

/// One of TeX's kind, which a `\fi` ends. LaTeX's kind takes its test in braces.
bool Expander::is_unknown_conditional(const Token& token) {
    if (!token.text().starts_with("\\if") || token.is("\\iff") || is_defined(token.word)) {
        return false;
    }
    const auto following = peek();
    return !following || !following->is(Category::open);
}

bool Expander::same_meaning(const Word* left, const Word* right) const {
    const Meaning first = meaning(left);
    const Meaning second = meaning(right);
    const auto is_empty = [](const Meaning& meant) {
        return meant.macro ? meant.macro->body.empty()
                           : among(meant.alias->text, "\\empty \\@empty");
    };
    if (first.macro && second.macro) {
        return text_of(first.macro->body) == text_of(second.macro->body);
    }
    const auto is_unset = [&](const Word* word, const Word* other) {
        return among(word->text, "\\undefined \\@undefined") &&
               other->category == Category::command && !is_defined(other);
    };
    return first.alias == second.alias || (is_empty(first) && is_empty(second)) ||
           is_unset(left, right) || is_unset(right, left);
}

std::optional<bool> Expander::compare_numbers() {
    Tokens test;
    while (const auto part = next_expanded()) {
        if (!is_numeric(*part) && !part->is(Category::space)) {
            put_back(part);
            break;
        }
        test.push_back(*part);
        if (part->is(Category::space) && numeric_test(text_of(test))) {
            break;
        }
        // Expanding these would end the very conditional that is being read.
        if (const auto following = peek();
            following && (following->is("\\else") || following->is("\\fi"))) {
            break;
        }
    }
    return numeric_test(text_of(test));
}

std::optional<bool> Expander::primitive_test(std::string_view name) {
    if (name == "\\ifnum") {
        return compare_numbers();
    }
    if (name == "\\ifdefined") {
        const auto asked = next();
        return asked && is_defined(asked->word);
    }
    if (name == "\\ifx" || name == "\\if") {
        const auto left = name == "\\if" ? next_expanded() : next();
        const auto right = name == "\\if" ? next_expanded() : next();
        return left && right && same_meaning(left->word, right->word);
    }
    // Only mathematics is of interest, so `\ifmmode` holds.
    return among(name, R"(\iftrue \iffalse \ifmmode)") ? std::optional(name != "\\iffalse")
                                                       : std::nullopt;
}

void Expander::conditional(const Token& token) {
    const bool negated = token.is("\\unless");
    const Token asked = negated ? next().value_or(token) : token;
    const Word* test = meaning(asked.word).alias;
    const auto answer = test != nullptr ? primitive_test(test->text) : std::nullopt;
    if (!answer) {
        guessed_ = true;
        conditions_.emplace_back();
        document_.tokens.push_back(asked);
    } else if (*answer != negated || skip_branch(true)) {
        conditions_.push_back({true});
    }
}

/// True if it stopped at an `\else`.
bool Expander::skip_branch(bool stops_at_else) {
    std::size_t depth = 0;
    const std::size_t comments = document_.comments.size();
    bool at_else = false;
    for (auto token = next(); token; token = next()) {
        const Word* word = meaning(token->word).alias;
        if (word == nullptr) {
            continue;
        }
        at_else = word->text == "\\else" && depth == 0 && stops_at_else;
        if (at_else || (word->text == "\\fi" && depth-- == 0)) {
            break;
        }
        if (word->text == "\\newif") {
            next();
        } else if ((builtin(word).handler == &Expander::conditional && word->text != "\\unless") ||
                   is_unknown_conditional(*token)) {
            ++depth;
        }
    }
    document_.comments.resize(comments);
    return at_else;
}

void Expander::end_branch(const Token& token) {
    if (conditions_.empty()) {
        return;
    }
    const bool skips = token.is("\\else") && conditions_.back().is_decided;
    conditions_.back().in_else = true;
    if (skips) {
        skip_branch(false);
    }
    if (skips || token.is("\\fi")) {
        conditions_.pop_back();
    }
}

std::optional<bool> Expander::ifthen_atom(const Token& first) {
    if (first.is("\\boolean")) {
        return switch_value(name_argument());
    }
    if (first.is("\\equal")) {
        const std::string left = name_argument();
        return left == name_argument();
    }
    if (first.is("\\isempty")) {
        return text_of(argument()).empty();
    }
    if (first.is("\\isundefined")) {
        const auto name = defined_name();
        return name && !is_defined(name->word);
    }
    put_back(first);
    const auto answer = compare_numbers();
    if (!answer) {
        next();
    }
    return answer;
}

/// `\and` and `\or` go from left to right, with no precedence.
std::optional<bool> Expander::ifthen_test(const Tokens& test) {
    struct Level {
        bool value = false;
        bool conjoins = false;
        bool negates = false;
    };
    std::vector<Level> levels(1);
    bool known = true;
    floors_.push_back(pending_.size());
    push(test);
    while (const auto token = next_solid()) {
        const std::string word = lower_case(token->text());
        if (word == "\\and" || word == "\\or") {
            levels.back().conjoins = word == "\\and";
        } else if (word == "\\not") {
            levels.back().negates = !levels.back().negates;
        } else if (word == "\\(") {
            levels.emplace_back();
        } else {
            std::optional<bool> value = levels.back().value;
            if (word == "\\)" && levels.size() > 1) {
                levels.pop_back();
            } else {
                value = ifthen_atom(*token);
            }
            known = known && value;
            Level& level = levels.back();
            const bool operand = value.value_or(false) != level.negates;
            level = {level.conjoins ? level.value && operand : level.value || operand};
        }
    }
    floors_.pop_back();
    return known ? std::optional(levels.back().value) : std::nullopt;
}

std::optional<bool> Expander::latex_test(std::string_view name) {
    if (name == "\\ifthenelse") {
        return ifthen_test(argument());
    }
    if (name == "\\ifbool" || name == "\\iftoggle") {
        return switch_value(name_argument());
    }
    if (name == "\\ifdef" || name == "\\ifundef") {
        const auto asked = defined_name();
        return (asked && is_defined(asked->word)) == (name == "\\ifdef");
    }
    if (name == "\\@ifundefined") {
        return !is_defined(document_.words.command("\\" + name_argument()));
    }
    const std::string given = text_of(argument());
    if (name == "\\ifstrequal") {
        return given == text_of(argument());
    }
    if (name == "\\@ifpackageloaded") {
        return document_.packages.contains(given);
    }
    if (name.starts_with("\\IfBoolean")) {
        return given == "\\BooleanTrue";
    }
    if (name.starts_with("\\If")) {
        return (given == "\\NoValue") == name.starts_with("\\IfNoValue");
    }
    return given.empty();
}

void Expander::choose(const Token& token) {
    const std::string_view name = token.text();
    const bool peeks = name == "\\@ifnextchar" || name == "\\@ifstar";
    const std::string wanted = name == "\\@ifnextchar" ? text_of(argument()) : "*";
    auto answer = peeks ? std::nullopt : latex_test(name);
    const bool has_both = !name.starts_with("\\If") || name.ends_with("TF");
    const Tokens yes = has_both || name.ends_with('T') ? argument() : Tokens{};
    const Tokens no = has_both || name.ends_with('F') ? argument() : Tokens{};
    if (peeks) {
        const auto following = next_solid();
        answer = following &&
                 (following->is(wanted) || (wanted == "\\bgroup" && following->is(Category::open)));
        if (!*answer || name != "\\@ifstar") {
            put_back(following);
        }
    }
    if (!answer) {
        guessed_ = true;
        document_.tokens.push_back(token);
    }
    if (answer != true) {
        push(no);
    }
    if (answer != false) {
        push(yes);
    }
}

} // namespace treeweigh::latex
