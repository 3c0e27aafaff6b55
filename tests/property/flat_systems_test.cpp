// Multi and sequence types, on tree derivations that this file flattens and counts by itself.
#include "analysis/infer.hpp"
#include "support/cli.hpp"
#include "support/fixing.hpp"
#include "support/random_terms.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <array>
#include <random>
#include <string>
#include <vector>

namespace treeweigh {
namespace {

struct FlatStyle {
    bool folds = false;
    bool shuffles = false;
    bool leaves_out = false;      ///< the judgments, but for those of the root and of T-Var
    std::size_t wrong = SIZE_MAX; ///< this claim, in the order in which they are made, is one more
};

// NOLINTBEGIN(misc-no-recursion): the terms are small
class FlatWriter {
public:
    FlatWriter(const Kernel& kernel, FlatStyle style)
        : kernel_(kernel), store_(kernel.store()), style_(style) {}

    std::string file(const std::string& system, DerivationId root) {
        return "system " + system + "\nderivation d = " + linear(root, 0, true).text + "\n";
    }

    [[nodiscard]] std::size_t claims() const { return claims_; }

private:
    struct Written {
        std::string text;
        std::array<std::size_t, 3> counts{}; ///< transitions, krivine, beta
    };

    std::string joined(std::vector<std::string> parts, const std::string& between) {
        if (style_.shuffles) {
            std::shuffle(parts.begin(), parts.end(), random_);
        }
        std::string text;
        for (const std::string& part : parts) {
            text += (text.empty() ? "" : between) + part;
        }
        return text;
    }

    void leaves(TypeId whole, std::vector<std::string>& out) {
        if (store_.types.is_linear(whole)) {
            out.push_back(type(whole));
        }
        for (const TypeId item : store_.types.items(whole)) {
            leaves(item, out);
        }
    }

    std::string type(TypeId whole) {
        if (store_.types.is_tree(whole)) {
            std::vector<std::string> items;
            leaves(whole, items);
            return "[" + joined(items, ", ") + "]";
        }
        return whole == Types::star
                   ? "*"
                   : type(store_.types.source(whole)) + " -> " + type(store_.types.target(whole));
    }

    static std::string name(std::uint32_t level) { return "x" + std::to_string(level); }

    std::string term(TermId whole, std::uint32_t depth) {
        const Terms& terms = store_.terms;
        if (terms.is_variable(whole)) {
            return name(depth - 1 - terms.variable(whole).number);
        }
        return terms.kind(whole) == TermKind::lam
                   ? "(\\" + name(depth) + ". " + term(terms.body(whole), depth + 1) + ")"
                   : "(" + term(terms.function(whole), depth) + " " +
                         term(terms.argument(whole), depth) + ")";
    }

    std::string judgment(DerivationId step, std::uint32_t depth, const Written& made) {
        const Judgment said = kernel_.conclusion(step);
        std::string text;
        for (const auto& [variable, tree] : store_.envs.entries(said.env)) {
            text +=
                (text.empty() ? "" : ", ") + name(depth - 1 - variable.number) + " : " + type(tree);
        }
        constexpr std::array counts{" |-{transitions = ", ", krivine = ", ", beta = "};
        for (std::size_t i = 0; i < counts.size(); ++i) {
            text += counts.at(i) +
                    std::to_string(made.counts.at(i) + (claims_++ == style_.wrong ? 1 : 0));
        }
        return text + "} " + term(said.term, depth) + " : " + type(said.type) + " ";
    }

    static std::string add(Written& sum, const Written& premise) {
        for (std::size_t i = 0; i < sum.counts.size(); ++i) {
            sum.counts.at(i) += premise.counts.at(i);
        }
        return premise.text;
    }

    void gather(DerivationId step, std::uint32_t depth, Written& sum,
                std::vector<std::string>& out) {
        if (store_.types.is_linear(kernel_.conclusion(step).type)) {
            out.push_back(add(sum, linear(step, depth, false)));
            return;
        }
        for (const DerivationId premise : kernel_.premises(step)) {
            gather(premise, depth, sum, out);
        }
    }

    Written argument(DerivationId step, std::uint32_t depth) {
        Written made;
        std::vector<std::string> items;
        gather(step, depth, made, items);
        made.text = joined(items, ";\n");
        if (!style_.folds) {
            made.text = (style_.leaves_out ? "" : judgment(step, depth, made)) +
                        (items.empty() ? "by T-None" : "by T-Many {\n" + made.text + "}");
        }
        return made;
    }

