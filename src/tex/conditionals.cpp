#include "tex/conditionals.hpp"

#include "core/lists.hpp"
#include "problems/tex.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex::expansion {
namespace {

/// Those of etoolbox that start so take their branches as arguments.
bool takes_branches(std::string_view name) {
    bool found = name == "\\iff";
    each_word(R"(\ifdef \ifcs \ifnum \ifdim \ifstr \ifbool \ifinlist \ifpatchable \ifltx)",
              [&](std::string_view start) { found = found || name.starts_with(start); });
    return found;
}

bool is_plain_text(const Macro& macro) {
    return !macro.body.empty() &&
           none_of(macro.body, [](const Token& token) { return token.is(Category::command); });
}

} // namespace

Conditionals::Conditionals(Expander& tex) : tex_(tex) {
    using Kind = Expander::Kind;
    const auto own = [&](auto action) { return Expander::method(this, action); };
    tex.declare("iftrue iffalse ifx if ifdefined ifcsname ifmmode ifnum ifodd ifdim ifcat ifvmode "
                "ifhmode ifinner ifvoid ifhbox ifvbox ifeof iffontchar ifpdf ifxetex ifluatex "
                "ifpdftex ifPDFTeX ifXeTeX ifLuaTeX",
                own(&Conditionals::conditional), Kind::conditional);
    tex.declare("ifcase", own(&Conditionals::select_case), Kind::conditional);
    tex.declare("unless", own(&Conditionals::conditional), Kind::expands);
    tex.declare("else or fi", own(&Conditionals::end_branch), Kind::expands);
    tex.declare(
        "if~taken", [this](Expander& /*tex*/, const Token& token) { open_.push_back(token.where); },
        Kind::conditional);
}

bool Conditionals::is_unknown_conditional(const Token& token) {
    const std::string_view name = token.text();
    if (!name.starts_with("\\if") || takes_branches(name) || tex_.kind_of(token.word)) {
        return false;
    }
    // LaTeX's kind takes its test in braces.
    const auto following = tex_.input.peek();
    return name.starts_with("\\if@") || !following || !following->is(Category::open);
}

Conditionals::Ending Conditionals::skip_branch(const Token& start, Tokens* kept) {
    Input& input = tex_.input;
    const std::size_t comments = tex_.document.comments.size();
    std::size_t depth = 0;
    bool is_being_made = false;
    std::optional<Ending> ending;
    while (const auto token = input.next()) {
        const Word* word =
            token->is(Category::command) ? tex_.meanings.of(token->word).alias : nullptr;
        const std::string_view name = word != nullptr ? std::string_view(word->text) : "";
        if (depth == 0 && (name == "\\fi" || name == "\\else" || name == "\\or")) {
            ending = name == "\\fi"   ? Ending::at_fi
                     : name == "\\or" ? Ending::at_or
                                      : Ending::at_else;
            break;
        }
        if (kept != nullptr) {
            kept->push_back(*token);
            // The branch is cut into tokens before it is run.
            if (name == "\\makeatletter" || name == "\\makeatother") {
                input.codes.at_is_letter = name == "\\makeatletter";
            }
        }
        if (std::exchange(is_being_made, name == "\\newif") || word == nullptr) {
            continue;
        }
        if (name == "\\fi") {
            --depth;
        } else if (tex_.kind_of(word) == Expander::Kind::conditional ||
                   is_unknown_conditional({word, token->where})) {
            ++depth;
        }
    }
    if (kept == nullptr) {
        tex_.document.comments.resize(comments);
    }
    if (!ending && input.is_raw() && !input.in_package()) {
        tex_.document.problems.push_back({fault::text_never_ends, start.where, {Quote{"\\fi"}}});
    }
    return ending.value_or(Ending::at_fi);
}

