#include "read/deriv/rule_names.hpp"

#include "read/deriv/scan.hpp"
#include "source/suggest.hpp"
#include "syntax/rule_shapes.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <string>
#include <utility>

namespace treeweigh {
namespace {

const char* past_one_of(const char* at, const char* end, std::span<const std::string_view> texts) {
    for (const std::string_view text : texts) {
        if (*at == text.front() &&
            std::mismatch(text.begin(), text.end(), at, end).first == text.end()) {
            return at + text.size();
        }
    }
    return at;
}

/// Past a star, with any spaces, `_` or braces that set it off.
const char* past_star(const char* at, const char* end) {
    const char* lead = at;
    while (*lead == ' ' || *lead == '_') {
        ++lead;
    }
    static constexpr std::array<std::string_view, 7> stars{"*",   "⋆",   "★",       "\\star",
                                                           "{*}", "{⋆}", "{\\star}"};
    const bool may_be_star = *lead == '*' || *lead == '\\' || *lead == '{' || !is_ascii(*lead);
    const char* past = may_be_star ? past_one_of(lead, end, stars) : lead;
    return past == lead ? at : past;
}

} // namespace

std::string_view rule_at(const char* at, const char* end) {
    static constexpr std::array<std::string_view, 3> symbols{"λ", "@", "\\lambda"};
    static constexpr std::array<std::string_view, 3> lams{"Lam", "lam", "LAM"};
    if ((*at == 'T' || *at == 't') && at[1] == '-' && at[2] != '-') {
        const char* past = past_one_of(at + 2, end, symbols);
        return {at, past_star(past == at + 2 ? past + scan::word_at(past, end).size() : past, end)};
    }
    // Without its `T-` a rule could be a citation, but no name ends in a star.
    const char* past = past_one_of(at, end, lams);
    return past != at && past_star(past, end) != past ? std::string_view(at, past_star(past, end))
                                                      : std::string_view();
}

std::optional<Rule> rule_named(std::string_view text) {
    static constexpr std::array<std::pair<std::string_view, Rule>, 9> names{{
        {"var", Rule::var},
        {"app", Rule::app},
        {"many", Rule::many},
        {"lam", Rule::lam},
        {"none", Rule::none},
        {"@", Rule::app},
        {"m", Rule::many},
        {"λ", Rule::lam},
        {"\\lambda", Rule::lam},
    }};
    for (const Rule rule : all_rules) { // the usual spelling is found without a copy
        if (text == rule_name(rule)) {
            return rule;
        }
    }
    const std::string lower = lower_case(text.substr(text[1] == '-' ? 2 : 0));
    const char* end = lower.data() + lower.size();
    for (const auto& [name, rule] : names) {
        if (name == lower) {
            return rule;
        }
        if (rule == Rule::lam && lower.starts_with(name) &&
            past_star(lower.data() + name.size(), end) == end) {
            return Rule::lam_star;
        }
    }
    return std::nullopt;
}

} // namespace treeweigh