    Written linear(DerivationId step, std::uint32_t depth, bool is_root) {
        const Rule rule = kernel_.rule(step);
        const std::string own = type(kernel_.conclusion(step).type);
        const auto stars = static_cast<std::size_t>(std::count(own.begin(), own.end(), '*'));
        Written made{"T-Var", {stars, 1, rule == Rule::lam ? 1U : 0U}};
        if (rule == Rule::lam_star) {
            made = {"T-Lam*"};
        } else if (rule == Rule::lam) {
            made.text =
                "T-Lam {\n" + add(made, linear(kernel_.premises(step)[0], depth + 1, false)) + "}";
        } else if (rule == Rule::app) {
            made.text = "T-App {\n" + add(made, linear(kernel_.premises(step)[0], depth, false));
            const std::string rest = add(made, argument(kernel_.premises(step)[1], depth));
            made.text += (rest.empty() ? "" : ";\n") + rest + "}";
        }
        const bool is_written = !style_.leaves_out || is_root || rule == Rule::var;
        made.text = (is_written ? judgment(step, depth, made) : "") + "by " + made.text;
        return made;
    }

    const Kernel& kernel_;
    const Store& store_;
    FlatStyle style_;
    std::size_t claims_ = 0;
    std::mt19937 random_{24}; // NOLINT(cert-msc51-cpp): the same cases at every run
};
// NOLINTEND(misc-no-recursion)

void for_small_derivations(int cases, const std::function<void(Kernel&, DerivationId)>& property) {
    support::for_random_terms(cases, [&](const support::RandomTerm& random) {
        Store store;
        Kernel kernel(store);
        const DerivationId root =
            infer(kernel, random(store.terms), support::random_krivine_steps).value();
        if (kernel.states(root) <= 400) {
            property(kernel, root);
        }
    });
}

bool ends_as(const std::string& text, const std::string& status) {
    return support::contains(support::cli_on(text).out, "1 derivation: 1 " + status);
}

TEST(FlatSystems, AFlattenedDerivationIsVerifiedInBothWithTheSpaceOfTheTree) {
    for_small_derivations(40, [](Kernel& kernel, DerivationId root) {
        for (const std::string system : {"sequence", "multi"}) {
            for (const FlatStyle style : {FlatStyle{}, {true}, {true, false, true}}) {
                const std::string out =
                    support::cli_on(FlatWriter(kernel, style).file(system, root)).out;
                RC_ASSERT(support::contains(out, "d verified in " + system + " types"));
                RC_ASSERT(support::contains(out, ", space " + kernel.weight(root).text() + "\n"));
            }
        }
    });
}

// A closed `⊢ t : ⋆` has one derivation in sequence types, so any other text is wrong there.
TEST(FlatSystems, AShuffleHoldsAsMultiTypesAndFailsAsSequenceTypes) {
    int changed = 0;
    for_small_derivations(80, [&](Kernel& kernel, DerivationId root) {
        for (const bool folds : {false, true}) {
            const std::string shuffled = FlatWriter(kernel, {folds, true}).file("sequence", root);
            if (shuffled != FlatWriter(kernel, {folds}).file("sequence", root)) {
                ++changed;
                RC_ASSERT(ends_as(shuffled, "invalid"));
                RC_ASSERT(
                    ends_as(FlatWriter(kernel, {folds, true}).file("multi", root), "verified"));
                RC_ASSERT(ends_as(FlatWriter(kernel, {folds, true, true}).file("multi", root),
                                  "verified"));
            }
        }
    });
    EXPECT_GE(changed, 10);
}

TEST(FlatSystems, AChangedCountIsTheOneErrorAndFixPutsItBack) {
    std::size_t turn = 0;
    for_small_derivations(40, [&](Kernel& kernel, DerivationId root) {
        ++turn;
        const std::string system = turn % 2 == 0 ? "multi" : "sequence";
        FlatStyle style{turn % 3 == 0, system == "multi"};
        FlatWriter writer(kernel, style);
        const std::string right = writer.file(system, root);
        style.wrong = turn * 7919 % writer.claims();
        const std::string wrong = FlatWriter(kernel, style).file(system, root);
        RC_ASSERT(support::cli_on(wrong).codes() == std::vector<std::string>{"weight-claim"});
        RC_ASSERT(support::fixed(wrong).text == right);
    });
}

} // namespace
} // namespace treeweigh
