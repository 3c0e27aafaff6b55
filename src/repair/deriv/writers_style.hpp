// New text in the writer's own manner: their symbols, their spacing and their names for types.
#pragma once

#include "repair/deriv/written_steps.hpp"
#include "source/edits.hpp"

#include <array>
#include <string>

namespace treeweigh::repair {

class WritersStyle {
public:
    explicit WritersStyle(Written& written);

    // These write `_` for a blank, and for a term or a type that is too large to write.
    [[nodiscard]] std::string term(SpeltTerm term) const;
    std::string env(const SpeltEnv& env);
    std::string judgment(const SpeltJudgment& judgment);

    [[nodiscard]] const std::string& between_entries() const { return between_entries_; }
    [[nodiscard]] const std::string& turnstile() const { return turnstile_; }
    [[nodiscard]] std::string rule(Rule rule) const;

    /// Appends the edits that turn a written type into this one, and touch only the parts that
    /// differ. Throws `Unmendable` rather than put one instance's type in place of a parameter.
    void correct(Range nodes, TypeId wanted, std::vector<Edit>& edits, std::uint32_t depth = 0);

private:
    struct Phrase {
        std::string text;
        bool has_parameter = false;
    };
    using Book = std::map<TypeId, Phrase>;

    void learn(Range nodes, std::uint32_t depth);
    void learn_step(const WrittenStep& step);
    void collect(Range nodes, Book& book, std::uint32_t depth);
    void remember(Range nodes, Book& book);
    void adopt(std::string& habit, std::uint32_t offset, std::uint32_t end);
    std::string type(SpeltType type);
    Phrase compose(TypeId type, const Book& nearby, Range replaced = {});
    bool append_call(Label name, const Book& nearby, Phrase& out, std::uint32_t depth);
    bool append(TypeId type, const Book& nearby, Phrase& out, std::uint32_t depth);

    Written& written_;
    const SurfaceTree& tree_;
    const Types& types_;
    Book names_;
    std::optional<Binding> counter_; ///< what the phrase in hand counts from
    std::array<std::string, 6> rules_;
    std::string star_;
    std::string arrow_;
    std::string open_;
    std::string close_;
    std::string comma_;
    std::string empty_;
    std::string colon_;
    std::string between_entries_;
    std::string turnstile_;
};

} // namespace treeweigh::repair
