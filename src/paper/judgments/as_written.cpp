#include "paper/judgments/as_written.hpp"

#include "core/fold.hpp"
#include "core/lists.hpp"
#include "source/characters.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

namespace treeweigh::latex {
namespace {

class ExprSpeller {
public:
    ExprSpeller(const Paper& paper, bool in_ascii) : paper_(paper), in_ascii_(in_ascii) {}

    std::string operator()(ExprId root) {
        return fold(
            texts_, root, [&](ExprId id, std::vector<ExprId>& out) { out = paper_[id].parts; },
            [&](ExprId id, std::span<const std::string> parts) { return spell(id, parts); });
    }

private:
    [[nodiscard]] std::string spell(ExprId id, std::span<const std::string> parts) const {
        const Expr& expr = paper_[id];
        const auto operand = [&](std::size_t at, std::initializer_list<Form> loose) {
            return contains(loose, paper_[expr.parts[at]].form) ? "(" + parts[at] + ")" : parts[at];
        };
        std::string text;
        switch (expr.form) {
        case Form::name:
        case Form::letter:
            return in_ascii_ && !parts.empty() && paper_.denotes(id, Denotes::family)
                       ? fmt::format("{}<{}>", paper_.name(id).family.value_or(""),
                                     fmt::join(parts, ", "))
                       : paper_.name(id).shown;
        case Form::lam: return fmt::format("{}{}. {}", in_ascii_ ? "\\" : "λ", parts[0], parts[1]);
        case Form::let: return fmt::format("let {} = {} in {}", parts[0], parts[1], parts[2]);
        case Form::star: return in_ascii_ ? "*" : "⋆";
        case Form::tree: return fmt::format("[{}]", fmt::join(parts, ", "));
        case Form::arrow:
            return operand(0, {Form::arrow}) + (in_ascii_ ? " -> " : " → ") + parts[1];
        case Form::number: return std::to_string(expr.number);
        case Form::pointer: return "X";
        case Form::negated: return "-" + operand(0, {Form::sum});
        case Form::splice: return (in_ascii_ ? "..." : "…") + parts[0];
        case Form::nest:
        case Form::power:
            return operand(0, {Form::sum, Form::product, Form::power}) + "^" +
                   operand(1, {Form::sum, Form::product, Form::power});
        case Form::max: return fmt::format("max({})", fmt::join(parts, ", "));
        case Form::norm: return "||" + parts[0] + "||";
        case Form::app:
            for (std::size_t at = 0; at < parts.size(); ++at) {
                text += (at > 0 ? " " : "") + operand(at, {Form::app, Form::lam, Form::let});
            }
            break;
        case Form::sum:
            for (std::size_t at = 0; at < parts.size(); ++at) {
                text +=
                    (at == 0 || parts[at].starts_with('-') ? "" : "+") + operand(at, {Form::sum});
            }
            break;
        case Form::product:
            for (std::size_t at = 0; at < parts.size(); ++at) {
                const std::string next = operand(at, {Form::sum, Form::product});
                const bool follows_power = at > 0 && paper_[expr.parts[at - 1]].form == Form::power;
                text += (at > 0 && is_digit(next[0]) ? "*" : follows_power ? " " : "") + next;
            }
            break;
        }
        return text;
    }

    const Paper& paper_;
    bool in_ascii_;
    std::map<ExprId, std::string> texts_;
};

} // namespace

std::string as_written(const Paper& paper, const WrittenJudgment& judgment, bool in_ascii) {
    ExprSpeller spell(paper, in_ascii);
    std::vector<std::string> entries;
    for (const auto& [variable, tree] : judgment.env) {
        entries.push_back(spell(variable) + " : " + spell(tree));
    }
    return fmt::format("{}{}{} {} : {}", fmt::join(entries, ", "), entries.empty() ? "" : " ",
                       in_ascii ? "|-" : "⊢", spell(judgment.term), spell(judgment.type));
}

std::optional<std::string> claim_as_written(const Paper& paper, const WrittenJudgment& judgment) {
    if (!judgment.claim) {
        return std::nullopt;
    }
    constexpr std::array signs{"", ">= ", "<= "};
    return signs.at(raw(judgment.relation)) + ExprSpeller(paper, true)(*judgment.claim);
}

} // namespace treeweigh::latex
