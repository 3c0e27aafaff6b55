#include "tex/latex_tests.hpp"

#include "core/lists.hpp"
#include "source/suggest.hpp"

#include <utility>

namespace treeweigh::latex::expansion {
namespace {

using TestAnswer = std::optional<bool>;

TestAnswer negated(TestAnswer answer) { return answer ? TestAnswer(!*answer) : answer; }

const Word* switch_word(Expander& tex, const Token& command) {
    const std::string name = tex.name_argument();
    return command.text().find("toggle") != std::string_view::npos
               ? toggle_word(tex.document.words, name)
               : tex.document.words.command("\\if" + name);
}

void set_switch(Expander& tex, const Word* word, bool value) {
    tex.meanings.assign(word,
                        {nullptr, tex.document.words.command(value ? "\\iftrue" : "\\iffalse")});
}

TestAnswer switch_value(Expander& tex, const Word* word) {
    const Word* value = tex.meanings.use(word).alias;
    return value != nullptr && among(value->text, "\\iftrue \\iffalse")
               ? TestAnswer(value->text == "\\iftrue")
               : std::nullopt;
}

void make_switch(Expander& tex, const Token& name) {
    set_switch(tex, name.word, false);
    const std::string stem(name.text().substr(3));
    for (const std::string value : {"true", "false"}) {
        tex.meanings.define(
            tex.document.words.command(("\\" + stem).append(value)),
            {{},
             {tex.command("\\let", name.where), name, tex.command("\\if" + value, name.where)},
             name.where});
    }
}

void new_if(Expander& tex, const Token& /*token*/) {
    if (const auto name = tex.input.next_solid(); name && name->text().starts_with("\\if")) {
        make_switch(tex, *name);
    }
}

void change_switch(Expander& tex, const Token& token) {
    const std::string_view verb = token.text();
    const Word* word = switch_word(tex, token);
    if (verb.starts_with("\\set")) {
        const std::string value = lower_case(tex.name_argument());
        if (value != "true" && value != "false") {
            tex.meanings.met = Doubt{Doubt::Kind::command, token.where};
            set_switch(tex, word, true);
        }
        set_switch(tex, word, value == "true");
    } else if (verb.ends_with("true") || verb.ends_with("false")) {
        set_switch(tex, word, verb.ends_with("true"));
    } else if (verb.starts_with("\\provide") && switch_value(tex, word)) {
        return;
    } else if (verb.ends_with("toggle")) {
        set_switch(tex, word, false);
    } else {
        make_switch(tex, {word, token.where});
    }
}

std::string exact_text(const Tokens& tokens) {
    std::string text;
    for (const Token& token : tokens) {
        text += token.text();
    }
    return text;
}

/// Of two expanded texts. A command that is not known may give anything.
TestAnswer are_equal_texts(const Expander& tex, const Tokens& left, const Tokens& right) {
    const auto is_known = [&](const Token& token) {
        return !token.is(Category::command) || tex.dialect.knows(token.text()) ||
               tex.meanings.of(token.word).macro;
    };
    if (exact_text(left) == exact_text(right)) {
        return true;
    }
    const bool differ = left.empty() || right.empty()
                            ? any_of(left, is_known) || any_of(right, is_known)
                            : all_of(left, is_known) && all_of(right, is_known);
    return differ ? TestAnswer(false) : std::nullopt;
}

/// For LaTeX, what `\csname` leaves behind is not defined either.
TestAnswer is_undefined(Expander& tex, const Word* word) {
    const Exists exists = tex.exists(word);
    return exists == Exists::maybe ? std::nullopt : TestAnswer(exists != Exists::yes);
}

/// Of `\ifcsdef{a}` as well as `\ifdef\a`.
const Word* tested_command(Expander& tex, const Token& test) {
    if (!test.text().starts_with("\\ifcs") && !test.is("\\@ifundefined")) {
        return command_argument(tex.input).value_or(test).word;
    }
    Tokens name = argument(tex.input);
    name.push_back(tex.command("\\endcsname", test.where));
    const Word* word = nullptr;
    tex.input.within(name, [&] { word = tex.csname(test); });
    return word;
}

TestAnswer ifthen_atom(Expander& tex, Conditionals& conditionals, const Token& first) {
    if (first.is("\\boolean")) {
        return switch_value(tex, switch_word(tex, first));
    }
    if (first.is("\\equal")) {
        const Tokens left = tex.expanded(argument(tex.input));
        return are_equal_texts(tex, left, tex.expanded(argument(tex.input)));
    }
    if (first.is("\\isempty")) {
        return text_of(argument(tex.input)).empty();
    }
    if (first.is("\\isundefined")) {
        const Exists exists = tex.exists(tested_command(tex, first));
        return exists == Exists::maybe ? std::nullopt : TestAnswer(exists == Exists::no);
    }
    tex.input.put_back(first);
    return conditionals.compare_numbers();
}

/// `\and` and `\or` go from left to right, with no precedence.
TestAnswer ifthen_test(Expander& tex, Conditionals& conditionals) {
    struct Level {
        bool value = false;
        bool conjoins = false;
        bool negates = false;
    };
    std::vector<Level> levels(1);
    while (const auto token = tex.input.next_solid()) {
        const std::string word = lower_case(token->text());
        if (word == "\\relax") { // it ended a number before `\or`
            continue;
        }
        if (word == "\\and" || word == "\\or") {
            levels.back().conjoins = word == "\\and";
        } else if (word == "\\not") {
            levels.back().negates = !levels.back().negates;
        } else if (word == "\\(") {
            levels.emplace_back();
        } else if (among(word, R"(\) \equal \boolean)") || !tex.expand_once(*token)) {
            TestAnswer value = levels.back().value;
            if (word == "\\)" && levels.size() > 1) {
                levels.pop_back();
            } else {
                value = ifthen_atom(tex, conditionals, *token);
            }
            if (!value) {
                return std::nullopt;
            }
            Level& level = levels.back();
            const bool operand = *value != level.negates;
            level = {level.conjoins ? level.value && operand : level.value || operand};
        }
    }
    return levels.back().value;
}

TestAnswer command_test(Expander& tex, const Token& token) {
    const std::string_view name = token.text();
    const Word* word = tested_command(tex, token);
    if (name.ends_with("undef") || name == "\\@ifundefined") {
        return is_undefined(tex, word);
    }
    const Exists exists = tex.exists(word);
    if (name.ends_with("def")) {
        return exists == Exists::maybe ? std::nullopt : TestAnswer(exists != Exists::no);
    }
    const std::string wanted = name.ends_with("string") ? exact_text(argument(tex.input)) : "";
    const auto macro = tex.meanings.of(word).macro;
    if (macro && !macro->is_inexact) {
        return macro->parameters.empty() && exact_text(macro->body) == wanted;
    }
    return exists < Exists::yes ? TestAnswer(name.ends_with("void")) : std::nullopt;
}

TestAnswer text_test(Expander& tex, const Token& token) {
    const std::string_view name = token.text();
    const Tokens given = argument(tex.input);
    if (name == "\\ifstrequal") {
        return exact_text(given) == exact_text(argument(tex.input));
    }
    if (name.starts_with("\\IfBoolean")) {
        const Word* value = given.empty() ? nullptr : tex.meanings.use(given.front().word).alias;
        return value != nullptr && among(value->text, "\\BooleanTrue \\BooleanFalse")
                   ? TestAnswer(value->text == "\\BooleanTrue")
                   : std::nullopt;
    }
    if (name.find("Value") != std::string_view::npos) {
        return (text_of(given) == "\\NoValue") == name.starts_with("\\IfNoValue");
    }
    return name == "\\ifstrempty" ? given.empty() : text_of(given).empty();
}

void finish_test(Expander& tex, const Token& token, TestAnswer answer) {
    const std::string_view name = token.text();
    const bool has_both = !name.starts_with("\\If") || name.ends_with("TF");
    Tokens yes = has_both || name.ends_with('T') ? argument(tex.input) : Tokens{};
    Tokens no = has_both || name.ends_with('F') ? argument(tex.input) : Tokens{};
    tex.choose(token, name.starts_with("\\not") ? negated(answer) : answer, std::move(yes),
               std::move(no));
}

/// Decided even where tests are in doubt, since the other branch would take text that is not there.
void look_ahead(Expander& tex, const Token& token) {
    const bool wants_star = token.is("\\@ifstar");
    const std::string wanted = wants_star ? "*" : text_of(argument(tex.input));
    const Tokens yes = argument(tex.input);
    const Tokens no = argument(tex.input);
    const auto following = tex.input.next_solid();
    const bool is_there = following && (following->is(wanted) ||
                                        (wanted == "\\bgroup" && following->is(Category::open)));
    if (!is_there || !wants_star) {
        tex.input.put_back(following);
    }
    tex.input.push(is_there ? yes : no);
}

} // namespace

const Word* toggle_word(Words& words, std::string_view name) {
    return words.command("\\toggle~" + std::string(name));
}

void declare_latex_tests(Expander& tex, Conditionals& conditionals) {
    const auto declare = [&](std::string_view names, auto test) {
        tex.declare(
            names,
            [test](Expander& in, const Token& token) { finish_test(in, token, test(in, token)); },
            Expander::Kind::expands);
    };
    tex.declare("newif", new_if);
    tex.declare(
        "newboolean provideboolean setboolean newbool providebool setbool booltrue boolfalse "
        "newtoggle providetoggle settoggle toggletrue togglefalse",
        change_switch);
    tex.declare("@ifnextchar @ifstar", look_ahead, Expander::Kind::expands);
    declare("ifthenelse", [&conditionals](Expander& in, const Token& /*token*/) {
        TestAnswer answer;
        in.input.within(argument(in.input), [&] { answer = ifthen_test(in, conditionals); });
        return answer;
    });
    declare("ifbool notbool iftoggle nottoggle", [](Expander& in, const Token& token) {
        return switch_value(in, switch_word(in, token));
    });
    declare("@ifundefined ifdef ifundef ifcsdef ifcsundef ifdefempty ifcsempty ifdefvoid ifcsvoid "
            "ifdefstring ifcsstring",
            command_test);
    declare("ifstrempty ifblank notblank ifstrequal IfBooleanTF IfBooleanT IfBooleanF IfNoValueTF "
            "IfNoValueT IfNoValueF IfValueTF IfValueT IfValueF IfBlankTF IfBlankT IfBlankF",
            text_test);
}

} // namespace treeweigh::latex::expansion
