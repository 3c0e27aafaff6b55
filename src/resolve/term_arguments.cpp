#include "resolve/term_arguments.hpp"

#include "core/lists.hpp"
#include "resolve/resolver.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string>

namespace treeweigh {
namespace {

/// A family, and the position of one of its parameters.
using Slot = std::pair<FamilyId, std::size_t>;

/// The nodes of a clause, of a `check` or of a whole text.
struct Passage {
    FileId file{};
    Range nodes;
    std::optional<FamilyId> family;
    const Clause* clause = nullptr;
};

struct Use {
    std::size_t passage;
    std::uint32_t name; ///< the node
    std::vector<Range> arguments;
};

class TermArguments {
public:
    TermArguments(Project& project, const Declarations& families)
        : project_(project), symbols_(project.store.symbols), families_(families) {}

    void run() {
        collect();
        for (const Passage& passage : passages_) {
            read_parameters(passage);
        }
        for (bool changed = true; changed;) {
            changed = false;
            for (auto use = uses_.rbegin(); use != uses_.rend(); ++use) {
                changed = settle(*use) || changed;
            }
        }
    }

private:
    using Place = std::pair<FileId, std::uint32_t>;

    void collect() {
        for (std::size_t id = 0; id < families_.all().size(); ++id) {
            const Family& family = families_.all()[id];
            for (const Clause* clause : family.clauses) {
                if (clause->status == Status::valid && family.sort != Sort::type) {
                    scan({family.file, nodes_of(project_.tree(family.file), *clause),
                          id_at<FamilyId>(id), clause});
                }
            }
        }
        for (std::size_t index = 0; index < project_.file_count(); ++index) {
            const auto file = id_at<FileId>(index);
            for (const Range check : project_.tree(file).checks) {
                scan({file, check});
            }
            scan({file, project_.tree(file).whole.value_or(Range{})});
        }
    }

    void scan(const Passage& passage) {
        const SurfaceTree& syntax = project_.tree(passage.file);
        const std::size_t uses = uses_.size();
        each_node(syntax, passage.nodes, [&](SurfaceNode node) {
            if (node.kind == NodeKind::count && node.payload > 0 &&
                callee(passage, syntax.node(node.index + 1), true)) {
                uses_.push_back({passages_.size(), node.index + 1,
                                 syntax.children(syntax.subtree(node.index))});
                for (const Range argument : uses_.back().arguments) {
                    for (const SurfaceNode part : spine(syntax, argument)) {
                        in_arguments_.emplace(passage.file, part.index);
                    }
                }
            }
        });
        if (uses_.size() > uses) {
            note_bound(passage);
        }
        if (uses_.size() > uses || !resolver(passage).patterns().empty()) {
            passages_.push_back(passage);
        }
    }

    void note_bound(const Passage& passage) {
        std::vector<Symbol> binders;
        each_node(project_.tree(passage.file), passage.nodes, [&](SurfaceNode node) {
            if (node.kind == NodeKind::bind) {
                binders.push_back(node.symbol());
            } else if (node.kind == NodeKind::lam || node.kind == NodeKind::let) {
                binders.pop_back();
            } else if (is_leaf(node) && !binders.empty()) {
                const auto binder =
                    std::find(binders.rbegin(), binders.rend(), name_of(passage, node));
                if (binder != binders.rend()) {
                    bound_[{passage.file, node.index}] =
                        static_cast<std::uint32_t>(binder - binders.rbegin());
                }
            }
        });
    }

    static bool is_leaf(SurfaceNode node) {
        return node.kind == NodeKind::word || node.kind == NodeKind::factor ||
               node.kind == NodeKind::number;
    }

    Symbol name_of(const Passage& passage, SurfaceNode leaf) {
        return leaf.kind != NodeKind::number
                   ? leaf.symbol()
                   : symbols_.intern(std::to_string(project_.tree(passage.file).number(leaf)));
    }

    /// The nodes that would change if this were a term; none if it cannot be read as one.
    static std::vector<SurfaceNode> spine(const SurfaceTree& syntax, Range argument) {
        std::vector<SurfaceNode> found;
        for (std::uint32_t end = argument.end; end > argument.begin;) {
            const SurfaceNode node = syntax.node(--end);
            if (node.kind == NodeKind::type_call) {
                end = syntax.subtree(end).begin;
            } else if (!is_leaf(node) && node.kind != NodeKind::group &&
                       (node.kind != NodeKind::times || node.payload != 0)) {
                return {};
            }
            found.push_back(node);
        }
        return found;
    }

    /// The family of terms or derivations with a named parameter that this node uses.
    [[nodiscard]] std::optional<FamilyId> callee(const Passage& passage, SurfaceNode name,
                                                 bool or_may_use) const {
        if (name.kind == NodeKind::type_call && !or_may_use) {
            return std::nullopt;
        }
        const Sort sort = name.kind == NodeKind::cite ? Sort::derivation : Sort::term;
        const auto found = families_.find(sort, name.symbol(), passage.file);
        return found && !families_[*found].general.empty() ? found : std::nullopt;
    }

    [[nodiscard]] Resolver resolver(const Passage& passage) const {
        return {families_, project_.tree(passage.file), passage.clause};
    }

