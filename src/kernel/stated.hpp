// What a writer said of a step, and whether a judgment is that. These are the only comparisons
// with blanks that a verdict rests on.
#pragma once

#include "kernel/rules.hpp"

#include <functional>
#include <optional>
#include <vector>

namespace treeweigh {

/// Of a claim. It must hold for every X ≥ 1.
enum class Relation : std::uint8_t { exactly, at_least, at_most };

/// Its term and its types may have blanks.
struct StatedStep {
    std::optional<Rule> rule; ///< nothing for a step that is cited, inferred or assumed whole
    std::uint32_t premises = 0;
    TermId term{};
    TypeId type = Types::blank;
    std::optional<std::vector<EnvEntry>> env; ///< in any order
    bool is_spliced = false; ///< its own premises stand in its place, among those of a T-Many
};

/// Says which parts one `_` may stand for. Without it, any may.
using FillsBlank = std::function<bool(TypeId)>;

/// Whether `written` is `derived` wherever it has no blank.
bool matches(const Terms& terms, TermId written, TermId derived);
bool matches(const Types& types, TypeId written, TypeId derived, const FillsBlank& fills = {});

/// The same for a whole judgment. A written environment must leave no variable out.
bool matches(const Store& store, const StatedStep& written, const Judgment& derived);

/// Whether `weight` is exactly, at least or at most `claimed`.
bool meets(const Weight& weight, Relation relation, const Weight& claimed);
bool meets(const Count& count, Relation relation, const Count& claimed);

} // namespace treeweigh
