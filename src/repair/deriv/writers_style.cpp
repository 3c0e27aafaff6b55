#include "repair/deriv/writers_style.hpp"

#include "core/lists.hpp"
#include "elaborate/blanks.hpp"
#include "source/characters.hpp"
#include "source/suggest.hpp"

#include <algorithm>

namespace treeweigh::repair {
namespace {

constexpr std::uint32_t deepest_phrase = 100;
constexpr std::size_t longest_phrase = 2000;    ///< in bytes
constexpr std::uint32_t most_steps_heard = 500; ///< past these, a writer's manner is known

bool is_one_clean_line(std::string_view text) {
    return text.find_first_of("\n#%") == std::string_view::npos &&
           text.find("--") == std::string_view::npos;
}

/// The children of a type, but for the k of `[G]^k`.
std::vector<Range> type_parts(const SurfaceTree& tree, Range type) {
    std::vector<Range> parts = tree.children(type);
    parts.resize(tree.root(type).kind == NodeKind::nest ? 1 : parts.size());
    return parts;
}

/// What lies within up to `most` pairs of single brackets, and how many those are.
std::pair<TypeId, std::uint64_t> unwrapped(const Types& types, TypeId type, std::uint64_t most) {
    std::uint64_t pairs = 0;
    for (; pairs < most && types.kind(type) == TypeKind::tree &&
           types.front(type) == Types::empty && type != Types::blank_tree;
         ++pairs) {
        type = types.last(type);
    }
    return {type, pairs};
}

} // namespace

WritersStyle::WritersStyle(Written& written)
    : written_(written), tree_(written.tree()), types_(written.project.store.types) {
    const Range steps = written.steps();
    for (std::uint32_t step = 0; step < std::min(steps.size(), most_steps_heard); ++step) {
        learn_step(written[steps.begin + step]);
    }
    const Notation notation = tree_.notation;
    const auto or_else = [](std::string& habit, const char* usual) {
        habit = habit.empty() ? usual : habit;
    };
    or_else(star_, notation.star ? "⋆" : "*");
    or_else(arrow_, notation.arrow || (notation.turnstile && notation.star) ? " → " : " -> ");
    or_else(turnstile_, notation.turnstile ? "⊢" : "|-");
    or_else(open_, "[");
    or_else(close_, "]");
    or_else(comma_, ", ");
    or_else(empty_, (open_ + close_).c_str());
    or_else(colon_, " : ");
    or_else(between_entries_, ", ");
}

void WritersStyle::adopt(std::string& habit, std::uint32_t offset, std::uint32_t end) {
    if (habit.empty() && offset < end && is_one_clean_line(written_.text(offset, end))) {
        habit = written_.text(offset, end);
    }
}

void WritersStyle::learn_step(const WrittenStep& step) {
    if (step.by == Justification::rule && step.repeats().empty()) {
        adopt(rules_.at(raw(step.rule)), step.by_offset, step.by_end);
    }
    if (!step.has_judgment()) {
        return;
    }
    adopt(turnstile_, step.turnstile_offset, tree_.turnstile(step).end);
    learn(step.type(), 0);
    std::optional<std::uint32_t> last_end;
    for (const Range entry : tree_.entries(step)) {
        const Span name = tree_.span(entry.end - 1);
        const Span type = tree_.span(Range{entry.begin, entry.end - 1});
        adopt(colon_, name.end, type.offset);
        adopt(between_entries_, last_end.value_or(name.offset), name.offset);
        last_end = type.end;
        learn({entry.begin, entry.end - 1}, 0);
    }
}

void WritersStyle::remember(Range nodes, Book& book) {
    const Span where = tree_.span(nodes);
    const auto type = written_.evaluate_type(nodes);
    if (type && !types_.has_blank(*type) && is_one_clean_line(written_.text(where))) {
        book.try_emplace(
            *type, Phrase{std::string(written_.text(where)), written_.mentions_parameter(nodes)});
    }
}

// NOLINTBEGIN(misc-no-recursion): at most `deepest_phrase` deep
void WritersStyle::learn(Range nodes, std::uint32_t depth) {
    const NodeKind kind = tree_.root(nodes).kind;
    const Span whole = tree_.span(nodes);
    if (kind == NodeKind::word || kind == NodeKind::type_call) {
        return remember(nodes, names_);
    }
    if (kind == NodeKind::star) {
        return adopt(star_, whole.offset, whole.end);
    }
    const std::vector<Range> parts = type_parts(tree_, nodes);
    if (parts.size() > 1) {
        adopt(kind == NodeKind::arrow ? arrow_ : comma_, tree_.span(parts[0]).end,
              tree_.span(parts[1]).offset);
    }
    if (kind == NodeKind::tree && parts.empty()) {
        adopt(empty_, whole.offset, whole.end);
    } else if (kind == NodeKind::tree) {
        adopt(open_, whole.offset, tree_.span(parts.front()).offset);
        adopt(close_, tree_.span(parts.back()).end, whole.end);
    }
    for (const Range part : depth < deepest_phrase ? parts : std::vector<Range>()) {
        learn(part, depth + 1);
    }
}

void WritersStyle::collect(Range nodes, Book& book, std::uint32_t depth) {
    if (tree_.root(nodes).kind != NodeKind::splice) {
        remember(nodes, book);
    }
    if (tree_.root(nodes).kind != NodeKind::type_call && depth < deepest_phrase) {
        for (const Range part : type_parts(tree_, nodes)) {
            collect(part, book, depth + 1);
        }
    }
}

bool WritersStyle::append(TypeId type, const Book& nearby, Phrase& out, std::uint32_t depth) {
    Spelling& spelling = written_.project.spelling;
    if (depth > deepest_phrase || out.text.size() > longest_phrase) {
        return false;
    }
    for (const Book* book : std::array<const Book*, 2>{&nearby, &names_}) {
        const auto known = book->find(type);
        // A name that happens to stand for ⋆ or [] is no way to write them elsewhere.
        if (known != book->end() && (book == &nearby || known->second.has_parameter ||
                                     (type != Types::star && type != Types::empty))) {
            out.text += known->second.text;
            out.has_parameter = out.has_parameter || known->second.has_parameter;
            return true;
        }
    }
    const auto name = spelling.name_of(type);
    if (name && written_.is_general() && !spelling.arguments(*name).empty()) {
        if (Phrase call; append_call(*name, nearby, call, depth)) {
            out.text += call.text;
            out.has_parameter = out.has_parameter || call.has_parameter;
            return true;
        }
    } else if (name) {
        const std::string text = print(spelling, *name, tree_.notation, longest_phrase);
        out.text += text;
        return text.size() < longest_phrase;
    }
    if (types_.kind(type) == TypeKind::arrow) {
        const bool fits = append(types_.source(type), nearby, out, depth + 1);
        out.text += arrow_;
        return fits && append(types_.target(type), nearby, out, depth + 1);
    }
    if (types_.kind(type) != TypeKind::tree || type == Types::blank_tree) {
        out.text += type == Types::star ? star_ : type == Types::empty ? empty_ : "_";
        return true;
    }
    // In a family, the brackets may be those of a name that depends on a parameter.
    if (const auto [core, pairs] = unwrapped(types_, type, UINT64_MAX);
        pairs >= shortest_run && !written_.is_general()) {
        out.text += open_;
        const bool fits = append(core, nearby, out, depth + 1);
        out.text += close_ + "^" + std::to_string(pairs);
        return fits;
    }
    const std::string* before = &open_;
    for (const TypeId item : types_.items(type)) {
        out.text += *std::exchange(before, &comma_);
        if (!append(item, nearby, out, depth + 1)) {
            return false;
        }
    }
    out.text += close_;
    return true;
}

/// In a family, each number is taken to move with the clause's own, as in `T<n+1>`.
bool WritersStyle::append_call(Label name, const Book& nearby, Phrase& out, std::uint32_t depth) {
    Project& project = written_.project;
    out.text = project.quote(project.spelling.name(name)).text;
    const auto held = project.spelling.arguments(name);
    const char* before = "<";
    for (const Argument& argument : std::vector<Argument>(held.begin(), held.end())) {
        out.text += std::exchange(before, ", ");
        const auto* number = std::get_if<std::uint64_t>(&argument);
        const auto* type = std::get_if<SpeltType>(&argument);
        if (number != nullptr && counter_ && *number >= counter_->value) {
            const std::uint64_t more = *number - counter_->value;
            out.text += project.quote(counter_->name).text;
            out.text += more > 0 ? "+" + std::to_string(more) : "";
            out.has_parameter = true;
        } else if (number != nullptr) {
            out.text += std::to_string(*number);
        } else if (type == nullptr ||
                   !append(project.spelling.meaning(*type), nearby, out, depth + 1)) {
            return false;
        }
    }
    out.text += ">";
    return true;
}

void WritersStyle::correct(Range nodes, TypeId wanted, std::vector<Edit>& edits,
                           std::uint32_t depth) {
    const auto meant = written_.evaluate_type(nodes);
    if (meant && compatible(written_.project.spelling, *meant, wanted)) {
        return;
    }
    const NodeKind kind = tree_.root(nodes).kind;
    std::vector<TypeId> parts;
    if (kind == NodeKind::group) {
        parts = {wanted};
    } else if ((kind == NodeKind::arrow && types_.kind(wanted) == TypeKind::arrow) ||
               (kind == NodeKind::tree && types_.is_tree(wanted))) {
        parts = types_.parts(wanted);
    }
    const auto written = type_parts(tree_, nodes);
    if (any_of(written, [&](Range part) { return tree_.root(part).kind == NodeKind::splice; })) {
        parts.clear();
    } else if (kind == NodeKind::nest && meant) { // its k stays if it depends on a parameter
        const Range exponent = tree_.children(nodes).back();
        const std::uint64_t times = written_.evaluate_number(exponent).value_or(0);
        const auto [inner, pairs] = unwrapped(types_, wanted, times - 1);
        if (times > 0 && pairs == times - 1 && written_.mentions_parameter(exponent)) {
            parts = {inner};
        }
    }
    // Brackets round a parameter go, since what it stands for cannot lose its own.
    const bool is_wrapped = kind == NodeKind::tree && written.size() == 1 &&
                            written_.mentions_parameter(nodes) &&
                            written_.evaluate_type(written[0]) == wanted;
    if (!is_wrapped && !parts.empty() && parts.size() == written.size() && depth < deepest_phrase) {
        for (std::size_t part = 0; part < parts.size(); ++part) {
            correct(written[part], parts[part], edits, depth + 1);
        }
        return;
    }
    Book nearby;
    collect(nodes, nearby, 0);
    Phrase phrase = compose(wanted, nearby, nodes);
    if (written_.mentions_parameter(nodes) && !phrase.has_parameter) {
        throw Unmendable();
    }
    edits.push_back(Edit::replacing(tree_.span(nodes), std::move(phrase.text)));
}
// NOLINTEND(misc-no-recursion)

WritersStyle::Phrase WritersStyle::compose(TypeId type, const Book& nearby, Range replaced) {
    counter_ = written_.counter(replaced);
    Phrase phrase;
    return append(type, nearby, phrase, 0) ? phrase : Phrase{"_"};
}

std::string WritersStyle::type(SpeltType type) {
    return compose(written_.project.spelling.meaning(type), {}).text;
}

std::string WritersStyle::term(SpeltTerm term) const {
    Project& project = written_.project;
    std::string text;
    for (const Piece piece : lay_out(project.spelling, term, longest_phrase / 4)) {
        if (piece.glyph == Glyph::cut) {
            return "_";
        }
        text += piece_text(project.store.symbols, piece, tree_.notation);
    }
    return text;
}

std::string WritersStyle::env(const SpeltEnv& env) {
    if (!env.known) {
        return "_";
    }
    std::string text;
    for (const SpeltEntry& entry : env.entries) {
        text += text.empty() ? "" : between_entries_;
        text += written_.project.store.symbols.text(entry.name);
        text += colon_ + type(entry.tree);
    }
    return text;
}

std::string WritersStyle::judgment(const SpeltJudgment& judgment) {
    const std::string entries = env(judgment.env);
    return entries + (entries.empty() ? "" : " ") + turnstile_ + " " + term(judgment.term) + " : " +
           type(judgment.type);
}

std::string WritersStyle::rule(Rule rule) const {
    if (!rules_.at(raw(rule)).empty()) {
        return rules_.at(raw(rule));
    }
    // `T-app` and `t-app` are followed by `T-many` and `t-many`.
    const std::string_view usual = rule_name(rule);
    for (const std::string& other : rules_) {
        if (other.size() > 3 && other[1] == '-' && is_small_letter(other[2])) {
            return other.substr(0, 2) + lower_case(usual.substr(2));
        }
    }
    return std::string(usual);
}

} // namespace treeweigh::repair
