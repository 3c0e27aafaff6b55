#include "paper/judgments/weights.hpp"

#include "paper/judgments/indices.hpp"         // cycle: a letter may have an index
#include "paper/judgments/terms_and_types.hpp" // cycle: a norm holds a type

#include <charconv>

namespace treeweigh::latex {
// NOLINTBEGIN(misc-no-recursion): `Input` bounds the depth
namespace {

ExprId read_plain_factor(Input& in) {
    const std::size_t start = in.at();
    if (in.accept("(")) {
        const ExprId inner = read_weight(in);
        if (in.sees(",")) {
            throw Unread{Unread::Kind::other_system, "its judgments have several counters"};
        }
        in.close(")");
        return inner;
    }
    if (in.accept("‖")) {
        const ExprId weighed = read_type(in);
        in.close("‖");
        return in.make(Form::norm, start, {weighed});
    }
    if (!in.sees_name()) {
        in.refuse("a weight");
    }
    const Item& item = in.take();
    if (item.kind == ItemKind::number) {
        return in.make(Form::number, start, {}, value_of(item));
    }
    if (is_numeral(item)) { // here the line is emphasis
        return in.whole(item.sub, item.where, read_weight);
    }
    if (item.text == "X" && item.sub.empty()) {
        return in.make(Form::pointer, start);
    }
    if (item.text != "max") {
        const auto with = [&](const std::string& below) {
            return item.text + (below.size() > 1 ? "_{" + below + "}"
                                : below.empty()  ? ""
                                                 : "_" + below);
        };
        const Index below = indices_of(in, item.sub);
        const std::string key = with(below.key);
        in.scope.letter_values[key] =
            below.value ? std::optional(with(*below.value)) : std::nullopt;
        in.paper.names.push_back({Sort::atom, key, key});
        return in.make(Form::letter, start, {}, in.paper.names.size() - 1);
    }
    if (!item.sub.empty()) {
        throw Unread{Unread::Kind::schema, "`" + text_of({&item, 1}) + "`"};
    }
    const bool in_braces = in.accept("{");
    if (!in_braces) {
        in.expect("(");
    }
    std::vector<ExprId> parts{read_weight(in)};
    while (in.accept(",")) {
        parts.push_back(read_weight(in));
    }
    in.close(in_braces ? "}" : ")");
    return in.make(Form::max, start, std::move(parts));
}

ExprId read_factor(Input& in) {
    const std::size_t start = in.at();
    const ExprId base = in.deeper(read_plain_factor);
    const Item& last = in.last();
    if (!last.sub.empty() && !is_numeral(last) && in.paper[base].form != Form::letter) {
        throw Unread{Unread::Kind::notation, "`" + text_of({&last, 1}) + "` is no weight"};
    }
    if (last.sup.empty()) {
        return base;
    }
    return in.make(Form::power, start, {base, in.whole(last.sup, last.where, read_weight)});
}

ExprId read_product(Input& in) {
    const std::size_t start = in.at();
    std::vector<ExprId> parts{read_factor(in)};
    while (in.accept("· × ⋆") || in.sees("( ‖") || in.sees_name()) {
        if (!in.done() && in.peek().kind == ItemKind::number &&
            in.last().kind == ItemKind::number) {
            in.refuse("an operator"); // `1\,000` is no product
        }
        parts.push_back(read_factor(in));
    }
    return parts.size() == 1 ? parts.front() : in.make(Form::product, start, std::move(parts));
}

} // namespace

ExprId read_weight(Input& in) {
    const std::size_t start = in.at();
    std::vector<ExprId> parts{read_product(in)};
    while (in.sees("+ -")) {
        const std::size_t sign = in.at();
        in.take();
        const ExprId next = read_product(in);
        parts.push_back(in.items()[sign].is("-") ? in.make(Form::negated, sign, {next}) : next);
    }
    return parts.size() == 1 ? parts.front() : in.make(Form::sum, start, std::move(parts));
}
// NOLINTEND(misc-no-recursion)

std::uint64_t value_of(const Item& digits) {
    std::uint64_t value = 0;
    const char* first = digits.text.data();
    if (std::from_chars(first, first + digits.text.size(), value).ec != std::errc{} ||
        value > max_number) {
        throw Unread{Unread::Kind::notation, "a number is too large"};
    }
    return value;
}

} // namespace treeweigh::latex