void Conditionals::undecided(const Token& token) {
    std::vector<Tokens> texts;
    bool has_else = false;
    for (Ending ending = Ending::at_or; ending != Ending::at_fi;) {
        has_else = has_else || ending == Ending::at_else;
        // A real `\fi` ends each, for the sake of an `\expandafter` before it.
        Tokens& text = texts.emplace_back(Tokens{tex_.command("\\if~taken", token.where)});
        ending = skip_branch(token, &text);
        text.push_back(tex_.command("\\fi", token.where));
    }
    if (!has_else) {
        texts.emplace_back();
    }
    tex_.undecided(token, std::move(texts));
}

std::optional<Token> Conditionals::next_of_test() {
    const std::optional<std::size_t> outer = std::exchange(open_at_test_, open_.size());
    const auto token = tex_.next_expanded();
    open_at_test_ = outer;
    return token;
}

std::optional<std::int64_t> Conditionals::number() {
    constexpr std::size_t most_digits = 10;
    bool is_negative = false;
    auto token = next_of_test();
    for (; token && (token->is(Category::space) || token->is("-") || token->is("+"));
         token = next_of_test()) {
        is_negative = is_negative != token->is("-");
    }
    Tokens digits;
    for (; token && is_digit(token->text()[0]) && digits.size() < most_digits;
         token = next_of_test()) {
        digits.push_back(*token);
    }
    if (token && !token->is(Category::space) && !token->is("\\@endnumber")) {
        tex_.input.put_back(token);
    }
    tex_.note_effects(digits);
    // An unknown command after the digits may give more of them.
    if (digits.empty() || (token && among(token->text(), R"(\the \number \value \arabic)"))) {
        return std::nullopt;
    }
    return (is_negative ? -1 : 1) * std::stoll(text_of(digits));
}

std::optional<bool> Conditionals::compare_numbers() {
    const auto left = number();
    if (!left) {
        return std::nullopt;
    }
    auto sign = next_of_test();
    while (sign && sign->is(Category::space)) {
        sign = next_of_test();
    }
    if (!sign || !among(sign->text(), "< = >")) {
        tex_.input.put_back(sign);
        return std::nullopt;
    }
    const auto right = number();
    if (!right) {
        return std::nullopt;
    }
    return sign->is("<") ? *left < *right : sign->is(">") ? *left > *right : *left == *right;
}

std::optional<bool> Conditionals::compare_meanings(const Token& left, const Token& right) {
    if (left.word == right.word) {
        return true;
    }
    const Meaning first = tex_.meanings.use(left.word);
    const Meaning second = tex_.meanings.use(right.word);
    if (first.macro && second.macro) {
        const bool is_exact = !first.macro->is_inexact && !second.macro->is_inexact;
        const bool is_same = act_alike(*first.macro, *second.macro) &&
                             first.macro->is_long == second.macro->is_long &&
                             first.macro->is_protected == second.macro->is_protected;
        return is_same || is_exact ? std::optional(is_same) : std::nullopt;
    }
    if (first.alias == second.alias) {
        return true;
    }
    const Exists of_first = tex_.existence.of(left.word, first);
    const Exists of_second = tex_.existence.of(right.word, second);
    if (of_first != Exists::maybe && of_second != Exists::maybe &&
        (of_first != Exists::yes || of_second != Exists::yes)) {
        return of_first == of_second;
    }
    // At least one is LaTeX's or a package's. Whatever it means, it is not the other if…
    const auto differs = [&](const Token& token, const Meaning& meant, const Meaning& other,
                             Exists of_other) {
        if (meant.macro || meant.alias->category != Category::command) {
            return false;
        }
        if (of_other == Exists::no || of_other == Exists::as_relax) {
            return of_other == Exists::as_relax && token.word != tex_.last_csname;
        }
        const bool is_known =
            tex_.dialect.knows(meant.alias->text) || tex_.kind_of(meant.alias).has_value();
        return other.macro
                   ? is_known || (!is_plain_text(*other.macro) && !other.macro->body.empty())
                   : other.alias->category != Category::command ||
                         (is_known && tex_.dialect.knows(other.alias->text));
    };
    const auto is_command = [](const Meaning& meant) {
        return !meant.macro && meant.alias->category == Category::command;
    };
    return (!is_command(first) && !is_command(second)) ||
                   (of_first != Exists::no && of_first != Exists::as_relax &&
                    differs(left, first, second, of_second)) ||
                   (of_second != Exists::no && of_second != Exists::as_relax &&
                    differs(right, second, first, of_first))
               ? std::optional(false)
               : std::nullopt;
}

