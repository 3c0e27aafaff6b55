// Whether a command exists. Of one that an installed package may define, that cannot be told.
#pragma once

#include "tex/meanings.hpp"

#include <set>

namespace treeweigh::latex::expansion {

/// Whether the word is in one of the sorted lists of `standard_names.hpp`.
bool is_listed(std::string_view word, std::string_view list);

/// Who defines a command that the document does not.
enum class Provider : std::uint8_t { format, listed_package, unknown };

Provider provider_of(std::string_view command);

enum class Exists : std::uint8_t { no, as_relax, yes, maybe };

class Existence {
public:
    explicit Existence(const Document& document) : document_(document) {}

    /// Of `word`, which has this meaning.
    Exists of(const Word* word, const Meaning& meant);

    void note_class() { has_class_ = true; }
    void note_installed(std::string_view package);

    /// Whether a class and packages are loaded, all of whose commands are listed.
    [[nodiscard]] bool knows_all() const { return has_class_ && !has_unlisted_; }

private:
    bool is_own_switch(std::string_view command);
    void find_switches(std::string_view text);

    const Document& document_;
    bool has_class_ = false;
    bool has_unlisted_ = false;
    std::size_t sources_searched_ = 0;
    std::set<std::string_view> switches_;
};

} // namespace treeweigh::latex::expansion
