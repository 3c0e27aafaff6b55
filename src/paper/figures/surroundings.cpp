#include "paper/figures/surroundings.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex {
namespace {

constexpr std::size_t longest_title = 400; ///< in tokens
constexpr std::size_t farthest_sign = 50;  ///< from the `=` after a title to its tree

/// The text of the group that starts at or after `at`.
std::string group_text(const Tokens& tokens, std::size_t at) {
    std::string text;
    for (; at < tokens.size() && tokens[at].is(Category::space); ++at) {
    }
    for (++at; at < tokens.size() && !tokens[at].is(Category::close) && text.size() < 200; ++at) {
        text += tokens[at].text();
    }
    return text;
}

/// A tree takes a label of the innermost environment round it that has one.
std::vector<std::string> labels_of(const Tokens& tokens, std::span<const Figure> figures) {
    struct Environment {
        std::vector<std::size_t> trees;
        std::vector<std::pair<std::size_t, std::string>> labels;
    };
    std::vector<std::string> names(figures.size());
    std::vector<Environment> open(1);
    std::size_t next = 0;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const Token& token = tokens[at];
        if (token.is(Category::begin)) {
            open.emplace_back();
        }
        for (; next < figures.size() && figures[next].begin == at; ++next) {
            open.back().trees.push_back(next);
        }
        if (token.is("\\label")) {
            open.back().labels.emplace_back(at, group_text(tokens, at + 1));
        }
        if (!token.is(Category::end) || open.size() == 1) {
            continue;
        }
        const Environment closed = std::move(open.back());
        open.pop_back();
        // The labels of these are for sections and items.
        if (among(token.text(), "document proof itemize enumerate description appendices")) {
            continue;
        }
        for (std::size_t i = 0; i < closed.trees.size(); ++i) {
            const std::size_t tree = closed.trees[i];
            const auto after =
                std::find_if(closed.labels.begin(), closed.labels.end(),
                             [&](auto& label) { return label.first > figures[tree].begin; });
            if (closed.labels.empty()) {
                open.back().trees.push_back(tree);
            } else if (closed.labels.size() == closed.trees.size()) {
                names[tree] = closed.labels[i].second;
            } else {
                names[tree] =
                    after != closed.labels.end() ? after->second : closed.labels.back().second;
            }
        }
    }
    return names;
}

Items title_before(std::span<const Token> tokens) {
    const auto last_items = [&](std::size_t count) {
        return items_of(tokens.last(std::min(tokens.size(), count)));
    };
    // Few trees have one, which a short look shows.
    if (const Items near = last_items(farthest_sign);
        near.empty() || !near.back().is_one_of("= := ▷ :")) {
        return {};
    }
    const Items items = last_items(longest_title);
    const bool has_title = items.size() > 1 && items.back().is_one_of("= := ▷ :") &&
                           items[items.size() - 2].kind == ItemKind::name;
    return has_title ? Items{items[items.size() - 2]} : Items{};
}

/// Each `$name = body$`. A long body goes on in the next formula, after a `\qquad`.
Legend read_legend(std::span<const Token> tokens) {
    Legend legend;
    Items* last = nullptr;
    const auto is_dollar = [](const Token& token) { return token.is("$"); };
    for (auto from = std::find_if(tokens.begin(), tokens.end(), is_dollar); from != tokens.end();) {
        const auto to = std::find_if(from + 1, tokens.end(), is_dollar);
        const Items items = items_of({from, to});
        const auto equals =
            std::find_if(items.begin(), items.end(), [](const Item& item) { return item.is("="); });
        if (last != nullptr && (from - 1)->is("\\qquad")) {
            last->insert(last->end(), items.begin(), items.end());
        } else if (equals != items.end()) {
            LegendEntry& entry = legend[legend_key({items.begin(), equals})];
            entry.name.assign(items.begin(), equals);
            last = &entry.body;
            last->assign(equals + 1, items.end());
        } else {
            last = nullptr;
        }
        from = to == tokens.end() ? to : std::find_if(to + 1, tokens.end(), is_dollar);
    }
    return legend;
}

