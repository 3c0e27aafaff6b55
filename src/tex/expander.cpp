#include "tex/expander.hpp"

#include "problems/paper.hpp"

#include <algorithm>

namespace treeweigh::latex {
namespace {

constexpr std::size_t most_for_one_use = 1'000'000; ///< tokens
constexpr std::size_t most_in_all = 5'000'000;      ///< and more for each byte that is read
/// A package may use all of TeX, so there a loop is more likely ours, and is left in silence.
constexpr std::size_t most_in_a_package = 100'000;
constexpr std::size_t deepest_argument = 100;

} // namespace

Expander::Expander(Document& document, Texts& texts, const NodeBudget& budget)
    : document_(document), texts_(texts), budget_(budget), total_allowed_(most_in_all) {
    declare("def gdef edef xdef", &Expander::def);
    declare("let LetLtxMacro NewCommandCopy", &Expander::let);
    declare("global", &Expander::global);
    declare("newcommand renewcommand providecommand DeclareRobustCommand newrobustcmd "
            "renewrobustcmd NewDocumentCommand RenewDocumentCommand ProvideDocumentCommand "
            "DeclareDocumentCommand",
            &Expander::new_command);
    declare("newenvironment renewenvironment NewEnviron RenewEnviron", &Expander::new_environment);
    declare("DeclareMathOperator", &Expander::math_operator);
    declare("DeclarePairedDelimiter", &Expander::paired_delimiter);
    declare("mintinline", &Expander::drop_listing);
    declare("csname", &Expander::csname, true);
    declare("expandafter", &Expander::expand_after, true);
    declare("AtBeginDocument AtEndOfPackage @firstofone detokenize", &Expander::unwrap, true);
    declare(
        "frac dfrac tfrac cfrac stackrel overset underset textcolor mathsf mathrm mathit mathtt "
        "mathbf mathbb mathcal text mbox textsc overline bar norm",
        &Expander::brace_arguments);

    declare("newif", &Expander::new_if);
    declare("newboolean provideboolean setboolean newbool setbool booltrue boolfalse newtoggle "
            "settoggle toggletrue togglefalse",
            &Expander::set_boolean);
    declare("iftrue iffalse ifx if ifdefined ifmmode ifnum unless", &Expander::conditional, true);
    declare("else fi", &Expander::end_branch, true);
    declare("ifthenelse ifbool iftoggle ifstrempty ifblank ifstrequal ifdef ifundef @ifundefined "
            "@ifpackageloaded @ifnextchar @ifstar IfBooleanTF IfBooleanT IfBooleanF IfNoValueTF "
            "IfNoValueT IfNoValueF IfValueTF IfValueT IfValueF",
            &Expander::choose, true);

    declare("input include subfile import subimport", &Expander::input);
    declare("usepackage RequirePackage", &Expander::use_package);
    declare("endinput", &Expander::end_input);
    declare("makeatletter makeatother", &Expander::make_at);
    declare("excludeversion excludecomment includeversion includecomment", &Expander::exclude);
    declare("begin", &Expander::begin);
    declare("end", &Expander::end);
    excluded_ = {"verbatim", "verbatim*", "Verbatim",     "lstlisting",
                 "minted",   "comment",   "filecontents", "filecontents*"};
}

void Expander::declare(std::string_view names, Handler handler, bool expands) {
    each_word(names, [&](std::string_view name) {
        const Word* word = document_.words.command("\\" + std::string(name));
        builtins_.resize(std::max<std::size_t>(builtins_.size(), word->number + 1));
        builtins_[word->number] = {handler, expands};
    });
}

Expander::Meaning Expander::meaning(const Word* word) const {
    if (word->number < meanings_.size()) {
        if (const Meaning& known = meanings_[word->number]; known.macro || known.alias != nullptr) {
            return known;
        }
    }
    return {nullptr, word};
}

Expander::Builtin Expander::builtin(const Word* word) const {
    return word->number < builtins_.size() ? builtins_[word->number] : Builtin{};
}

Token Expander::make(std::string_view text, Category category, Span where) {
    return {document_.words.get(text, category), where};
}

void Expander::run(const std::string& path) {
    open(path, std::nullopt, true);
    while (!files_.empty()) {
        try {
            // One that was only looked at and put back still comes straight from the file.
            const bool is_origin =
                pending_.empty() || (pending_.size() == 1 && pending_[0].where == lexed_);
            const auto token = next();
            if (!token) {
                pending_ = std::move(files_.back().waiting);
                at_is_letter_ = files_.back().at_was_letter;
                files_.pop_back();
                continue;
            }
            if (is_origin) {
                origin_ = *token;
                lexed_ = {};
                out_at_origin_ = document_.tokens.size();
                spent_ = 0;
                guessed_ = false;
            }
            execute(*token);
        } catch (const Endless&) {
            give_up();
        }
    }
}

void Expander::give_up() {
    const bool is_spent = total_ > total_allowed_;
    if (is_spent || !in_package()) {
        document_.problems.push_back(
            {guessed_ && !is_spent ? fault::macro_passed_over : fault::limit_expansion,
             origin_.where,
             {Quote{std::string(origin_.text())},
              Count(is_spent ? total_allowed_ : most_for_one_use)}});
    }
    pending_.clear();
    floors_.clear();
    depth_ = 0;
    document_.tokens.resize(out_at_origin_);
    document_.tokens.push_back(command(endless_mark, origin_.where));
    if (is_spent) {
        files_.clear();
    }
}

void Expander::spend(std::size_t tokens) {
    budget_.poll();
    spent_ += tokens;
    total_ += tokens;
    if (spent_ > (in_package() ? most_in_a_package : most_for_one_use) || total_ > total_allowed_) {
        throw Endless();
    }
}

void Expander::execute(const Token& token) {
    if (expand_once(token)) {
        return;
    }
    const Token plain{token.is(Category::command) ? meaning(token.word).alias : token.word,
                      token.where};
    if (const Handler handler = builtin(plain.word).handler) {
        (this->*handler)(plain);
        return;
    }
    if (plain.is(Category::open) || plain.is("\\begingroup") || plain.is("\\bgroup")) {
        open_group();
    } else if (plain.is(Category::close) || plain.is(Category::end) || plain.is("\\endgroup") ||
               plain.is("\\egroup")) {
        close_group();
    } else if (plain.is(Category::command)) {
        if (is_unknown_conditional(plain)) {
            conditions_.emplace_back();
        }
        const std::string_view name = plain.text();
        guessed_ = guessed_ || name.starts_with("\\if") || name.starts_with("\\If") ||
                   name.find('@') != std::string_view::npos;
    }
    document_.tokens.push_back(plain);
}

// NOLINTBEGIN(misc-no-recursion): to a depth of `deepest_argument`
bool Expander::expand_once(const Token& token) {
    if (!token.is(Category::command)) {
        return false;
    }
    const Meaning meant = meaning(token.word);
    if (meant.macro) {
        call(token, *meant.macro);
        return true;
    }
    const Builtin known = builtin(meant.alias);
    if (known.expands) {
        // Some of these expand what follows them, and so may nest.
        if (++depth_ > deepest_argument) {
            throw Endless();
        }
        (this->*known.handler)({meant.alias, token.where});
        --depth_;
    }
    return known.expands;
}

std::optional<Token> Expander::next_expanded() {
    auto token = next();
    while (token && expand_once(*token)) {
        token = next();
    }
    return token;
}

Tokens Expander::expanded(const Tokens& tokens) {
    floors_.push_back(pending_.size());
    push(tokens);
    Tokens made;
    while (auto token = next_expanded()) {
        token = token->is("\\noexpand") ? next() : token;
        if (token) {
            made.push_back(*token);
        }
    }
    floors_.pop_back();
    return made;
}
// NOLINTEND(misc-no-recursion)

std::optional<Token> Expander::next() {
    std::optional<Token> token;
    if (pending_.size() > (floors_.empty() ? 0 : floors_.back())) {
        token = pending_.back();
        pending_.pop_back();
    } else if (floors_.empty() && !files_.empty()) {
        token = files_.back().lexer.next(at_is_letter_, comments_);
        lexed_ = token ? token->where : lexed_;
        for (const Span where : comments_) {
            document_.comments.push_back({where, document_.tokens.size()});
        }
        comments_.clear();
    }
    last_ = token ? token->where : last_;
    return token;
}

std::optional<Token> Expander::next_solid() {
    auto token = next();
    while (token && token->is(Category::space)) {
        token = next();
    }
    return token;
}

std::optional<Token> Expander::peek() {
    const auto token = next();
    put_back(token);
    return token;
}

void Expander::put_back(const std::optional<Token>& token) {
    if (token) {
        pending_.push_back(*token);
    }
}

void Expander::push(const Tokens& tokens) {
    spend(tokens.size() + 1);
    pending_.insert(pending_.end(), tokens.rbegin(), tokens.rend());
}

bool Expander::accept(std::string_view text) {
    const Span before = last_;
    const auto token = next_solid();
    if (token && token->is(text)) {
        return true;
    }
    put_back(token);
    last_ = before;
    return false;
}

void Expander::unwrap(const Token& token) {
    Tokens inside = argument();
    if (token.is("\\detokenize") && !inside.empty()) { // it serves to test for an empty argument
        inside.insert(inside.begin(), make("?", Category::character, token.where));
    }
    push(inside);
}

void expand(Document& document, const std::string& path, Texts& texts, const NodeBudget& budget) {
    Expander(document, texts, budget).run(path);
}

} // namespace treeweigh::latex
