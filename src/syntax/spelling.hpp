// Terms and types as their writer spelt them, with binder names and abbreviations. Each has a
// meaning in the core stores, and only meanings are ever compared.
#pragma once

#include "core/hash_index.hpp"
#include "core/store.hpp"

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <variant>
#include <vector>

namespace treeweigh {

enum class SpeltTerm : std::uint32_t {};
enum class SpeltType : std::uint32_t {};

/// The name of a definition with its arguments, such as `I` or `w<3, [*]>`.
enum class Label : std::uint32_t {};

/// The symbol whose text is a number with unknowns, such as `n+1`, or an open range.
enum class SymbolicNumber : std::uint32_t {};

using Argument = std::variant<std::uint64_t, SpeltType, SpeltTerm, SymbolicNumber>;

enum class TermForm : std::uint8_t {
    bound,
    free,
    lam,
    app,
    let,    ///< an application of an abstraction, written with `let`
    named,  ///< an abbreviation
    blank,  ///< `_`
    focus,  ///< the ⟨·⟩ of a context
    opaque, ///< prints as its label, in which each blank is one of the terms that it is applied to
};

enum class TypeForm : std::uint8_t {
    plain, ///< nobody wrote it out: it prints by its structure, with the names that types have
    arrow,
    tree,
    named,
};

enum class LabelForm : std::uint8_t {
    name,
    nest,        ///< `[G]^k`, whose arguments are G and k
    nest_by_sum, ///< the same, where k needs parentheses
};

struct SpeltEntry {
    Symbol name{};
    SpeltType tree{};
};

struct SpeltEnv {
    std::vector<SpeltEntry> entries;
    bool known = true; ///< otherwise it prints as `_`
};

struct SpeltJudgment {
    SpeltEnv env;
    SpeltTerm term{};
    SpeltType type{};
};

class Spelling {
public:
    explicit Spelling(Store& store);

    [[nodiscard]] Store& store() const { return store_; }

    Label label(Symbol name, std::span<const Argument> arguments = {});
    Label nest_label(SpeltType core, Argument times, LabelForm form = LabelForm::nest);
    /// The label of a tree, after a `…`.
    Label spliced(Label label);

    [[nodiscard]] LabelForm form(Label label) const { return labels_[raw(label)].form; }
    [[nodiscard]] bool is_spliced(Label label) const { return labels_[raw(label)].is_spliced; }
    [[nodiscard]] Symbol name(Label label) const { return labels_[raw(label)].name; }

    /// Valid until the next label is made.
    [[nodiscard]] std::span<const Argument> arguments(Label label) const {
        return std::span(arguments_).subspan(labels_[raw(label)].first, labels_[raw(label)].count);
    }

    // Terms

    static constexpr SpeltTerm blank_term{0};
    static constexpr SpeltTerm focus{1};

    SpeltTerm bound(std::uint32_t index, Symbol name);
    SpeltTerm free(Symbol name);
    SpeltTerm lam(Symbol name, SpeltTerm body);
    SpeltTerm app(SpeltTerm function, SpeltTerm argument, TermForm form = TermForm::app);
    SpeltTerm named(Label label, SpeltTerm term);
    SpeltTerm opaque(Label label, TermId head);

    /// A term that no one wrote, with a name made up for each depth of binder. `own` may
    /// spell a free variable in its own way. Requires a term with no dangling index.
    SpeltTerm spell(TermId closed, const std::function<std::optional<SpeltTerm>(TermId)>& own = {});

    [[nodiscard]] TermForm form(SpeltTerm term) const { return node(term).kind; }
    [[nodiscard]] TermId meaning(SpeltTerm term) const { return node(term).meaning; }
    [[nodiscard]] bool has_blank(SpeltTerm term) const {
        return store_.terms.has_blank(meaning(term));
    }

