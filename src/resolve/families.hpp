// The names that files define, and their instances. A plain definition is a family with no
// parameter and one instance.
#pragma once

#include "resolve/project.hpp"

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <vector>

namespace treeweigh {

enum class FamilyId : std::uint32_t {};
enum class InstanceId : std::uint32_t {};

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

enum class Stage : std::uint8_t { fresh, running, done };

struct Instance {
    const Clause* clause = nullptr; ///< null if none surely matches, or the family was cut short
    FamilyId family{};
    Label label{};
    std::uint32_t value = 0; ///< once done: a spelt term or type, or one past an outcome
    Stage stage = Stage::fresh;
    Status status = Status::valid; ///< an error or a limit has been reported if it is worse

    /// Of a fresh term or type: it has no text to unfold.
    [[nodiscard]] bool is_opaque() const {
        return clause == nullptr || clause->sort == Sort::atom || clause->opaque;
    }

    void finish(Status end) {
        stage = Stage::done;
        status = end;
    }
};

/// Thrown on reaching an instance that a limit stopped.
struct Stopped : std::exception {};

class Families {
public:
    explicit Families(Project& project) : project_(project) {}

    /// Enters the definitions of every file, and reports those that clash.
    void declare_all();

    /// Atoms are found as types.
    [[nodiscard]] std::optional<FamilyId> find(Sort sort, Symbol name, FileId from) const;

    /// The names of this sort, to suggest from.
    [[nodiscard]] std::vector<std::string_view> names(Sort sort, FileId from) const;

    [[nodiscard]] std::span<const Family> all() const { return families_; }
    [[nodiscard]] std::vector<FamilyId> of_file(FileId file) const;
    const Family& operator[](FamilyId id) const { return families_[raw(id)]; }

    /// The same for a name in every `Families` of a project, unlike its id. See `Symbolic`.
    [[nodiscard]] std::uint32_t number(FamilyId id) const;
    [[nodiscard]] FamilyId numbered(std::uint32_t number) const;

    [[nodiscard]] std::span<const Pattern> patterns(FileId file, const Clause& clause) const;

    /// Makes `instantiate` stop, as at the limit on nodes, after so many new instances.
    void ration(std::size_t instances) { most_instances_ = instances_.size() + instances; }

    void mark_used(FamilyId id) { families_[raw(id)].used = true; }

    /// For a family with an error, or one that cannot be judged. It has no instances from now on.
    void reject(FamilyId id, Status status) {
        families_[raw(id)].status = std::max(families_[raw(id)].status, status);
    }

    /// The names of the clauses of derivation families that have an instance.
    [[nodiscard]] const std::vector<Span>& reached() const { return reached_; }

    /// Makes fresh again each term or type that failed, or may hold a stuck type.
    void forget_provisional();

    /// Takes over what a trial with families of its own has reached.
    void adopt(const Families& trial);

    /// The one instance for these arguments. Reports a wrong number of them or a missing
    /// clause at `where`, and gives nothing then.
    std::optional<InstanceId> instantiate(FamilyId id, std::span<const Argument> arguments,
                                          Span where);

    /// Valid until the next `instantiate`.
    Instance& operator[](InstanceId id) { return instances_[raw(id)]; }

    [[nodiscard]] std::size_t instance_count() const { return instances_.size(); }

    /// What a parameter of the instance's clause stands for.
    [[nodiscard]] std::optional<Argument> parameter(InstanceId id, Symbol name) const;

    /// Whether `callee` may start on behalf of `caller`. If not, the definition can never be
    /// finished, and this reports why.
    bool may_start(std::optional<InstanceId> caller, InstanceId callee, Span where);

    /// The running instances, by their distance from the last.
    using Chain = std::function<InstanceId(std::size_t)>;

    /// Now and then, throws for a limit if these `depth` instances seem to have no end.
    void refuse_if_endless(std::size_t depth, const Chain& below_top) const;

    /// The instance, if it is one of a family with parameters.
    [[nodiscard]] std::optional<Label> family_label(std::optional<InstanceId> id) const;

private:
    void declare(FileId file, const Clause& clause);
    void add_clause(FamilyId id, const Clause& clause);
    [[nodiscard]] const Clause* match(FamilyId id, std::span<const Argument> given) const;
    [[nodiscard]] const Clause* match_always(FamilyId id, std::span<const Argument> given) const;
    [[nodiscard]] bool is_monotone(FileId file, const Clause& clause) const;
    [[nodiscard]] bool is_no_smaller(const Instance& later, const Instance& earlier) const;
    [[nodiscard]] bool keeps_its_course(const Instance& instance) const;
    [[nodiscard]] bool goes_round(const Chain& below_top) const;
    [[nodiscard]] bool nears_an_end(std::size_t depth, const Chain& below_top) const;
    [[nodiscard]] std::uint64_t key(const Argument& argument) const;

    Project& project_;
    std::vector<Family> families_;
    std::array<std::vector<std::optional<FamilyId>>, 3> by_name_;

    /// Clauses that match numbers alone. A printed derivation may have one for each of its parts.
    std::map<std::pair<FamilyId, std::vector<Argument>>, const Clause*> literal_;
    std::vector<Instance> instances_;
    HashIndex index_;
    std::set<const Clause*> reached_clauses_;
    std::vector<Span> reached_;
    std::size_t most_instances_ = SIZE_MAX;
};

} // namespace treeweigh
