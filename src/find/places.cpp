#include "find/places.hpp"

#include "syntax/symbolic.hpp"

namespace treeweigh::find {

Places::Places(Corpus& corpus, const induction::Program& program)
    : spelling_(corpus.spelling), opaques_(corpus.symbolic().opaques),
      scales_(corpus.symbolic().scales), program_(program) {
    for (const auto& [family, clauses] : program) {
        if (!clauses.empty()) {
            const induction::Match anything{Symbol{}};
            folded_[family].push_back(
                {std::vector(clauses.front().patterns.size(), anything), induction::Shape::any});
        }
    }
}

Place Places::add(const Record& record) {
    places_.push_back(record);
    return id_at<Place>(places_.size() - 1);
}

Place Places::root(const induction::Call& instance, SpeltTerm spelt) {
    return unfolded(add({opaques_.term(instance), spelt}));
}

std::optional<induction::Call> Places::call(Place place) const {
    const auto opaque = opaques_.find(term(place));
    const auto* instance = opaque ? std::get_if<induction::Call>(&*opaque) : nullptr;
    return instance != nullptr ? std::optional(*instance) : std::nullopt;
}

Place Places::unfolded(Place place) {
    Record record = places_[raw(place)];
    if (!unfolded_.contains(record.term)) {
        const induction::Instances none;
        const induction::Proof no_lemmas;
        const auto choice = induction::Unfolder({scales_, opaques_, program_, none, no_lemmas})
                                .choose(call(place).value());
        induction::require(choice.clause != nullptr &&
                               std::holds_alternative<TermId>(choice.clause->body),
                           induction::Obstacle::clause);
        unfolded_[record.term] = induction::Unfolder({scales_, opaques_, folded_, none, no_lemmas})
                                     .term(std::get<TermId>(choice.clause->body), choice.bindings);
    }
    record.term = unfolded_.at(record.term);
    return add(record);
}

Place Places::part(Place whole, std::size_t which) {
    if (const auto known = places_[raw(whole)].parts.at(which)) {
        return *known;
    }
    Place open = whole;
    while (call(open)) {
        open = unfolded(open);
    }
    const Record outer = places_[raw(open)];
    const Terms& terms = spelling_.store().terms;
    std::vector<TermId> parts;
    terms.parts(outer.term, parts);
    Record made{parts.at(which), std::nullopt, open, terms.binds(outer.term)};
    if (outer.spelt) {
        std::vector<SpeltTerm> spelt;
        spelling_.parts(spelling_.unfold(*outer.spelt), spelt);
        made.spelt = spelt.at(which);
    }
    const Place inner = add(made);
    places_[raw(whole)].parts.at(which) = inner;
    return inner;
}

std::optional<Symbol> Places::name(Place place) const {
    const Terms& terms = spelling_.store().terms;
    const Record* at = &places_[raw(place)];
    if (terms.is_variable(at->term)) {
        for (std::uint32_t binders = terms.variable(at->term).number + 1; binders > 0;) {
            binders -= at->is_body ? 1 : 0;
            at = &places_[raw(at->outer.value())];
        }
    }
    return at->spelt ? std::optional(spelling_.name(spelling_.unfold(*at->spelt))) : std::nullopt;
}

} // namespace treeweigh::find
