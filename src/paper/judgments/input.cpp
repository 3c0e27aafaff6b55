#include "paper/judgments/input.hpp"

#include "paper/judgments/foreign_notation.hpp"
#include "source/characters.hpp"

#include <tuple>
#include <utility>

namespace treeweigh::latex {
namespace {

constexpr std::size_t deepest_formula = 200;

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

void Input::descend() {
    if (++depth_ > deepest_formula) {
        throw Unread{Unread::Kind::notation, "a formula is nested too deeply",
                     "name its parts with `:=`"};
    }
}

Input Input::aside(Paper& into, NameScope& own) const {
    Input other(document, defined, into, own);
    other.depth_ = depth_;
    return other;
}

void Input::inside(std::span<const Item> part, Span outer, const std::function<void()>& read) {
    descend();
    const auto before = std::tuple(items_, at_, outer_);
    std::tie(items_, at_, outer_) = std::tuple(part, std::size_t{0}, outer);
    read();
    if (!done()) {
        refuse("the end");
    }
    std::tie(items_, at_, outer_) = before;
    --depth_;
}

ExprId Input::whole(std::span<const Item> part, Span outer, Phrase phrase) {
    ExprId made{};
    inside(part, outer, [&] { made = phrase(*this); });
    return made;
}

ExprId Input::deeper(Phrase phrase) {
    descend();
    const ExprId made = phrase(*this);
    --depth_;
    return made;
}

void Input::refuse(std::string_view wanted) const {
    using Kind = Unread::Kind;
    if (done()) {
        throw Unread{Kind::notation, "a formula ends where " + std::string(wanted) + " is needed"};
    }
    const Item& item = items_[at_];
    const std::string found = quoted({&item, 1});
    if (item.is("…")) {
        throw Unread{Kind::pattern, found,
                     "write each item, or define a family in a `% treeweigh:` comment"};
    }
    if (item.is("⊎")) {
        throw Unread{Kind::schema, found};
    }
    if (item.is_one_of("∧ × ! ?")) {
        throw Unread{Kind::other_system, "it has a connective that tree types lack"};
    }
    if (item.kind == ItemKind::unknown) {
        throw unknown_command(item);
    }
    throw Unread{Kind::notation, found + " stands where " + std::string(wanted) + " is needed"};
}

bool Input::sees(std::string_view symbols) const {
    return !done() && items_[at_].is_one_of(symbols);
}

bool Input::sees_keyword(std::string_view word) const {
    return !done() && items_[at_].kind == ItemKind::name && items_[at_].text == word;
}

bool Input::sees_name() const {
    return !done() && items_[at_].kind <= ItemKind::number && !sees_keyword("let") &&
           !sees_keyword("in");
}

/// A script on a bracket or an arrow would change its meaning, so it is never passed over.
bool Input::accept(std::string_view symbols) {
    if (!sees(symbols)) {
        return false;
    }
    if (const Item& item = items_[at_++]; !item.is_plain()) {
        throw Unread{item.is("→") ? Unread::Kind::other_system : Unread::Kind::pattern,
                     quoted({&item, 1})};
    }
    return true;
}

void Input::expect(std::string_view symbol) {
    if (!accept(symbol)) {
        refuse("`" + std::string(symbol) + "`");
    }
}

/// In a weight, the bracket may have an exponent.
void Input::close(std::string_view bracket) {
    if (!sees(bracket)) {
        refuse("`" + std::string(bracket) + "`");
    }
    ++at_;
}

ExprId Input::make(Form form, std::size_t start, std::vector<ExprId> parts, std::uint64_t number) {
    Span where = items_[start].where;
    for (const Item& item : items_.subspan(start, at_ - start)) {
        where = cover(where, item.where);
        where.via = where.via == Expansion::none ? item.where.via : where.via;
    }
    const bool written_out = !holds(where, start > 0 ? items_[start - 1].where : outer_) &&
                             !holds(where, done() ? outer_ : items_[at_].where) &&
                             is_balanced(document.text(where));
    where.via = written_out ? Expansion::none : where.via;
    paper.exprs.push_back({form, where, written_out, std::move(parts), number});
    return id_at<ExprId>(paper.exprs.size() - 1);
}

} // namespace treeweigh::latex
