#include "resolve/unknown_names.hpp"

#include "core/lists.hpp"
#include "resolve/resolver.hpp"
#include "source/suggest.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <set>

namespace treeweigh {

std::vector<std::string_view> UnknownNames::candidates(Sort sort, FileId file) {
    if (searches_left_ == 0) {
        return {};
    }
    --searches_left_;
    return families_.names(sort, file);
}

Problem UnknownNames::unknown(Sort sort, Symbol name, Span where) {
    constexpr std::array kinds{"term", "type or parameter", "atom", "derivation"};
    const std::string kind = kinds.at(raw(sort));
    Problem problem(fault::unknown_name, where, {kind, project_.quote(name)});
    if (const auto meant =
            nearest(project_.store.symbols.text(name), candidates(sort, where.file))) {
        problem.hint(hint::did_you_mean, {Quote{std::string(*meant)}});
    }
    for (const Sort other : {Sort::term, Sort::type, Sort::derivation}) {
        if (families_.find(other, name, where.file)) {
            problem.hint(hint::other_sort,
                         {project_.quote(name),
                          std::string(other == Sort::type ? "type" : kinds.at(raw(other)))});
        }
    }
    if (sort == Sort::type && problem.hints.empty()) {
        problem.hint(hint::declare_an_atom, {project_.quote(name).text});
    }
    return problem;
}

Problem UnknownNames::unknown_justification(Symbol name, Span where) {
    Problem problem = unknown(Sort::derivation, name, where);
    constexpr std::array<std::string_view, 6> words{"auto",  "T-Var",  "T-Lam",
                                                    "T-App", "T-Many", "T-None"};
    const std::string text(project_.store.symbols.text(name));
    const auto bare = std::find_if(words.begin(), words.end(), [&](std::string_view word) {
        return lower_case(word) == "t-" + lower_case(text);
    });
    const auto meant = bare != words.end() ? *bare : nearest(text, words);
    if (meant && problem.hints.empty()) {
        problem.hint(hint::did_you_mean, {Quote{std::string(*meant)}});
    }
    return problem;
}

void UnknownNames::explain_variable(Problem& problem, SurfaceNode name,
                                    std::span<const Symbol> binders,
                                    const std::function<bool(Symbol)>& is_variable) {
    const FileId file = problem.where.value().file;
    Symbols& symbols = project_.store.symbols;
    const std::string_view text = symbols.text(name.symbol());
    if (name.kind == NodeKind::own_name) {
        problem.hint(hint::let_is_not_recursive, {project_.quote(name.symbol())});
        return;
    }
    if (families_.find(Sort::term, name.symbol(), file)) {
        problem.hint(hint::needs_arguments, {project_.quote(name.symbol())});
        return;
    }
    if (searches_left_ == 0) {
        return;
    }
    std::vector<std::string_view> known = candidates(Sort::term, file);
    const auto parts = split_word(text, [&](std::string_view part) {
        const Symbol symbol = symbols.intern(part);
        return contains(binders, symbol) || is_variable(symbol) ||
               families_.find(Sort::term, symbol, file);
    });
    if (!parts.empty()) {
        problem.hint(hint::names_need_spaces, {Quote{fmt::format("{}", fmt::join(parts, " "))}});
        return;
    }
    if (problem.is(fault::unbound_variable)) {
        // A misspelt keyword runs on into the term before it, but then it starts a line.
        const Source& source = project_.file(file).source;
        const std::uint32_t offset = problem.where.value().offset;
        if (!project_.tree(file).clauses.empty() && source.line_start(offset) == offset) {
            known.insert(known.end(), {"derivation", "import", "check"});
        }
        for (const Symbol binder : binders) {
            known.push_back(symbols.text(binder));
        }
    } else if (text.size() < 3) {
        return; // a short free variable is near every short name
    }
    if (const auto meant = nearest(text, known)) {
        problem.hint(hint::did_you_mean, {Quote{std::string(*meant)}});
    }
}

Problem UnknownNames::unbound(SurfaceNode name, FileId file, std::span<const Symbol> binders) {
    Problem problem(name.kind == NodeKind::own_name ? fault::recursive_let
                                                    : fault::unbound_variable,
                    project_.tree(file).span(name.index), {project_.quote(name.symbol())});
    explain_variable(problem, name, binders, [](Symbol) { return false; });
    return problem;
}

std::optional<Problem> UnknownNames::suspect(SurfaceNode name, FileId file,
                                             std::span<const Symbol> binders,
                                             const std::function<bool(Symbol)>& is_variable) {
    Problem problem(fault::suspect_name, project_.tree(file).span(name.index),
                    {project_.quote(name.symbol())});
    explain_variable(problem, name, binders, is_variable);
    return problem.hints.empty() ? std::nullopt : std::optional(problem);
}

std::vector<Problem> UnknownNames::in_clause(const Family& family, const Clause& clause,
                                             bool free_variables) {
    const SurfaceTree& syntax = project_.tree(family.file);
    const bool has_steps = clause.sort == Sort::derivation;
    const Range nodes = nodes_of(syntax, clause);
    const Resolver resolver(families_, syntax, &clause);
    std::set<Symbol> variables;
    each_node(syntax, has_steps ? nodes : Range{}, [&](SurfaceNode node) {
        if (node.kind == NodeKind::bind || node.kind == NodeKind::entry) {
            variables.insert(node.symbol());
        }
    });
    std::vector<Problem> found;
    std::vector<Symbol> binders;
    each_node(syntax, nodes, [&](SurfaceNode node) {
        if (node.kind == NodeKind::bind) {
            binders.push_back(node.symbol());
        } else if (node.kind == NodeKind::lam || node.kind == NodeKind::let) {
            binders.pop_back();
        }
        const auto sort = sort_named_by(node.kind);
        if (!sort || resolver.resolve(node).family) {
            return;
        }
        const bool is_variable = node.kind == NodeKind::name || node.kind == NodeKind::own_name;
        if ((is_variable || node.kind == NodeKind::word) &&
            (resolver.parameter(node.symbol()) || variables.contains(node.symbol()))) {
            return;
        }
        if (!is_variable) {
            found.push_back(unknown(*sort, node.symbol(), syntax.span(node.index)));
        } else if (!has_steps || free_variables) {
            found.push_back(unbound(node, family.file, binders));
        }
    });
    return found;
}

} // namespace treeweigh
