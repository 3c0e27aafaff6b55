#include "tex/conditionals.hpp"

#include "source/suggest.hpp"

#include <algorithm>
#include <charconv>

namespace treeweigh::latex::expansion {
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

Conditionals::Conditionals(Expander& tex) : tex_(tex) {
    using Kind = Expander::Kind;
    const auto own = [&](auto run) { return Expander::method(this, run); };
    tex.declare("newif", own(&Conditionals::new_if));
    tex.declare("newboolean provideboolean setboolean newbool setbool booltrue boolfalse newtoggle "
                "settoggle toggletrue togglefalse",
                own(&Conditionals::set_boolean));
    tex.declare("iftrue iffalse ifx if ifdefined ifmmode ifnum", own(&Conditionals::conditional),
                Kind::conditional);
    tex.declare("unless", own(&Conditionals::conditional), Kind::expands);
    tex.declare("else fi", own(&Conditionals::end_branch), Kind::expands);
    tex.declare(
        "ifthenelse ifbool iftoggle ifstrempty ifblank ifstrequal ifdef ifundef @ifundefined "
        "@ifpackageloaded @ifnextchar @ifstar IfBooleanTF IfBooleanT IfBooleanF IfNoValueTF "
        "IfNoValueT IfNoValueF IfValueTF IfValueT IfValueF",
        own(&Conditionals::choose), Kind::expands);
}

void Conditionals::set_switch(const std::string& name, bool value) {
    tex_.meanings.assign(tex_.document.words.command("\\if" + name),
                         {nullptr, tex_.document.words.command(value ? "\\iftrue" : "\\iffalse")});
}

std::optional<bool> Conditionals::switch_value(const std::string& name) {
    const Word* value = tex_.meanings.of(tex_.document.words.command("\\if" + name)).alias;
    if (value == nullptr || !among(value->text, "\\iftrue \\iffalse")) {
        return std::nullopt;
    }
    return value->text == "\\iftrue";
}

void Conditionals::new_if(const Token& token) {
    const auto name = tex_.input.next_solid();
    if (!name || !name->text().starts_with("\\if")) {
        return;
    }
    const std::string stem(name->text().substr(3));
    set_switch(stem, false);
    for (const std::string value : {"true", "false"}) {
        tex_.meanings.define(
            tex_.document.words.command(("\\" + stem).append(value)),
            {{},
             {tex_.command("\\let", token.where), *name, tex_.command("\\if" + value, token.where)},
             name->where});
    }
}

void Conditionals::set_boolean(const Token& token) {
    const std::string name = tex_.name_argument();
    const std::string_view verb = token.text();
    if (verb.starts_with("\\set")) {
        set_switch(name, lower_case(tex_.name_argument()) == "true");
    } else if (verb.ends_with("true") || verb.ends_with("false")) {
        set_switch(name, verb.ends_with("true"));
    } else if (!switch_value(name)) {
        tex_.input.push(
            {tex_.command("\\newif", token.where), tex_.command("\\if" + name, token.where)});
    }
}

bool Conditionals::same_meaning(const Word* left, const Word* right) const {
    const Meaning first = tex_.meanings.of(left);
    const Meaning second = tex_.meanings.of(right);
    const auto is_empty = [](const Meaning& meant) {
        return meant.macro ? meant.macro->body.empty()
                           : among(meant.alias->text, "\\empty \\@empty");
    };
    if (first.macro && second.macro) {
        return text_of(first.macro->body) == text_of(second.macro->body);
    }
    const auto is_unset = [&](const Word* word, const Word* other) {
        return among(word->text, "\\undefined \\@undefined") &&
               other->category == Category::command && !tex_.is_defined(other);
    };
    return first.alias == second.alias || (is_empty(first) && is_empty(second)) ||
           is_unset(left, right) || is_unset(right, left);
}

std::optional<bool> Conditionals::compare_numbers() {
    Tokens test;
    while (const auto part = tex_.next_expanded()) {
        if (!is_numeric(*part) && !part->is(Category::space)) {
            tex_.input.put_back(part);
            break;
        }
        test.push_back(*part);
        if (part->is(Category::space) && numeric_test(text_of(test))) {
            break;
        }
        // Expanding these would end the very conditional that is being read.
        if (const auto following = tex_.input.peek();
            following && (following->is("\\else") || following->is("\\fi"))) {
            break;
        }
    }
    return numeric_test(text_of(test));
}

std::optional<bool> Conditionals::primitive_test(std::string_view name) {
    if (name == "\\ifnum") {
        return compare_numbers();
    }
    if (name == "\\ifdefined") {
        const auto asked = tex_.input.next();
        return asked && tex_.is_defined(asked->word);
    }
    if (name == "\\ifx" || name == "\\if") {
        const auto left = name == "\\if" ? tex_.next_expanded() : tex_.input.next();
        const auto right = name == "\\if" ? tex_.next_expanded() : tex_.input.next();
        return left && right && same_meaning(left->word, right->word);
    }
    // Only mathematics is of interest, so `\ifmmode` holds.
    return among(name, R"(\iftrue \iffalse \ifmmode)") ? std::optional(name != "\\iffalse")
                                                       : std::nullopt;
}

void Conditionals::conditional(const Token& token) {
    const bool negated = token.is("\\unless");
    const Token asked = negated ? tex_.input.next().value_or(token) : token;
    const Word* test = tex_.meanings.of(asked.word).alias;
    const auto answer = test != nullptr ? primitive_test(test->text) : std::nullopt;
    if (!answer) {
        tex_.note_guess();
        tex_.meanings.conditions.emplace_back();
        tex_.emit(asked);
    } else if (*answer != negated || skip_branch(true)) {
        tex_.meanings.conditions.push_back({true});
    }
}

/// True if it stopped at an `\else`.
bool Conditionals::skip_branch(bool stops_at_else) {
    std::size_t depth = 0;
    const std::size_t comments = tex_.document.comments.size();
    bool at_else = false;
    for (auto token = tex_.input.next(); token; token = tex_.input.next()) {
        const Word* word = tex_.meanings.of(token->word).alias;
        if (word == nullptr) {
            continue;
        }
        at_else = word->text == "\\else" && depth == 0 && stops_at_else;
        if (at_else || (word->text == "\\fi" && depth-- == 0)) {
            break;
        }
        if (word->text == "\\newif") {
            tex_.input.next();
        } else if (tex_.is_conditional(*token)) {
            ++depth;
        }
    }
    tex_.document.comments.resize(comments);
    return at_else;
}

void Conditionals::end_branch(const Token& token) {
    if (tex_.meanings.conditions.empty()) {
        return;
    }
    const bool skips = token.is("\\else") && tex_.meanings.conditions.back().is_decided;
    tex_.meanings.conditions.back().in_else = true;
    if (skips) {
        skip_branch(false);
    }
    if (skips || token.is("\\fi")) {
        tex_.meanings.conditions.pop_back();
    }
}

std::optional<bool> Conditionals::ifthen_atom(const Token& first) {
    if (first.is("\\boolean")) {
        return switch_value(tex_.name_argument());
    }
    if (first.is("\\equal")) {
        const std::string left = tex_.name_argument();
        return left == tex_.name_argument();
    }
    if (first.is("\\isempty")) {
        return text_of(argument(tex_.input)).empty();
    }
    if (first.is("\\isundefined")) {
        const auto name = command_argument(tex_.input);
        return name && !tex_.is_defined(name->word);
    }
    tex_.input.put_back(first);
    const auto answer = compare_numbers();
    if (!answer) {
        tex_.input.next();
    }
    return answer;
}

/// `\and` and `\or` go from left to right, with no precedence.
std::optional<bool> Conditionals::ifthen_test(const Tokens& test) {
    struct Level {
        bool value = false;
        bool conjoins = false;
        bool negates = false;
    };
    std::vector<Level> levels(1);
    bool known = true;
    tex_.input.within(test, [&] {
        while (const auto token = tex_.input.next_solid()) {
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
    });
    return known ? std::optional(levels.back().value) : std::nullopt;
}

std::optional<bool> Conditionals::latex_test(std::string_view name) {
    if (name == "\\ifthenelse") {
        return ifthen_test(argument(tex_.input));
    }
    if (name == "\\ifbool" || name == "\\iftoggle") {
        return switch_value(tex_.name_argument());
    }
    if (name == "\\ifdef" || name == "\\ifundef") {
        const auto asked = command_argument(tex_.input);
        return (asked && tex_.is_defined(asked->word)) == (name == "\\ifdef");
    }
    if (name == "\\@ifundefined") {
        return !tex_.is_defined(tex_.document.words.command("\\" + tex_.name_argument()));
    }
    const std::string given = text_of(argument(tex_.input));
    if (name == "\\ifstrequal") {
        return given == text_of(argument(tex_.input));
    }
    if (name == "\\@ifpackageloaded") {
        return tex_.document.packages.contains(given);
    }
    if (name.starts_with("\\IfBoolean")) {
        return given == "\\BooleanTrue";
    }
    if (name.starts_with("\\If")) {
        return (given == "\\NoValue") == name.starts_with("\\IfNoValue");
    }
    return given.empty();
}

void Conditionals::choose(const Token& token) {
    const std::string_view name = token.text();
    const bool peeks = name == "\\@ifnextchar" || name == "\\@ifstar";
    const std::string wanted = name == "\\@ifnextchar" ? text_of(argument(tex_.input)) : "*";
    auto answer = peeks ? std::nullopt : latex_test(name);
    const bool has_both = !name.starts_with("\\If") || name.ends_with("TF");
    const Tokens yes = has_both || name.ends_with('T') ? argument(tex_.input) : Tokens{};
    const Tokens no = has_both || name.ends_with('F') ? argument(tex_.input) : Tokens{};
    if (peeks) {
        const auto following = tex_.input.next_solid();
        answer = following &&
                 (following->is(wanted) || (wanted == "\\bgroup" && following->is(Category::open)));
        if (!*answer || name != "\\@ifstar") {
            tex_.input.put_back(following);
        }
    }
    if (!answer) {
        tex_.note_guess();
        tex_.emit(token);
    }
    if (answer != true) {
        tex_.input.push(no);
    }
    if (answer != false) {
        tex_.input.push(yes);
    }
}

} // namespace treeweigh::latex::expansion
