// A term in which letters stand for numbers, as in `c<m> (c<n> I) I`, and its instances.
#pragma once

#include "elaborate/refute.hpp"
#include "find/names.hpp"
#include "prove/definitions.hpp"
#include "verdicts/input.hpp"

#include <optional>
#include <string>
#include <vector>

namespace treeweigh::find {

inline constexpr std::size_t most_letters = 2;

/// The letters that stand as numbers in a text that is one term and that nothing defines, sorted.
std::vector<std::string> free_letters(Input& input, FileId text);

/// It adds a definition of its own to the project, which sees what the file of `written` does.
class TermFamily {
public:
    TermFamily(Input& input, Span written, std::vector<std::string> letters, NewNames& names);
    TermFamily(const TermFamily&) = delete;
    TermFamily& operator=(const TermFamily&) = delete;

    [[nodiscard]] Input& input() const { return input_; }
    [[nodiscard]] FileId home() const { return written_.file; }
    [[nodiscard]] const std::vector<std::string>& letters() const { return letters_; }
    [[nodiscard]] std::vector<Symbol> unknowns() const;

    /// As it was written, and such that more may follow it.
    [[nodiscard]] const std::string& text() const { return text_; }

    /// Nothing if it has an error or reaches a limit, and `problems` then has that.
    std::optional<SpeltTerm> instance(const Point& point);

    /// The problem with a hint that names the instance.
    [[nodiscard]] Problem at_instance(Problem problem, const Point& point) const;

    /// Requires some instance to have no error.
    const Definitions& definitions();
    [[nodiscard]] induction::Call call(const Point& point);

    /// The numbers in the patterns of all that it uses, at which an instance may be an exception.
    std::set<std::int64_t> pattern_numbers();

    /// The text of the definitions that it uses.
    std::string definitions_text();

    std::vector<Problem> problems;

private:
    FileId add_definition();
    std::optional<FamilyId> family();
    void keep_problems(const Point& point);

    Input& input_;
    Span written_;
    std::vector<std::string> letters_;
    std::string text_;
    std::string name_;
    std::string heading_; ///< what stands before the text in its definition
    FileId file_;
    Elaborator elaborator_;
    std::optional<Definitions> definitions_;
};

/// Such as `n`, or `m, n`.
std::string listed(const std::vector<std::string>& words, std::string_view between = ", ");

} // namespace treeweigh::find
