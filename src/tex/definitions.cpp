#include "tex/definitions.hpp"

#include "source/suggest.hpp"

#include <utility>

namespace treeweigh::latex::expansion {
namespace {

void global(Expander& tex, const Token& /*token*/) {
    const auto following = tex.input.next_solid();
    if (following) {
        tex.meanings.next_is_global =
            among(following->text(), R"(\def \edef \let \long \expandafter)");
        tex.input.put_back(following);
    }
}

void def(Expander& tex, const Token& token) {
    tex.meanings.next_is_global =
        tex.meanings.next_is_global || token.is("\\gdef") || token.is("\\xdef");
    const auto name = tex.input.next_solid();
    if (!name) {
        return;
    }
    Macro macro{{}, {}, name->where};
    std::vector<Parameter>& all = macro.parameters;
    for (auto part = tex.input.next(); part && !part->is(Category::open); part = tex.input.next()) {
        if (part->is(Category::parameter)) {
            all.emplace_back();
            continue;
        }
        if (all.empty()) {
            all.push_back({Parameter::Kind::literal, {}});
        } else if (all.back().kind == Parameter::Kind::plain) {
            all.back().kind = Parameter::Kind::delimited;
        }
        all.back().tokens.push_back(*part);
    }
    macro.body = until(tex.input, {});
    if (token.is("\\edef") || token.is("\\xdef")) {
        macro.body = tex.expanded(macro.body);
    }
    tex.meanings.define(name->word, std::move(macro));
}

void let(Expander& tex, const Token& token) {
    const bool is_primitive = token.is("\\let");
    const auto name = is_primitive ? tex.input.next_solid() : command_argument(tex.input);
    tex.input.accept("=");
    const auto other = is_primitive ? tex.input.next_solid() : command_argument(tex.input);
    if (name && other) {
        tex.meanings.assign(name->word, tex.meanings.of(other->word));
    }
}

/// Nothing if one is of a kind that is not known.
std::optional<std::vector<Parameter>> xparse_parameters(Expander& tex) {
    const Tokens letters = argument(tex.input);
    std::vector<Parameter> all;
    bool is_known = true;
    tex.input.within(letters, [&] {
        while (const auto letter = tex.input.next_solid()) {
            if (letter->is("m")) {
                all.emplace_back();
            } else if (letter->is("s")) {
                all.push_back({Parameter::Kind::star, {}});
            } else if (letter->is("o")) {
                all.push_back({Parameter::Kind::optional, {tex.command("\\NoValue", {})}});
            } else if (letter->is("O")) {
                all.push_back({Parameter::Kind::optional, argument(tex.input)});
            } else if (!letter->is("+") && !letter->is("!")) {
                is_known = false;
            }
        }
    });
    return is_known ? std::optional(all) : std::nullopt;
}

void new_command(Expander& tex, const Token& token) {
    tex.input.accept("*");
    const auto name = command_argument(tex.input);
    const auto parameters = token.text().ends_with("DocumentCommand")
                                ? xparse_parameters(tex)
                                : std::optional(latex_parameters(tex.input));
    Tokens body = argument(tex.input);
    if (!name || !parameters) {
        return;
    }
    const bool exists =
        tex.is_defined(name->word) || tex.dialect.has_command(tex.document, name->text());
    if (!exists || !lower_case(token.text()).starts_with("\\provide")) {
        tex.meanings.define(name->word, {*parameters, std::move(body), name->where});
    }
}

void math_operator(Expander& tex, const Token& token) {
    tex.input.accept("*");
    const auto name = command_argument(tex.input);
    Tokens body = argument(tex.input);
    body.insert(body.begin(), {tex.command("\\operatorname", token.where),
                               tex.make("{", Category::open, token.where)});
    body.push_back(tex.make("}", Category::close, token.where));
    if (name) {
        tex.meanings.define(name->word, {{}, std::move(body), name->where});
    }
}

void paired_delimiter(Expander& tex, const Token& token) {
    const auto name = command_argument(tex.input);
    Tokens body = argument(tex.input);
    body.push_back(tex.make("#3", Category::parameter, token.where));
    const Tokens closing = argument(tex.input);
    body.insert(body.end(), closing.begin(), closing.end());
    if (name) {
        tex.meanings.define(name->word,
                            {{{Parameter::Kind::star, {}}, {Parameter::Kind::optional, {}}, {}},
                             std::move(body),
                             name->where});
    }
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

void declare_definitions(Expander& tex) {
    tex.declare("def gdef edef xdef", def);
    tex.declare("let LetLtxMacro NewCommandCopy", let);
    tex.declare("global", global);
    tex.declare("newcommand renewcommand providecommand DeclareRobustCommand newrobustcmd "
                "renewrobustcmd NewDocumentCommand RenewDocumentCommand ProvideDocumentCommand "
                "DeclareDocumentCommand",
                new_command);
    tex.declare("DeclareMathOperator", math_operator);
    tex.declare("DeclarePairedDelimiter", paired_delimiter);
}

} // namespace treeweigh::latex::expansion
