// Judgments, terms and types. Names and weights have files of their own.
#include "paper/judgments/judgment.hpp"

#include "core/lists.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex {
namespace {

constexpr std::size_t deepest_formula = 200;

bool holds(Span outer, Span inner) { return outer.file == inner.file && outer.holds(inner); }

bool is_balanced(std::string_view text) {
    std::ptrdiff_t depth = 0;
    for (std::size_t at = 0; at < text.size() && depth >= 0; ++at) {
        const std::string_view rest = text.substr(at);
        const auto is_command = [&](std::string_view name) {
            return rest.starts_with(name) && rest.size() > name.size() &&
                   !is_letter(rest[name.size()]);
        };
        depth += rest[0] == '{' || is_command("\\left") ? 1 : 0;
        depth -= rest[0] == '}' || is_command("\\right") ? 1 : 0;
        at += rest[0] == '\\' ? 1U : 0U;
    }
    return depth == 0;
}

} // namespace

void JudgmentReader::descend() {
    if (++depth_ > deepest_formula) {
        throw Unread{Unread::Kind::notation, "a formula is nested too deeply"};
    }
}

// NOLINTBEGIN(misc-no-recursion): to a depth of `deepest_formula`
template <class Read>
void JudgmentReader::inside(std::span<const Item> items, Span outer, Read read) {
    descend();
    const auto before = std::tuple(items_, at_, outer_);
    std::tie(items_, at_, outer_) = std::tuple(items, std::size_t{0}, outer);
    read();
    if (!done()) {
        refuse("the end");
    }
    std::tie(items_, at_, outer_) = before;
    --depth_;
}

ExprId JudgmentReader::whole(std::span<const Item> items, Span outer, Phrase phrase) {
    ExprId made{};
    inside(items, outer, [&] { made = (this->*phrase)(); });
    return made;
}

ExprId JudgmentReader::deeper(Phrase phrase) {
    descend();
    const ExprId made = (this->*phrase)();
    --depth_;
    return made;
}

void JudgmentReader::refuse(std::string_view wanted) const {
    using Kind = Unread::Kind;
    if (done()) {
        throw Unread{Kind::notation, "a formula ends where " + std::string(wanted) + " is needed"};
    }
    const Item& item = items_[at_];
    const std::string found = quoted({&item, 1});
    if (item.is_one_of("… ⊎")) {
        throw Unread{Kind::schema, found};
    }
    if (item.text == undecided_mark) {
        throw Unread{Kind::notation,
                     "a macro in it depends on a condition that only TeX can decide"};
    }
    if (item.is_one_of("∧ × ! ?")) {
        throw Unread{Kind::other_system, "it has a connective that tree types lack"};
    }
    throw Unread{Kind::notation,
                 item.kind == ItemKind::unknown
                     ? "nothing defines " + found
                     : found + " stands where " + std::string(wanted) + " is needed"};
}

bool JudgmentReader::sees(std::string_view symbols) const {
    return !done() && items_[at_].is_one_of(symbols);
}

bool JudgmentReader::sees_keyword(std::string_view word) const {
    return !done() && items_[at_].kind == ItemKind::name && items_[at_].text == word;
}

bool JudgmentReader::sees_name() const {
    return !done() && items_[at_].kind <= ItemKind::number && !sees_keyword("let") &&
           !sees_keyword("in");
}

/// A script on a bracket or an arrow would change its meaning, so it is never passed over.
bool JudgmentReader::accept(std::string_view symbols) {
    if (!sees(symbols)) {
        return false;
    }
    if (const Item& item = items_[at_++]; !item.is_plain()) {
        throw Unread{item.is("→") ? Unread::Kind::other_system : Unread::Kind::schema,
                     quoted({&item, 1})};
    }
    return true;
}

void JudgmentReader::expect(std::string_view symbol) {
    if (!accept(symbol)) {
        refuse("`" + std::string(symbol) + "`");
    }
}

/// In a weight, the bracket may have an exponent.
void JudgmentReader::close(std::string_view bracket) {
    if (!sees(bracket)) {
        refuse("`" + std::string(bracket) + "`");
    }
    ++at_;
}

