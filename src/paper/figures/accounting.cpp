#include "paper/figures/accounting.hpp"

#include "paper/figures/vocabulary.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace treeweigh::latex {
namespace {

/// Finds the lines that are drawn over a judgment which is in no figure.
class UnreadTrees {
public:
    UnreadTrees(const Places& turnstiles, const std::vector<Figure>& figures) : figures_(figures) {
        std::size_t next = 0;
        std::size_t covered = 0;
        for (const std::size_t place : turnstiles.all) {
            for (; next < figures.size() && figures[next].begin <= place; ++next) {
                covered = std::max(covered, figures[next].end);
            }
            if (place >= covered) {
                loose_.all.push_back(place);
            }
        }
    }

    std::vector<Figure> find(Cursor text) {
        std::vector<Figure> found;
        std::size_t next = 0;
        while (!text.done()) {
            const std::size_t start = text.at();
            if (next < figures_.size() && figures_[next].begin <= start) {
                text = text.between(std::max(start, figures_[next++].end), text.end());
                continue;
            }
            Cursor rest = text;
            if (auto reason = tree_at(rest)) {
                found.push_back({start, start + 1, {}, std::move(reason)});
                text = rest;
            } else if (text.take().text().ends_with("phantom")) {
                text.argument();
            }
        }
        return found;
    }

private:
    /// Why the tree that starts here is not read, if one does. It is then taken.
    std::optional<std::string> tree_at(Cursor& text) const {
        const Token& token = text.peek();
        const std::string_view name = token.text();
        if (token.is(Category::begin)) {
            return (name.starts_with("array") || name.starts_with("tabular")) &&
                           has_ruled_judgment(text.unit(), name == "array")
                       ? std::optional("a table with a line over a judgment is read only as an "
                                       "`array` of one column with one `\\hline`")
                       : std::nullopt;
        }
        if (!token.is(Category::command)) {
            return std::nullopt;
        }
        text.take();
        if (among(name, R"(\over \above \@@over)")) {
            return loose_.within(take_cell(text)) > 0
                       ? std::optional("`" + token.word->text + "` is read only as `{… \\over …}`")
                       : std::nullopt;
        }
        const bool is_prftree = among(name, R"(\prftree \prfsummary \prfaxiom \prfbyaxiom)");
        const bool is_test =
            name.starts_with("\\if") || name.starts_with("\\If") || name.starts_with("\\@if");
        if (is_test || (name != "\\overline" && vocabulary(name).role != Role::unknown)) {
            return std::nullopt;
        }
        std::vector<Cursor> arguments;
        text.accept("*");
        while (text.sees("{") || (arguments.empty() && is_prftree && text.sees("["))) {
            if (text.sees("[")) {
                text.optional();
            } else {
                arguments.push_back(text.unit());
            }
        }
        if (is_prftree) {
            return "the package prftree is not read";
        }
        if (name == "\\overline") {
            return !arguments.empty() && loose_.within(arguments[0]) > 0
                       ? std::optional("`\\overline` is not read as the line of an axiom: write "
                                       "`\\frac{}{…}`")
                       : std::nullopt;
        }
        return looks_like_inference(arguments)
                   ? std::optional("`" + token.word->text + "` may draw a tree, and is not known")
                   : std::nullopt;
    }

    /// A judgment beside others, or beside nothing, as premises stand beside a conclusion.
    [[nodiscard]] bool looks_like_inference(const std::vector<Cursor>& arguments) const {
        if (arguments.size() < 2) {
            return false;
        }
        const auto may_be_premises = [&](const Cursor& part) {
            const auto inside =
                std::partition_point(figures_.begin(), figures_.end(),
                                     [&](const Figure& one) { return one.begin < part.at(); });
            return loose_.within(part) > 0 || (part.rest().size() < 2 && part.text().empty()) ||
                   (inside != figures_.end() && inside->begin < part.end());
        };
        const Cursor& first = arguments[arguments.size() - 2];
        const Cursor& second = arguments.back();
        return (loose_.within(second) == 1 && may_be_premises(first)) ||
               (loose_.within(first) == 1 && may_be_premises(second));
    }

    /// To the end of the formula, the group or the cell.
    static Cursor take_cell(Cursor& text) {
        const std::size_t start = text.at();
        while (!text.done() && !text.peek().is(Category::close) && !text.peek().is(Category::end) &&
               !among(text.peek().text(), R"($ & \\ \] \) \over \above)")) {
            text.unit();
        }
        return text.between(start, text.at());
    }

