#include "read/terms/misreadings.hpp"

#include "core/lists.hpp"
#include "problems/terms.hpp"
#include "read/deriv/scan.hpp"
#include "source/characters.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace treeweigh {
namespace {

/// Whether a name is several of the letters that go together as variables, in their usual order.
/// This lets `xs`, `id` and `acc` pass.
bool is_run_of_variables(std::string_view name) {
    constexpr std::array<std::string_view, 9> runs{"abcde", "mnfghxyz", "uvwxyz", "zyx", "pqr",
                                                   "ijk",   "mnsz",     "tf",     "ba"};
    return name.size() > 1 && any_of(runs, [&](std::string_view run) {
               std::size_t matched = 0;
               for (const char letter : run) {
                   matched += matched < name.size() && name[matched] == letter ? 1U : 0U;
               }
               return matched == name.size();
           });
}

std::optional<Problem> first_run_together(const Corpus& corpus, const SurfaceTree& tree) {
    std::vector<SurfaceNode> binders;
    std::optional<SurfaceNode> first;
    bool has_words = false; // whoever binds `acc` may well bind `ab`, and mean one variable
    each_node(tree, {0, tree.size()}, [&](SurfaceNode node) {
        if (node.kind == NodeKind::bind) {
            binders.push_back(node);
        } else if (node.kind == NodeKind::lam || node.kind == NodeKind::let) {
            const SurfaceNode binder = binders.back();
            binders.pop_back();
            const std::string_view name = corpus.store.symbols.text(binder.symbol());
            if (node.kind == NodeKind::let) {
                return;
            }
            if (!is_run_of_variables(name)) {
                has_words =
                    has_words || std::count_if(name.begin(), name.end(), is_small_letter) > 2;
            } else if (!first || binder.index < first->index) {
                first = binder;
            }
        }
    });
    if (!first || has_words) {
        return std::nullopt;
    }
    const std::string name(corpus.store.symbols.text(first->symbol()));
    std::string apart = tree.notation.lambda ? "λ" : "\\";
    for (const char letter : name) {
        apart += {letter, ' '};
    }
    apart.back() = '.';
    return Problem(fault::run_together, tree.span(first->index), {Quote{name}})
        .hint(hint::spaces_between_binders, {Quote{apart}});
}

/// What stands between a binder and the next: nothing, a λ, or more, which ends their list.
enum class BinderGap : std::uint8_t { nothing, lambda, more };

BinderGap gap_after(std::uint32_t binder, const SurfaceTree& tree, const TermText& text) {
    if (binder + 1 == tree.size() || tree.node(binder + 1).kind != NodeKind::bind) {
        return BinderGap::more;
    }
    const auto at = [&](std::uint32_t offset) { return text.text.data() + (offset - text.offset); };
    const char* end = text.text.data() + text.text.size();
    const char* next = at(tree.span(binder + 1).offset);
    const char* past = scan::skip_space(at(tree.span(binder).end), end);
    if (past == next) {
        return BinderGap::nothing;
    }
    const std::string_view mark = scan::token_at(past, end);
    return (mark == "\\" || mark == "λ") && scan::skip_space(past + mark.size(), end) == next
               ? BinderGap::lambda
               : BinderGap::more;
}

/// In `\f f \y. y`, the second `f` has no λ of its own, and is more likely the start of a body.
/// So is one that hides a binder further out, where a λ follows it.
std::optional<Problem> first_repeated_binder(const Corpus& corpus, const SurfaceTree& tree,
                                             const TermText& text) {
    std::unordered_map<Symbol, std::vector<std::uint32_t>> scopes; // the list of each binder
    std::vector<Symbol> open;
    std::uint32_t list = 0;
    BinderGap before = BinderGap::more;
    for (std::uint32_t index = 0; index < tree.size(); ++index) {
        const SurfaceNode node = tree.node(index);
        if (node.kind == NodeKind::lam || node.kind == NodeKind::let) {
            scopes[open.back()].pop_back();
            open.pop_back();
        }
        if (node.kind != NodeKind::bind) {
            continue;
        }
        list += before == BinderGap::more ? 1U : 0U;
        const BinderGap after = gap_after(index, tree, text);
        const std::string_view name = corpus.store.symbols.text(node.symbol());
        std::vector<std::uint32_t>& hidden = scopes[node.symbol()];
        if (before == BinderGap::nothing && name != "_" && !hidden.empty() &&
            (hidden.back() == list || after == BinderGap::lambda)) {
            return Problem(fault::repeated_binder, tree.span(index), {Quote{std::string(name)}})
                .hint(hint::dot_before_body);
        }
        hidden.push_back(list);
        open.push_back(node.symbol());
        before = after;
    }
    return std::nullopt;
}

} // namespace

std::vector<Problem> misreadings(const Corpus& corpus, FileId file, const TermText& text) {
    const SurfaceTree& tree = corpus.tree(file);
    std::vector<Problem> warnings;
    for (const auto& warning :
         {first_run_together(corpus, tree), first_repeated_binder(corpus, tree, text)}) {
        if (warning) {
            warnings.push_back(*warning);
        }
    }
    return warnings;
}

} // namespace treeweigh
