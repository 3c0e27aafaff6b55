#include "paper/figures/ebproof_keys.hpp"

namespace treeweigh::latex {
namespace {

constexpr std::size_t most_styles = 100; ///< in one list of keys, since a style may name itself

void fill_template(const std::optional<Cursor>& frame, const Cursor& text, Tokens& out) {
    const std::span<const Token> inserted = text.rest();
    if (!frame) {
        out.insert(out.end(), inserted.begin(), inserted.end());
        return;
    }
    for (const Token& token : frame->rest()) {
        if (token.is("\\inserttext")) {
            out.insert(out.end(), inserted.begin(), inserted.end());
        } else if (!inserted.empty()) {
            // It stands where the statement does, as the text of a macro stands at its use.
            Span where = inserted.front().where;
            where.end = where.offset;
            out.push_back({token.word, where});
        }
    }
}

} // namespace

Items EbproofStyle::printed(Cursor statement) const {
    if (!whole && !left && !right) {
        return items_of(statement.rest());
    }
    Tokens tokens;
    const std::size_t end = statement.end();
    if (const Cursor before = statement.until("&"); before.end() == end) {
        fill_template(whole, before, tokens);
    } else {
        fill_template(left, before, tokens);
        fill_template(right, statement, tokens);
    }
    return items_of(tokens);
}

void EbproofKeys::close_group() {
    while (depth_ > 0 && !in_force_.empty() && in_force_.back().first == depth_) {
        in_force_.pop_back();
    }
    depth_ -= depth_ > 0 ? 1U : 0U;
}

EbproofStyle EbproofKeys::with(Cursor keys) const {
    EbproofStyle style = in_force_.empty() ? EbproofStyle{} : in_force_.back().second;
    std::size_t styles_used = 0;
    for (std::vector<Cursor> lists{keys}; !lists.empty();) {
        if (lists.back().done()) {
            lists.pop_back();
            continue;
        }
        Cursor value = lists.back().until(",");
        std::string key = value.until("=").text();
        if (key == "rulestyle") {
            key = value.text();
            std::erase_if(key, [](char c) { return c == '{' || c == '}'; });
        }
        if (const auto own = styles_.find(key);
            own != styles_.end() && ++styles_used < most_styles) {
            lists.push_back(own->second);
        } else if (among(key, "simple norule double dashed dotted rulecode")) {
            style.bar = key == "simple" ? Bar::rule : Bar::several;
        } else if (key == "leftlabel") {
            style.left_label = value;
        } else if (among(key, "template lefttemplate righttemplate")) {
            (key == "template"       ? style.whole
             : key == "lefttemplate" ? style.left
                                     : style.right) = value;
        }
    }
    return style;
}

} // namespace treeweigh::latex