    /// In text, a row with several entries is more likely a table's than a tree's.
    [[nodiscard]] bool has_ruled_judgment(Cursor rows, bool is_mathematics) const {
        rows.optional();
        while (rows.sees("{")) { // its width and its columns
            rows.unit();
        }
        while (!rows.done() && loose_.within(rows) > 0) {
            Cursor row = rows.until("\\\\");
            if (loose_.within(row) != 1) {
                continue;
            }
            bool is_ruled = false;
            row.optional();
            while (take_rule(row)) {
                is_ruled = true;
            }
            std::size_t entries = 0;
            while (!row.done()) {
                entries += row.until("&").text().empty() ? 0U : 1U;
            }
            if (is_ruled && (is_mathematics || entries == 1)) {
                return true;
            }
        }
        return false;
    }

    static bool take_rule(Cursor& row) {
        if (row.accept("\\cline") || row.accept("\\hhline") || row.accept("\\cmidrule")) {
            row.argument();
            return true;
        }
        return row.accept("\\hline") || row.accept("\\midrule") || row.accept("\\hdashline");
    }

    const std::vector<Figure>& figures_;
    Places loose_;
};

/// Such as "`\ifdim`, at line 3". The command is the one that the author wrote there.
std::string cause_of(const Document& document, Span where, FileId tree_file) {
    const std::string_view text = document.text(where);
    std::size_t length = text.starts_with('\\') ? 2 : 1;
    while (length > 1 && length < text.size() &&
           (is_letter(text[length]) || among(text.substr(length, 1), "@ _ :"))) {
        ++length;
    }
    const std::string line = std::to_string(document.line(where));
    return "`" + std::string(text.substr(0, length)) + "`, at " +
           (where.file == tree_file ? "line " + line : document.source(where).name() + ":" + line);
}

std::string reason_for_doubt(const Document& document, const Doubt& doubt, FileId tree_file) {
    const std::string cause = cause_of(document, doubt.where, tree_file);
    if (doubt.kind == Doubt::Kind::unused) {
        return "it stands in " + cause + ", and only TeX can tell whether that macro is used";
    }
    const std::string why = doubt.kind == Doubt::Kind::condition
                                ? "only TeX can decide the test of " + cause
                                : "only TeX can tell the effect of " + cause;
    if (doubt.name == nullptr || doubt.name->text.find('~') != std::string::npos) {
        return "what it prints is in doubt: " + why;
    }
    return "the meaning of `" + doubt.name->text + "` is in doubt: " + why;
}

/// The first that reaches into the figure.
const DoubtfulText* doubt_on(const Document& document, const Figure& figure) {
    const auto found =
        std::partition_point(document.doubtful.begin(), document.doubtful.end(),
                             [&](const DoubtfulText& text) { return text.end <= figure.begin; });
    return found != document.doubtful.end() && found->begin < figure.end ? &*found : nullptr;
}

void sort_figures(std::vector<Figure>& figures) {
    std::stable_sort(figures.begin(), figures.end(),
                     [](const Figure& a, const Figure& b) { return a.begin < b.begin; });
}

} // namespace

void account_for_trees(const Document& document, const Cursor& whole, const Places& turnstiles,
                       std::vector<Figure>& figures) {
    sort_figures(figures);
    for (Figure& unread : UnreadTrees(turnstiles, figures).find(whole)) {
        figures.push_back(std::move(unread));
    }
    sort_figures(figures);
    std::set<std::pair<FileId, std::uint32_t>> in_doubt;
    std::vector<Figure> kept;
    for (Figure& figure : figures) {
        if (const DoubtfulText* text = doubt_on(document, figure)) {
            const Span first = document.tokens[figure.begin].where;
            // Several branches may run one text, and an unused macro may only wrap a package's.
            if ((first.via == Expansion::none &&
                 !in_doubt.emplace(first.file, first.offset).second) ||
                (text->doubt.kind == Doubt::Kind::unused && !figure.nodes.empty() &&
                 turnstiles.within(whole.between(figure.begin, figure.end)) == 0)) {
                continue;
            }
            figure = {
                figure.begin, figure.end, {}, reason_for_doubt(document, text->doubt, first.file)};
        }
        kept.push_back(std::move(figure));
    }
    figures = std::move(kept);
}

} // namespace treeweigh::latex
