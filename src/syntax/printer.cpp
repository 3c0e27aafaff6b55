#include "syntax/printer.hpp"

#include <algorithm>
#include <initializer_list>

namespace treeweigh {
namespace {

/// A value's parts wait on a stack, since a term may be a million deep.
class Layout {
public:
    Layout(Spelling& spelling, std::size_t max_pieces, std::vector<Piece>& out)
        : spelling_(spelling), types_(spelling.store().types), max_pieces_(max_pieces), out_(out) {}

    void add(SpeltTerm term) { run(term); }
    void add(SpeltType type) { run(type); }
    void add(Label label) { run(label); }

    void add(const SpeltEnv& env) {
        if (!env.known) {
            out_.push_back({Glyph::blank});
            return;
        }
        const std::size_t start = out_.size();
        for (const SpeltEntry& entry : env.entries) {
            if (out_.size() > start) {
                out_.push_back({Glyph::comma});
            }
            if (out_.size() - start > max_pieces_) {
                out_.push_back({Glyph::cut});
                return;
            }
            out_.insert(out_.end(), {{Glyph::variable, raw(entry.name)}, {Glyph::colon}});
            run(entry.tree);
        }
    }

    void add(const SpeltJudgment& judgment) {
        const std::size_t start = out_.size();
        add(judgment.env);
        out_.push_back({Glyph::turnstile, out_.size() - start});
        run(judgment.term);
        out_.push_back({Glyph::colon});
        run(judgment.type);
    }

private:
    struct Items {
        SpeltType tree;
    };
    struct Bindings {
        SpeltTerm let;
    };
    using Task = std::variant<Piece, SpeltTerm, SpeltType, Label, Items, Bindings>;

    void run(Task root) {
        const std::size_t start = out_.size();
        for (tasks_ = {root}; !tasks_.empty();) {
            if (out_.size() - start > max_pieces_) {
                out_.push_back({Glyph::cut});
                return;
            }
            const Task task = tasks_.back();
            tasks_.pop_back();
            // Reaching the left end of a long spine would take as long as the spine.
            if (tasks_.size() > 4 * max_pieces_ && !std::holds_alternative<Piece>(task)) {
                out_.push_back({Glyph::cut});
            } else {
                std::visit([&](auto part) { expand(part); }, task);
            }
        }
    }

    void then(std::initializer_list<Task> tasks) {
        tasks_.insert(tasks_.end(), std::rbegin(tasks), std::rend(tasks));
    }

    void wrapped(SpeltTerm term, bool needs_parentheses) {
        if (needs_parentheses) {
            then({Piece{Glyph::open}, term, Piece{Glyph::close}});
        } else {
            then({term});
        }
    }

    void expand(Piece piece) { out_.push_back(piece); }

    void expand(SpeltTerm term) {
        const auto extends_right = [&](SpeltTerm part) {
            return spelling_.form(part) == TermForm::lam || spelling_.form(part) == TermForm::let;
        };
        const Piece name{Glyph::variable, raw(spelling_.name(term))};
        switch (spelling_.form(term)) {
        case TermForm::bound:
        case TermForm::free: return expand(name);
        case TermForm::blank: return expand(Piece{Glyph::blank});
        case TermForm::focus: return expand(Piece{Glyph::focus});
        case TermForm::opaque:
        case TermForm::named: return then({spelling_.label(term)});
        case TermForm::let: return then({Piece{Glyph::let}, Bindings{term}});
        case TermForm::lam:
            return then({Piece{Glyph::lambda}, name, Piece{Glyph::dot}, spelling_.body(term)});
        case TermForm::app: break;
        }
        if (const auto whole = opaque_label(term)) {
            return then({*whole});
        }
        const SpeltTerm argument = spelling_.argument(term);
        wrapped(argument, extends_right(argument) || (spelling_.form(argument) == TermForm::app &&
                                                      !opaque_label(argument)));
        then({Piece{Glyph::apply}});
        wrapped(spelling_.function(term), extends_right(spelling_.function(term)));
    }

    /// The label, if this is an opaque term applied to exactly the terms that its label lacks.
    std::optional<Label> opaque_label(SpeltTerm term) {
        constexpr std::size_t most_terms = 8;
        if (!spelling_.store().terms.has_free(spelling_.meaning(term))) {
            return std::nullopt;
        }
        std::vector<SpeltTerm> given;
        for (; spelling_.form(term) == TermForm::app && given.size() < most_terms;
             term = spelling_.function(term)) {
            given.push_back(spelling_.argument(term));
        }
        if (spelling_.form(term) != TermForm::opaque) {
            return std::nullopt;
        }
        const auto held = spelling_.arguments(spelling_.label(term));
        std::vector<Argument> arguments(held.begin(), held.end());
        if (std::count(held.begin(), held.end(), Argument(Spelling::blank_term)) !=
            std::ssize(given)) {
            return std::nullopt;
        }
        for (Argument& argument : arguments) {
            if (argument == Argument(Spelling::blank_term)) {
                argument = given.back();
                given.pop_back();
            }
        }
        return spelling_.label(spelling_.name(spelling_.label(term)), arguments);
    }

    void expand(Bindings bindings) {
        const SpeltTerm binder = spelling_.function(bindings.let);
        const SpeltTerm body = spelling_.body(binder);
        if (spelling_.form(body) == TermForm::let) {
            then({Piece{Glyph::semicolon}, Bindings{body}});
        } else {
            then({Piece{Glyph::in}, body});
        }
        then({Piece{Glyph::variable, raw(spelling_.name(binder))}, Piece{Glyph::equals},
              spelling_.argument(bindings.let)});
    }

