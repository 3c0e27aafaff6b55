#include "tex/macro.hpp"

#include "tex/arguments.hpp"

namespace treeweigh::latex::expansion {
namespace {

/// Nothing where the default stands for it.
std::optional<Tokens> take(const Parameter& parameter, const Token& macro, Input& input,
                           Document& document) {
    switch (parameter.kind) {
    case Parameter::Kind::plain: {
        Tokens given = argument(input);
        // After a group, the last token is its `}`.
        if (given.size() == 1 && input.last().via == Expansion::none &&
            given.front().where == input.last()) {
            document.unbraced.push_back({macro, input.last()});
        }
        return given;
    }
    case Parameter::Kind::delimited: return until(input, parameter.tokens);
    case Parameter::Kind::optional: return optional_argument(input);
    case Parameter::Kind::star:
        return Tokens{
            {document.words.command(input.accept("*") ? "\\BooleanTrue" : "\\BooleanFalse"),
             macro.where}};
    case Parameter::Kind::literal:
        for (const Token& wanted : parameter.tokens) {
            input.accept(wanted.text());
        }
        break;
    }
    return std::nullopt;
}

} // namespace

void call(const Macro& macro, const Token& token, Input& input, Document& document) {
    input.set_last(token.where);
    std::vector<Tokens> arguments;
    std::vector<bool> is_default;
    for (const Parameter& parameter : macro.parameters) {
        std::optional<Tokens> given = take(parameter, token, input, document);
        if (parameter.kind != Parameter::Kind::literal) {
            is_default.push_back(!given);
            arguments.push_back(std::move(given).value_or(parameter.tokens));
        }
    }
    document.uses.push_back({token.word, macro.where, token.where.via});
    Span where = cover(token.where, input.last());
    where.via = id_at<Expansion>(document.uses.size());
    input.spend(macro.body.size() + 1);
    for (auto part = macro.body.rbegin(); part != macro.body.rend(); ++part) {
        if (!part->is(Category::parameter)) {
            input.put_back(Token{part->word, where});
        } else if (part->is("##")) {
            // With the digit after it, this is a parameter of a definition inside this one.
            const bool has_digit = part != macro.body.rbegin() && is_digit((part - 1)->text()[0]);
            const Span last = input.last();
            const std::string text = has_digit ? "#" + input.next().value().word->text : "##";
            input.set_last(last);
            input.put_back(Token{document.words.get(text, Category::parameter), where});
        } else if (const auto number = static_cast<std::size_t>(part->text()[1] - '1');
                   number < arguments.size()) {
            for (Token& given : arguments[number]) {
                given.where = is_default[number] ? where : given.where;
            }
            input.push(arguments[number]);
        }
    }
}

} // namespace treeweigh::latex::expansion
