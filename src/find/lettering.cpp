#include "find/lettering.hpp"

#include "source/decode.hpp"
#include "syntax/formula_text.hpp"

#include <algorithm>

namespace treeweigh::find {
namespace {

constexpr std::size_t page_columns = 100;

/// A few brackets are easier to read than their number.
std::optional<std::size_t> written_out(const Number& length) {
    constexpr std::int64_t most = 2;
    const auto fixed = length.integer();
    return fixed && *fixed <= most ? std::optional(static_cast<std::size_t>(*fixed)) : std::nullopt;
}

// NOLINTBEGIN(misc-no-recursion): no text is deeper than the tables were

class ItemReader {
public:
    ItemReader(const Lettering& lettering, const Items& items)
        : lettering_(lettering), next_(items.begin()) {}

    std::string type() {
        const Item& item = *next_++;
        if (item.cited.table != nullptr) {
            return lettering_.use(item.cited);
        }
        std::string inside;
        for (std::size_t i = 0; i < item.label.children; ++i) {
            inside += i == 0 ? "" : item.label.form == Form::arrow ? " -> " : ", ";
            inside += splice(item, i) + type();
        }
        if (item.label.form == Form::star || item.label.form == Form::arrow) {
            return inside.empty() ? "*" : inside;
        }
        const auto pairs = item.label.form == Form::run ? written_out(item.length) : 1;
        return std::string(pairs.value_or(1), '[') + inside + std::string(pairs.value_or(1), ']') +
               (pairs ? "" : exponent(item.length));
    }

    StepText step() {
        const Item& item = *next_++;
        if (item.cited.table != nullptr) {
            return {"by " + lettering_.use(item.cited)};
        }
        StepText made{std::string("by ") + rule(item.label)};
        for (std::size_t i = 0; i < item.label.children; ++i) {
            made.premises.push_back(step());
            made.premises.back().own.insert(0, splice(item, i));
        }
        const auto times = item.label.form == Form::run ? written_out(item.length) : 1;
        made.own += times ? "" : exponent(item.length);
        for (std::size_t i = 1; i < times.value_or(1); ++i) {
            StepText below{made.own};
            below.premises.push_back(std::move(made));
            made = std::move(below);
        }
        return made;
    }

private:
    static std::string splice(const Item& item, std::size_t child) {
        return item.label.form == Form::cut && item.label.spliced.at(child) ? "..." : "";
    }

    static const char* rule(const NodeLabel& label) {
        switch (label.form) {
        case Form::var: return "T-Var";
        case Form::lam: return "T-Lam";
        case Form::lam_star: return "T-Lam*";
        case Form::app: return "T-App";
        default: return label.children == 0 ? "T-None" : "T-Many";
        }
    }

    [[nodiscard]] std::string exponent(const Number& length) const {
        const std::string text = lettering_.number(length);
        return length.integer() || display_width(text) == 1 ? "^" + text : "^(" + text + ")";
    }

    const Lettering& lettering_;
    Items::const_iterator next_;
};

/// `start` is what stands on the first line before the step.
std::string in_lines(const std::string& start, const StepText& step, const std::string& indent) {
    const std::string whole = start + on_one_line(step);
    if (step.premises.empty() || display_width(whole) <= page_columns) {
        return whole + "\n";
    }
    // A chain of single premises opens and closes on one line.
    std::string text = start + step.own + " {";
    std::string closing = "}";
    const StepText* last = &step;
    for (; last->premises.size() == 1 && !last->premises.front().premises.empty() &&
           display_width(text + last->premises.front().own) + 3 <= page_columns;
         last = &last->premises.front()) {
        text += " " + last->premises.front().own + " {";
        closing += " }";
    }
    text += "\n";
    const std::string deeper = indent + "  ";
    for (const StepText& premise : last->premises) {
        text += in_lines(deeper, premise, deeper);
    }
    return text + indent + closing + "\n";
}

} // namespace

std::string on_one_line(const StepText& steps) {
    std::string text = steps.own;
    for (const StepText& premise : steps.premises) {
        text += (&premise == steps.premises.data() ? " { " : "; ") + on_one_line(premise);
    }
    return steps.premises.empty() ? text : text + " }";
}

// NOLINTEND(misc-no-recursion)

std::string Lettering::number(const Number& value) const {
    Numbers named;
    for (const std::string& letter : letters) {
        named.emplace_back(induction::Unknown::number(symbols.intern(letter)));
    }
    return formula_text(lay_out_argument(applied(value, named), symbols), symbols, {});
}

std::string Lettering::use(const TableUse& family) const {
    std::string text = families.at(family.table);
    for (const Number& argument : family.arguments) {
        text += (&argument == family.arguments.data() ? "<" : ", ") + number(argument);
    }
    return family.arguments.empty() ? text : text + ">";
}

std::string Lettering::type(const Items& items) const { return ItemReader(*this, items).type(); }

StepText Lettering::steps(const Items& items) const { return ItemReader(*this, items).step(); }

std::string clause_text(const std::string& name, const std::string& judgment,
                        const StepText& steps) {
    const std::string start = "derivation " + name + " =";
    const bool fits = display_width(start + judgment + steps.own) + 4 <= page_columns;
    if (!fits && display_width(judgment + steps.own) + 5 > page_columns) {
        return start + "\n  " + judgment + "\n" + in_lines("  ", steps, "  ");
    }
    return fits ? in_lines(start + " " + judgment + " ", steps, "")
                : start + "\n" + in_lines("  " + judgment + " ", steps, "  ");
}

} // namespace treeweigh::find
