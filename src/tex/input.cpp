#include "tex/input.hpp"

#include "problems/paper.hpp"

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

std::optional<Token> Input::next_solid() {
    auto token = next();
    while (token && token->is(Category::space)) {
        token = next();
    }
    return token;
}

std::optional<Token> Input::peek() {
    const auto token = next();
    put_back(token);
    return token;
}

void Input::put_back(const std::optional<Token>& token) {
    if (token) {
        pending_.push_back(*token);
    }
}

void Input::push(const Tokens& tokens) {
    spend(tokens.size() + 1);
    pending_.insert(pending_.end(), tokens.rbegin(), tokens.rend());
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

void Input::open(FileId file, bool is_package) {
    const Source& source = document_.sources[raw(file)];
    total_ += source.text().size();
    spend(1);
    files_.push_back({Lexer(source, file, document_.words), std::exchange(pending_, {}),
                      at_is_letter_, is_package || in_package()});
}

void Input::close() {
    pending_ = std::move(files_.back().waiting);
    at_is_letter_ = files_.back().at_was_letter;
    files_.pop_back();
}

void Input::drop_pending() {
    pending_.clear();
    floors_.clear();
}

bool Input::starts_use() {
    // One that was only looked at and put back still comes straight from the file.
    if (!peek() || pending_.size() > 1 || pending_[0].where != lexed_) {
        return false;
    }
    lexed_ = {};
    spent_ = 0;
    return true;
}

void Input::report_unclosed(Span opening) {
    if (floors_.empty() && !in_package()) {
        document_.problems.emplace_back(fault::argument_not_closed, opening);
    }
}

void Input::spend(std::size_t tokens) {
    budget_.poll();
    spent_ += tokens;
    total_ += tokens;
    if (spent_ > (in_package() ? most_in_a_package : most_for_one_use) || is_spent()) {
        throw Endless();
    }
}

void Input::allow_for(const Source& source) {
    total_allowed_ += tokens_for_a_byte * source.text().size();
}

std::size_t Input::limit_passed() const { return is_spent() ? total_allowed_ : most_for_one_use; }

} // namespace treeweigh::latex::expansion
