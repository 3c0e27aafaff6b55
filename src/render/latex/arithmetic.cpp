#include "render/latex/arithmetic.hpp"

#include "core/lists.hpp"
#include "render/latex/names.hpp"
#include "source/characters.hpp"

#include <string>

namespace treeweigh::latex {
namespace {

constexpr double letter_width = 5.2;
constexpr std::string_view digits = "0123456789";
constexpr std::string_view signs = " +-*/^(),|";

class ArithmeticSetter {
public:
    ArithmeticSetter(std::string_view text, std::span<const Tex> types)
        : rest_(text), types_(types) {}

    BreakableTex set() {
        while (!rest_.empty()) {
            next();
        }
        return std::move(formula_);
    }

private:
    bool skip(std::string_view start) {
        const bool found = rest_.starts_with(start);
        rest_.remove_prefix(found ? start.size() : 0);
        return found;
    }

    std::string_view take(std::size_t length) {
        const std::string_view taken = rest_.substr(0, length);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    void add(const Tex& tex) { formula_.back() += tex; }

    void open(const Tex& opening, Tex closing) {
        add(opening);
        closings_.push_back(std::move(closing));
    }

    void next() {
        if (skip(">=")) {
            add({"\\geq", 7});
        } else if (skip("max(")) {
            open({"\\max\\{", 16 + digit_width}, {"\\}", digit_width});
        } else if (skip("^(")) {
            open({"^{"}, {"}"});
        } else if (skip("^")) {
            add(Tex{"^{"} + operand() + Tex{"}"});
        } else if (skip("(")) {
            open({"(", 3.3}, {")", 3.3});
        } else if (skip(")")) {
            add(closings_.back());
            closings_.pop_back();
        } else if (skip("||")) {
            const Tex bars{"\\|", digit_width};
            add(bars + types_[std::stoul(std::string(take(rest_.find('|'))))] + bars);
            skip("||");
        } else if (skip(", ")) {
            add({",", digit_width});
            formula_.emplace_back();
        } else if (skip("*")) {
            add({"\\cdot", 5});
        } else if (signs.find(rest_.front()) == std::string_view::npos) {
            add(operand());
        } else if (const std::string_view sign = take(1); sign != " ") {
            add({std::string(sign), 7});
        }
    }

    /// Digits, a name, or names of one letter that run together.
    Tex operand() {
        if (const std::string_view number = take(rest_.find_first_not_of(digits));
            !number.empty()) {
            return {std::string(number), digit_width * static_cast<double>(number.size())};
        }
        std::string_view word = take(rest_.find_first_of(signs));
        const Tex pointer = word.ends_with('X') ? Tex{"\\twX", 5.8} : Tex{};
        word.remove_suffix(pointer.text.empty() ? 0 : 1);
        const bool is_plain = all_of(word, is_letter);
        // The braces keep a prime or an index of the name apart from an exponent.
        return (is_plain ? Tex{std::string(word), letter_width * static_cast<double>(word.size())}
                         : Tex{"{"} + set_name(word, Face::italic) + Tex{"}"}) +
               pointer;
    }

    std::string_view rest_;
    std::span<const Tex> types_;
    BreakableTex formula_ = BreakableTex(1);
    std::vector<Tex> closings_;
};

} // namespace

BreakableTex set_arithmetic(std::string_view text, std::span<const Tex> types) {
    return ArithmeticSetter(text, types).set();
}

} // namespace treeweigh::latex
