#include "bench/inputs.hpp"

#include "analysis/infer.hpp"
#include "machines/predict.hpp"

#include <fmt/core.h>

#include <array>
#include <fstream>
#include <random>
#include <string>
#include <string_view>

namespace treeweigh::bench {
namespace {

// NOLINTBEGIN(misc-no-recursion): these terms and derivations are at most a few hundred deep

TermId random_term(Terms& terms, std::minstd_rand& random, std::uint32_t size,
                   std::uint32_t scope) {
    const auto below = [&](std::uint32_t bound) {
        return static_cast<std::uint32_t>(random() % bound);
    };
    if (size == 0) {
        return scope == 0 ? terms.lam(terms.bound(0)) : terms.bound(below(scope));
    }
    if (below(scope == 0 ? 2 : 4) == 0) {
        return terms.lam(random_term(terms, random, size - 1, scope + 1));
    }
    const std::uint32_t left = below(size);
    const TermId function = below(2) == 0 ? terms.lam(random_term(terms, random, left, scope + 1))
                                          : random_term(terms, random, left, scope);
    return terms.app(function, random_term(terms, random, size - 1 - left, scope));
}

struct Alphabet {
    std::string_view lambda;
    std::string_view turnstile;
    std::string_view arrow;
    std::string_view star;
    std::array<std::string_view, 6> rules; ///< in the order of `Rule`
};

constexpr Alphabet ascii{
    "\\", "|-", " -> ", "*", {"T-Var", "T-Lam", "T-Lam*", "T-App", "T-Many", "T-None"}};
constexpr Alphabet paper{"λ", "⊢", " → ", "⋆", {"T-Var", "T-λ", "T-λ⋆", "T-@", "T-m", "T-None"}};

/// Writes a derivation as a tree. `depth` counts the binders in scope.
struct Writer {
    const Kernel& kernel;
    const Alphabet& alphabet;
    bool claims;
    std::size_t first_name;
    std::string text;

    void name(std::uint32_t level) {
        constexpr std::string_view letters = "xyzwuvfghkmnpqrs";
        text += letters[(first_name + level) % letters.size()];
        text += level < letters.size() ? "" : std::to_string(level / letters.size());
    }

    void term(TermId id, std::uint32_t depth, bool bracketed = false) {
        const Terms& terms = kernel.store().terms;
        text += bracketed ? "(" : "";
        if (terms.is_variable(id)) {
            name(depth - 1 - terms.variable(id).number);
        } else if (terms.kind(id) == TermKind::lam) {
            text += alphabet.lambda;
            name(depth);
            text += ". ";
            term(terms.body(id), depth + 1);
        } else {
            term(terms.function(id), depth, terms.kind(terms.function(id)) == TermKind::lam);
            text += ' ';
            term(terms.argument(id), depth, !terms.is_variable(terms.argument(id)));
        }
        text += bracketed ? ")" : "";
    }

    void type(TypeId id) {
        const Types& types = kernel.store().types;
        if (id == Types::star) {
            text += alphabet.star;
        } else if (types.is_linear(id)) {
            type(types.source(id));
            text += alphabet.arrow;
            type(types.target(id));
        } else {
            text += '[';
            for (const TypeId item : types.items(id)) {
                text += text.back() == '[' ? "" : ", ";
                type(item);
            }
            text += ']';
        }
    }

