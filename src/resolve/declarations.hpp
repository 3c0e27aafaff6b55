// The names that files define, with their clauses. A plain definition is a family with no
// parameter.
#pragma once

#include "resolve/project.hpp"

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace treeweigh {

enum class FamilyId : std::uint32_t {};

struct Family {
    Sort sort{};
    Symbol name{};
    FileId file{};
    Status status = Status::valid;
    bool used = false;
    std::uint32_t arity = 0;
    std::vector<const Clause*> clauses;
    std::vector<const Clause*> general; ///< those with a name among their patterns

    [[nodiscard]] Span location() const { return clauses.front()->where; }
};

class Declarations {
public:
    explicit Declarations(Project& project) : project_(project) {}

    [[nodiscard]] Project& project() const { return project_; }

    /// Enters the definitions of every file, and returns their clashes.
    std::vector<Problem> declare_files();

    /// Atoms are found as types.
    [[nodiscard]] std::optional<FamilyId> find(Sort sort, Symbol name, FileId from) const;

    /// The names of this sort, to suggest from.
    [[nodiscard]] std::vector<std::string_view> names(Sort sort, FileId from) const;

    [[nodiscard]] std::span<const Family> all() const { return families_; }
    [[nodiscard]] std::vector<FamilyId> of_file(FileId file) const;
    const Family& operator[](FamilyId id) const { return families_[raw(id)]; }

    /// The same for a name in all `Declarations` of a project, unlike its id. See `Symbolic`.
    [[nodiscard]] std::uint32_t number(FamilyId id) const;
    [[nodiscard]] FamilyId numbered(std::uint32_t number) const;

    [[nodiscard]] std::span<const Pattern> patterns(FileId file, const Clause& clause) const;

    /// The first clause that matches. With unknowns, it must be the same for all their values.
    [[nodiscard]] const Clause* match(FamilyId id, std::span<const Argument> given) const;

    void mark_used(FamilyId id) { families_[raw(id)].used = true; }

    /// For a family with an error, or one that cannot be judged. It has no instances from now on.
    void reject(FamilyId id, Status status);

private:
    void declare(FileId file, const Clause& clause, std::vector<Problem>& clashes);
    void add_clause(FamilyId id, const Clause& clause, std::vector<Problem>& clashes);
    [[nodiscard]] const Clause* match_always(FamilyId id, std::span<const Argument> given) const;

    Project& project_;
    std::vector<Family> families_;
    std::array<std::vector<std::optional<FamilyId>>, 3> by_name_;

    /// Clauses that match numbers alone. A printed derivation may have one for each of its parts.
    std::map<std::pair<FamilyId, std::vector<Argument>>, const Clause*> literal_;
};

bool has_unknowns(std::span<const Argument> given);

} // namespace treeweigh
