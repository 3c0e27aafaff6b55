// Terms, types and judgments in the paper's notation. What is too wide for a proof tree gets a
// name, and its definition goes to the legend.
#pragma once

#include "analysis/star_numbers.hpp"
#include "induction/formula.hpp"
#include "render/latex/tex.hpp"
#include "syntax/printer.hpp"
#include "syntax/symbolic.hpp"

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <variant>

namespace treeweigh::latex {

/// In the legend's order.
enum class Sort : std::uint8_t { term, type, numbered_type, env, weight, premises, atom };

struct Definition {
    Sort sort{};
    Tex name;
    BreakableTex body; ///< an atom has none
};

struct SetJudgment {
    Tex tex;
    std::size_t lines = 1;
};

inline constexpr double part_name_width = 22;

Tex punctuation(Glyph glyph);

class Formulas {
public:
    Formulas(Spelling& spelling, const Symbolic& symbolic, double width)
        : spelling_(spelling), symbolic_(symbolic), width_(width) {}

    /// Of the line.
    [[nodiscard]] double width() const { return width_; }

    /// The share of the line that `room` is of a full one.
    [[nodiscard]] double scaled(double room) const { return room * width_ / full_width; }

    /// Tells the opaque types that are not just any linear type, such as `B<k>` in a proof. The
    /// legend has nothing to say of those.
    std::function<bool(TypeId)> is_stuck = [](TypeId) { return false; };

    BreakableTex weight(const induction::Formula& weight, bool is_bound,
                        std::span<const Symbol> order = {});

    /// Narrow enough for the line. The weight may be empty. With `visits`, the type is unfolded and
    /// each ⋆ has its own.
    SetJudgment judgment(const SpeltJudgment& spelt, BreakableTex weight,
                         std::span<const StarVisit> visits = {});

    /// The formula itself if it fits in `room`, or else a name for it.
    Tex within(double room, Sort sort, BreakableTex formula);

    /// The name of a part that is one of the writer's derivations.
    /// Each call names another part, unless it `is_cited`, as in a proof.
    Tex lemma(Label label, bool is_cited = false);
    /// About its width, found without adding to the legend.
    [[nodiscard]] double lemma_width(Label label) const;

    /// The name of the next part that has none of its own.
    Tex numbered_part() { return {"\\twpart{" + number(++parts_).text + "}", part_name_width}; }
    [[nodiscard]] std::size_t numbered_parts() const { return parts_; }

    /// Adds one case of a family to the legend, if the family is used and that case is not.
    void define_case(Label label, std::variant<SpeltTerm, TypeId> meaning);

    /// Of the names used so far.
    [[nodiscard]] const std::vector<Definition>& legend() const { return legend_; }

private:
    /// What a name stands for: a term, a type, a lemma by its text, or something new each time.
    using Meaning = std::variant<std::monostate, TermId, TypeId, std::string>;

    SpeltTerm abbreviated(SpeltTerm term);
    SpeltType abbreviated(TypeId type);
    void abbreviate_arguments(Label label);
    SpeltType as_written(SpeltType type);
    Label with_abbreviated_core(Label nest);
    SpeltType abbreviate(TypeId type, std::span<const SpeltType> parts);
    SpeltType unfolded(TypeId type);
    SpeltType rebuilt(TypeId type, std::span<const SpeltType> parts);
    SetJudgment numbered(TypeId type, std::span<const StarVisit> visits, double room);

    /// The types among the arguments of the name that `type` is printed by.
    [[nodiscard]] std::vector<TypeId> type_arguments(std::optional<Label> label) const;
    [[nodiscard]] std::optional<Label> usable_name(TypeId type) const;

    BreakableTex set(const Printable& value, std::span<const StarVisit> visits = {});
    Tex set(Piece piece);
    Tex set(Label label, Meaning meaning);
    Tex with_arguments(Label label, std::span<const Tex> others, Meaning meaning);

    [[nodiscard]] std::vector<std::int64_t> case_of(Label label) const;
    Tex distinct(Tex name, Meaning meaning = {});
    Tex invent(Sort sort, const Tex& letter);
    Label define(Sort sort, const Tex& name, BreakableTex body);
    Label declare(const Tex& name);
    void spend(std::size_t bytes);

    Spelling& spelling_;
    const Symbolic& symbolic_;
    double width_;
    std::unordered_map<SpeltTerm, SpeltTerm> terms_;
    std::unordered_map<TypeId, SpeltType> types_;
    std::unordered_map<TypeId, SpeltType> unfolded_;
    std::unordered_map<Label, SpeltType> second_names_;
    std::unordered_map<Symbol, Tex> variables_;
    std::unordered_map<Symbol, Tex> abbreviations_;
    std::unordered_map<std::string, std::size_t> look_alikes_;
    std::map<std::pair<std::string, Meaning>, std::size_t> marks_; ///< among the look-alikes
    std::unordered_set<std::string> defined_;
    std::map<Symbol, std::set<std::vector<std::int64_t>>> cases_; ///< as `case_of` gives them
    std::unordered_map<std::string, Tex> named_formulas_;
    std::array<std::size_t, raw(Sort::atom)> invented_{};
    std::vector<Definition> legend_;
    std::size_t parts_ = 0;
    std::size_t bytes_ = 0;
};

} // namespace treeweigh::latex