/// For `\if`, all commands that do not expand are alike.
std::optional<bool> Conditionals::compare_characters() {
    std::vector<const Word*> both;
    for (int left = 2; left > 0; --left) {
        const auto token = next_of_test();
        const Word* word = token ? tex_.meanings.of(token->word).alias : nullptr;
        if (word == nullptr || (word->category == Category::command && word->text != "\\relax")) {
            tex_.input.put_back(token);
            return std::nullopt;
        }
        both.push_back(word);
    }
    return both[0] == both[1];
}

std::optional<bool> Conditionals::test(const Token& token) {
    Input& input = tex_.input;
    const std::string_view name = token.text();
    if (name == "\\iftrue" || name == "\\iffalse") {
        return name == "\\iftrue";
    }
    if (name == "\\ifx") {
        const auto left = input.next();
        const auto right = input.next();
        return left && right ? compare_meanings(*left, *right) : std::nullopt;
    }
    if (name == "\\ifdefined" || name == "\\ifcsname") {
        const Exists exists = tex_.exists(name == "\\ifcsname" ? tex_.csname(token)
                                                               : input.next().value_or(token).word);
        return exists == Exists::maybe ? std::nullopt : std::optional(exists != Exists::no);
    }
    if (name == "\\ifodd") {
        const auto value = number();
        return value ? std::optional(*value % 2 != 0) : std::nullopt;
    }
    if (name == "\\ifmmode" && tex_.groups.mode() != TextMode::unknown) {
        return tex_.groups.mode() == TextMode::math;
    }
    return name == "\\ifnum" ? compare_numbers()
           : name == "\\if"  ? compare_characters()
                             : std::nullopt;
}

void Conditionals::conditional(const Token& token) {
    if (!tex_.is_nested()) { // a test that did not end was given up
        open_at_test_.reset();
    }
    const bool is_negated = token.is("\\unless");
    const Word* asked =
        is_negated ? tex_.meanings.use(tex_.input.next().value_or(token).word).alias : token.word;
    const auto answer = asked != nullptr ? test({asked, token.where}) : std::nullopt;
    if (!answer || tex_.meanings.met) {
        undecided(token);
        return;
    }
    Ending ending = *answer != is_negated ? Ending::at_else : Ending::at_or;
    while (ending == Ending::at_or) {
        ending = skip_branch(token, nullptr);
    }
    if (ending == Ending::at_else) {
        open_.push_back(token.where);
    }
}

void Conditionals::select_case(const Token& token) {
    const auto chosen = number();
    if (!chosen || tex_.meanings.met) {
        undecided(token);
        return;
    }
    Ending ending = Ending::at_or;
    for (std::int64_t left = *chosen; left != 0 && ending == Ending::at_or; --left) {
        ending = skip_branch(token, nullptr);
    }
    if (ending != Ending::at_fi) {
        open_.push_back(token.where);
    }
}

void Conditionals::end_branch(const Token& token) {
    if (tex_.is_nested() && open_at_test_ == open_.size()) { // it ends the test, as in TeX
        tex_.input.push({tex_.command("\\relax", token.where), token});
        return;
    }
    if (open_.empty()) { // its start was taken for another kind of command
        if (token.is("\\else")) {
            undecided(token);
        } else if (token.is("\\or") && !tex_.is_nested()) { // a package's symbol
            tex_.write(token);
        }
        return;
    }
    const Span start = open_.back();
    open_.pop_back();
    if (start.offset != token.where.offset) { // no one macro holds the whole conditional
        tex_.document.effects.insert(tex_.document.effects.end(), {start, token.where});
    }
    for (bool is_over = token.is("\\fi"); !is_over;) {
        is_over = skip_branch(token, nullptr) == Ending::at_fi;
    }
}

} // namespace treeweigh::latex::expansion
