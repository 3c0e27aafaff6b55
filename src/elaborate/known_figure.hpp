// What is known of a weight or a count. It is plain where it can be, as formulas are far slower.
#pragma once

#include "induction/claims.hpp"
#include "problems/problem.hpp"

#include <variant>

namespace treeweigh {

class KnownFigure {
public:
    explicit KnownFigure(const Weight& weight) : known_(weight) {}
    explicit KnownFigure(Count count) : known_(std::move(count)) {}

    KnownFigure(const induction::Bounds& bounds, Quantity quantity) : known_(bounds) {
        const auto plain = bounds.is_exact() ? bounds.lower.plain() : std::nullopt;
        if (plain && quantity == Quantity::space) {
            known_ = *plain;
        } else if (plain) {
            known_ = plain->at(1);
        }
    }

    [[nodiscard]] const Weight* weight() const { return std::get_if<Weight>(&known_); }
    [[nodiscard]] const Count* count() const { return std::get_if<Count>(&known_); }
    [[nodiscard]] bool is_plain() const { return weight() != nullptr || count() != nullptr; }

    [[nodiscard]] induction::Bounds bounds() const {
        if (weight() != nullptr) {
            return induction::Bounds::exactly(induction::Formula(*weight()));
        }
        return count() != nullptr ? bounds_of(*count()) : std::get<induction::Bounds>(known_);
    }

    [[nodiscard]] Operand operand() const {
        return std::visit([](const auto& known) { return Operand(known); }, known_);
    }

private:
    std::variant<Weight, Count, induction::Bounds> known_;
};

} // namespace treeweigh
