#include "paper/judgments/labels.hpp"

#include "core/lists.hpp"
#include "source/suggest.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace treeweigh::latex {
namespace {

constexpr std::size_t longest_remark = 40; ///< in items

/// Of a label in lower case, with no punctuation.
bool cites(std::string_view text) {
    constexpr std::array<std::string_view, 11> stems{
        "\\ref", "lem", "prop", "thm", "theorem", "cor", "hyp", "ind", "ih", "assum", "×"};
    text.remove_prefix(text.starts_with("by") ? 2 : 0);
    return any_of(stems, [&](std::string_view stem) { return text.starts_with(stem); });
}

bool is_known(const std::optional<RuleLabel>& label) {
    return label && (label->cites || label->is_loose || !label->rules.empty());
}

/// Words start in a font, so that the variables `i h` are no remark.
std::optional<RuleLabel> remark_of(std::span<const Item> items) {
    const Item& first = items[items.size() > 1 && items[0].is("(") ? 1 : 0];
    if (items.size() > longest_remark || has(items, "⊢ : → [ = :=") ||
        (first.font.empty() && first.kind != ItemKind::unknown && !items[0].is("("))) {
        return std::nullopt;
    }
    auto label = label_of({Items(items.begin(), items.end())});
    return is_known(label) ? label : std::nullopt;
}

/// The number of items before the judgment that name its derivation, as `π :` does.
std::size_t title_length(std::span<const Item> items) {
    const bool may_be_title = among(items[0].text, "pi Pi Phi") || items[0].font == "mathcal";
    if (!may_be_title || items[0].is("⊢")) {
        return 0;
    }
    std::size_t end = 1;
    while (items[end].is(":")) {
        ++end;
    }
    const bool starts_entry = end + 1 < items.size() && items[end + 1].is(":");
    return starts_entry || (items[end].is("⊢") && (end > 1 || items[0].text == "pi")) ? end : 0;
}

} // namespace

std::optional<RuleLabel> label_of(const std::vector<Items>& labels) {
    std::optional<RuleLabel> found;
    for (const Items& label : labels) {
        if (label.empty() || (found && !found->rules.empty())) {
            continue;
        }
        Items plain = label;
        const bool repeats = lower_case(text_of(label)).find("many^") != std::string::npos;
        const Items count = repeats ? std::exchange(plain.back().sup, {}) : Items{};
        std::string text = lower_case(text_of(plain));
        std::erase_if(text, [](char c) {
            return std::string_view("()[]{}_^-.").find(c) != std::string_view::npos;
        });
        const bool is_official = text.starts_with('t');
        const std::string_view name = std::string_view(text).substr(is_official ? 1 : 0);
        found = {without_chain(cover(label.front().where, label.back().where)), {}};
        if (name == "var") {
            found->rules = {Rule::var};
        } else if (among(name, "λ lam lambda")) {
            found->rules =
                is_official ? std::vector{Rule::lam} : std::vector{Rule::lam, Rule::lam_star};
        } else if (among(name, "λ⋆ lam⋆ lambda⋆ lamstar")) {
            found->rules = {Rule::lam_star};
        } else if (among(name, "@ app")) {
            found->rules = {Rule::app};
        } else if (name == "many" || text == "tm") {
            found->rules =
                is_official ? std::vector{Rule::many} : std::vector{Rule::many, Rule::none};
        } else if (name == "none") {
            found->rules = {Rule::none};
        }
        found->repeats = count;
        found->is_loose = among(name, "ax axiom id abs abs⋆ val ⋆");
        found->cites = cites(text);
    }
    return found;
}

bool is_remark(const Items& items) {
    const auto label = label_of({items});
    return label && label->cites;
}

Remarked without_remarks(std::span<const Item> items) {
    Remarked found;
    std::size_t start = title_length(items);
    for (std::size_t at = 0; !items[at].is("⊢"); ++at) {
        start = items[at].is("▷") || (items[at].is("…") && at < 2) ? at + 1 : start;
        if (const auto before =
                items[at + 1].spaced ? remark_of(items.first(at + 1)) : std::nullopt;
            before && before->cites &&
            (items[at + 1].is("⊢") || (at + 2 < items.size() && items[at + 2].is(":")))) {
            start = at + 1;
        }
    }
    items = items.subspan(start);
    const auto colon = std::find_if(items.rbegin(), items.rend(), [](const Item& item) {
        return item.is_one_of("⊢ : → [ = := =:");
    });
    for (auto at = static_cast<std::size_t>(items.rend() - colon) + 1; at < items.size(); ++at) {
        const bool is_apart = items[at].spaced || items[at].font != items[at - 1].font;
        if (auto after = is_apart ? remark_of(items.subspan(at)) : std::nullopt) {
            found.label = std::move(after);
            items = items.first(at);
        }
    }
    found.judgment = items;
    found.is_given = start > 0 || (found.label && found.label->cites);
    return found;
}

} // namespace treeweigh::latex