    void step(DerivationId id, std::uint32_t depth, std::size_t height) {
        // Spaces are the cheapest bytes to read, so the indentation stops growing early.
        const std::string margin = '\n' + std::string(2 * std::min<std::size_t>(height, 4), ' ');
        const Judgment judgment = kernel.conclusion(id);
        text += margin;
        std::string_view separator;
        for (const auto& [variable, tree] : kernel.store().envs.entries(judgment.env)) {
            text += std::exchange(separator, ", ");
            name(depth - 1 - variable.number);
            text += " : ";
            type(tree);
        }
        text += separator.empty() ? "" : " ";
        text += alphabet.turnstile;
        text += claims ? '{' + kernel.weight(id).text() + "} " : " ";
        term(judgment.term, depth);
        text += " : ";
        type(judgment.type);
        text += " by ";
        text += alphabet.rules.at(raw(kernel.rule(id)));
        if (!kernel.premises(id).empty()) {
            text += " {";
            for (const DerivationId premise : kernel.premises(id)) {
                step(premise, kernel.rule(id) == Rule::lam ? depth + 1 : depth, height + 1);
            }
            text += margin + '}';
        }
    }
};

// NOLINTEND(misc-no-recursion)

/// The items for 0, 1, … below `count`, with `separator` between them.
template <class Item>
std::string joined(std::size_t count, std::string_view separator, Item item) {
    std::string text;
    for (std::size_t i = 0; i < count; ++i) {
        text += i == 0 ? "" : separator;
        text += item(i);
    }
    return text;
}

std::string repeated(std::size_t count, std::string_view text) {
    return joined(count, "", [&](std::size_t) { return text; });
}

} // namespace

void write_varied(std::ostream& out, std::size_t bytes, Derivations size, Letters letters) {
    const bool large = size == Derivations::large;
    const std::uint64_t least_steps = large ? 1'000 : 8;
    const std::uint64_t most_transitions = large ? 200'000 : 200;
    std::minstd_rand random(2021); // NOLINT(cert-msc*): the same file at every run
    for (std::size_t written = 0, number = 0; written < bytes;) {
        Store store;
        const auto nodes = static_cast<std::uint32_t>(large ? 150 : 6 + random() % 12);
        const TermId term = random_term(store.terms, random, nodes, 0);
        const auto run = predict(store.terms, term, 5 * least_steps);
        if (!run || run->krivine_steps < least_steps || run->transitions > most_transitions) {
            continue;
        }
        Kernel kernel(store);
        Writer writer{kernel, letters == Letters::ascii ? ascii : paper, number % 2 == 0, random(),
                      fmt::format("derivation d{} =", number)};
        writer.step(infer(kernel, term, run->krivine_steps).value(), 0, 1);
        if (writer.text.size() > bytes / 5) {
            continue; // or the last one could take the file far past its size
        }
        out << writer.text << "\n\n";
        written += writer.text.size() + 2;
        ++number;
    }
}

void write_deep(std::ostream& out, std::size_t count) {
    constexpr std::size_t part = 1'000;
    out << "term I = \\x. x\nterm t0 = I\nderivation d0 = |- I : * by T-Lam*\n";
    for (std::size_t level = 1; level <= count; ++level) {
        out << fmt::format("term t{} = I t{}\n", level, level - 1);
    }
    for (std::size_t below = 0; below < count; below += part) {
        out << fmt::format("derivation d{} =\n", below + part);
        for (std::size_t level = below + part; level > below; --level) {
            out << fmt::format("|-{{{0}X}} t{0} : * by T-App {{\n"
                               "|- I : [*] -> * by T-Lam {{ x : [*] |- x : * by T-Var }}\n"
                               "|- t{1} : [*] by T-Many {{\n",
                               level, level - 1);
        }
        out << "by d" << below << repeated(part, "}}") << '\n';
    }
}

void write_wide(std::ostream& out, std::size_t count) {
    const std::string items =
        joined(count, ", ", [](std::size_t i) { return fmt::format("A<{}>", i); });
    out << fmt::format("atom A<n>\nderivation wide = x : [[{0}]] |- x : [{0}] by T-Many {{\n",
                       items);
    for (std::size_t i = 0; i < count; ++i) {
        out << fmt::format("  x : [A<{0}>] |- x : A<{0}> by T-Var\n", i);
    }
    out << "}\n";
}

void write_scopes(std::ostream& out, std::size_t count) {
    constexpr std::size_t copies = 40;
    out << "atom A<k, n>\n";
    for (std::size_t k = 0; k < copies; ++k) {
        const auto each = [&](std::string_view pattern) {
            return joined(count, "",
                          [&](std::size_t i) { return fmt::format(fmt::runtime(pattern), k, i); });
        };
        out << fmt::format("derivation d{0} = |- \\f{1}. f{1} : [{2}*] -> {3}*\n", k, each(" x{1}"),
                           each("[A<{0}, {1}>] -> "), each("[[A<{0}, {1}>]] -> "))
            << repeated(count + 1, "by T-Lam {\n") << repeated(count, "by T-App {\n")
            << "by T-Var\n"
            << each("by T-Many {{ x{1} : [A<{0}, {1}>] |- x{1} : A<{0}, {1}> by T-Var }} }}\n")
            << repeated(count + 1, "}") << '\n';
    }
}

void write_lemma_under_binders(std::ostream& out, std::size_t count) {
    constexpr std::size_t copies = 10;
    for (std::size_t k = 0; k < copies; ++k) {
        const std::string term =
            "f" + joined(count, "", [&](std::size_t i) { return fmt::format(" x{}_{}", k, i); });
        out << fmt::format("derivation lemma{} = _ |- {} : *\n", k, term)
            << repeated(count, "by T-App {\n") << "f : [" << repeated(count, "[*] -> ")
            << "*] |- f : _ by T-Var\n"
            << repeated(count, "by T-Many { by T-Var } }\n")
            << fmt::format("derivation d{0} = |- \\{1}. {1} : _\n", k, term)
            << repeated(count + 1, "by T-Lam {\n") << "by lemma" << k << repeated(count + 1, "}")
            << '\n';
    }
}

namespace {

/// Link 0 stands alone, and each later one cites the one before it.
std::string chain_link(std::size_t number) {
    if (number == 0) {
        return "term I = \\x. x\nterm t0 = I\nderivation d0 = |- I : * by T-Lam*\n";
    }
    return fmt::format("term t{0} = I t{1}\nderivation d{0} = |- t{0} : * by T-App {{\n"
                       "  |- I : [*] -> * by T-Lam {{ by T-Var }}\n  by T-Many {{ by d{1} }}\n}}\n",
                       number, number - 1);
}

} // namespace

void write_citation_chain(std::ostream& out, std::size_t count) {
    for (std::size_t number = 0; number < count; ++number) {
        out << chain_link(number);
    }
}

void write_import_chain(const std::filesystem::path& folder, std::size_t count) {
    std::filesystem::remove_all(folder);
    std::filesystem::create_directories(folder);
    for (std::size_t number = 0; number < count; ++number) {
        std::ofstream file(folder / fmt::format("link{}.deriv", number));
        file.exceptions(std::ios::badbit | std::ios::failbit);
        if (number > 0) {
            file << fmt::format("import \"link{}.deriv\"\n", number - 1);
        }
        file << chain_link(number);
        file.close();
    }
}

} // namespace treeweigh::bench
