#include "tex/definitions.hpp"

#include "core/lists.hpp"
#include "source/suggest.hpp"

#include <utility>

namespace treeweigh::latex::expansion {
namespace {

/// A length, a symbol or a font: it exists, and what it prints is not known.
void declare_opaque(Expander& tex, const Token& /*token*/) {
    tex.input.accept("*");
    if (const auto name = command_argument(tex.input)) {
        tex.meanings.assign(name->word, {nullptr, name->word, true});
    }
}

void future_let(Expander& tex, const Token& /*token*/) {
    const auto name = tex.input.next_solid();
    const auto first = tex.input.next();
    if (const auto second = tex.input.peek(); name && second) {
        tex.meanings.assign(name->word, tex.meanings.of(second->word));
    }
    tex.input.put_back(first);
}

/// False for a letter that is not known.
bool add_xparse_parameter(Expander& tex, const Token& letter, std::vector<Parameter>& all) {
    using Kind = Parameter::Kind;
    Input& input = tex.input;
    const Tokens no_value{tex.command("\\NoValue", {})};
    const auto next_word = [&] { return command_argument(input).value_or(letter).word; };
    const auto character = [&](std::string_view text) {
        return tex.document.words.get(text, text == "{" ? Category::open : Category::character);
    };
    const std::string kind = lower_case(letter.text());
    const bool has_default = kind != letter.text();
    if (letter.is("m")) {
        all.emplace_back();
    } else if (letter.is("b")) {
        all.push_back({Kind::body});
    } else if (letter.is("l")) {
        all.push_back({Kind::before_brace});
    } else if (letter.is("u")) {
        all.push_back({Kind::delimited, argument(input)});
    } else if (letter.is("s") || letter.is("t")) {
        all.push_back({Kind::flag, {}, letter.is("s") ? character("*") : next_word()});
    } else if (among(kind, "o g d r")) {
        const Word* opening = kind == "o"   ? character("[")
                              : kind == "g" ? character("{")
                                            : next_word();
        const Word* closing = kind == "o" || kind == "g" ? character("]") : next_word();
        all.push_back({Kind::enclosed, has_default ? argument(input) : no_value, opening, closing});
    } else if (kind == "e") {
        const Tokens marks = argument(input);
        input.within(has_default ? argument(input) : Tokens{}, [&] {
            for (const Token& mark : marks) {
                if (!mark.is(Category::space)) {
                    all.push_back({Kind::embellishment, input.peek() ? argument(input) : no_value,
                                   mark.word});
                }
            }
        });
    } else {
        return false;
    }
    return true;
}

} // namespace

std::vector<Parameter> latex_parameters(Input& input) {
    const std::string count = text_of(optional_argument(input).value_or(Tokens{}));
    std::vector<Parameter> all(
        count.size() == 1 && is_digit(count[0]) ? static_cast<std::size_t>(count[0] - '0') : 0);
    if (auto fallback = optional_argument(input); fallback && !all.empty()) {
        all.front() = {Parameter::Kind::optional, std::move(*fallback)};
    }
    return all;
}

std::vector<Parameter> xparse_parameters(Expander& tex, const Token& command) {
    std::vector<Parameter> all;
    tex.input.within(argument(tex.input), [&] {
        bool skips_spaces = true;
        while (const auto letter = tex.input.next_solid()) {
            if (letter->is("+") || letter->is("!")) {
                skips_spaces = skips_spaces && !letter->is("!");
            } else if (add_xparse_parameter(tex, *letter, all) && !all.empty()) {
                all.back().skips_spaces = std::exchange(skips_spaces, true);
            } else {
                tex.meanings.met = Doubt{Doubt::Kind::command, command.where};
                if (letter->is(">") || letter->is("=")) {
                    argument(tex.input);
                }
            }
        }
    });
    return all;
}

Definitions::Definitions(Expander& tex) : tex_(tex) {
    const auto own = [&](auto action) { return Expander::method(this, action); };
    tex.declare("global long outer protected", own(&Definitions::prefix));
    tex.declare("def gdef edef xdef protected@edef protected@xdef", own(&Definitions::def));
    tex.declare("let LetLtxMacro NewCommandCopy RenewCommandCopy DeclareCommandCopy @providecopy",
                own(&Definitions::let));
    tex.declare("futurelet", future_let);
    tex.declare("newcommand renewcommand providecommand DeclareRobustCommand newrobustcmd "
                "renewrobustcmd providerobustcmd NewDocumentCommand RenewDocumentCommand "
                "ProvideDocumentCommand DeclareDocumentCommand NewExpandableDocumentCommand "
                "RenewExpandableDocumentCommand ProvideExpandableDocumentCommand "
                "DeclareExpandableDocumentCommand",
                own(&Definitions::new_command));
    tex.declare("DeclareMathOperator", own(&Definitions::math_operator));
    tex.declare("DeclarePairedDelimiter", own(&Definitions::paired_delimiter));
    tex.declare("@declare newlength newsavebox newcount newdimen newskip newmuskip newbox newtoks "
                "newread newwrite newfont chardef mathchardef countdef dimendef skipdef toksdef "
                "DeclareMathSymbol DeclareMathDelimiter DeclareMathAccent DeclareMathAlphabet "
                "DeclareSymbolFontAlphabet DeclareTextFontCommand "
                "DeclareOldFontCommand",
                declare_opaque);
}

void Definitions::define(const Token& name, Macro macro, bool is_global, bool is_renewed) {
    const Meaning meant = meaning_of(std::move(macro));
    if (!meant.macro->is_standard()) {
        const auto [entry, is_first] = latest_.try_emplace(name.word->number);
        const bool is_for_others = is_first ? name.is(Category::command) &&
                                                  (is_renewed || name.text().starts_with("\\@") ||
                                                   provider_of(name.text()) != Provider::unknown)
                                            : entry->second.is_for_others;
        entry->second = {name, meant.macro, is_for_others};
    }
    tex_.meanings.assign(name.word, meant, is_global);
}

void Definitions::run_unused() {
    const std::vector<Problem> problems = tex_.document.problems;
    tex_.input.treat_as_package();
    for (const auto& entry : std::exchange(latest_, {})) {
        const OwnMacro& own = entry.second;
        const bool may_be_named = any_of(tex_.unsure_names, [&](const auto& start) {
            return own.name.text().starts_with(start.first);
        });
        if (own.macro->is_used || !(own.is_for_others || may_be_named) || tex_.input.is_spent()) {
            continue;
        }
        // As one token, so that the main loop meets any limit.
        const Meaning text = meaning_of(stored_text(own.macro->body, own.name.where));
        const Meaning unsure =
            either(own.name.word, {Doubt::Kind::unused, own.name.where}, text, text);
        tex_.input.drop_pending();
        tex_.input.put_back(Token{tex_.meanings.freeze(own.name.word, unsure), own.name.where});
        tex_.run();
    }
    tex_.document.problems = problems;
}

void Definitions::prefix(const Token& token) {
    Prefixes prefixes;
    std::optional<Token> next = token;
    for (; next; next = tex_.next_expanded()) {
        const Word* word = tex_.meanings.of(next->word).alias;
        if (!among(word->text, R"(\global \long \outer \protected \relax)") &&
            !next->is(Category::space)) {
            break;
        }
        prefixes.is_global = prefixes.is_global || word->text == "\\global";
        prefixes.is_long = prefixes.is_long || word->text == "\\long";
        prefixes.is_protected = prefixes.is_protected || word->text == "\\protected";
    }
    if (next) {
        const std::optional<Doubt> met = tex_.meanings.met;
        tex_.meanings.prefixes = prefixes;
        tex_.execute(*next);
        tex_.meanings.prefixes = {};
        tex_.meanings.met = tex_.branches.doubt_on_tests() ? met : std::nullopt;
    }
}

void Definitions::def(const Token& token) {
    Input& input = tex_.input;
    const auto name = input.next_solid();
    if (!name) {
        return;
    }
    Macro macro{.where = name->where,
                .is_long = tex_.meanings.prefixes.is_long,
                .is_protected = tex_.meanings.prefixes.is_protected};
    std::vector<Parameter>& all = macro.parameters;
    auto part = input.next();
    for (; part && !part->is(Category::open) && !part->is(Category::close); part = input.next()) {
        if (part->is(Category::parameter)) {
            all.emplace_back();
            continue;
        }
        if (part->is("#")) {
            if (!all.empty() && all.back().kind == Parameter::Kind::plain) {
                all.back().kind = Parameter::Kind::before_brace;
            }
            continue;
        }
        if (all.empty()) {
            all.push_back({Parameter::Kind::literal});
        } else if (all.back().kind == Parameter::Kind::plain) {
            all.back().kind = Parameter::Kind::delimited;
        }
        all.back().tokens.push_back(*part);
    }
    if (!part || part->is(Category::close)) {
        input.put_back(part);
        return;
    }
    macro.body = until(input, {});
    if (token.where.via != Expansion::none) {
        tex_.note_effects(macro.body);
    }
    if (token.text().ends_with("edef") || token.text().ends_with("xdef")) {
        macro.body = tex_.expanded(macro.body);
        macro.is_inexact =
            any_of(macro.body, [](const Token& left) { return left.is(Category::command); });
    }
    define(*name, std::move(macro),
           token.text().ends_with("gdef") || token.text().ends_with("xdef"), false);
}

void Definitions::let(const Token& token) {
    Input& input = tex_.input;
    const bool is_primitive = token.is("\\let");
    const auto name = is_primitive ? input.next_solid() : command_argument(input);
    input.accept("=");
    const auto other = is_primitive ? input.next_solid() : command_argument(input);
    if (!name || !other) {
        return;
    }
    const Meaning old = tex_.meanings.of(name->word);
    const bool is_free =
        !old.macro && !old.is_declared && (old.alias == name->word || old.alias->text == "\\relax");
    if (is_free || !token.is("\\@providecopy")) {
        tex_.meanings.assign(name->word, tex_.meanings.of(other->word));
    }
}

void Definitions::new_command(const Token& token) {
    const std::string verb = lower_case(token.text());
    const bool is_starred = tex_.input.accept("*");
    const auto name = command_argument(tex_.input);
    const bool is_xparse = verb.ends_with("documentcommand");
    Macro macro{is_xparse ? xparse_parameters(tex_, token) : latex_parameters(tex_.input),
                argument(tex_.input)};
    if (!name) {
        return;
    }
    macro.where = name->where;
    macro.is_long = !is_starred;
    macro.is_protected = is_xparse ? verb.find("expandable") == std::string::npos
                                   : verb.find("robust") != std::string::npos;
    if (verb.starts_with("\\provide") && name->is(Category::command)) {
        // An author provides what no package is expected to have, unless one is known to.
        const Exists exists = tex_.exists(name->word);
        const bool may_exist =
            exists == Exists::maybe && provider_of(name->text()) == Provider::listed_package;
        const bool is_copy = may_exist && tex_.meanings.of(name->word).alias != name->word &&
                             !tex_.meanings.of(name->word).macro;
        if (((exists == Exists::yes || is_copy) && !tex_.meanings.met) ||
            (may_exist && tex_.dialect.knows(name->text()))) {
            return;
        }
        if (may_exist && !tex_.meanings.met) {
            tex_.meanings.met = Doubt{Doubt::Kind::condition, token.where};
        }
    }
    define(*name, std::move(macro), false, verb.starts_with("\\renew"));
}

void Definitions::math_operator(const Token& token) {
    tex_.input.accept("*");
    const auto name = command_argument(tex_.input);
    Tokens body = argument(tex_.input);
    body.insert(body.begin(), {tex_.command("\\operatorname", token.where),
                               tex_.make("{", Category::open, token.where)});
    body.push_back(tex_.make("}", Category::close, token.where));
    if (name) {
        tex_.meanings.define(name->word, {{}, std::move(body), name->where});
    }
}

void Definitions::paired_delimiter(const Token& token) {
    const auto name = command_argument(tex_.input);
    Tokens body = argument(tex_.input);
    body.push_back(tex_.make("#3", Category::parameter, token.where));
    const Tokens closing = argument(tex_.input);
    body.insert(body.end(), closing.begin(), closing.end());
    const Parameter star{
        Parameter::Kind::flag, {}, tex_.document.words.get("*", Category::character)};
    if (name) {
        tex_.meanings.define(
            name->word, {{star, {Parameter::Kind::optional}, {}}, std::move(body), name->where});
    }
}

} // namespace treeweigh::latex::expansion
