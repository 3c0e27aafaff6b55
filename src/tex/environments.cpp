#include "tex/environments.hpp"

#include "core/lists.hpp"
#include "problems/tex.hpp"
#include "tex/definitions.hpp"

#include <utility>

namespace treeweigh::latex::expansion {
namespace {

constexpr std::string_view verbatim_environments =
    "verbatim verbatim* Verbatim Verbatim* BVerbatim BVerbatim* LVerbatim LVerbatim* SaveVerbatim "
    "VerbatimOut verbatimtab boxedverbatim spverbatim lstlisting minted comment filecontents "
    "filecontents* luacode luacode* CCSXML";

/// After `\begin` or `\end`: its name with the braces, if that is short.
Tokens braced_name(Input& input) {
    constexpr std::size_t longest = 60;
    Tokens name;
    auto token = input.next();
    for (; token && name.size() < longest && !token->is(Category::command); token = input.next()) {
        name.push_back(*token);
        if (token->is(Category::close)) {
            return name;
        }
    }
    input.put_back(token);
    return name;
}

/// `\keep~\name{text}`
Tokens keeping(Expander& tex, const std::string& name, const Tokens& text, Span where) {
    Tokens code{tex.command("\\keep~", where), tex.command(name, where),
                tex.make("{", Category::open, where)};
    code.insert(code.end(), text.begin(), text.end());
    code.push_back(tex.make("}", Category::close, where));
    return code;
}

} // namespace

Meaning skipping_meaning(Words& words, Span where) {
    return meaning_of({{}, {Token{words.command("\\skip~"), where}}, where});
}

Environments::Environments(Expander& tex, const Hooks& hooks) : tex_(tex), hooks_(hooks) {
    const auto own = [&](auto action) { return Expander::method(this, action); };
    tex.declare("newenvironment renewenvironment lstnewenvironment NewEnviron RenewEnviron",
                own(&Environments::new_environment));
    tex.declare("NewDocumentEnvironment RenewDocumentEnvironment ProvideDocumentEnvironment "
                "DeclareDocumentEnvironment",
                own(&Environments::new_document_environment));
    tex.declare("excludeversion excludecomment includeversion includecomment newtheorem",
                own(&Environments::set_excluded));
    tex.declare("begin", own(&Environments::begin), Expander::Kind::prints);
    tex.declare("end", own(&Environments::end), Expander::Kind::prints);
    tex.declare("stop stop~", own(&Environments::stop));
    tex.declare("keep~", own(&Environments::keep_text));
    tex.declare("skip~", own(&Environments::skip_text));
    tex.declare("lstinline mintinline Verb", own(&Environments::skip_inline));
    Words& words = tex.document.words;
    const Meaning skips = skipping_meaning(words, {});
    each_word(verbatim_environments, [&](std::string_view name) {
        tex.meanings.assign(words.command("\\" + std::string(name)), skips);
    });
}

void Environments::define(const std::string& name, Macro opening, Macro closing) {
    if (!name.empty()) {
        tex_.meanings.define(tex_.document.words.command("\\" + name), std::move(opening));
        tex_.meanings.define(tex_.document.words.command("\\end" + name), std::move(closing));
    }
}

void Environments::new_environment(const Token& token) {
    Input& input = tex_.input;
    input.accept("*");
    const std::string name = tex_.name_argument();
    Macro opening{latex_parameters(input), argument(input), token.where};
    if (!token.text().ends_with("Environ")) {
        Macro closing{{}, argument(input), token.where};
        if (token.is("\\lstnewenvironment")) {
            opening = *skipping_meaning(tex_.document.words, token.where).macro;
            closing.body.clear();
        }
        define(name, std::move(opening), std::move(closing));
        return;
    }
    // The package environ hands the whole text to the definition, as `\BODY`.
    opening.parameters.push_back({Parameter::Kind::body});
    const std::string last = {'#', static_cast<char>('0' + opening.parameters.size())};
    const Tokens code =
        keeping(tex_, "\\BODY", {tex_.make(last, Category::parameter, token.where)}, token.where);
    opening.body.insert(opening.body.begin(), code.begin(), code.end());
    define(name, std::move(opening),
           {{}, optional_argument(input).value_or(Tokens{}), token.where});
}

/// The code for the end may use the arguments, so the start keeps it for then.
void Environments::new_document_environment(const Token& token) {
    const std::string name = tex_.name_argument();
    Macro opening{xparse_parameters(tex_, token), argument(tex_.input), token.where};
    const std::string kept = "\\end~" + name;
    const Tokens code = keeping(tex_, kept, argument(tex_.input), token.where);
    opening.body.insert(opening.body.begin(), code.begin(), code.end());
    if (!token.text().starts_with("\\Provide") ||
        tex_.exists(tex_.document.words.command("\\" + name)) != Exists::yes) {
        define(name, std::move(opening), {{}, {tex_.command(kept, token.where)}, token.where});
    }
}

void Environments::keep_text(const Token& token) {
    const Token name = tex_.input.next().value_or(token);
    tex_.meanings.define(name.word, stored_text(argument(tex_.input), token.where));
}

void Environments::set_excluded(const Token& token) {
    tex_.input.accept("*");
    optional_argument(tex_.input);
    const Word* word = tex_.document.words.command("\\" + tex_.name_argument());
    tex_.meanings.assign(word,
                         token.text().starts_with("\\exclude")
                             ? skipping_meaning(tex_.document.words, token.where)
                             : meaning_of({{}, {}, token.where}),
                         !token.text().ends_with("comment"));
}

void Environments::add_if_defined(const std::string& command, Span where, Tokens& text) {
    const Token token = tex_.command(command, where);
    if (const Meaning meant = tex_.meanings.of(token.word);
        meant.alias != token.word || meant.doubt) {
        text.push_back(token);
    }
}

void Environments::begin(const Token& token) {
    const std::string name = tex_.name_argument();
    if (name.empty()) {
        return;
    }
    const Span where = cover(token.where, tex_.input.last());
    if (where.file != begun_at_.file || where.offset != begun_at_.offset) {
        begun_.clear();
    }
    begun_at_ = where;
    if (!contains(begun_, name)) {
        tex_.input.charge(begun_.size());
        begun_.push_back(name);
    }
    Tokens text;
    if (name != "document") {
        hooks_.append("env/" + name + "/before", text);
        text.push_back(tex_.make(name, Category::begin, where));
        hooks_.append("env/" + name + "/begin", text);
        add_if_defined("\\" + name, where, text);
    } else if (preamble_only_ == tex_.input.depth()) {
        preamble_only_ = 0;
        tex_.input.lexer().finish();
    } else {
        if (std::exchange(tex_.stage, DocumentStage::body) == DocumentStage::preamble) {
            for (const char* hook :
                 {"begindocument/before", "begindocument", "begindocument/end"}) {
                hooks_.append(hook, text);
            }
        }
        text.push_back(tex_.make(name, Category::begin, where));
    }
    tex_.input.push(text);
}

void Environments::end(const Token& token) {
    const std::string name = tex_.name_argument();
    if (name.empty()) {
        return;
    }
    const Span where = cover(token.where, tex_.input.last());
    Tokens text;
    if (name != "document") {
        hooks_.append("env/" + name + "/end", text);
        add_if_defined("\\end" + name, where, text);
        text.push_back(tex_.make(name, Category::end, where));
        hooks_.append("env/" + name + "/after", text);
    } else if (!parts_.empty() && parts_.back() == tex_.input.depth()) {
        text.push_back(tex_.command("\\endinput", where));
        if (!tex_.input.has_mark_from(tex_.input.depth())) {
            text.push_back(tex_.make(name, Category::end, where));
            parts_.pop_back();
        }
    } else {
        hooks_.append("enddocument", text);
        text.push_back(tex_.command("\\stop~", where));
    }
    tex_.input.push(text);
}

void Environments::stop(const Token& token) {
    if (tex_.input.has_mark_from(1)) {
        tex_.branches.doubt_rest_of_file(1, tex_.doubt().value());
    } else {
        tex_.document.tokens.push_back(tex_.make("document", Category::end, token.where));
        tex_.input.finish_all();
    }
}

Tokens Environments::take_preamble() {
    Input& input = tex_.input;
    Tokens preamble;
    while (const auto token = input.next()) {
        Tokens part = token->is("\\begin") ? braced_name(input) : Tokens{};
        part.insert(part.begin(), *token);
        if (text_of(part) == "\\begin{document}") {
            input.push({tex_.make("document", Category::begin, token->where)});
            parts_.push_back(input.depth());
            break;
        }
        preamble.insert(preamble.end(), part.begin(), part.end());
    }
    return preamble;
}

void Environments::skip_text(const Token& token) {
    Input& input = tex_.input;
    // Anywhere but at the start of an environment, `\comment` is some package's own command.
    if (begun_.empty() || token.where.file != begun_at_.file ||
        token.where.offset != begun_at_.offset) {
        return;
    }
    while (!input.is_raw()) {
        const auto part = input.next();
        if (!part) {
            return;
        }
        if (!part->is("\\end")) {
            continue;
        }
        Tokens ending = braced_name(input);
        if (any_of(begun_,
                   [&](const std::string& name) { return text_of(ending) == "{" + name + "}"; })) {
            ending.insert(ending.begin(), *part);
            input.push(ending);
            return;
        }
    }
    const std::string ending = "\\end{" + begun_.front() + "}";
    if (!input.lexer().skip_to(ending) && !input.in_package()) {
        tex_.document.problems.push_back({fault::text_never_ends, token.where, {Quote{ending}}});
    }
}

/// The lexer takes the usual case. This one ends a macro, so its text comes after the macro's use.
void Environments::skip_inline(const Token& token) {
    Input& input = tex_.input;
    optional_argument(input);
    if (token.is("\\mintinline")) {
        argument(input);
    }
    const auto opening = input.next_solid();
    if (!opening || opening->is(Category::command) || opening->is(Category::close)) {
        input.put_back(opening);
    } else if (!input.is_raw() || !input.lexer().skip_inline(opening->text()[0])) {
        until(input, opening->is(Category::open) ? Tokens{} : Tokens{*opening});
    }
}

} // namespace treeweigh::latex::expansion
