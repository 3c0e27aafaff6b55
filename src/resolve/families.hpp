// The instances of the declared families. Each is made once, and a plain definition has one.
#pragma once

#include "resolve/declarations.hpp"

#include <cstdint>
#include <exception>
#include <optional>
#include <set>
#include <span>
#include <vector>

namespace treeweigh {

enum class InstanceId : std::uint32_t {};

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

class Families;

/// Work on the side, whose problems are not the writer's.
struct Trial {
    /// Past these, `instantiate` stops as at the limit on nodes.
    std::size_t instances_left = SIZE_MAX;

    /// The clauses that the trial reaches count as reached there too.
    Families* on_behalf_of = nullptr;
};

class Families : public Declarations {
public:
    /// Declares the definitions of every file, and reports those that clash.
    explicit Families(Project& project, Trial* trial = nullptr);

    /// To the project, unless this is a trial.
    void report(Problem problem);
    void report_consequence(Symbol cause, Problem note);

    /// The names of the clauses of derivation families that have an instance.
    [[nodiscard]] const std::vector<Span>& reached() const { return reached_; }

    /// Makes fresh again each term or type that failed, or may hold a stuck type.
    void forget_provisional();

    /// The one instance for these arguments. Reports a wrong number of them or a missing
    /// clause at `where`, and gives nothing then.
    std::optional<InstanceId> instantiate(FamilyId id, std::span<const Argument> arguments,
                                          Span where);

    using Declarations::operator[];

    /// Valid until the next `instantiate`.
    Instance& operator[](InstanceId id) { return instances_[raw(id)]; }
    const Instance& operator[](InstanceId id) const { return instances_[raw(id)]; }

    [[nodiscard]] std::size_t instance_count() const { return instances_.size(); }

    /// What the name in this pattern of the instance's clause stands for.
    [[nodiscard]] Argument parameter(InstanceId id, std::uint32_t position) const;

    /// The instance, if it is one of a family with parameters.
    [[nodiscard]] std::optional<Label> family_label(std::optional<InstanceId> id) const;

private:
    std::uint32_t add_instance(FamilyId id, std::span<const Argument> arguments);
    void reach(const Clause& clause);
    [[nodiscard]] std::uint64_t key(const Argument& argument) const;

    Trial* trial_;
    std::vector<Instance> instances_;
    HashIndex index_;
    std::set<const Clause*> reached_clauses_;
    std::vector<Span> reached_;
};

} // namespace treeweigh
