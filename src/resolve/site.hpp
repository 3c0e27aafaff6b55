// Where a piece of syntax stands, and so all that its meaning depends on.
#pragma once

#include "resolve/families.hpp"

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace treeweigh {

/// Gives meaning to the names that a judgment's term does not bind itself.
class Variables {
public:
    /// The variable, under `depth` binders of the term; or nothing, to mean the definition.
    virtual std::optional<SpeltTerm> resolve(Symbol name, std::uint32_t depth, bool defined) = 0;

    /// Whether the derivation has used this name for a variable before.
    [[nodiscard]] virtual bool knows(Symbol name) const = 0;

protected:
    ~Variables() = default;
};

/// A value for a letter, in a text that belongs to no definition.
struct Binding {
    Symbol name{};
    std::uint64_t value = 0;
};

/// What evaluation notices in a judgment, and only the elaborator can judge.
struct Remarks {
    /// Warnings about free variables that look like slips.
    std::vector<std::pair<TermId, Problem>> suspects;

    /// The first use of a definition that has an error of its own.
    std::optional<std::pair<Label, Span>> broken_definition;
};

struct Site {
    FileId file{};
    std::optional<InstanceId> instance;
    Variables* variables = nullptr; ///< set in a judgment, which may be open and have blanks
    bool in_citation = false;       ///< whose arguments may be terms with free variables
    bool in_claim = false;          ///< where X is the size of a pointer
    Remarks* remarks = nullptr;
    const Binding* index = nullptr;
};

} // namespace treeweigh
