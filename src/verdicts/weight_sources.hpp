// The parts of a check's report that say where a weight comes from.
#pragma once

#include "analysis/deepest.hpp"
#include "analysis/witness.hpp"
#include "elaborate/elaborator.hpp"
#include "findings/results.hpp"

#include <optional>
#include <vector>

namespace treeweigh {

/// Each function requires a valid derivation.
class WeightSources {
public:
    WeightSources(Project& project, Notation notation)
        : project_(project), notation_(notation), witnesses_(project.kernel),
          deepest_(project.kernel) {}

    /// A state at which the weight is reached for this X.
    std::optional<WitnessRow> witness(const Elaborated& checked, std::uint64_t pointer_size);

    std::optional<TreeRow> deepest(const Elaborated& checked);

    /// The root first. A large derivation lists each shared judgment once.
    std::vector<JudgmentRow> judgments(const Elaborated& checked);

private:
    /// An index into the steps of the derivation's file.
    using Written = std::optional<std::uint32_t>;

    [[nodiscard]] std::vector<Written> written_premises(const Elaborated& checked, Written step,
                                                        std::size_t count) const;
    [[nodiscard]] std::optional<std::uint32_t> line_of(const Elaborated& checked,
                                                       Written step) const;
    WitnessRow describe(const Elaborated& checked, Witness witness);

    Project& project_;
    Notation notation_;
    Witnesses witnesses_;
    DeepestTrees deepest_;

    /// Steps left for naming deep witnesses. Without a bound, a chain of lemmas is quadratic.
    std::size_t walk_left_ = 20'000'000;
};

} // namespace treeweigh
