// Every printed formula reads back as the same formula.
#include "read/deriv/parser.hpp"
#include "resolve/evaluator.hpp"
#include "support/cli.hpp"
#include "syntax/symbolic.hpp"

#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <random>

namespace treeweigh::support {
namespace {

using induction::Formula;
using induction::Polynomial;
using induction::Unknown;

/// Random formulas in the parameters of one clause.
class RoundTrip {
public:
    explicit RoundTrip(unsigned seed) : random_(seed) {
        for (const char* name : {"a", "b", "y", "i", "n", "ab", "nX", "bi", "k'", "α"}) {
            if (below(2) == 0 || (names_.empty() && std::string_view(name) == "n")) {
                names_.emplace_back(name);
            }
        }
        read("atom A, B derivation first<" + parameters() + "> = by ?");
    }

    Symbolic& symbolic() { return project_.symbolic(); }

    Polynomial number() {
        Polynomial sum;
        for (std::size_t terms = 1 + below(3); terms > 0; --terms) {
            Polynomial product = below(2) == 0 ? 1 : static_cast<std::int64_t>(below(16)) - 3;
            for (std::size_t factors = below(4); factors > 0; --factors) {
                const Polynomial name = unknown(names_[below(names_.size())]);
                product = product *
                          (below(5) == 0
                               ? Polynomial(2 + static_cast<std::int64_t>(below(2))).to_the(name)
                               : name);
            }
            sum = sum + (below(6) == 0 ? product.over(6) : product);
        }
        return sum;
    }

    Formula weight() {
        const Symbol atom = project_.store.symbols.intern("A");
        const TypeId type =
            symbolic().opaques.type(induction::Call{Symbolic::sorts * raw(atom) + 1}, false);
        const auto line = [&] {
            return Formula(number() * Polynomial(Unknown::pointer()) + number() +
                           Polynomial(below(3) == 0 ? 2 : 0) * Polynomial(Unknown::norm(type)));
        };
        Formula made = line();
        if (below(4) == 0) {
            made.raise(line());
        }
        return made;
    }

    /// What the texts mean as a claim and as an argument.
    std::pair<std::optional<Formula>, std::optional<Formula>>
    read_back(const std::string& claim, const std::string& argument) {
        const FileId file = read(fmt::format("derivation d<{}> = |-{{{}}} _ : _ by d<{}>",
                                             parameters(), claim, argument));
        project_.link(file, FileId{});
        Families families(project_);
        UnknownNames unknown_names(families);
        Evaluator evaluator(families, unknown_names);
        std::vector<Argument> given;
        for (const std::string& name : names_) {
            given.push_back(symbolic().argument(unknown(name)));
        }
        const Site site{file, families.instantiate(families.of_file(file).at(0), given, {})};
        const WrittenStep& step = project_.tree(file).steps.at(0);
        const Formula* claimed = evaluator.formula(step.claim(), site);
        const auto cited =
            evaluator.as_argument(evaluator.run(step.citation(), site).front(), site);
        return {claimed != nullptr ? std::optional(*claimed) : std::nullopt,
                cited ? std::optional(std::get<Formula>(symbolic().meaning(*cited)))
                      : std::nullopt};
    }

    std::string argument_text(const Polynomial& value) {
        const auto spelt = std::get<SymbolicNumber>(symbolic().argument(value));
        return std::string(project_.store.symbols.text(Symbol{raw(spelt)}));
    }

private:
    std::size_t below(std::size_t bound) { return random_() % bound; }
    [[nodiscard]] std::string parameters() const {
        return fmt::format("{}", fmt::join(names_, ", "));
    }
    Polynomial unknown(const std::string& name) {
        return Polynomial(Unknown::number(project_.store.symbols.intern(name)));
    }
    FileId read(const std::string& text) {
        const FileId file = project_.add_text("text", text);
        EXPECT_TRUE(parse(project_, file, TextKind::definitions, {}).empty()) << text;
        return file;
    }

    std::mt19937 random_;
    Project project_;
    std::vector<std::string> names_;
};

TEST(FormulaText, ReadsBackAsAClaimAndAsAnArgument) {
    for (unsigned seed = 0; seed < 400; ++seed) {
        RoundTrip trip(seed);
        const Formula weight = trip.weight();
        Polynomial number = trip.number();
        while (number.unknowns().empty()) {
            number = trip.number();
        }
        const std::string claim = trip.symbolic().text(weight);
        const std::string argument = trip.argument_text(number);
        const auto [claimed, cited] = trip.read_back(claim, argument);
        ASSERT_TRUE(claimed == weight) << seed << ": " << claim;
        ASSERT_TRUE(cited == Formula(number)) << seed << ": " << argument;
    }
}

TEST(FormulaText, AProductIsKeptApartFromAParameterThatItSpells) {
    const Reply reply = cli_on(R"(
        type U<0> = *
        type U<n+1> = [U<n>]
        derivation deep<0> = |- \x. x : * by T-Lam*
        derivation deep<n+1> = |- \x. x : U<n+1> by T-Many { by deep<n> }
        derivation d<a,b,ab> = |- \x. x : U<a*b> by deep<a*b>
        check d<0..,0..,0..>)");
    EXPECT_TRUE(contains(reply.out, "a b X")) << reply.out;
}

} // namespace
} // namespace treeweigh::support
