// What went wrong and where, as data. The other headers here are the catalogue: each fault with
// its code and its sentence, in which `{0}`, `{1}`, … stand for the operands.
#pragma once

#include "core/count.hpp"
#include "core/limits.hpp"
#include "core/status.hpp"
#include "core/weight.hpp"
#include "induction/formula.hpp"
#include "kernel/rules.hpp"
#include "source/span.hpp"
#include "syntax/printer.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace treeweigh {

enum class Severity : std::uint8_t { error, warning, note };

struct Fault {
    std::string_view code; ///< stable across releases
    Severity severity;
    Verdict verdict;
    std::string_view sentence;
};

struct Hint {
    std::string_view sentence;
};

namespace fault {

constexpr Fault error(std::string_view code, std::string_view sentence) {
    return {code, Severity::error, Verdict::wrong, sentence};
}
constexpr Fault warning(std::string_view code, std::string_view sentence) {
    return {code, Severity::warning, Verdict::holds, sentence};
}
constexpr Fault limit(std::string_view code, std::string_view sentence) {
    return {code, Severity::error, Verdict::undecided, sentence};
}
constexpr Fault unusable(std::string_view code, std::string_view sentence) {
    return {code, Severity::error, Verdict::unusable, sentence};
}
constexpr Fault note(std::string_view code, Verdict verdict, std::string_view sentence) {
    return {code, Severity::note, verdict, sentence};
}

} // namespace fault

/// Text that a message shows as code. A plain string is prose.
struct Quote {
    std::string text;
};

using Operand =
    std::variant<std::string, Quote, Count, Weight, induction::Bounds, Rule, Span, Printable>;

struct Advice {
    const Hint* hint;
    std::vector<Operand> operands;
};

struct Problem {
    const Fault* fault;
    std::optional<Span> where;
    std::vector<Operand> operands;
    std::vector<Advice> hints;
    std::optional<Label> instance; ///< of the family in which it arose

    /// `kind` is an entry of the catalogue.
    Problem(const Fault& kind, std::optional<Span> place, std::vector<Operand> given = {})
        : fault(&kind), where(place), operands(std::move(given)) {}

    [[nodiscard]] bool is(const Fault& kind) const { return fault == &kind; }

    Problem& hint(const Hint& kind, std::vector<Operand> given = {}) {
        hints.push_back({&kind, std::move(given)});
        return *this;
    }
};

} // namespace treeweigh