ExprId JudgmentReader::make(Form form, std::size_t start, std::vector<ExprId> parts,
                            std::uint64_t number) {
    Span where = items_[start].where;
    for (const Item& item : items_.subspan(start, at_ - start)) {
        where = cover(where, item.where);
        where.via = where.via == Expansion::none ? item.where.via : where.via;
    }
    const bool written_out = !holds(where, start > 0 ? items_[start - 1].where : outer_) &&
                             !holds(where, done() ? outer_ : items_[at_].where) &&
                             is_balanced(document_.text(where));
    where.via = written_out ? Expansion::none : where.via;
    paper_.exprs.push_back({form, where, written_out, std::move(parts), number});
    return id_at<ExprId>(paper_.exprs.size() - 1);
}

WrittenJudgment JudgmentReader::judgment(std::span<const Item> items) {
    while (items.back().is_one_of(". , ;")) {
        items = items.first(items.size() - 1);
    }
    WrittenJudgment made{items.front().where};
    for (const Item& item : items) {
        made.where = cover(made.where, item.where);
    }
    const auto turnstile =
        std::find_if(items.begin(), items.end(), [](const Item& item) { return item.is("⊢"); });
    made.turnstile = turnstile->where;
    const auto left = static_cast<std::size_t>(turnstile - items.begin());
    made.spelling = text_of(items.first(left)) + "⊢" + text_of(items.subspan(left + 1));
    if (items.size() == 1) {
        throw Unread{Unread::Kind::fragment, "a `⊢` with no judgment"};
    }
    if (!has(items.subspan(left), ":")) {
        throw Unread{Unread::Kind::other_system, "a judgment has no term and type"};
    }
    inside({items.begin(), turnstile}, made.turnstile, [&] { environment(made); });
    claim(*turnstile, made);
    inside({turnstile + 1, items.end()}, made.turnstile, [&] {
        made.term = defining_term();
        if (sees("{ [")) {
            throw Unread{Unread::Kind::fragment, "a substitution"};
        }
        expect(":");
        made.type = defining_type();
    });
    // A macro for the whole judgment is no news to one who reads the line.
    made.where.via = paper_[made.type].where.via;
    return made;
}

void JudgmentReader::environment(WrittenJudgment& judgment) {
    if (const Items* text = scope_.in_legend(items_)) {
        at_ = items_.size();
        inside(*text, outer_, [&] { environment(judgment); });
        return;
    }
    if (items_.size() == 1 && among(text_of(items_), "epsilon varepsilon")) {
        ++at_;
    }
    const std::string_view closing = accept("{") ? "}" : accept("(") ? ")" : "";
    while (!done() && !sees(closing)) {
        if (!accept("∅ ·")) {
            const std::size_t start = at_;
            if (sees("[")) {
                throw Unread{Unread::Kind::schema, "brackets round an environment"};
            }
            const ExprId name = variable();
            if (!accept(": ↦")) {
                throw Unread{Unread::Kind::schema, quoted(items_.subspan(start, 1))};
            }
            judgment.env.emplace_back(name, defining_type());
        }
        if (!accept(", ;")) {
            break;
        }
    }
    if (!closing.empty()) {
        expect(closing);
    }
}

void JudgmentReader::claim(const Item& turnstile, WrittenJudgment& judgment) {
    // A subscript is more often the name of the system.
    const bool is_below = turnstile.sup.empty() && any_of(turnstile.sub, [](const Item& item) {
                              return item.kind == ItemKind::number || among(item.text, "X max ‖");
                          });
    std::span<const Item> weight = is_below ? turnstile.sub : turnstile.sup;
    if (weight.empty()) {
        return;
    }
    Span outer = turnstile.where;
    if (weight.front().is_one_of("≥ ≤ =")) {
        judgment.relation = weight.front().is("≥")   ? Relation::at_least
                            : weight.front().is("≤") ? Relation::at_most
                                                     : Relation::exactly;
        outer = holds(weight.back().where, weight.front().where) ? weight.front().where : outer;
        weight = weight.subspan(1);
    }
    // `show` calls a long weight w₁, w₂, …; a legend's `0` or `X` is a term.
    const Items* text =
        !weight.empty() && weight.front().text == "w" ? scope_.in_legend(weight) : nullptr;
    judgment.claim = whole(text != nullptr ? *text : weight, outer, &JudgmentReader::sum);
}

void JudgmentReader::finish() {
    while (!scope_.unread.empty()) {
        const auto [number, items] = scope_.unread.back();
        scope_.unread.pop_back();
        const ExprId name = paper_.abbreviations[number].name;
        const bool is_term = paper_.name(name).sort == Sort::term;
        const ExprId body = whole(*items, {FileId{UINT32_MAX}},
                                  is_term ? &JudgmentReader::term : &JudgmentReader::type);
        paper_.abbreviations[number].body = body;
    }
}

