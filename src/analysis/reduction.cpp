#include "analysis/reduction.hpp"

#include "analysis/weak_head.hpp"
#include "core/fold.hpp"

#include <boost/container_hash/hash.hpp>

#include <algorithm>
#include <array>
#include <unordered_map>
#include <vector>

namespace treeweigh {
namespace {

/// The substitution lemma. The variable's type in the environment of a step is a run of items of
/// one tree, and the premises of the argument's T-Many for that tree are what replaces its axioms.
class Graft {
public:
    Graft(Kernel& kernel, DerivationId argument)
        : kernel_(kernel), store_(kernel.store()), argument_(argument),
          substitution_(store_.terms, kernel.conclusion(argument).term) {}

    DerivationId into(DerivationId body) {
        std::unordered_map<Site, DerivationId, SiteHash> done;
        return fold(
            done, Site{body, 0, argument_, width(argument_)},
            [&](const Site& site, std::vector<Site>& out) { split(site, out); },
            [&](const Site& site, auto premises) { return rebuild(site, premises); });
    }

private:
    /// A step, and the run of premises of `supply` that ends before `end`.
    struct Site {
        DerivationId step;
        std::uint32_t binders;
        DerivationId supply;
        std::uint32_t end;

        bool operator==(const Site&) const = default;
    };
    struct SiteHash {
        std::size_t operator()(const Site& site) const {
            return boost::hash_value(
                std::array{raw(site.step), site.binders, raw(site.supply), site.end});
        }
    };

    [[nodiscard]] std::uint32_t width(DerivationId many) const {
        return static_cast<std::uint32_t>(kernel_.premises(many).size());
    }
    [[nodiscard]] bool untouched(const Site& site) const {
        return store_.terms.reach(kernel_.conclusion(site.step).term) <= site.binders;
    }
    [[nodiscard]] TypeId uses(DerivationId step, std::uint32_t binders) const {
        return store_.envs.lookup(kernel_.conclusion(step).env, Variable::with_index(binders));
    }

    void split(Site site, std::vector<Site>& out) const {
        if (untouched(site)) {
            return;
        }
        if (kernel_.rule(site.step) == Rule::lam) {
            ++site.binders;
        } else if (kernel_.rule(site.step) == Rule::many && site.end > 0) {
            site.supply = kernel_.premises(site.supply)[site.end - 1];
            site.end = width(site.supply);
        }
        // From the right, since the leftmost premise, which a long spine makes wide, takes the
        // rest.
        const auto premises = kernel_.premises(site.step);
        for (std::size_t at = premises.size(); at-- > 0;) {
            TypeId tree = uses(premises[at], site.binders);
            out.push_back(tree == Types::empty
                              ? Site{premises[at], site.binders, {}, 0}
                              : Site{premises[at], site.binders, site.supply, site.end});
            for (; at > 0 && tree != Types::empty; tree = store_.types.front(tree)) {
                --site.end;
            }
        }
        std::reverse(out.begin(), out.end());
    }

    DerivationId rebuild(const Site& site, std::span<const DerivationId> premises) {
        if (untouched(site)) {
            return site.step;
        }
        const Rule rule = kernel_.rule(site.step);
        if (rule == Rule::var) {
            return kernel_.premises(site.supply)[site.end - 1];
        }
        if (!is_axiom(rule)) {
            return kernel_.must_derive({rule}, premises);
        }
        const TermId term = kernel_.conclusion(site.step).term;
        return kernel_.must_derive({rule, substitution_.apply(term, site.binders)});
    }

    Kernel& kernel_;
    Store& store_;
    DerivationId argument_;
    Substitution substitution_;
};

} // namespace

std::optional<DerivationId> reduce(Kernel& kernel, DerivationId derivation) {
    const auto reduct = weak_head_step(kernel.store().terms, kernel.conclusion(derivation).term);
    if (!reduct) {
        return std::nullopt;
    }
    const auto children = [&](DerivationId step, std::vector<DerivationId>& out) {
        const auto premises = kernel.premises(step);
        if (kernel.rule(step) != Rule::app) {
            out.assign(premises.begin(), premises.end());
        } else if (kernel.rule(premises[0]) == Rule::app) {
            out.push_back(premises[0]);
        }
    };
    const auto combine = [&](DerivationId step, auto reduced) {
        if (kernel.rule(step) != Rule::app) {
            return kernel.must_derive({kernel.rule(step), *reduct}, reduced);
        }
        const DerivationId function = kernel.premises(step)[0];
        const DerivationId argument = kernel.premises(step)[1];
        return reduced.empty() ? Graft(kernel, argument).into(kernel.premises(function)[0])
                               : kernel.must_derive({Rule::app}, std::array{reduced[0], argument});
    };
    std::unordered_map<DerivationId, DerivationId> done;
    return fold(done, derivation, children, combine);
}

} // namespace treeweigh
