#include "tex/primitives.hpp"

namespace treeweigh::latex::expansion {
namespace {

/// `\@defer` and `\@defeach` have no meaning, so what they are given is in doubt.
constexpr std::string_view prelude_text = R"(
\def\@firstofone#1{#1} \def\@iden#1{#1} \def\@firstoftwo#1#2{#1} \def\@secondoftwo#1#2{#2}
\def\@thirdofthree#1#2#3{#3} \def\@car#1#2\@nil{#1} \def\@cdr#1#2\@nil{#2}
\def\@gobble#1{} \def\@gobbletwo#1#2{} \def\@gobblethree#1#2#3{} \def\@gobblefour#1#2#3#4{}
\def\@empty{} \def\empty{} \let\repeat\fi
\def\@namedef#1{\expandafter\def\csname#1\endcsname} \def\@nameuse#1{\csname#1\endcsname}
\def\csuse#1{\csname#1\endcsname} \def\expandonce#1{\unexpanded\expandafter{#1}}
\def\@testopt#1#2{\@ifnextchar[{#1}{#1[{#2}]}} \def\kernel@ifnextchar{\@ifnextchar}
\def\ifnumcomp#1#2#3{\ifnum#1#2#3\@endnumber
  \expandafter\@firstoftwo\else\expandafter\@secondoftwo\fi}
\def\ifnumequal#1{\ifnumcomp{#1}=} \def\ifnumless#1{\ifnumcomp{#1}<}
\def\ifnumgreater#1{\ifnumcomp{#1}>} \def\docsvlist{\forcsvlist\do}
\def\@for#1:=#2\do#3{\@defeach#1{#3}} \def\@tfor#1:=#2\do#3{\@defeach#1{#3}}
\def\loop#1\repeat{\@defer{}{#1\fi}}
\def\aftergroup#1{\@defer{}{#1}} \def\afterassignment#1{\@defer{}{#1}}
\def\everymath{\@defer{}} \def\everydisplay{\@defer{}} \def\everypar{\@defer{}}
\def\everyhbox{\@defer{}} \def\everyvbox{\@defer{}}
\def\typeout#1{} \def\message#1{} \def\show#1{} \def\robustify#1{} \def\MakeRobust#1{}
\def\settowidth#1#2{} \def\settoheight#1#2{} \def\settodepth#1#2{}
\def\texorpdfstring#1#2{#1} \def\pdfstringdefDisableCommands#1{}
\newcommand\inputminted[3][]{} \def\meaning#1{\@meaning}
\newcommand\newminted[3][]{\ifstrempty{#1}{\excludecomment{#2code}}{\excludecomment{#1}}}
\def\DefineVerbatimEnvironment#1#2#3{\excludecomment{#1}\excludecomment{#1*}}
\def\CustomVerbatimEnvironment{\DefineVerbatimEnvironment}
\def\specialcomment#1#2#3{\newenvironment{#1}{#2}{#3}}
\def\IfStandalone#1#2{#2} \def\onlyifstandalone#1{}
\def\ifSubfilesClassLoaded{\@ifclassloaded{subfiles}}
\def\IfPackageLoadedTF{\@ifpackageloaded} \def\IfClassLoadedTF{\@ifclassloaded}
)";

/// In `\mathbb\T`, the argument is all that `\T` gives.
void brace_arguments(Expander& tex, const Token& token, int count) {
    tex.write(token);
    Tokens braced;
    for (int left = count; left > 0; --left) {
        const auto first = tex.input.next_solid();
        if (!first) {
            break;
        }
        if (first->is(Category::command)) {
            braced.insert(braced.end(), {tex.make("{", Category::open, first->where), *first,
                                         tex.make("}", Category::close, first->where)});
            continue;
        }
        braced.push_back(*first);
        if (!first->is(Category::open) || left == 1) {
            break;
        }
        const Tokens inside = until(tex.input, {});
        braced.insert(braced.end(), inside.begin(), inside.end());
        braced.push_back(tex.make("}", Category::close, tex.input.last()));
    }
    tex.input.push(braced);
}

void csname(Expander& tex, const Token& token) {
    const Token made = {tex.csname(token), cover(token.where, tex.input.last())};
    if (!tex.meanings.met &&
        tex.existence.of(made.word, tex.meanings.of(made.word)) == Exists::no &&
        !tex.meanings.of(made.word).doubt) {
        tex.meanings.assign(made.word, {nullptr, tex.document.words.command("\\relax")});
    }
    tex.last_csname = made.word;
    tex.input.push({made});
}

void expand_after(Expander& tex, const Token& /*token*/) {
    const auto first = tex.input.next();
    const auto second = tex.input.next();
    if (second && !tex.expand_once(*second)) {
        tex.input.put_back(second);
        // What TeX makes of this is not known.
        if (second->is(Category::command) && !tex.meanings.met &&
            (among(second->text(), R"(\the \number \romannumeral)") ||
             (provider_of(second->text()) != Provider::format && !tex.kind_of(second->word) &&
              !tex.dialect.knows(second->text())))) {
            tex.meanings.met = Doubt{Doubt::Kind::command, second->where};
        }
    }
    tex.input.put_back(first);
}

/// A backslash, a brace or a `#` gives a character that stands for it.
void spell_out(Expander& tex, const Token& token) {
    Tokens given;
    if (token.is("\\detokenize")) {
        tex.input.put_back(tex.next_expanded());
        given = argument(tex.input);
    } else if (const auto one = tex.input.next()) {
        given = {*one};
    }
    Tokens characters;
    for (const Token& part : given) {
        if (part.is(Category::character) || part.is(Category::space)) {
            characters.push_back(part);
            continue;
        }
        characters.push_back(tex.make("∖", Category::character, part.where));
        for (const char letter : part.text()) {
            if (is_letter(letter) || letter == '@') {
                characters.push_back(tex.make({&letter, 1}, Category::character, part.where));
            }
        }
    }
    tex.input.push(characters);
}

void for_each_item(Expander& tex, const Token& token) {
    const Tokens handler = argument(tex.input);
    Tokens calls;
    for (const Tokens& item : list_items(argument(tex.input))) {
        tex.input.spend(handler.size());
        calls.insert(calls.end(), handler.begin(), handler.end());
        calls.push_back(tex.make("{", Category::open, token.where));
        calls.insert(calls.end(), item.begin(), item.end());
        calls.push_back(tex.make("}", Category::close, token.where));
    }
    tex.input.push(calls);
}

void change_codes(Expander& tex, const Token& token) {
    CharacterCodes& codes = tex.input.codes;
    const std::string_view name = token.text();
    if (name.starts_with("\\makeat")) {
        codes.at_is_letter = name == "\\makeatletter";
    } else if (name.find("Expl") != std::string_view::npos) {
        codes.is_expl3 = name != "\\ExplSyntaxOff";
    } else {
        codes.short_verb = 0;
        tex.input.accept("*");
        optional_argument(tex.input);
        const std::string given = text_of(argument(tex.input));
        const bool makes = name.find("Make") != std::string_view::npos || name.starts_with("\\Def");
        codes.short_verb = makes && !given.empty() ? given.back() : '\0';
    }
}

} // namespace

void declare_primitives(Expander& tex) {
    using Kind = Expander::Kind;
    tex.declare("csname", csname, Kind::expands);
    tex.declare("expandafter", expand_after, Kind::expands);
    tex.declare("detokenize string", spell_out, Kind::expands);
    tex.declare("forcsvlist", for_each_item, Kind::expands);
    tex.declare("makeatletter makeatother ExplSyntaxOn ExplSyntaxOff ProvidesExplPackage "
                "MakeShortVerb DeleteShortVerb DefineShortVerb UndefineShortVerb "
                "lstMakeShortInline lstDeleteShortInline",
                change_codes);
    for (const int count : {1, 2}) {
        tex.declare(
            count == 1 ? tex.dialect.one_argument : tex.dialect.two_arguments,
            [count](Expander& in, const Token& token) { brace_arguments(in, token, count); },
            Kind::prints);
    }
}

Tokens prelude(Words& words) { return tokens_of(prelude_text, words, {}); }

} // namespace treeweigh::latex::expansion
