// One instance of a derivation as it was written, with what checking found out about each step.
// Steps go by their index in the surface tree.
#pragma once

#include "elaborate/elaborator.hpp"

#include <map>
#include <optional>
#include <string_view>
#include <vector>

namespace treeweigh::repair {

using Steps = std::vector<std::uint32_t>;

/// Thrown where no mend is found, or where one would be a guess.
struct Unmendable : std::exception {};

struct Lemma {
    Status status{};
    std::optional<StepRecord> root;
};

class Written {
public:
    /// The instance has been elaborated, with a record for each step.
    Written(Project& of, Elaborator& elaborator, InstanceId instance);

    Project& project;

    [[nodiscard]] const SurfaceTree& tree() const { return project.tree(site_.file); }
    [[nodiscard]] const Source& source() const { return project.file(site_.file).source; }
    [[nodiscard]] std::string_view text(std::uint32_t offset, std::uint32_t end) const {
        return std::string_view(source().text()).substr(offset, end - offset);
    }
    [[nodiscard]] std::string_view text(Span span) const { return text(span.offset, span.end); }

    [[nodiscard]] const Clause& clause() const { return *checked_.clause; }
    [[nodiscard]] std::span<const Pattern> patterns() const {
        return elaborator_.families().patterns(site_.file, clause());
    }
    [[nodiscard]] std::vector<Argument> arguments() const;

    [[nodiscard]] Range steps() const { return checked_.clause->body; }
    [[nodiscard]] std::uint32_t root() const { return steps().begin; }
    const WrittenStep& operator[](std::uint32_t step) const { return tree().steps[step]; }
    [[nodiscard]] Steps premises(std::uint32_t step) const;
    [[nodiscard]] bool is_leaf(std::uint32_t step) const { return (*this)[step].after == step + 1; }

    [[nodiscard]] const StepRecord& record(std::uint32_t step) const {
        return checked_.steps.at(step - root());
    }

    /// What the step claims, with the blanks filled that checking could fill.
    [[nodiscard]] TypeId type(std::uint32_t step) const {
        return project.spelling.meaning(record(step).judgment.type);
    }
    [[nodiscard]] bool claims_tree(std::uint32_t step) const {
        return project.store.types.is_tree(type(step));
    }

    [[nodiscard]] bool writes_term(std::uint32_t step) const;

    /// Whether the step's term is this one. Above a misnamed T-Lam, only the text can tell.
    [[nodiscard]] bool is_about(std::uint32_t step, SpeltTerm term) const;

    /// The term, in the names that the step gives its bound variables.
    [[nodiscard]] SpeltTerm respell(std::uint32_t step, SpeltTerm term) const;

    /// Nothing if these nodes have an error.
    std::optional<TypeId> evaluate_type(Range nodes);
    std::optional<std::uint64_t> evaluate_number(Range nodes);

    /// Null if the claim has an error.
    const induction::Formula* evaluate_weight(Range nodes);
    std::optional<Count> evaluate_count(const WrittenClaim& claim);

    /// The variable of an entry, for which a parameter may stand.
    [[nodiscard]] Symbol entry_name(Range entry) const;

    /// What a citation cites, if that exists.
    const Lemma* lemma(std::uint32_t step);

    /// The same clause at larger numbers.
    Written later();

    /// The first parameter among these nodes, or else of the clause, that is a number.
    [[nodiscard]] std::optional<Binding> counter(Range nodes) const;

    /// Whether the clause stands for many instances, and whether these nodes differ among them.
    [[nodiscard]] bool is_general() const;
    [[nodiscard]] bool mentions_parameter(Range nodes) const;

private:
    /// With one of these, a site may have blanks.
    class NoVariables final : public Variables {
        std::optional<SpeltTerm> resolve(Symbol /*name*/, std::uint32_t /*depth*/,
                                         bool /*defined*/) override {
            return std::nullopt;
        }
        [[nodiscard]] bool knows(Symbol /*name*/) const override { return false; }
    };

    Elaborator& elaborator_;
    Elaborated checked_;
    NoVariables variables_;
    Site site_;
    std::map<InstanceId, Lemma> lemmas_;
};

/// A hole or `auto`.
inline bool is_open(const WrittenStep& step) {
    return step.by == Justification::hole || step.by == Justification::automatic;
}

} // namespace treeweigh::repair
