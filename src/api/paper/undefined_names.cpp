#include "api/paper/undefined_names.hpp"

#include "problems/steps.hpp"

#include <algorithm>
#include <array>

namespace treeweigh::paper {
namespace {

/// What a comparison needs to know of terms or of types.
struct TermView {
    using Value = SpeltTerm;
    static constexpr Sort sort = Sort::term;
    const Spelling& spelling;

    [[nodiscard]] std::optional<Label> label(SpeltTerm term) const {
        const SpeltTerm inner = spelling.unfold(term);
        return spelling.form(inner) == TermForm::opaque ? std::optional(spelling.label(inner))
                                                        : std::nullopt;
    }
    [[nodiscard]] bool same(SpeltTerm left, SpeltTerm right) const {
        return spelling.meaning(left) == spelling.meaning(right);
    }
    [[nodiscard]] std::vector<SpeltTerm> parts(SpeltTerm term) const {
        std::vector<SpeltTerm> found;
        spelling.parts(spelling.unfold(term), found);
        return found;
    }
    [[nodiscard]] static bool same_kind(SpeltTerm /*left*/, SpeltTerm /*right*/) { return true; }
};

struct TypeView {
    using Value = TypeId;
    static constexpr Sort sort = Sort::type;
    const Spelling& spelling;

    [[nodiscard]] std::optional<Label> label(TypeId type) const { return spelling.name_of(type); }
    [[nodiscard]] static bool same(TypeId left, TypeId right) { return left == right; }
    [[nodiscard]] std::vector<TypeId> parts(TypeId type) const {
        const Types& types = spelling.store().types;
        if (types.kind(type) == TypeKind::arrow) {
            return {types.source(type), types.target(type)};
        }
        return types.is_tree(type) ? types.items(type) : std::vector<TypeId>{};
    }
    [[nodiscard]] bool same_kind(TypeId left, TypeId right) const {
        return spelling.store().types.kind(left) == spelling.store().types.kind(right);
    }
};

template <class View>
class Comparison {
    using Value = typename View::Value;

public:
    Comparison(const Project& project, const latex::Writer& writer)
        : view_{project.spelling}, project_(project), writer_(writer) {}

    /// Of one value whose root is wrong, or of two that differ.
    [[nodiscard]] std::optional<Doubt> doubt(const std::vector<Value>& values) const {
        if (values.size() != 2) {
            return values.size() == 1 ? opaque(values[0]) : std::nullopt;
        }
        std::optional<Doubt> found;
        std::set<std::pair<Value, Value>> seen;
        for (std::vector rest{std::pair(values[0], values[1])}; !rest.empty();) {
            const auto [left, right] = rest.back();
            rest.pop_back();
            if (view_.same(left, right) || !seen.emplace(left, right).second) {
                continue;
            }
            const auto first = opaque(left);
            const auto second = opaque(right);
            if (first || second) {
                if ((first && second) || holds(first ? right : left, first ? left : right)) {
                    return std::nullopt;
                }
                found = first ? first : second;
                continue;
            }
            const std::vector<Value> ours = view_.parts(left);
            const std::vector<Value> theirs = view_.parts(right);
            if (ours.empty() || ours.size() != theirs.size() || !view_.same_kind(left, right)) {
                return std::nullopt;
            }
            for (std::size_t part = 0; part < ours.size(); ++part) {
                rest.emplace_back(ours[part], theirs[part]);
            }
        }
        return found;
    }

private:
    [[nodiscard]] std::optional<Doubt> opaque(Value value) const {
        const auto label = view_.label(value);
        if (!label || !writer_.is_opaque(View::sort, project_.spelling.name(*label))) {
            return std::nullopt;
        }
        return Doubt{View::sort, project_.quote(project_.spelling.name(*label)).text};
    }

    [[nodiscard]] bool holds(Value whole, Value name) const {
        std::set<Value> seen;
        for (std::vector rest{whole}; !rest.empty();) {
            const Value next = rest.back();
            rest.pop_back();
            if (view_.same(next, name)) {
                return true;
            }
            if (seen.insert(next).second) {
                const std::vector<Value> parts = view_.parts(next);
                rest.insert(rest.end(), parts.begin(), parts.end());
            }
        }
        return false;
    }

    View view_;
    const Project& project_;
    const latex::Writer& writer_;
};

} // namespace

std::optional<Doubt> doubt_behind(const Problem& problem, Project& project,
                                  const latex::Writer& writer) {
    constexpr std::array of_steps{&fault::wrong_term_for_rule, &fault::var_not_linear,
                                  &fault::body_not_linear,     &fault::not_an_arrow,
                                  &fault::argument_differs,    &fault::premise_term_differs,
                                  &fault::type_differs,        &fault::env_differs};
    if (std::count(of_steps.begin(), of_steps.end(), problem.fault) == 0) {
        return std::nullopt;
    }
    std::vector<SpeltTerm> terms;
    std::vector<TypeId> types;
    for (const Operand& operand : problem.operands) {
        const auto* value = std::get_if<Printable>(&operand);
        if (const auto* term = std::get_if<SpeltTerm>(value)) {
            terms.push_back(*term);
        } else if (const auto* type = std::get_if<SpeltType>(value)) {
            types.push_back(project.spelling.meaning(*type));
        } else if (const auto* env = std::get_if<SpeltEnv>(value);
                   env != nullptr && env->entries.size() == 1) {
            types.push_back(project.spelling.meaning(env->entries[0].tree));
        }
    }
    return terms.empty() ? Comparison<TypeView>(project, writer).doubt(types)
                         : Comparison<TermView>(project, writer).doubt(terms);
}

} // namespace treeweigh::paper
