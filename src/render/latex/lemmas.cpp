#include "render/latex/lemmas.hpp"

#include "core/fold.hpp"

#include <map>
#include <unordered_map>

namespace treeweigh::latex {

// Under a binder a lemma is rebuilt with its variable bound, so its id does not find it.
std::vector<std::optional<Label>> lemmas_of(const Outline& outline, const Subject& subject,
                                            const Lemmas& lemmas) {
    const Kernel& kernel = subject.kernel;
    const Terms& terms = subject.spelling.store().terms;
    std::map<std::vector<std::uint32_t>, std::uint32_t> shapes;
    std::unordered_map<DerivationId, std::uint32_t> memo;
    const auto shape_of = [&](DerivationId root) {
        return fold(
            memo, root,
            [&](DerivationId step, std::vector<DerivationId>& out) {
                const auto premises = kernel.premises(step);
                out.assign(premises.begin(), premises.end());
            },
            [&](DerivationId step, std::span<const std::uint32_t> premises) {
                const Judgment judgment = kernel.conclusion(step);
                std::vector<std::uint32_t> key{raw(kernel.rule(step)), raw(judgment.type),
                                               terms.is_closed(judgment.term) ? raw(judgment.term)
                                                                              : UINT32_MAX};
                key.insert(key.end(), premises.begin(), premises.end());
                return shapes.try_emplace(std::move(key), static_cast<std::uint32_t>(shapes.size()))
                    .first->second;
            });
    };
    std::map<std::uint32_t, Label> names;
    for (const auto& [derivation, label] : lemmas) {
        names.emplace(shape_of(derivation), label);
    }
    std::vector<std::optional<Label>> found;
    for (const OutlineStep& step : outline.steps()) {
        const auto name = names.find(shape_of(step.id));
        found.push_back(name == names.end() ? std::nullopt : std::optional(name->second));
    }
    return found;
}

} // namespace treeweigh::latex
