#include "tex/input.hpp"

#include "problems/paper.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex::expansion {
namespace {

constexpr std::size_t most_for_one_use = 1'000'000; ///< tokens
constexpr std::size_t most_in_all = 5'000'000;      ///< and more for each byte that is read
constexpr std::size_t tokens_for_a_byte = 8;
/// A package may use all of TeX, so there a loop is more likely ours, and is left in silence.
constexpr std::size_t most_in_a_package = 100'000;

} // namespace

Input::Input(Document& document, const NodeBudget& budget)
    : document_(document), budget_(budget), total_allowed_(most_in_all) {}

std::optional<Token> Input::next() {
    std::optional<Token> token;
    const std::size_t before = pending_.size();
    if (before > (floors_.empty() ? files_.back().base : floors_.back())) {
        token = pending_.back();
        pending_.pop_back();
        lowest_ = std::min(lowest_, before - 1);
    } else if (floors_.empty()) {
        token = lexer().next(codes, comments_);
        lexed_ = token ? token->where : lexed_;
        for (const Span where : comments_) {
            document_.comments.push_back({where, document_.tokens.size()});
        }
        comments_.clear();
    }
    if (!token) {
        return token;
    }
    last_ = token->where;
    for (std::size_t at = marks_.size();
         at-- > 0 && marks_[at].depth == depth() && before <= marks_[at].floor;) {
        marks_[at].borrowed.push_back(*token);
        marks_[at].floor = pending_.size();
    }
    return token;
}

std::optional<Token> Input::next_solid() {
    auto token = next();
    while (token && token->is(Category::space)) {
        token = next();
    }
    return token;
}

std::optional<Token> Input::peek() {
    const Span before = last_;
    const auto token = next();
    put_back(token);
    last_ = before;
    return token;
}

void Input::put_back(const std::optional<Token>& token) {
    if (!token) {
        return;
    }
    // A token that was only looked at is not borrowed.
    for (std::size_t at = marks_.size(); at-- > 0;) {
        InputMark& open = marks_[at];
        if (open.depth != depth() || open.floor != pending_.size() || open.borrowed.empty() ||
            open.borrowed.back().word != token->word ||
            open.borrowed.back().where != token->where) {
            break;
        }
        open.borrowed.pop_back();
        ++open.floor;
    }
    pending_.push_back(*token);
}

void Input::push(const Tokens& tokens) {
    spend(tokens.size() + 1);
    if (marks_.empty()) {
        pending_.insert(pending_.end(), tokens.rbegin(), tokens.rend());
        return;
    }
    std::for_each(tokens.rbegin(), tokens.rend(), [&](const Token& token) { put_back(token); });
}

bool Input::accept(std::string_view text) {
    const Span before = last_;
    const auto token = next_solid();
    if (token && token->is(text)) {
        return true;
    }
    put_back(token);
    last_ = before;
    return false;
}

Tokens Input::take_given() {
    Tokens given;
    for (const std::size_t floor = std::max(lowest_, files_.back().base);
         pending_.size() > floor;) {
        given.push_back(next().value());
    }
    return given;
}

void Input::mark_after_file(std::size_t nesting) {
    marks_.push_back({nesting - 1, files_[nesting - 1].base, {}});
}

bool Input::is_at_mark() const {
    const InputMark& open = marks_.back();
    return depth() < open.depth || (depth() == open.depth && pending_.size() <= open.floor);
}

Tokens Input::unmark() {
    Tokens borrowed = std::move(marks_.back().borrowed);
    marks_.pop_back();
    return borrowed;
}

void Input::open(FileId file, bool is_package, std::function<void()> when_closed) {
    const Source& source = document_.sources[raw(file)];
    total_ += source.text().size();
    files_.push_back({Lexer(source.text(), file, document_.words), pending_.size(),
                      is_package || (!files_.empty() && in_package()), std::move(when_closed)});
}

void Input::close() {
    const std::function<void()> when_closed = std::move(files_.back().when_closed);
    files_.pop_back();
    if (when_closed) {
        when_closed();
    }
}

void Input::finish_all() {
    pending_.clear();
    for (OpenFile& file : files_) {
        file.lexer.finish();
        file.base = 0;
        file.when_closed = nullptr;
    }
}

bool Input::starts_use(const Token& token) {
    // One that was only looked at and put back still comes straight from the file.
    if (pending_.size() > files_.back().base || token.where != lexed_) {
        return false;
    }
    lexed_ = {};
    spent_ = 0;
    return true;
}

void Input::drop_pending() {
    pending_.resize(files_.back().base);
    floors_.clear();
    spent_ = 0;
}

void Input::report_unclosed(Span opening) {
    if (floors_.empty() && !in_package() && !has_mark_from(depth())) {
        document_.problems.emplace_back(fault::argument_not_closed, opening);
    }
}

void Input::charge(std::size_t tokens) {
    spent_ += tokens;
    total_ += tokens;
}

void Input::spend(std::size_t tokens) {
    budget_.poll();
    charge(tokens);
    if (spent_ > (in_package() ? most_in_a_package : most_for_one_use) || is_spent()) {
        throw Endless();
    }
}

void Input::allow_for(const Source& source) {
    total_allowed_ += tokens_for_a_byte * source.text().size();
}

std::size_t Input::limit_passed() const { return is_spent() ? total_allowed_ : most_for_one_use; }

} // namespace treeweigh::latex::expansion