    void expand(SpeltType type) {
        const TypeId meaning = spelling_.meaning(type);
        if (Types::is_blank(meaning)) {
            return expand(Piece{Glyph::blank});
        }
        if (spelling_.form(type) == TypeForm::named) {
            return then({spelling_.label(type)});
        }
        if (const auto name = spelling_.name_of(meaning);
            name && spelling_.form(type) == TypeForm::plain) {
            return then({*name});
        }
        switch (types_.kind(meaning)) {
        case TypeKind::star: return expand(Piece{Glyph::star});
        case TypeKind::blank:
        case TypeKind::atom: return expand(Piece{Glyph::blank});
        case TypeKind::empty: return then({Piece{Glyph::open_tree}, Piece{Glyph::close_tree}});
        case TypeKind::tree:
            return then({Piece{Glyph::open_tree}, Items{type}, Piece{Glyph::close_tree}});
        case TypeKind::arrow: break;
        }
        const auto [source, target] = spelling_.halves(type);
        then({source, Piece{Glyph::arrow}, target});
    }

    void expand(Items items) {
        const auto [front, last] = spelling_.halves(items.tree);
        then({last});
        if (spelling_.meaning(front) != Types::empty) {
            then({Items{front}, Piece{Glyph::comma}});
        }
    }

    static Task task_for(const Argument& argument) {
        if (const auto* number = std::get_if<std::uint64_t>(&argument)) {
            return Piece{Glyph::number, *number};
        }
        if (const auto* symbolic = std::get_if<SymbolicNumber>(&argument)) {
            return Piece{Glyph::unknown_number, raw(*symbolic)};
        }
        const auto* term = std::get_if<SpeltTerm>(&argument);
        return term != nullptr ? Task(*term) : Task(std::get<SpeltType>(argument));
    }

    void expand(Label label) {
        const auto arguments = spelling_.arguments(label);
        if (spelling_.is_spliced(label)) {
            expand(Piece{Glyph::splice});
        }
        if (spelling_.form(label) != LabelForm::name) {
            const std::uint64_t is_sum = spelling_.form(label) == LabelForm::nest_by_sum ? 1 : 0;
            return then({Piece{Glyph::open_tree}, task_for(arguments[0]), Piece{Glyph::close_tree},
                         Piece{Glyph::open_exponent, is_sum}, task_for(arguments[1]),
                         Piece{Glyph::close_exponent, is_sum}});
        }
        for (std::size_t i = arguments.size(); i-- > 0;) {
            then({Piece{i + 1 == arguments.size() ? Glyph::close_arguments : Glyph::comma}});
            then({task_for(arguments[i])});
        }
        if (!arguments.empty()) {
            then({Piece{Glyph::open_arguments}});
        }
        expand(Piece{Glyph::abbreviation, raw(spelling_.name(label))});
    }

    Spelling& spelling_;
    const Types& types_;
    std::size_t max_pieces_;
    std::vector<Piece>& out_;
    std::vector<Task> tasks_;
};

} // namespace

std::vector<Piece> lay_out(Spelling& spelling, const Printable& value, std::size_t max_pieces) {
    std::vector<Piece> pieces;
    pieces.reserve(64);
    Layout layout(spelling, max_pieces, pieces);
    std::visit([&](const auto& part) { layout.add(part); }, value);
    return pieces;
}

std::string piece_text(const Symbols& symbols, Piece piece, Notation notation) {
    switch (piece.glyph) {
    case Glyph::variable:
    case Glyph::unknown_number:
    case Glyph::abbreviation: return std::string(symbols.text(id_at<Symbol>(piece.value)));
    case Glyph::number: return std::to_string(piece.value);
    case Glyph::lambda: return notation.lambda ? "λ" : "\\";
    case Glyph::dot: return ". ";
    case Glyph::apply: return " ";
    case Glyph::open: return "(";
    case Glyph::close: return ")";
    case Glyph::let: return "let ";
    case Glyph::equals: return " = ";
    case Glyph::semicolon: return "; ";
    case Glyph::in: return " in ";
    case Glyph::blank: return "_";
    case Glyph::focus: return "⟨·⟩";
    case Glyph::star: return notation.star ? "⋆" : "*";
    case Glyph::arrow: return notation.arrow ? " → " : " -> ";
    case Glyph::open_tree: return "[";
    case Glyph::close_tree: return "]";
    case Glyph::splice: return "…";
    case Glyph::open_exponent: return piece.value == 0 ? "^" : "^(";
    case Glyph::close_exponent: return piece.value == 0 ? "" : ")";
    case Glyph::comma: return ", ";
    case Glyph::open_arguments: return "<";
    case Glyph::close_arguments: return ">";
    case Glyph::colon: return " : ";
    case Glyph::turnstile: // its value is the number of pieces in the environment
        return std::string(piece.value == 0 ? "" : " ") + (notation.turnstile ? "⊢ " : "|- ");
    case Glyph::cut: break;
    }
    return "…(cut)";
}

std::string print(Spelling& spelling, const Printable& value, Notation notation,
                  std::size_t max_pieces) {
    std::string text;
    for (const Piece piece : lay_out(spelling, value, max_pieces)) {
        text += piece_text(spelling.store().symbols, piece, notation);
    }
    return text;
}

} // namespace treeweigh
