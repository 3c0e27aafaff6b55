#include "paper/judgments/authors_notation.hpp"

#include "syntax/printer.hpp"

#include <algorithm>

namespace treeweigh::latex {
namespace {

constexpr std::size_t longest_written = 2000; ///< in bytes

/// The text round the parts, if it would do as well round any others.
std::optional<std::vector<std::string>> frame_of(const Document& document, const Paper& paper,
                                                 const Expr& expr) {
    std::vector<std::string> frame;
    Span rest = expr.where;
    for (const ExprId id : expr.parts) {
        const Span part = paper[id].where;
        if (!paper[id].written_out || part.file != rest.file || part.offset < rest.offset ||
            part.end > rest.end) {
            return std::nullopt;
        }
        frame.emplace_back(document.text({rest.file, rest.offset, part.offset}));
        rest.offset = part.end;
    }
    frame.emplace_back(document.text(rest));
    const bool is_infix = frame.size() == 3 && frame[0].empty() && frame[2].empty();
    for (std::size_t at = 0; at < frame.size(); ++at) {
        const bool is_bare_argument =
            at > 0 && !is_infix &&
            (expr.form == Form::arrow ? !frame[at - 1].ends_with('{') : frame[at].empty());
        if (is_bare_argument || frame[at].find_first_of("%\n(") != std::string::npos) {
            return std::nullopt;
        }
    }
    return frame;
}

} // namespace

AuthorsNotation::AuthorsNotation(const Document& document, const Paper& paper) : padding(document) {
    std::map<std::pair<Form, std::size_t>, std::map<Frame, std::size_t>> seen;
    for (const Expr& expr : paper.exprs) {
        const std::pair key(expr.form, expr.parts.size());
        if (!expr.written_out || !expr.mark.empty()) {
            continue;
        }
        if (expr.form == Form::name && paper.names[expr.number].sort == Sort::type &&
            document.text(expr.where).find_first_of("%\n") == std::string_view::npos) {
            names_.emplace(paper.names[expr.number].shown, document.text(expr.where));
        } else if (const auto found =
                       frames_.contains(key) ? frame_of(document, paper, expr) : std::nullopt) {
            ++seen[key][*found];
        }
    }
    for (const auto& [key, counts] : seen) {
        frames_[key] =
            std::max_element(counts.begin(), counts.end(), [](const auto& a, const auto& b) {
                return a.second < b.second;
            })->first;
    }
}

/// `T<n+1>` is written as `T_{n+1}` was.
std::string AuthorsNotation::name(const std::string& shown) const {
    const std::size_t open = shown.find('<');
    const std::string stem = shown.substr(0, open);
    std::string index =
        open == std::string::npos ? "" : shown.substr(open + 1, shown.size() - open - 2);
    std::erase(index, ' ');
    std::string plain = index.empty() ? stem : stem + "_{" + index + "}";
    for (const std::string& key : {plain, (stem + "_").append(index)}) {
        if (const auto found = names_.find(key); found != names_.end()) {
            return found->second;
        }
    }
    return plain;
}

std::string AuthorsNotation::write_weight(std::string_view claim) const {
    std::string text;
    std::vector<bool> in_max;
    while (!claim.empty()) {
        std::size_t length = 1;
        if (claim.starts_with("||")) {
            length = std::min(claim.find("||", 2), claim.size() - 2) + 2;
            put(text, frame(Form::norm, 1)[0]);
            put(text, name(std::string(claim.substr(2, length - 4))));
            put(text, frame(Form::norm, 1)[1]);
        } else if (claim.starts_with("max(") || claim.starts_with('(')) {
            in_max.push_back(claim.starts_with("max("));
            length = in_max.back() ? 4 : 1;
            put(text, in_max.back() ? "\\max\\{" : "(");
        } else if (claim.starts_with(')') && !in_max.empty()) {
            put(text, in_max.back() ? "\\}" : ")");
            in_max.pop_back();
        } else {
            put(text, claim.starts_with('X') ? frame(Form::pointer, 0)[0] : claim.substr(0, 1));
        }
        claim.remove_prefix(length);
    }
    return text;
}

std::optional<std::string> AuthorsNotation::write(Spelling& spelling, SpeltType type) const {
    const Types& types = spelling.store().types;
    if (types.has_blank(spelling.meaning(type))) {
        return std::nullopt;
    }
    std::string text;
    std::vector<std::variant<SpeltType, std::string_view>> rest{type};
    while (!rest.empty() && text.size() + rest.size() <= longest_written) {
        const auto next = rest.back();
        rest.pop_back();
        if (const auto* piece = std::get_if<std::string_view>(&next)) {
            put(text, *piece);
            continue;
        }
        const SpeltType spelt = std::get<SpeltType>(next);
        const TypeKind kind = types.kind(spelling.meaning(spelt));
        if (kind == TypeKind::star || kind == TypeKind::empty) {
            put(text, frame(kind == TypeKind::star ? Form::star : Form::tree, 0)[0]);
            continue;
        }
        // An abbreviation is unfolded, unless it is one that the author used just here.
        const std::string shown = print(spelling, spelt, {}, 20);
        if (kind == TypeKind::atom || spelling.form(spelt) == TypeForm::named ||
            (shown.find_first_of("[-") == std::string::npos && names_.contains(shown))) {
            put(text, name(shown));
            continue;
        }
        const std::vector<SpeltType> parts = spelling.parts(spelt);
        const Frame& round = kind == TypeKind::arrow ? frame(Form::arrow, 2) : frame(Form::tree, 1);
        rest.emplace_back(round.back());
        for (std::size_t at = parts.size(); at-- > 0;) {
            rest.emplace_back(parts[at]);
            rest.emplace_back(at == 0 || kind == TypeKind::arrow ? std::string_view(round[at])
                                                                 : ", ");
        }
    }
    return rest.empty() ? std::optional(text) : std::nullopt;
}

} // namespace treeweigh::latex