// Terms

ExprId JudgmentReader::term() {
    const std::size_t start = at_;
    std::vector<ExprId> parts;
    for (;;) {
        if (accept("λ")) {
            parts.push_back(deeper(&JudgmentReader::abstraction));
        } else if (sees_keyword("let")) {
            ++at_;
            parts.push_back(deeper(&JudgmentReader::binding));
        } else if (accept("(")) {
            parts.push_back(deeper(&JudgmentReader::defining_term));
            expect(")");
        } else if (sees_name()) {
            parts.push_back(name(Sort::term));
        } else {
            break;
        }
    }
    if (parts.empty()) {
        refuse("a term");
    }
    return parts.size() == 1 ? parts.front() : make(Form::app, start, std::move(parts));
}

/// After a λ, or after one of its several binders.
ExprId JudgmentReader::abstraction() {
    const std::size_t start = at_ - 1;
    const ExprId binder = variable();
    if (sees(":")) {
        throw Unread{Unread::Kind::other_system, "its binders have types"};
    }
    if (accept(". ·")) {
        return make(Form::lam, start, {binder, term()});
    }
    if (!accept(", λ") && !sees_name()) {
        refuse("`.`");
    }
    return make(Form::lam, start, {binder, deeper(&JudgmentReader::abstraction)});
}

ExprId JudgmentReader::binding() {
    const std::size_t start = at_ - 1;
    const ExprId binder = variable();
    expect("=");
    const ExprId bound = term();
    if (accept(";")) {
        return make(Form::let, start, {binder, bound, deeper(&JudgmentReader::binding)});
    }
    if (!sees_keyword("in")) {
        refuse("`in`");
    }
    ++at_;
    return make(Form::let, start, {binder, bound, term()});
}

// Types

ExprId JudgmentReader::type() {
    const std::size_t start = at_;
    const ExprId source = type_atom();
    return accept("→") ? make(Form::arrow, start, {source, deeper(&JudgmentReader::type)}) : source;
}

ExprId JudgmentReader::type_atom() {
    const std::size_t start = at_;
    if (sees("⋆")) {
        return star();
    }
    if (accept("[] ∅")) {
        return make(Form::tree, start);
    }
    if (accept("(")) {
        const ExprId inner = deeper(&JudgmentReader::defining_type);
        expect(")");
        return inner;
    }
    if (accept("[")) {
        std::vector<ExprId> items;
        for (bool more = !sees("]") && !accept("· ."); more; more = accept(",")) {
            items.push_back(deeper(&JudgmentReader::defining_type));
        }
        expect("]");
        return make(Form::tree, start, std::move(items));
    }
    if (sees("{")) {
        throw Unread{Unread::Kind::other_system, "its types are sets"};
    }
    if (!sees_name()) {
        refuse("a type");
    }
    if (const Item& item = items_[at_];
        item.text == "0" && scope_.in_legend({&item, 1}) == nullptr) {
        ++at_;
        return make(Form::tree, start);
    }
    return name(Sort::type);
}

ExprId JudgmentReader::star() {
    const Item& item = items_[at_];
    Mark mark;
    for (const Items* script : {&item.sub, &item.sup}) {
        for (const Item& part : *script) {
            if (part.is_one_of("↑ ↓") && !mark.upwards) {
                mark.upwards = part.is("↑");
            } else if (part.kind == ItemKind::number && !mark.step) {
                mark.step = value_of(part);
            } else if (!part.is_one_of("( ) ,")) {
                throw Unread{Unread::Kind::notation,
                             "`" + text_of({&item, 1}) + "` is no numbered ⋆"};
            }
            if (part.sub.size() == 1 && part.sub[0].kind == ItemKind::number) {
                mark.step = value_of(part.sub[0]);
            }
        }
    }
    ++at_;
    const ExprId made = make(Form::star, at_ - 1);
    paper_.exprs[raw(made)].mark = mark;
    if (item.sup.size() == 1 && item.sup[0].kind == ItemKind::number) {
        scope_.scripted.push_back({made, item.text, quoted({&item, 1}), item.text, true});
    }
    return made;
}

// NOLINTEND(misc-no-recursion)

} // namespace treeweigh::latex
