// The names in a judgment, and the abbreviations that it makes.
#include "paper/judgments/judgment.hpp"

#include "core/lists.hpp"
#include "tex/vocabulary.hpp"

namespace treeweigh::latex {
namespace {

constexpr std::size_t longest_word = 40;

bool is_index_letter(const Item& item) {
    return item.kind == ItemKind::name && item.text.size() == 1 && item.text[0] >= 'a';
}

bool is_arithmetic(std::span<const Item> items) {
    return all_of(items, [](const Item& item) {
        return item.kind == ItemKind::number || is_index_letter(item) ||
               item.is_one_of("+ - ( ) · ,");
    });
}

std::string shown_name(std::span<const Item> spelt) {
    Item first = spelt.front();
    first.text = in_unicode(first.text);
    first.font.clear();
    if (!is_arithmetic(first.sup)) {
        first.sup.clear();
    }
    return text_of({&first, 1}) + text_of(spelt.subspan(1));
}

/// Whether it stands right after the other, as the letters of a word do.
bool continues(const Item& item, const Item& before) {
    return item.kind <= ItemKind::number && before.kind == ItemKind::name && !item.spaced &&
           item.font == before.font && before.is_plain();
}

} // namespace

const Items* NameScope::in_legend(std::span<const Item> name) const {
    if (legend == nullptr || name.empty()) {
        return nullptr;
    }
    const auto found = legend->find(legend_key(name));
    return found == legend->end() ? nullptr : &found->second;
}

ExprId JudgmentReader::variable() {
    if (!sees_name() && !sees("_")) {
        refuse("a variable");
    }
    const auto spelt = items_.subspan(at_++, 1);
    paper_.names.push_back({Sort::term, key_of(spelt), shown_name(spelt), {}, Denotes::variable});
    scope_.variables.insert(paper_.names.back().key);
    return make(Form::name, at_ - 1, {}, paper_.names.size() - 1);
}

// NOLINTBEGIN(misc-no-recursion): as in judgment.cpp

/// `t_{n+1}` is `t<n+1>`, and `x_1` may be `x1`. A superscript that is no number is a remark
/// on a type with an index, as the list of atoms is in `T_n^{\vec A}`.
std::optional<std::string> JudgmentReader::family_of(Sort sort, std::span<const Item> spelt,
                                                     std::vector<ExprId>& arguments) {
    const Item& head = spelt.front();
    std::vector<std::span<const Item>> given;
    split_at_commas(head.sub, given);
    if (spelt.size() > 1) {
        split_at_commas(spelt.subspan(2, spelt.size() - 3), given);
    }
    const std::size_t without_remark =
        sort == Sort::type && !given.empty() && !is_arithmetic(head.sup) ? given.size() : SIZE_MAX;
    split_at_commas(head.sup, given);
    const std::string index = text_of(head.sub);
    for (const std::string& stem : {head.text, in_unicode(head.text)}) {
        const auto found = defined_.find({sort, stem});
        if (found != defined_.end() &&
            (found->second == given.size() || found->second == without_remark)) {
            for (const auto argument : std::span(given).first(found->second)) {
                const bool is_number = is_arithmetic(argument);
                arguments.push_back(
                    whole(argument, head.where,
                          is_number ? &JudgmentReader::sum : &JudgmentReader::type));
            }
            return stem;
        }
        for (const std::string& flat : {stem + index, (stem + "_").append(index)}) {
            const auto plain = defined_.find({sort, flat});
            if (given.size() == 1 && !index.empty() && plain != defined_.end() &&
                plain->second == 0) {
                return flat;
            }
        }
    }
    return std::nullopt;
}

/// Types are never juxtaposed, so there `Nat` is one name. In a term, only one that is defined is.
Item JudgmentReader::word(Sort sort) {
    Item longest = items_[at_++];
    Item joined = longest;
    for (std::size_t next = at_; next < items_.size() && next < at_ + longest_word &&
                                 continues(items_[next], items_[next - 1]);
         ++next) {
        const std::string text = joined.text + items_[next].text;
        joined = items_[next];
        joined.text = text;
        if (sort == Sort::type || defined_.contains({sort, text})) {
            longest = joined;
            at_ = next + 1;
        }
    }
    return longest;
}

void JudgmentReader::note_differences(const Item& name) {
    std::vector<std::span<const Item>> indices;
    split_at_commas(name.sub, indices);
    split_at_commas(name.sup, indices);
    for (const auto index : indices) {
        if (index.size() > 2 && is_arithmetic(index) && !index.front().is_one_of("+ -") &&
            has(index.first(index.size() - 1), "-")) {
            scope_.differences.push_back(whole(index, name.where, &JudgmentReader::sum));
        }
    }
}

ExprId JudgmentReader::name(Sort sort) {
    const std::size_t start = at_;
    Items spelt{word(sort)};
    const std::size_t brackets = at_;
    for (std::size_t depth = 0; !done() && (depth > 0 || (at_ == brackets && sees("⟨"))); ++at_) {
        depth = depth + (sees("⟨") ? 1U : 0U) - (sees("⟩") ? 1U : 0U);
        spelt.push_back(items_[at_]);
    }
    if (spelt.size() > 1 && (spelt.size() == 2 || !spelt.back().is("⟩"))) {
        refuse("`⟩`");
    }
    for (const Item& item : spelt[0].sub) {
        if (is_index_letter(item)) {
            scope_.indices.insert(item.text);
        }
    }
    Name made{sort, "", shown_name(spelt)};
    std::vector<ExprId> arguments;
    if (const Items* body = scope_.in_legend(spelt)) {
        const auto [entry, is_new] = scope_.abbreviations.try_emplace({sort, legend_key(spelt)},
                                                                      paper_.abbreviations.size());
        if (is_new) {
            scope_.unread.emplace_back(entry->second, body);
            paper_.abbreviations.push_back({id_at<ExprId>(paper_.exprs.size()), {}, true});
        }
        made.denotes = Denotes::definition;
        made.definition = entry->second;
    } else if (scope_.legend == nullptr) {
        made.family = family_of(sort, spelt, arguments);
        if (!made.family && spelt.size() > 1) {
            throw Unread{Unread::Kind::fragment, "the context `" + made.shown + "`"};
        }
        if (!made.family) {
            note_differences(spelt[0]);
        }
    }
    made.key = key_of(spelt);
    if (made.family && !spelt[0].sup.empty() && is_arithmetic(spelt[0].sup)) {
        scope_.scripted.back().has_exponent = false; // it is an argument
    }
    paper_.names.push_back(std::move(made));
    return make(Form::name, start, std::move(arguments), paper_.names.size() - 1);
}

/// Gives the body, where there is a `:=`.
ExprId JudgmentReader::abbreviating(Sort sort, Phrase phrase) {
    const std::size_t start = at_;
    ExprId name = (this->*phrase)();
    if (!sees(":= =: =")) {
        return name;
    }
    const std::size_t sign = at_++;
    ExprId body = (this->*phrase)();
    auto spelt = items_.subspan(sign + 1, at_ - sign - 1);
    if (paper_[body].form == Form::name &&
        (items_[sign].is("=:") || paper_[name].form != Form::name)) {
        std::swap(name, body);
        spelt = items_.subspan(start, sign - start);
    }
    if (paper_[name].form != Form::name) {
        throw Unread{Unread::Kind::notation, "neither side of an equation is a name"};
    }
    const auto [entry, is_new] = scope_.abbreviations.try_emplace({sort, paper_.name(name).key},
                                                                  paper_.abbreviations.size());
    if (is_new) {
        paper_.abbreviations.push_back({name, body});
        scope_.bodies[entry->second] = text_of(spelt);
    } else if (scope_.bodies[entry->second] != text_of(spelt)) {
        throw Unread{Unread::Kind::notation, "`" + paper_.name(name).shown + "` is defined twice"};
    }
    return body;
}
// NOLINTEND(misc-no-recursion)

} // namespace treeweigh::latex
