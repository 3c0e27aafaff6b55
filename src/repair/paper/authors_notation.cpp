#include "repair/paper/authors_notation.hpp"

#include "syntax/formula_text.hpp"
#include "syntax/printer.hpp"
#include "syntax/symbolic.hpp"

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

AuthorsNotation::AuthorsNotation(const Document& document, const Paper& paper)
    : padding(document), plain_(document) {
    for (std::size_t file = 0; file < document.sources.size(); ++file) {
        readings_.emplace(document.sources[file].name(), id_at<FileId>(file));
    }
    std::map<std::pair<Form, std::size_t>, std::map<Frame, std::size_t>> seen;
    for (const Expr& expr : paper.exprs) {
        const std::pair key(expr.form, expr.parts.size());
        // What is copied must have no effect either. A long text is no use as a model.
        if (!expr.written_out || !expr.mark.empty() ||
            expr.where.end - expr.where.offset > longest_written || !plain_.holds(expr.where)) {
            continue;
        }
        if (expr.form == Form::name && paper.names[expr.number].sort == treeweigh::Sort::type &&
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

bool AuthorsNotation::may_replace(const Source& source, Span where) const {
    const auto [first, last] = readings_.equal_range(source.name());
    return first != last && std::all_of(first, last, [&](const auto& reading) {
               return plain_.holds({reading.second, where.offset, where.end});
           });
}

/// `T<n+1>` is written as `T_{n+1}` was.
std::string AuthorsNotation::name(Spelling& spelling, Label label) const {
    constexpr std::size_t most_pieces = 20;
    const Symbols& symbols = spelling.store().symbols;
    const std::string stem(symbols.text(spelling.name(label)));
    const std::vector<Piece> pieces = lay_out(spelling, label, most_pieces);
    std::string index;
    for (std::size_t at = 2; at + 1 < pieces.size(); ++at) { // between the angle brackets
        index += piece_text(symbols, pieces[at], {});
    }
    std::erase(index, ' ');
    std::string plain = index.empty() ? stem : stem + "_{" + index + "}";
    for (const std::string& key : {plain, (stem + "_").append(index)}) {
        if (const auto found = names_.find(key); found != names_.end()) {
            return found->second;
        }
    }
    return plain;
}

std::optional<std::string> AuthorsNotation::write(Corpus& corpus,
                                                  const induction::Formula& weight) const {
    const Symbols& symbols = corpus.store.symbols;
    std::string text;
    for (const FormulaPiece piece : lay_out(weight, symbols)) {
        switch (piece.glyph) {
        case FormulaGlyph::pointer: put(text, frame(Form::pointer, 0)[0]); break;
        case FormulaGlyph::times: put(text, "\\cdot"); break;
        case FormulaGlyph::open_max: put(text, "\\max\\{"); break;
        case FormulaGlyph::close_max: put(text, "\\}"); break;
        case FormulaGlyph::open_exponent: put(text, "^{"); break;
        case FormulaGlyph::close_exponent: put(text, "}"); break;
        case FormulaGlyph::norm: {
            const auto type =
                write(corpus.spelling, corpus.symbolic().spell(id_at<TypeId>(piece.value)));
            if (!type) {
                return std::nullopt;
            }
            put(text, frame(Form::norm, 1)[0]);
            put(text, *type);
            put(text, frame(Form::norm, 1)[1]);
            break;
        }
        default: put(text, formula_text({&piece, 1}, symbols, {}));
        }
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
        const bool is_named = spelling.form(spelt) == TypeForm::named;
        const auto label =
            is_named ? spelling.label(spelt) : spelling.name_of(spelling.meaning(spelt));
        if (label && (is_named || kind == TypeKind::atom ||
                      (spelling.form(spelt) == TypeForm::plain &&
                       names_.contains(print(spelling, *label, {}, 20))))) {
            put(text, name(spelling, *label));
            continue;
        }
        if (kind == TypeKind::atom) {
            return std::nullopt;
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
