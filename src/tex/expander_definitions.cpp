// The commands that give a word its meaning.
#include "core/lists.hpp"
#include "tex/expander.hpp"
#include "tex/vocabulary.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex {

void Expander::assign(const Word* word, Meaning meant) {
    const bool is_global = std::exchange(global_, false);
    // The reader goes by these, however a package or a writer has them set.
    constexpr std::string_view fixed =
        R"(\begin \end \twsize \twfit \twX \twempty \twchar \twpart \twlemma \twup \twdown)";
    if (word->category != Category::command || among(word->text, fixed)) {
        return;
    }
    meanings_.resize(std::max<std::size_t>(meanings_.size(), word->number + 1));
    if (is_global) {
        spend(saved_.size() / 16);
        for (auto& [saved, old] : saved_) {
            old = saved == word ? meant : old;
        }
    } else if (!groups_.empty()) {
        saved_.emplace_back(word, meanings_[word->number]);
    }
    meanings_[word->number] = std::move(meant);
}

void Expander::define(const Word* word, Macro macro) {
    // Both branches of an undecided condition are read, and the second must not simply win.
    const std::shared_ptr<const Macro> old = meaning(word).macro;
    spend(conditions_.size());
    for (Condition& open : conditions_) {
        if (!open.is_decided && !open.in_else) {
            open.defined.insert(word);
        } else if (open.defined.contains(word) && old &&
                   text_of(old->body) != text_of(macro.body)) {
            macro.body.insert(macro.body.begin(), command(undecided_mark, macro.where));
            break;
        }
    }
    assign(word, {std::make_shared<const Macro>(std::move(macro))});
}

void Expander::close_group() {
    if (groups_.empty()) {
        return;
    }
    for (; saved_.size() > groups_.back(); saved_.pop_back()) {
        meanings_[saved_.back().first->number] = std::move(saved_.back().second);
    }
    groups_.pop_back();
}

bool Expander::is_defined(const Word* word) const {
    return meaning(word).alias != word || builtin(word).handler != nullptr;
}

void Expander::global(const Token& /*token*/) {
    const auto following = next_solid();
    if (following) {
        global_ = among(following->text(), R"(\def \edef \let \long \expandafter)");
        put_back(following);
    }
}

void Expander::def(const Token& token) {
    global_ = global_ || token.is("\\gdef") || token.is("\\xdef");
    const auto name = next_solid();
    if (!name) {
        return;
    }
    Macro macro{{}, {}, name->where};
    std::vector<Parameter>& all = macro.parameters;
    for (auto part = next(); part && !part->is(Category::open); part = next()) {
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
    macro.body = until({});
    if (token.is("\\edef") || token.is("\\xdef")) {
        macro.body = expanded(macro.body);
    }
    define(name->word, std::move(macro));
}

std::optional<Token> Expander::defined_name() {
    const Tokens given = argument();
    const auto name = std::find_if(given.begin(), given.end(),
                                   [](const Token& token) { return !token.is(Category::space); });
    return name == given.end() ? std::nullopt : std::optional(*name);
}

void Expander::let(const Token& token) {
    const bool is_primitive = token.is("\\let");
    const auto name = is_primitive ? next_solid() : defined_name();
    accept("=");
    const auto other = is_primitive ? next_solid() : defined_name();
    if (name && other) {
        assign(name->word, meaning(other->word));
    }
}

std::vector<Parameter> Expander::latex_parameters() {
    const std::string count = text_of(optional_argument().value_or(Tokens{}));
    std::vector<Parameter> all(
        count.size() == 1 && is_digit(count[0]) ? static_cast<std::size_t>(count[0] - '0') : 0);
    if (auto fallback = optional_argument(); fallback && !all.empty()) {
        all.front() = {Parameter::Kind::optional, std::move(*fallback)};
    }
    return all;
}

/// Nothing if one is of a kind that is not known.
std::optional<std::vector<Parameter>> Expander::xparse_parameters() {
    const Tokens letters = argument();
    std::vector<Parameter> all;
    bool is_known = true;
    floors_.push_back(pending_.size());
    push(letters);
    while (const auto letter = next_solid()) {
        if (letter->is("m")) {
            all.emplace_back();
        } else if (letter->is("s")) {
            all.push_back({Parameter::Kind::star, {}});
        } else if (letter->is("o")) {
            all.push_back({Parameter::Kind::optional, {command("\\NoValue", {})}});
        } else if (letter->is("O")) {
            all.push_back({Parameter::Kind::optional, argument()});
        } else if (!letter->is("+") && !letter->is("!")) {
            is_known = false;
        }
    }
    floors_.pop_back();
    return is_known ? std::optional(all) : std::nullopt;
}

void Expander::new_command(const Token& token) {
    accept("*");
    const auto name = defined_name();
    const auto parameters = token.text().ends_with("DocumentCommand")
                                ? xparse_parameters()
                                : std::optional(latex_parameters());
    Tokens body = argument();
    if (!name || !parameters) {
        return;
    }
    const bool exists = is_defined(name->word) || vocabulary(name->text()).role == Role::symbol ||
                        (name->is("\\infer") && (document_.packages.contains("proof") ||
                                                 document_.packages.contains("ebproof") ||
                                                 document_.packages.contains("mathpartir")));
    if (!exists || !lower_case(token.text()).starts_with("\\provide")) {
        define(name->word, {*parameters, std::move(body), name->where});
    }
}

void Expander::new_environment(const Token& token) {
    accept("*");
    const std::string name = name_argument();
    Macro opening{latex_parameters(), argument(), token.where};
    const auto uses = [&](std::string_view wanted) {
        return any_of(opening.body, [&](const Token& part) { return part.is(wanted); });
    };
    // The package environ hands the whole body to the definition, which may drop it.
    const bool takes_body = token.text().ends_with("Environ");
    Macro closing{{}, takes_body ? Tokens{} : argument(), token.where};
    if (takes_body ? !uses("\\BODY") : uses("\\comment")) {
        excluded_.insert(name);
    } else if (!name.empty() && !takes_body) {
        define(document_.words.command("\\" + name), std::move(opening));
        define(document_.words.command("\\end" + name), std::move(closing));
    }
}

void Expander::math_operator(const Token& token) {
    accept("*");
    const auto name = defined_name();
    Tokens body = argument();
    body.insert(body.begin(),
                {command("\\operatorname", token.where), make("{", Category::open, token.where)});
    body.push_back(make("}", Category::close, token.where));
    if (name) {
        define(name->word, {{}, std::move(body), name->where});
    }
}

void Expander::paired_delimiter(const Token& token) {
    const auto name = defined_name();
    Tokens body = argument();
    body.push_back(make("#3", Category::parameter, token.where));
    const Tokens closing = argument();
    body.insert(body.end(), closing.begin(), closing.end());
    if (name) {
        define(name->word, {{{Parameter::Kind::star, {}}, {Parameter::Kind::optional, {}}, {}},
                            std::move(body),
                            name->where});
    }
}

void Expander::csname(const Token& token) {
    Tokens name;
    for (auto part = next_expanded(); part && !part->is("\\endcsname"); part = next_expanded()) {
        if (part->is(Category::command)) { // a counter, say: the name cannot be known
            guessed_ = true;
        }
        name.push_back(*part);
    }
    push({command(name.empty() ? "\\csname?" : "\\" + text_of(name), cover(token.where, last_))});
}

void Expander::expand_after(const Token& /*token*/) {
    const auto first = next();
    const auto second = next();
    if (second && !expand_once(*second)) {
        put_back(second);
    }
    put_back(first);
}

} // namespace treeweigh::latex
