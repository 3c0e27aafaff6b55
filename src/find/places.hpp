// Places in the terms of the instances. A term stays folded into the writer's families until a
// step goes inside one, so that a lemma can be stated in their names.
#pragma once

#include "induction/unfolder.hpp"
#include "syntax/corpus.hpp"

#include <array>
#include <map>
#include <optional>
#include <vector>

namespace treeweigh::find {

enum class Place : std::uint32_t {};

class Places {
public:
    Places(Corpus& corpus, const induction::Program& program);
    Places(const Places&) = delete;
    Places& operator=(const Places&) = delete;

    /// The root of an instance, unfolded once. Its spelling gives the names of the binders.
    Place root(const induction::Call& instance, SpeltTerm spelt);

    /// The body of an abstraction, or the function or the argument of an application.
    Place part(Place whole, std::size_t which);

    [[nodiscard]] TermId term(Place place) const { return places_[raw(place)].term; }

    /// The instance of a family that stands there, if one does.
    [[nodiscard]] std::optional<induction::Call> call(Place place) const;

    /// The same place, with that instance unfolded once. Throws `Unsettled`.
    Place unfolded(Place place);

    /// One of the terms that the instance is given.
    Place argument(Place call, TermId given) { return add({given, std::nullopt, call}); }

    /// What the writer called the variable that an abstraction binds, or that stands there.
    [[nodiscard]] std::optional<Symbol> name(Place place) const;

private:
    struct Record {
        TermId term{};
        std::optional<SpeltTerm> spelt;
        std::optional<Place> outer;
        bool is_body = false; ///< of `outer`
        std::array<std::optional<Place>, 2> parts{};
    };

    Place add(const Record& record);

    Spelling& spelling_;
    induction::Opaques& opaques_;
    Scales& scales_;
    const induction::Program& program_;
    induction::Program folded_; ///< in which no family has a text
    std::map<TermId, TermId> unfolded_;
    std::vector<Record> places_;
};

} // namespace treeweigh::find
