#include "support/terms.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

namespace treeweigh::support {
namespace {

/// Recursive, which the short texts of the tests allow.
class Reader {
public:
    Reader(Terms& terms, std::string_view text, const Definitions& definitions)
        : terms_(terms), rest_(text), definitions_(definitions) {}

    TermId whole() {
        const TermId read = term();
        require(rest_.empty());
        return read;
    }

private:
    TermId term() { // NOLINT(misc-no-recursion): the tests' texts are shallow
        TermId read = atom();
        for (skip_spaces(); !rest_.empty() && rest_.front() != ')'; skip_spaces()) {
            read = terms_.app(read, atom());
        }
        return read;
    }

    TermId atom() { // NOLINT(misc-no-recursion): likewise
        if (take('(')) {
            const TermId inside = term();
            require(take(')'));
            return inside;
        }
        if (take('\\')) {
            scope_.push_back(name());
            require(take('.'));
            const TermId body = term();
            scope_.pop_back();
            return terms_.lam(body);
        }
        const std::string_view used = name();
        if (const auto at = std::find(scope_.rbegin(), scope_.rend(), used); at != scope_.rend()) {
            return terms_.bound(static_cast<std::uint32_t>(at - scope_.rbegin()));
        }
        if (const auto defined = definitions_.find(used); defined != definitions_.end()) {
            return defined->second;
        }
        require(used == "I");
        return terms_.lam(terms_.bound(0));
    }

    std::string_view name() {
        const std::string_view read = rest_.substr(0, rest_.find_first_of(" .()\\"));
        require(!read.empty());
        rest_.remove_prefix(read.size());
        return read;
    }

    void skip_spaces() {
        rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size()));
    }

    bool take(char expected) {
        skip_spaces();
        const bool found = rest_.starts_with(expected);
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    void require(bool holds) const {
        if (!holds) {
            throw std::invalid_argument("cannot read a term before: " + std::string(rest_));
        }
    }

    Terms& terms_;
    std::string_view rest_;
    const Definitions& definitions_;
    std::vector<std::string_view> scope_;
};

/// Starts from `first`, and `times` times puts the term so far for `t` in `next`.
TermId iterate(Terms& terms, std::string_view first, std::string_view next, std::uint32_t times) {
    Definitions last{{"t", read_term(terms, first)}};
    for (TermId& term = last.begin()->second; times != 0; --times) {
        term = read_term(terms, next, last);
    }
    return last.begin()->second;
}

// NOLINTNEXTLINE(misc-no-recursion): at most `size` deep
void for_each_term(Terms& terms, std::uint32_t size, std::uint32_t binders,
                   const std::function<void(TermId)>& visit) {
    if (size == 1) {
        for (std::uint32_t index = 0; index < binders; ++index) {
            visit(terms.bound(index));
        }
        return;
    }
    for_each_term(terms, size - 1, binders + 1, [&](TermId body) { visit(terms.lam(body)); });
    for (std::uint32_t left = 1; left + 1 < size; ++left) {
        for_each_term(terms, left, binders, [&](TermId function) {
            for_each_term(terms, size - 1 - left, binders,
                          [&](TermId argument) { visit(terms.app(function, argument)); });
        });
    }
}

} // namespace

TermId read_term(Terms& terms, std::string_view text, const Definitions& definitions) {
    return Reader(terms, text, definitions).whole();
}

TermId paper_example(Terms& terms) { return read_term(terms, R"(I ((\x.x x) I))"); }

TermId t_n(Terms& terms, std::uint32_t n) { return iterate(terms, "I", R"((\x.x x) t)", n); }

TermId identities(Terms& terms, std::uint32_t n) { return iterate(terms, "I", "t I", n - 1); }

TermId theta(Terms& terms) { return iterate(terms, R"(\x.\y.y (x x y))", "t t", 1); }

TermId countdown(Terms& terms, std::uint32_t n) {
    const TermId numeral = iterate(terms, R"(\z.\s.z)", R"(\z.\s.s t)", n);
    return read_term(terms, R"(Y (\f.\n.n I f) N)", {{"Y", theta(terms)}, {"N", numeral}});
}

TermId church_tower(Terms& terms, std::uint32_t twos) {
    const TermId tower = iterate(terms, R"(\f.\x.f (f x))", R"(t \f.\x.f (f x))", twos - 1);
    return read_term(terms, "t I I", {{"t", tower}});
}

TermId church_numeral(Terms& terms, std::uint32_t n) {
    TermId body = terms.bound(0);
    for (; n != 0; --n) {
        body = terms.app(terms.bound(1), body);
    }
    return terms.lam(terms.lam(body));
}

TermId count_up(Terms& terms) {
    return read_term(terms, R"(Y (\f.\n.f (\z.\s.s n)) I)", {{"Y", theta(terms)}});
}

TermId omega(Terms& terms) { return read_term(terms, R"((\x.x x) (\x.x x))"); }

TermId doubled(Terms& terms, std::uint32_t n) { return iterate(terms, "I", "t t", n); }

void for_each_closed_term(Terms& terms, std::uint32_t size,
                          const std::function<void(TermId)>& visit) {
    for_each_term(terms, size, 0, visit);
}

} // namespace treeweigh::support
