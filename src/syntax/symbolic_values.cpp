#include "syntax/symbolic_values.hpp"

#include <stdexcept>
#include <string>

namespace treeweigh {

using induction::Formula;
using induction::Polynomial;

SymbolicNumber SymbolicValues::number(Symbol text, const Polynomial& value) {
    const SymbolicNumber spelt{raw(text)};
    if (numbers_.try_emplace(spelt, value).first->second != value) {
        throw std::logic_error("two numbers are spelt alike");
    }
    return spelt;
}

SymbolicNumber SymbolicValues::open_range(std::uint64_t first) {
    return number(spelling_.store().symbols.intern(std::to_string(first) + ".."),
                  static_cast<std::int64_t>(first));
}

induction::Value SymbolicValues::meaning(const Argument& argument) {
    if (const auto* number = std::get_if<std::uint64_t>(&argument)) {
        return Formula(Polynomial(static_cast<std::int64_t>(*number)));
    }
    if (const auto* type = std::get_if<SpeltType>(&argument)) {
        return spelling_.meaning(*type);
    }
    if (const auto* term = std::get_if<SpeltTerm>(&argument)) {
        return spelling_.meaning(*term);
    }
    return Formula(value(std::get<SymbolicNumber>(argument)));
}

std::uint32_t SymbolicValues::keep(const Formula& formula) {
    const auto [entry, is_new] =
        kept_ids_.emplace(formula, static_cast<std::uint32_t>(kept_.size()));
    if (is_new) {
        kept_.push_back(formula);
    }
    return entry->second;
}

} // namespace treeweigh
