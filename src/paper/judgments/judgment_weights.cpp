// The arithmetic of weights and indices.
#include "paper/judgments/judgment.hpp"

#include <charconv>

namespace treeweigh::latex {

std::uint64_t JudgmentReader::value_of(const Item& digits) {
    std::uint64_t value = 0;
    const char* first = digits.text.data();
    if (std::from_chars(first, first + digits.text.size(), value).ec != std::errc{} ||
        value > max_number) {
        throw Unread{Unread::Kind::notation, "a number is too large"};
    }
    return value;
}

// NOLINTBEGIN(misc-no-recursion): as in judgment.cpp
ExprId JudgmentReader::sum() {
    const std::size_t start = at_;
    std::vector<ExprId> parts{product()};
    while (sees("+ -")) {
        const std::size_t sign = at_++;
        const ExprId next = product();
        parts.push_back(items_[sign].is("-") ? make(Form::negated, sign, {next}) : next);
    }
    return parts.size() == 1 ? parts.front() : make(Form::sum, start, std::move(parts));
}

ExprId JudgmentReader::product() {
    const std::size_t start = at_;
    std::vector<ExprId> parts{factor()};
    while (accept("· × ⋆") || sees("( ‖") || sees_name()) {
        if (!done() && items_[at_].kind == ItemKind::number &&
            items_[at_ - 1].kind == ItemKind::number) {
            refuse("an operator"); // `1\,000` is no product
        }
        parts.push_back(factor());
    }
    return parts.size() == 1 ? parts.front() : make(Form::product, start, std::move(parts));
}

ExprId JudgmentReader::factor() {
    const std::size_t start = at_;
    const ExprId base = deeper(&JudgmentReader::plain_factor);
    const Item& last = items_[at_ - 1];
    if (!last.sub.empty() && paper_[base].form != Form::letter) {
        throw Unread{Unread::Kind::notation, "`" + text_of({&last, 1}) + "` is no weight"};
    }
    if (last.sup.empty()) {
        return base;
    }
    return make(Form::power, start, {base, whole(last.sup, last.where, &JudgmentReader::sum)});
}

ExprId JudgmentReader::plain_factor() {
    const std::size_t start = at_;
    if (accept("(")) {
        const ExprId inner = sum();
        if (sees(",")) {
            throw Unread{Unread::Kind::other_system, "its judgments have several counters"};
        }
        close(")");
        return inner;
    }
    if (accept("‖")) {
        const ExprId weighed = type();
        close("‖");
        return make(Form::norm, start, {weighed});
    }
    if (!sees_name()) {
        refuse("a weight");
    }
    const Item& item = items_[at_++];
    if (item.kind == ItemKind::number) {
        return make(Form::number, start, {}, value_of(item));
    }
    if (item.text == "X" && item.sub.empty()) {
        return make(Form::pointer, start);
    }
    if (item.text != "max") {
        const auto with = [&](const std::string& below) {
            return item.text + (below.size() > 1 ? "_{" + below + "}"
                                : below.empty()  ? ""
                                                 : "_" + below);
        };
        const Index below = indices(item.sub);
        const std::string key = with(below.key);
        letter_values_[key] = below.value ? std::optional(with(*below.value)) : std::nullopt;
        paper_.names.push_back({Sort::atom, key, key});
        return make(Form::letter, start, {}, paper_.names.size() - 1);
    }
    if (!item.sub.empty()) {
        throw Unread{Unread::Kind::schema, "`" + text_of({&item, 1}) + "`"};
    }
    const bool in_braces = accept("{");
    if (!in_braces) {
        expect("(");
    }
    std::vector<ExprId> parts{sum()};
    while (accept(",")) {
        parts.push_back(sum());
    }
    close(in_braces ? "}" : ")");
    return make(Form::max, start, std::move(parts));
}
// NOLINTEND(misc-no-recursion)

} // namespace treeweigh::latex
