#include "render/latex/formulas.hpp"

#include "core/fold.hpp"
#include "core/lists.hpp"
#include "render/latex/arithmetic.hpp"
#include "render/latex/names.hpp"
#include "syntax/formula_text.hpp"

#include <algorithm>

namespace treeweigh::latex {
namespace {

constexpr double beside_judgment = 80; ///< for the name of a part, and the label of a rule

// On a full line.
constexpr double judgment_slack = 17;
constexpr double widest_term = 140;
constexpr double widest_type = 125;
constexpr double widest_env = 170;
constexpr double widest_weight = 100;
constexpr double widest_unbroken = 60;
constexpr std::size_t most_lines = 6; ///< of a numbered type inside a tree

bool may_end_a_line(Glyph glyph) {
    return glyph == Glyph::apply || glyph == Glyph::comma || glyph == Glyph::arrow ||
           glyph == Glyph::dot || glyph == Glyph::semicolon || glyph == Glyph::in;
}

/// The λIAM's ↓ goes towards the premises, which are drawn above.
Tex visited_star(StarVisit visit) {
    const Tex step = number(visit.step);
    return {(visit.direction == Direction::down ? "\\twup{" : "\\twdown{") + step.text + "}",
            8.7 + step.width * script_scale};
}

/// No name of the writer's is calligraphic or bold.
Tex letter_for(Sort sort) {
    switch (sort) {
    case Sort::term: return {"\\mathbf{t}", 4};
    case Sort::env: return {"\\Gamma", 5.4};
    case Sort::weight: return {"\\mathbf{w}", 7.3};
    case Sort::premises: return {"\\Pi", 6.4};
    case Sort::numbered_type: return {"\\mathcal{N}", 8.4};
    default: return {"\\mathcal{A}", 7};
    }
}

} // namespace

Tex punctuation(Glyph glyph) {
    switch (glyph) {
    case Glyph::lambda: return {"\\lambda", 5};
    case Glyph::dot: return {".", 2.4};
    case Glyph::apply: return {"\\,", 1.5};
    case Glyph::open: return {"(", 3.3};
    case Glyph::close: return {")", 3.3};
    case Glyph::let: return {"\\mathsf{let}\\;", 11.5};
    case Glyph::equals: return {" = ", 11.4};
    case Glyph::semicolon: return {";\\, ", 5.3};
    case Glyph::in: return {R"(\;\mathsf{in}\;)", 11.3};
    case Glyph::star: return {"{\\star}", 4.3};
    case Glyph::arrow: return {" \\to ", 13.3};
    case Glyph::open_tree: return {"[", 2.4};
    case Glyph::close_tree: return {"]", 2.4};
    case Glyph::splice: return {"{\\ldots}", 10};
    case Glyph::open_exponent: return {"^{"};
    case Glyph::close_exponent: return {"}"};
    case Glyph::comma: return {", ", 3.8};
    case Glyph::colon: return {" : ", 7.1};
    case Glyph::open_arguments: return {"\\langle", 3.3};
    case Glyph::close_arguments: return {"\\rangle", 3.3};
    case Glyph::blank: return {"\\cdot", 5}; // of an opaque term that is cut from its arguments
    case Glyph::cut: throw TooLarge::bytes();
    default: throw std::logic_error("this glyph is no punctuation");
    }
}

BreakableTex Formulas::weight(const induction::Formula& weight, bool is_bound,
                              std::span<const Symbol> order) {
    const Symbols& symbols = spelling_.store().symbols;
    BreakableTex formula =
        set_arithmetic(lay_out(weight, symbols, order), symbols,
                       [&](TypeId type) { return joined(set(abbreviated(type))); });
    if (is_bound) {
        formula.front() = Tex{"\\geq", 7} + formula.front();
    }
    return formula;
}

SetJudgment Formulas::judgment(const SpeltJudgment& spelt, BreakableTex weight,
                               std::span<const StarVisit> visits) {
    const double widest_judgment = width_ - beside_judgment - scaled(judgment_slack);
    Tex claim{" \\vdash ", 10};
    if (!weight.empty()) {
        const Tex above = within(scaled(widest_weight), Sort::weight, std::move(weight));
        claim = {" \\twvdash{" + above.text + "} ", 10.5 + above.width * script_scale};
    }
    claim += joined(set(abbreviated(spelt.term))) + punctuation(Glyph::colon);

    const auto shown = [&](SpeltType written) {
        abbreviated(spelling_.meaning(written));
        return as_written(written);
    };
    SetJudgment type{visits.empty() ? joined(set(shown(spelt.type)))
                                    : Tex{"", scaled(widest_type)}};
    SpeltEnv env = spelt.env;
    for (SpeltEntry& entry : env.entries) {
        entry.tree = shown(entry.tree);
    }
    const double room =
        std::min(scaled(widest_env), widest_judgment - claim.width - type.tex.width);
    Tex whole = within(room, Sort::env, set(env)) + claim;
    if (!visits.empty()) {
        type = numbered(spelling_.meaning(spelt.type), visits, widest_judgment - whole.width);
    }
    whole += type.tex;
    whole.text.erase(0, whole.text.find_first_not_of(' '));
    spend(whole.text.size());
    return {whole, type.lines};
}

Tex Formulas::within(double room, Sort sort, BreakableTex formula) {
    Tex whole = joined(formula);
    if (whole.width <= std::max(room, 0.0)) {
        return whole;
    }
    const auto [entry, is_new] = named_formulas_.try_emplace(whole.text);
    if (is_new) {
        entry->second = invent(sort, letter_for(sort));
        define(sort, entry->second, std::move(formula));
    }
    return entry->second;
}

SetJudgment Formulas::numbered(TypeId type, std::span<const StarVisit> visits, double room) {
    BreakableTex formula = set(unfolded(type), visits);
    BreakableTex lines(1);
    for (const Tex& piece : formula) {
        if (lines.back().width + piece.width > room) {
            lines.back() += {"{}"};
            lines.push_back({"\\quad", 8.5});
        }
        lines.back() += piece;
    }
    if (lines.size() == 1 || lines.size() > most_lines) {
        return {within(room, Sort::numbered_type, std::move(formula))};
    }
    Tex stack{"\\twlines{"};
    for (const Tex& line : lines) {
        stack.text += (&line == lines.data() ? "" : "\\\\ ") + line.text;
        stack.width = std::max(stack.width, line.width);
    }
    return {stack + Tex{"}"}, lines.size()};
}

SpeltTerm Formulas::abbreviated(SpeltTerm term) {
    return fold(
        terms_, term,
        [&](SpeltTerm next, std::vector<SpeltTerm>& out) {
            spelling_.parts(spelling_.unfold(next), out);
        },
        [&](SpeltTerm next, std::span<const SpeltTerm> parts) {
            const TermForm form = spelling_.form(next);
            if (form == TermForm::named || form == TermForm::opaque) {
                const Label label = spelling_.label(next);
                const auto given = spelling_.arguments(label);
                if (std::count(given.begin(), given.end(), Argument(Spelling::blank_term)) > 0) {
                    cases_.try_emplace(spelling_.name(label));
                    return next; // it prints together with the terms that it is applied to
                }
                for (const TypeId argument : type_arguments(label)) {
                    abbreviated(argument);
                }
                const Tex name = set(label, spelling_.meaning(next));
                if (form == TermForm::opaque) {
                    return spelling_.named(declare(name), next);
                }
                const SpeltTerm made = spelling_.with_parts(spelling_.unfold(next), parts);
                return spelling_.named(define(Sort::term, name, set(made)), made);
            }
            const SpeltTerm made = spelling_.with_parts(next, parts);
            BreakableTex body = set(made);
            if (joined(body).width <= scaled(widest_term)) {
                return made;
            }
            const Tex name = invent(Sort::term, letter_for(Sort::term));
            return spelling_.named(define(Sort::term, name, std::move(body)), made);
        });
}

std::vector<TypeId> Formulas::type_arguments(std::optional<Label> label) const {
    std::vector<TypeId> types;
    for (const Argument& argument :
         label ? spelling_.arguments(*label) : std::span<const Argument>{}) {
        if (const auto* type = std::get_if<SpeltType>(&argument)) {
            types.push_back(spelling_.meaning(*type));
        }
    }
    return types;
}

/// With `type Same<A> = A`, a name could hold the very type that it stands for.
std::optional<Label> Formulas::usable_name(TypeId type) const {
    const auto label = spelling_.name_of(type);
    const auto is_older = [&](TypeId argument) { return argument < type; };
    const auto arguments = type_arguments(label);
    return all_of(arguments, is_older) ? label : std::nullopt;
}

SpeltType Formulas::abbreviated(TypeId type) {
    return fold(
        types_, type,
        [&](TypeId next, std::vector<TypeId>& out) {
            out = type_arguments(usable_name(next));
            const std::vector<TypeId> parts = spelling_.store().types.parts(next);
            out.insert(out.end(), parts.begin(), parts.end());
        },
        [&](TypeId next, std::span<const SpeltType> parts) {
            return abbreviate(next, parts.subspan(type_arguments(usable_name(next)).size()));
        });
}

/// A type prints by the first name that it was given. This keeps another that the writer chose
/// here, such as `B<2>` for `Id<B<1>>`. Requires the type to be abbreviated already.
SpeltType Formulas::as_written(SpeltType type) {
    const TypeId meaning = spelling_.meaning(type);
    const SpeltType usual = types_.at(meaning);
    if (spelling_.form(type) != TypeForm::named) {
        return usual;
    }
    const Label label = spelling_.label(type);
    if (label == spelling_.name_of(meaning) || !type_arguments(label).empty()) {
        return usual;
    }
    if (!second_names_.contains(label)) {
        const Label second = define(Sort::type, with_arguments(label, {}, meaning), set(usual));
        second_names_.emplace(label, spelling_.named(second, usual));
    }
    return second_names_.at(label);
}

/// Requires the core of this `[G]^k` to be abbreviated already.
Label Formulas::with_abbreviated_core(Label nest) {
    const SpeltType core = types_.at(type_arguments(nest).front());
    const Label made =
        spelling_.nest_label(core, spelling_.arguments(nest).back(), spelling_.form(nest));
    return spelling_.is_spliced(nest) ? spelling_.spliced(made) : made;
}

SpeltType Formulas::abbreviate(TypeId type, std::span<const SpeltType> parts) {
    const Types& types = spelling_.store().types;
    const SpeltType made = rebuilt(type, parts);
    const auto own = usable_name(type);
    if (own && spelling_.form(*own) != LabelForm::name) {
        return spelling_.named(with_abbreviated_core(*own), made);
    }
    if (types.kind(type) == TypeKind::atom || is_stuck(type)) {
        const Tex name = own ? set(*own, type) : invent(Sort::type, letter_for(Sort::type));
        return spelling_.named(is_stuck(type) ? declare(name) : define(Sort::atom, name, {}), made);
    }
    BreakableTex body = set(made);
    if (!own && joined(body).width <= scaled(widest_type)) {
        return made;
    }
    const Tex letter = types.is_tree(type) ? Tex{"\\mathcal{T}", 7} : letter_for(Sort::type);
    const Tex name = own ? set(*own, type) : invent(Sort::type, letter);
    return spelling_.named(define(Sort::type, name, std::move(body)), made);
}

SpeltType Formulas::unfolded(TypeId type) {
    return fold(
        unfolded_, type,
        [&](TypeId next, std::vector<TypeId>& out) { out = spelling_.store().types.parts(next); },
        [&](TypeId next, std::span<const SpeltType> parts) { return rebuilt(next, parts); });
}

SpeltType Formulas::rebuilt(TypeId type, std::span<const SpeltType> parts) {
    if (spelling_.store().types.kind(type) == TypeKind::arrow) {
        return spelling_.arrow(parts[0], parts[1]);
    }
    SpeltType made = spelling_.plain(parts.empty() ? type : Types::empty);
    for (const SpeltType item : parts) {
        made = spelling_.append(made, item);
    }
    return made;
}

BreakableTex Formulas::set(const Printable& value, std::span<const StarVisit> visits) {
    const std::vector<Piece> pieces = lay_out(spelling_, value, most_bytes / 4);
    BreakableTex formula(1);
    bool after_word = false;
    bool in_exponent = false;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const Glyph glyph = pieces[i].glyph;
        const Glyph next = i + 1 < pieces.size() ? pieces[i + 1].glyph : Glyph::cut;
        Tex tex = set(pieces[i]);
        if (glyph == Glyph::star && !visits.empty()) {
            tex = visited_star(visits.front());
            visits = visits.subspan(1);
        } else if (glyph == Glyph::open_tree && next == Glyph::close_tree) {
            tex = {"\\twempty", 7.2};
            ++i;
        } else if (glyph == Glyph::apply &&
                   (after_word || set(pieces.at(i + 1)).text.find("\\math") != std::string::npos)) {
            tex = {"\\;", 2.4}; // a thin space is lost between words
        }
        after_word = tex.text.find("\\math") != std::string::npos;
        in_exponent = in_exponent || glyph == Glyph::open_exponent;
        if (!in_exponent && formula.back().width > scaled(widest_unbroken)) {
            formula.emplace_back();
        }
        in_exponent = in_exponent && glyph != Glyph::close_exponent;
        formula.back() += tex;
        if (may_end_a_line(glyph)) {
            formula.emplace_back();
        }
    }
    return formula;
}

Tex Formulas::set(Piece piece) {
    const auto symbol = id_at<Symbol>(piece.value);
    if (piece.glyph == Glyph::abbreviation) {
        const auto known = abbreviations_.find(symbol);
        return known != abbreviations_.end()
                   ? known->second
                   : set_name(spelling_.store().symbols.text(symbol), Face::upright);
    }
    if (piece.glyph == Glyph::number) {
        return number(piece.value);
    }
    if (piece.glyph == Glyph::unknown_number) {
        const Symbols& symbols = spelling_.store().symbols;
        const induction::Formula value(symbolic_.value(id_at<SymbolicNumber>(piece.value)));
        return joined(set_arithmetic(lay_out(value, symbols), symbols, {}));
    }
    if (piece.glyph != Glyph::variable) {
        return punctuation(piece.glyph);
    }
    const auto [entry, is_new] = variables_.try_emplace(symbol);
    if (is_new) {
        entry->second = distinct(set_name(spelling_.store().symbols.text(symbol), Face::italic));
    }
    return entry->second;
}

void Formulas::spend(std::size_t bytes) {
    bytes_ += bytes;
    if (bytes_ > most_bytes) {
        throw TooLarge::bytes();
    }
}

} // namespace treeweigh::latex
