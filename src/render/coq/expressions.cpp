#include "render/coq/expressions.hpp"

#include "core/lists.hpp"
#include "syntax/symbolic_values.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdlib>

namespace treeweigh::coq {
namespace {

constexpr std::size_t deepest_expression = 500;
constexpr std::size_t most_nodes_printed = 1'000'000;
constexpr std::int64_t largest_unary = 1000;

/// Such as `n` or `k2`. A longer name might be a constructor, which a pattern would not bind.
bool is_one_letter(std::string_view name) {
    return name.front() >= 'a' && name.front() <= 'z' &&
           name.find_first_not_of("0123456789'", 1) == std::string_view::npos;
}

} // namespace

std::string_view sort_name(Sort sort) {
    constexpr std::array names{"nat", "generic", "named", "nat"};
    return names.at(raw(sort));
}

/// A shared value is printed as a tree, so both its depth and its size need a bound.
class Expressions::Deeper {
public:
    explicit Deeper(Expressions& owner) : depth_(owner.depth_) {
        if (depth_ >= deepest_expression || ++owner.work_ > most_nodes_printed) {
            throw Refused("a term or a type with unknowns is too large to be written out");
        }
        ++depth_;
    }
    Deeper(const Deeper&) = delete;
    Deeper& operator=(const Deeper&) = delete;
    ~Deeper() { --depth_; }

private:
    std::size_t& depth_;
};

std::string Expressions::local(Symbol name, Sort sort, induction::Shape shape) {
    if (const auto own = scope.replaced.find(name); own != scope.replaced.end()) {
        return own->second;
    }
    if (none_of(scope.met, [&](Local met) { return met.name == name && met.sort == sort; })) {
        scope.met.push_back({name, sort, shape});
    }
    std::string& text = locals_[{name, sort}];
    if (text.empty()) {
        const std::string wanted(store_.symbols.text(name));
        text =
            identifiers.make(sort != Sort::number || is_one_letter(wanted) ? wanted : wanted + "_");
    }
    return text;
}

std::string Expressions::own_name(std::uint32_t family) const {
    return std::string(store_.symbols.text(Symbol{family / SymbolicValues::sorts}));
}

std::string Expressions::binder(std::size_t level) {
    while (binders_.size() <= level) {
        binders_.push_back(identifiers.make(fmt::format("x{}", binders_.size())));
    }
    return binders_[level];
}

Sort Expressions::sort_of(const induction::Value& value) const {
    const auto* written = std::get_if<TypeId>(&value);
    if (written == nullptr) {
        return std::holds_alternative<TermId>(value) ? Sort::term : Sort::number;
    }
    const auto* parameter = std::get_if<induction::Parameter>(opaques_.find(*written));
    const auto known = parameter != nullptr ? scope.sorts.find(parameter->name) : scope.sorts.end();
    return known != scope.sorts.end() ? known->second : Sort::type;
}

// NOLINTBEGIN(misc-no-recursion): each cycle passes a `Deeper`

/// With no quantity it is of `nat`.
std::string Expressions::factor(induction::Factor factor, std::optional<Quantity> quantity) {
    using Kind = induction::Unknown::Kind;
    std::string unknown = "X";
    if (factor.of.kind == Kind::norm) {
        unknown = (quantity == Quantity::space ? "norm X " : "stars ") + type(TypeId{factor.of.id});
    } else if (factor.of.kind == Kind::number) {
        unknown = local(Symbol{factor.of.id}, Sort::number);
    }
    if (factor.is_exception()) {
        return fmt::format("Z.b2z (Nat.eqb {} {})", unknown, factor.degree);
    }
    std::vector<std::string> parts(factor.degree, unknown);
    // In primes, or else 4ⁿ and 2ⁿ·2ⁿ would be different unknowns to Coq's arithmetic.
    std::int64_t rest = factor.base;
    for (std::int64_t prime = 2; rest > 1 && prime <= largest_unary; ++prime) {
        for (; rest % prime == 0; rest /= prime) {
            parts.push_back(fmt::format("{} ^ {}", prime, unknown));
        }
    }
    if (rest != 1) {
        throw Refused("a power has a base with a prime factor above 1000");
    }
    return fmt::format("{}", fmt::join(parts, " * "));
}

/// What is taken away comes last, as the subtraction of `nat` needs. There the constant comes
/// first, since `1 + n` computes to `S n`.
std::string Expressions::sum(const induction::Polynomial& line, std::optional<Quantity> quantity) {
    std::vector<std::string> added;
    std::string taken;
    for (const auto& [monomial, coefficient] : line.terms()) {
        const std::int64_t size = std::abs(coefficient);
        if (!quantity && size > largest_unary) {
            throw Refused("an argument has a number above 1000, which Coq would write in unary");
        }
        std::vector<std::string> parts;
        if (size != 1 || monomial.empty()) {
            parts.push_back(std::to_string(size));
        }
        for (const induction::Factor one : monomial) {
            parts.push_back(factor(one, quantity));
        }
        const std::string product = fmt::format("{}", fmt::join(parts, " * "));
        if (coefficient < 0) {
            taken += " - " + product;
        } else {
            added.insert(quantity ? added.begin() : added.end(), product);
        }
    }
    const std::string text = added.empty() ? "0" : fmt::format("{}", fmt::join(added, " + "));
    return (text + taken).find(' ') == std::string::npos ? text : "(" + text + taken + ")";
}

std::string Expressions::natural(const induction::Polynomial& number) {
    if (number.denominator() != 1) {
        throw Refused("an argument has a division");
    }
    return sum(number, std::nullopt);
}

std::string Expressions::numerator(const induction::Polynomial& line, Quantity quantity) {
    return sum(line, quantity);
}

std::string Expressions::cost(const induction::Formula& formula, Quantity quantity) {
    std::string text;
    for (const induction::Polynomial& line : formula.lines()) {
        if (line.denominator() != 1) {
            throw Refused("a weight has a division");
        }
        const std::string next = sum(line, quantity);
        text = text.empty() ? next : fmt::format("(Z.max {} {})", text, next);
    }
    return text;
}

std::string Expressions::term(TermId term) {
    const Deeper deeper(*this);
    const Terms& terms = store_.terms;
    if (const auto found = opaques_.find(term)) {
        return opaque(*found, Sort::term);
    }
    if (terms.kind(term) == TermKind::lam) {
        const std::string name = binder(level_++);
        const std::string body = this->term(terms.body(term));
        --level_;
        return fmt::format("(λ {}, {})", name, body);
    }
    if (terms.kind(term) == TermKind::app) {
        const std::string function = this->term(terms.function(term));
        return fmt::format("({} · {})", function, this->term(terms.argument(term)));
    }
    const Variable variable = terms.variable(term);
    return variable.bound ? binder(level_ - variable.number - 1)
                          : "(var " + local(Symbol{variable.number}, Sort::variable) + ")";
}

std::string Expressions::type(TypeId type) {
    const Deeper deeper(*this);
    const Types& types = store_.types;
    if (const auto atom = opaques_.atom_of(type)) {
        return opaque(*opaques_.find(*atom), Sort::type);
    }
    if (types.is_tree(type)) {
        return "(Tree " + tree(type) + ")";
    }
    if (types.kind(type) == TypeKind::arrow) {
        const std::string source = tree(types.source(type));
        return fmt::format("({} ⟶ {})", source, this->type(types.target(type)));
    }
    if (type != Types::star) {
        throw Refused("a type has a part with no name");
    }
    return "star";
}

std::string Expressions::tree(TypeId type) {
    std::vector<std::string> stretches;
    std::vector<std::string> plain;
    const auto end_stretch = [&] {
        if (!plain.empty()) {
            stretches.push_back(listed(std::exchange(plain, {})));
        }
    };
    for (const TypeId item : store_.types.items(type)) {
        if (opaques_.is_items(item)) {
            end_stretch();
            stretches.push_back("items " + opaque(*opaques_.find(item), Sort::type));
        } else {
            plain.push_back(this->type(item));
        }
    }
    const bool is_plain = stretches.empty();
    end_stretch();
    const std::string text = fmt::format("{}", fmt::join(stretches, " ++ "));
    return is_plain ? (text.empty() ? "[]" : text) : "(" + text + ")";
}

std::string Expressions::opaque(const induction::Opaque& opaque, Sort sort) {
    const auto* parameter = std::get_if<induction::Parameter>(&opaque);
    if (parameter == nullptr) {
        return call(std::get<induction::Call>(opaque), sort);
    }
    const auto known = scope.sorts.find(parameter->name);
    return local(parameter->name, known != scope.sorts.end() ? known->second : sort,
                 parameter->shape);
}

std::string Expressions::value(const induction::Value& value) {
    if (const auto* number = std::get_if<induction::Formula>(&value)) {
        return natural(number->line());
    }
    const auto* written = std::get_if<TypeId>(&value);
    return written != nullptr ? type(*written) : term(std::get<TermId>(value));
}

std::string Expressions::call(const induction::Call& call, Sort sort) {
    const Deeper deeper(*this);
    std::vector<std::string> arguments;
    std::vector<Sort> sorts;
    for (const induction::Value& argument : call.arguments) {
        arguments.push_back(value(argument));
        sorts.push_back(sort_of(argument));
    }
    if (call.family == induction::Call::brackets) {
        return fmt::format("(nest {} {})", arguments.at(1), arguments.at(0));
    }
    if (!families.contains(call.family)) {
        families[call.family] = {identifiers.make(own_name(call.family)), sort, sorts};
    }
    const Signature& signature = families.at(call.family);
    if (signature.parameters != sorts) {
        throw Refused(
            fmt::format("a parameter of `{}` is a number in one place, and not in another",
                        own_name(call.family)));
    }
    if (auto own = scope.special ? scope.special(call, arguments) : std::nullopt) {
        return *own;
    }
    const std::string text =
        arguments.empty() ? signature.name
                          : fmt::format("({} {})", signature.name, fmt::join(arguments, " "));
    return is_atom_(call.family) ? "(Linear " + text + ")" : text;
}

// NOLINTEND(misc-no-recursion)

} // namespace treeweigh::coq
