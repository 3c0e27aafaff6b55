#include "paper/check/undefined_names.hpp"

#include "core/lists.hpp"
#include "problems/steps.hpp"

#include <array>

namespace treeweigh::paper {
namespace {

/// Of terms, or of types.
class Comparison {
public:
    Comparison(const Project& project, const latex::Writer& writer)
        : project_(project), spelling_(project.spelling), types_(project.store.types),
          writer_(writer) {}

    /// Of one value whose root is wrong, or of two that differ.
    template <class Value>
    [[nodiscard]] std::optional<Doubt> doubt(const std::vector<Value>& values) const {
        if (values.size() != 2) {
            return values.size() == 1 ? opaque(values[0]) : std::nullopt;
        }
        std::optional<Doubt> found;
        std::set<std::pair<Value, Value>> seen;
        for (std::vector rest{std::pair(values[0], values[1])}; !rest.empty();) {
            const auto [left, right] = rest.back();
            rest.pop_back();
            if (same(left, right) || !seen.emplace(left, right).second) {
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
            const std::vector<Value> ours = parts(left);
            const std::vector<Value> theirs = parts(right);
            if (ours.empty() || ours.size() != theirs.size() || !same_kind(left, right)) {
                return std::nullopt;
            }
            for (std::size_t part = 0; part < ours.size(); ++part) {
                rest.emplace_back(ours[part], theirs[part]);
            }
        }
        return found;
    }

private:
    [[nodiscard]] std::optional<Doubt> opaque(Sort sort, std::optional<Label> label) const {
        if (!label || !writer_.is_opaque(sort, spelling_.name(*label))) {
            return std::nullopt;
        }
        return Doubt{sort, project_.quote(spelling_.name(*label)).text};
    }

    [[nodiscard]] std::optional<Doubt> opaque(SpeltTerm term) const {
        const SpeltTerm inner = spelling_.unfold(term);
        return spelling_.form(inner) == TermForm::opaque
                   ? opaque(Sort::term, spelling_.label(inner))
                   : std::nullopt;
    }
    [[nodiscard]] bool same(SpeltTerm left, SpeltTerm right) const {
        return spelling_.meaning(left) == spelling_.meaning(right);
    }
    [[nodiscard]] static bool same_kind(SpeltTerm /*left*/, SpeltTerm /*right*/) { return true; }
    [[nodiscard]] std::vector<SpeltTerm> parts(SpeltTerm term) const {
        std::vector<SpeltTerm> found;
        spelling_.parts(spelling_.unfold(term), found);
        return found;
    }

    [[nodiscard]] std::optional<Doubt> opaque(TypeId type) const {
        return opaque(Sort::type, spelling_.name_of(type));
    }
    [[nodiscard]] static bool same(TypeId left, TypeId right) { return left == right; }
    [[nodiscard]] bool same_kind(TypeId left, TypeId right) const {
        return types_.kind(left) == types_.kind(right);
    }
    [[nodiscard]] std::vector<TypeId> parts(TypeId type) const { return types_.parts(type); }

    template <class Value>
    [[nodiscard]] bool holds(Value whole, Value name) const {
        std::set<Value> seen;
        for (std::vector rest{whole}; !rest.empty();) {
            const Value next = rest.back();
            rest.pop_back();
            if (same(next, name)) {
                return true;
            }
            if (seen.insert(next).second) {
                const std::vector<Value> inner = parts(next);
                rest.insert(rest.end(), inner.begin(), inner.end());
            }
        }
        return false;
    }

    const Project& project_;
    const Spelling& spelling_;
    const Types& types_;
    const latex::Writer& writer_;
};

} // namespace

std::optional<Doubt> doubt_behind(const Problem& problem, Project& project,
                                  const latex::Writer& writer) {
    constexpr std::array of_steps{&fault::wrong_term_for_rule, &fault::var_not_linear,
                                  &fault::body_not_linear,     &fault::not_an_arrow,
                                  &fault::argument_differs,    &fault::premise_term_differs,
                                  &fault::type_differs,        &fault::env_differs};
    if (!contains(of_steps, problem.fault)) {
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
    const Comparison comparison(project, writer);
    return terms.empty() ? comparison.doubt(types) : comparison.doubt(terms);
}

} // namespace treeweigh::paper
