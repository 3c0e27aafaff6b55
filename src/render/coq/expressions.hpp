// Numbers, terms and types with unknowns, in the notation of coq/Terms.v and coq/Types.v.
#pragma once

#include "core/quantity.hpp"
#include "induction/opaques.hpp"
#include "render/coq/words.hpp"

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace treeweigh::coq {

enum class Sort : std::uint8_t { number, type, term, variable };

/// Its name in Coq.
std::string_view sort_name(Sort sort);

/// A parameter, an unknown number or a free variable.
struct Local {
    Symbol name{};
    Sort sort{};
    induction::Shape shape = induction::Shape::any;
};

/// A family, as its uses show it to be.
struct Signature {
    std::string name;
    Sort sort{};
    std::vector<Sort> parameters;
};

/// What it prints may stand as an argument. It notes each family and each local that it meets.
class Expressions {
public:
    /// How the names of one definition or statement are to be printed.
    struct Scope {
        /// In a clause, a parameter that stands alone may be a number.
        std::map<Symbol, Sort> sorts;
        std::map<Symbol, std::string> replaced;
        std::map<Symbol, std::string>
            in_the_term; ///< replaced there alone, for a case of a theorem

        /// May print a call in its own way, given the texts of its arguments.
        std::function<std::optional<std::string>(const induction::Call&, std::vector<std::string>)>
            special;

        std::vector<Local> met; ///< in order
    };

    Expressions(induction::Opaques& opaques, std::function<bool(std::uint32_t)> is_atom)
        : opaques_(opaques), store_(opaques.store()), is_atom_(std::move(is_atom)) {}

    Identifiers identifiers;
    Scope scope;
    std::map<std::uint32_t, Signature> families;

    std::string local(Symbol name, Sort sort, induction::Shape shape = induction::Shape::any);
    [[nodiscard]] std::string own_name(std::uint32_t family) const;

    /// Of Coq's `nat`.
    std::string natural(const induction::Polynomial& number);

    /// Of Coq's `Z`, and without its denominator. The quantity says what a norm in it means.
    std::string numerator(const induction::Polynomial& line, Quantity quantity);
    std::string cost(const induction::Formula& formula, Quantity quantity);

    std::string term(TermId term);
    std::string type(TypeId type);
    /// The items of a tree, as a list.
    std::string tree(TypeId type);
    std::string value(const induction::Value& value);
    std::string call(const induction::Call& call, Sort sort);

private:
    class Deeper;

    [[nodiscard]] Sort sort_of(const induction::Value& value) const;
    std::string factor(induction::Factor factor, std::optional<Quantity> quantity);
    std::string sum(const induction::Polynomial& line, std::optional<Quantity> quantity);
    std::string opaque(const induction::Opaque& opaque, Sort sort);
    std::string binder(std::size_t level);

    induction::Opaques& opaques_;
    Store& store_;
    std::function<bool(std::uint32_t)> is_atom_;
    std::map<std::pair<Symbol, Sort>, std::string> locals_;
    std::vector<std::string> binders_; ///< by level
    std::size_t level_ = 0;
    std::size_t depth_ = 0;
    std::size_t work_ = 0;
};

} // namespace treeweigh::coq