    [[nodiscard]] std::optional<Slot> parameter(const Passage& passage, Symbol name) const {
        const auto position = resolver(passage).parameter(name);
        return position ? std::optional(Slot{passage.family.value(), *position}) : std::nullopt;
    }

    void read_parameters(const Passage& passage) {
        const std::span<const Pattern> patterns = resolver(passage).patterns();
        for (std::size_t i = 0; i < patterns.size(); ++i) {
            if (!patterns[i].name || patterns[i].number != 0) {
                others_.emplace(passage.family.value(), i);
            }
        }
        each_node(project_.tree(passage.file), passage.nodes, [&](SurfaceNode node) {
            const bool as_term = node.kind == NodeKind::name || node.kind == NodeKind::own_name;
            const bool as_other = node.kind == NodeKind::word || node.kind == NodeKind::factor;
            const auto slot =
                as_term || as_other ? parameter(passage, node.symbol()) : std::nullopt;
            if (slot && as_other && !in_arguments_.contains({passage.file, node.index})) {
                others_.insert(*slot);
            } else if (slot && as_term) {
                mentioned_.insert(*slot);
                // Otherwise it may be a definition or a free variable that shares the name.
                if (families_[slot->first].sort == Sort::term &&
                    !families_.find(Sort::term, node.symbol(), passage.file)) {
                    terms_.insert(*slot);
                }
            }
        });
    }

    [[nodiscard]] bool is_term(Slot slot) const {
        return terms_.contains(slot) && !others_.contains(slot);
    }

    /// Whether this part of an argument has a meaning as a term, and none as anything else.
    bool needs_term(const Passage& passage, SurfaceNode node, Slot slot) {
        const auto defines = [&](Sort sort) {
            return families_.find(sort, node.symbol(), passage.file).has_value();
        };
        if (node.kind == NodeKind::type_call) {
            return !defines(Sort::type) && defines(Sort::term);
        }
        if (node.kind != NodeKind::word && node.kind != NodeKind::factor) {
            return false;
        }
        if (const auto own = parameter(passage, node.symbol())) {
            return is_term(*own);
        }
        const Resolver here = resolver(passage);
        const auto is_local = [&](Symbol name) {
            return here.resolve(NodeKind::factor, name).is_local();
        };
        const std::vector<Symbol> factors =
            node.kind == NodeKind::factor ? here.factors(node.symbol()) : std::vector<Symbol>();
        if (is_local(node.symbol()) || here.resolve(node).family ||
            (!factors.empty() && all_of(factors, is_local))) {
            return false;
        }
        // Only a clause can pass a free variable. In a text of `-e`, an unknown name is a number.
        return bound_.contains({passage.file, node.index}) || defines(Sort::term) ||
               (passage.family && mentioned_.contains(slot));
    }

    bool settle(const Use& use) {
        const Passage& passage = passages_[use.passage];
        SurfaceTree& syntax = project_.tree_to_retag(passage.file);
        const auto family = callee(passage, syntax.node(use.name), false);
        bool changed = false;
        for (std::size_t i = 0; family && i < use.arguments.size(); ++i) {
            const Slot slot{*family, i};
            const std::vector<SurfaceNode> parts = spine(syntax, use.arguments[i]);
            const bool only_a_term =
                syntax.root(use.arguments[i]).kind <= NodeKind::let ||
                any_of(parts, [&](SurfaceNode part) { return needs_term(passage, part, slot); });
            changed = (only_a_term && terms_.insert(slot).second) || changed;
            if (is_term(slot)) {
                for (const SurfaceNode part : parts) {
                    retag(passage, part);
                }
                changed = changed || !parts.empty();
            }
        }
        return changed;
    }

    void retag(const Passage& passage, SurfaceNode node) {
        SurfaceTree& syntax = project_.tree_to_retag(passage.file);
        if (node.kind == NodeKind::times) {
            syntax.retag(node.index, NodeKind::app, 0);
        } else if (node.kind == NodeKind::type_call) {
            syntax.retag(node.index, NodeKind::term_call, node.payload);
        } else if (const auto index = bound_.find({passage.file, node.index});
                   index != bound_.end()) {
            syntax.retag(node.index, NodeKind::bound, index->second);
        } else if (is_leaf(node)) {
            const Symbol name = name_of(passage, node);
            syntax.retag(node.index, NodeKind::name, raw(name));
            if (const auto own = parameter(passage, name)) {
                terms_.insert(*own);
                mentioned_.insert(*own);
            }
        }
    }

    Project& project_;
    Symbols& symbols_;
    const Declarations& families_;
    std::vector<Passage> passages_;
    std::vector<Use> uses_;
    std::set<Place> in_arguments_;
    std::map<Place, std::uint32_t> bound_; ///< the index that a leaf would have as a variable
    std::set<Slot> terms_;
    std::set<Slot> others_;    ///< used as a number or a type
    std::set<Slot> mentioned_; ///< its name occurs where a term does
};

} // namespace

void read_term_arguments(Project& project, const Declarations& families) {
    const auto all = families.all();
    if (any_of(all, [](const Family& one) { return !one.general.empty(); })) {
        TermArguments(project, families).run();
    }
}

} // namespace treeweigh