    [[nodiscard]] std::uint32_t reach(SpeltTerm term) const {
        return store_.terms.reach(meaning(term));
    }
    [[nodiscard]] bool binds(SpeltTerm term) const { return form(term) == TermForm::lam; }
    /// Of a variable, or of the binder of an abstraction.
    [[nodiscard]] Symbol name(SpeltTerm term) const { return Symbol{node(term).first}; }
    [[nodiscard]] Label label(SpeltTerm named) const { return Label{node(named).first}; }
    [[nodiscard]] SpeltTerm function(SpeltTerm app) const { return SpeltTerm{node(app).first}; }
    [[nodiscard]] SpeltTerm argument(SpeltTerm app) const { return SpeltTerm{node(app).second}; }

    /// Of an abstraction or an abbreviation.
    [[nodiscard]] SpeltTerm body(SpeltTerm term) const { return SpeltTerm{node(term).second}; }

    /// The term behind any abbreviations at its root.
    [[nodiscard]] SpeltTerm unfold(SpeltTerm term) const {
        return form(term) == TermForm::named ? body(term) : term;
    }

    /// Appends the body, or the function and the argument.
    void parts(SpeltTerm term, std::vector<SpeltTerm>& out) const;

    /// The same form with other parts.
    SpeltTerm with_parts(SpeltTerm term, std::span<const SpeltTerm> parts);

    // Types

    SpeltType plain(TypeId type) {
        // These are the commonest, and the first two here too.
        return type == Types::star || type == Types::empty ? SpeltType{raw(type)}
                                                           : intern_plain(type);
    }
    SpeltType arrow(SpeltType source, SpeltType target);
    SpeltType append(SpeltType tree, SpeltType item);
    SpeltType named(Label label, SpeltType type);
    /// In so many more pairs of brackets, which print one by one.
    SpeltType nested(SpeltType core, std::uint64_t times);

    /// It prints as `type` does, and means `sorted`: the same multi type, in another order.
    SpeltType reordered(SpeltType type, TypeId sorted);

    /// Makes `label` the name by which a plain `type` prints, unless it has one already.
    void christen(TypeId type, Label label);
    [[nodiscard]] std::optional<Label> name_of(TypeId type) const;

    [[nodiscard]] TypeForm form(SpeltType type) const { return node(type).kind; }
    [[nodiscard]] TypeId meaning(SpeltType type) const { return node(type).meaning; }
    [[nodiscard]] bool has_blank(SpeltType type) const {
        return store_.types.has_blank(meaning(type));
    }
    [[nodiscard]] Label label(SpeltType named) const { return Label{node(named).first}; }

    /// The source and target of an arrow, or the front and last item of a non-empty tree,
    /// whatever abbreviates it.
    std::pair<SpeltType, SpeltType> halves(SpeltType type);

    /// The source and target of an arrow, or the items of a tree.
    std::vector<SpeltType> parts(SpeltType type);

private:
    SpeltType intern_plain(TypeId type);

    template <class Form, class Meaning>
    struct Node {
        std::uint32_t first;
        std::uint32_t second;
        Meaning meaning;
        Form kind;
    };
    using TermNode = Node<TermForm, TermId>;
    using TypeNode = Node<TypeForm, TypeId>;

    struct LabelNode {
        Symbol name;
        std::uint32_t first;
        std::uint32_t count;
        LabelForm form = LabelForm::name;
        bool is_spliced = false;
    };

    [[nodiscard]] const TermNode& node(SpeltTerm term) const { return terms_[raw(term)]; }
    [[nodiscard]] const TypeNode& node(SpeltType type) const { return types_[raw(type)]; }

    Store& store_;
    std::vector<TermNode> terms_;
    std::vector<TypeNode> types_;
    HashIndex term_index_;
    HashIndex type_index_;
    std::vector<LabelNode> labels_;
    std::vector<Argument> arguments_;
    std::vector<std::optional<Label>> type_names_;
    std::map<SpeltType, std::vector<SpeltType>> nestings_; ///< of each core, by their depth
};

} // namespace treeweigh
