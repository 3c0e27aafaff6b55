// Derivations written rule by rule, straight into a kernel.
#pragma once

#include "kernel/kernel.hpp"
#include "support/terms.hpp"

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace treeweigh::support {

/// The maximum of zero and `lines`, which come in any order.
inline Weight max_of(const std::vector<Line>& lines) {
    Weight weight;
    for (const Line line : lines) {
        weight.raise(line);
    }
    return weight;
}

/// A store and a kernel with a short name for each constructor and rule, to derive fixtures from.
struct Workbench {
    static constexpr TypeId star = Types::star;
    static constexpr TypeId empty = Types::empty;

    explicit Workbench(std::uint64_t max_nodes = default_max_nodes) : store(max_nodes) {}

    TermId term(std::string_view text) { return read_term(terms, text); }
    Variable name(std::string_view text) { return Variable::with_name(store.symbols.intern(text)); }
    TermId free(std::string_view text) { return terms.var(name(text)); }

    TypeId tree(const std::vector<TypeId>& items) { return types.tree(items); }
    TypeId arrow(TypeId source, TypeId target) { return types.arrow(source, target); }

    /// `[A] → A`
    TypeId identity_type(TypeId type = star) { return arrow(tree({type}), type); }

    DerivationId var(TermId variable, TypeId type) {
        return kernel.must_derive({Rule::var, variable, type});
    }
    DerivationId var(std::uint32_t index, TypeId type) { return var(terms.bound(index), type); }
    DerivationId lam(DerivationId body) {
        return kernel.must_derive({Rule::lam}, std::array{body});
    }
    DerivationId lam_star(TermId term) { return kernel.must_derive({Rule::lam_star, term}); }
    DerivationId app(DerivationId function, DerivationId argument) {
        return kernel.must_derive({Rule::app}, std::array{function, argument});
    }
    DerivationId many(const std::vector<DerivationId>& premises) {
        return kernel.must_derive({Rule::many}, premises);
    }
    DerivationId none(TermId term) { return kernel.must_derive({Rule::none, term}); }

    /// `⊢ I : [A] → A`
    DerivationId identity(TypeId type = star) { return lam(var(0, type)); }

    /// `⊢ λx.x x : [[⋆] → ⋆, [⋆]] → ⋆`
    DerivationId self_application() {
        return lam(app(var(0, identity_type()), many({var(0, star)})));
    }

    /// The figure of section V: `⊢ (λz.z) ((λx.x x) (λy.y)) : ⋆`.
    DerivationId paper_figure() {
        const DerivationId copies = many({identity(), many({lam_star(term("I"))})});
        return app(identity(), many({app(self_application(), copies)}));
    }

    /// T-Many on two copies of its premise, `times` over: 2^times leaves.
    DerivationId doubled_tree(DerivationId leaf, std::uint32_t times) {
        for (; times > 0; --times) {
            leaf = many({leaf, leaf});
        }
        return leaf;
    }

    [[nodiscard]] TypeId type_of(DerivationId id) const { return kernel.conclusion(id).type; }
    [[nodiscard]] TermId term_of(DerivationId id) const { return kernel.conclusion(id).term; }

    Store store;
    Kernel kernel{store};
    Terms& terms = store.terms;
    Types& types = store.types;
};

} // namespace treeweigh::support
