#include "support/random_terms.hpp"

#include "core/store.hpp"
#include "machines/predict.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <sstream>
#include <string>
#include <unordered_map>
#include <vector>

namespace treeweigh::support {
namespace {

/// Any list of choices spells a term, and a shorter list a smaller one, so terms shrink as lists
/// do.
using Choices = std::vector<std::uint16_t>;

class Speller {
public:
    Speller(Terms& terms, const Choices& choices) : terms_(terms), choices_(choices) {}

    /// A function with several arguments, since an abstraction would stop at once.
    TermId spell() {
        const auto part = static_cast<std::uint32_t>(choices_.size() / 8);
        TermId term = abstraction(2 * part, 0);
        for (std::uint32_t arguments = 1 + choose(4); arguments > 0; --arguments) {
            term = terms_.app(term, abstraction(choose(part + 1), 0));
        }
        return term;
    }

private:
    std::uint32_t choose(std::uint32_t options) {
        return next_ < choices_.size() ? choices_[next_++] % options : 0;
    }

    // NOLINTBEGIN(misc-no-recursion): each call takes from `size`, which is below 100
    TermId abstraction(std::uint32_t size, std::uint32_t scope) {
        return terms_.lam(any(size, scope + 1));
    }

    TermId any(std::uint32_t size, std::uint32_t scope) {
        if (size == 0) {
            return terms_.bound(choose(scope));
        }
        const std::uint32_t shape = choose(8);
        if (shape == 0) {
            return abstraction(size - 1, scope);
        }
        if (shape == 1 && choose(2) == 0) {
            return with_unused_arguments(size - 1, scope);
        }
        const std::uint32_t left = shape < 3 ? 0 : choose(size);
        const TermId function = shape < 6 ? any(left, scope) : abstraction(left, scope);
        return terms_.app(function, any(size - 1 - left, scope));
    }

    /// Puts many bullets on the tape, which gives a weight more than one line.
    TermId with_unused_arguments(std::uint32_t size, std::uint32_t scope) {
        const std::uint32_t count = 2 + choose(12);
        TermId term = terms_.bound(count);
        for (std::uint32_t binder = 0; binder <= count; ++binder) {
            term = terms_.lam(term);
        }
        term = terms_.app(term, any(size, scope));
        for (std::uint32_t unused = 0; unused < count; ++unused) {
            term = terms_.app(term, terms_.bound(0));
        }
        return term;
    }
    // NOLINTEND(misc-no-recursion)

    Terms& terms_;
    const Choices& choices_;
    std::size_t next_ = 0;
};

bool stops_soon(const Choices& choices) {
    Store store;
    const TermId term = Speller(store.terms, choices).spell();
    const auto run = predict(store.terms, term, random_krivine_steps);
    return run && run->transitions <= random_iam_steps;
}

rc::Gen<Choices> any_choices() {
    return rc::gen::container<Choices>(
        rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint16_t>()));
}

void check_spelt(const rc::Gen<Choices>& choices, int cases,
                 const std::function<void(const RandomTerm&)>& property) {
    rc::detail::TestParams parameters;
    parameters.seed = 2021;
    parameters.maxSuccess = cases;
    rc::detail::TestListenerAdapter quiet;
    const auto result = rc::detail::checkTestable(
        [&] {
            const Choices chosen = *choices;
            property([&](Terms& terms) { return Speller(terms, chosen).spell(); });
        },
        rc::detail::TestMetadata{}, parameters, quiet,
        std::unordered_map<std::string, rc::detail::Reproduce>{});
    std::ostringstream message;
    rc::detail::printResultMessage(result, message);
    EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << message.str();
}

} // namespace

void for_any_random_terms(int cases, const std::function<void(const RandomTerm&)>& property) {
    check_spelt(any_choices(), cases, property);
}

void for_random_terms(int cases, const std::function<void(const RandomTerm&)>& property) {
    check_spelt(rc::gen::suchThat(any_choices(), stops_soon), cases, property);
}

} // namespace treeweigh::support
