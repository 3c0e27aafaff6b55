// The states of the λIAM in the paper's notation.
#pragma once

#include "findings/results.hpp"
#include "machines/iam.hpp"
#include "syntax/spelling.hpp"

#include <string>
#include <unordered_map>
#include <vector>

namespace treeweigh {

/// The subterm at each position, as it was written. `code` is the meaning of `term`.
std::vector<SpeltTerm> spell_positions(const Spelling& spelling, const Code& code, SpeltTerm term);

/// Each cell of a row is cut short, so a row takes bounded time however large the state is.
class Tracer {
public:
    Tracer(Spelling& spelling, const Code& code, SpeltTerm term)
        : spelling_(spelling), code_(code), spelt_(spell_positions(spelling, code, term)) {}

    TraceRow row(const Iam& machine, std::optional<Transition> transition);

private:
    [[nodiscard]] SpeltTerm spelt(Position at) const { return spelt_[raw(at)]; }
    std::string context(Position hole, Position top);
    template <class Entry>
    // NOLINTNEXTLINE(misc-no-recursion): see the definition
    void append(std::string& text, const std::vector<Entry>& entries, std::size_t& room);

    Spelling& spelling_;
    const Code& code_;
    std::vector<SpeltTerm> spelt_;
    std::unordered_map<std::uint64_t, std::string> contexts_;
};

} // namespace treeweigh