/// `show` starts both the trees and the legend of a fragment with `\twsize`.
void find_fragments(const Tokens& tokens, std::span<const Figure> figures,
                    SurroundingText& surrounding) {
    bool in_proof = false;
    std::size_t next = 0;
    for (std::size_t at = 1; at < tokens.size(); ++at) {
        const Token& opening = tokens[at - 1];
        if (!tokens[at].is("\\twsize") || !opening.is(Category::begin)) {
            continue;
        }
        const std::size_t start = at;
        while (at < tokens.size() &&
               !(tokens[at].is(Category::end) && tokens[at].text() == opening.text())) {
            ++at;
        }
        if (opening.text() == "center") { // a proof has one for each case, and then one legend
            while (next < figures.size() && figures[next].begin < start) {
                ++next;
                in_proof = false;
            }
            const bool is_case =
                next < figures.size() && !surrounding.of_figure[next].lemma.empty();
            if (!std::exchange(in_proof, is_case) || !is_case) {
                surrounding.legends.emplace_back();
            }
        } else if (!surrounding.legends.empty()) {
            in_proof = false;
            surrounding.legends.back() = read_legend(std::span(tokens).subspan(start, at - start));
        }
        for (; next < figures.size() && figures[next].begin < at; ++next) {
            if (figures[next].begin > start && !surrounding.legends.empty()) {
                surrounding.of_figure[next].fragment = surrounding.legends.size() - 1;
            }
        }
    }
}

} // namespace

std::string legend_key(std::span<const Item> name) {
    return name.empty() ? "" : name.front().font + " " + text_of(name);
}

bool asks_to_skip(const Document& document, const Comment& comment) {
    std::string_view text = document.text(comment.where);
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return text.starts_with("skip") && (text.size() == 4 || !is_letter(text[4]));
}

SurroundingText surrounding_text(const Document& document, std::span<const Figure> figures) {
    const Tokens& tokens = document.tokens;
    SurroundingText surrounding{std::vector<Surroundings>(figures.size())};
    const std::vector<std::string> labels = labels_of(tokens, figures);
    std::map<std::string, std::size_t> taken;
    for (std::size_t i = 0; i < figures.size(); ++i) {
        const std::string line = std::to_string(document.line(tokens[figures[i].begin].where));
        const std::string stem = labels[i].empty() ? "line" + line : labels[i];
        std::string& name = surrounding.of_figure[i].name;
        for (name = stem; !taken.emplace(name, 1).second;) {
            name = stem + "." + std::to_string(++taken[stem]);
        }
        const std::size_t from = std::min(i == 0 ? 0 : figures[i - 1].end, figures[i].begin);
        const Items title = title_before(std::span(tokens).subspan(from, figures[i].begin - from));
        surrounding.of_figure[i].title = text_of(title);
        if (!title.empty() && title[0].text == "twlemma") {
            surrounding.of_figure[i].lemma = title[0].sub;
        }
    }
    std::size_t next = 0;
    for (std::size_t count = 1; count <= document.comments.size(); ++count) {
        const Comment& comment = document.comments[count - 1];
        // The comment may have been passed while a macro took the tree before it as an argument.
        for (; next < figures.size(); ++next) {
            const Span last = tokens[figures[next].end - 1].where;
            if (figures[next].end > comment.position &&
                (last.file != comment.where.file || last.end > comment.where.offset)) {
                break;
            }
        }
        if (next < figures.size()) {
            Surroundings& around = surrounding.of_figure[next];
            around.skipped = around.skipped || asks_to_skip(document, comment);
            around.comments_before = count;
        }
    }
    for (std::size_t i = 1; i < figures.size(); ++i) {
        std::size_t& count = surrounding.of_figure[i].comments_before;
        count = std::max(count, surrounding.of_figure[i - 1].comments_before);
    }
    find_fragments(tokens, figures, surrounding);
    return surrounding;
}

} // namespace treeweigh::latex
