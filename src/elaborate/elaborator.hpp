// From the loaded files of a project to checked derivations and closed terms.
#pragma once

#include "elaborate/auto_fill.hpp"
#include "elaborate/claims.hpp"
#include "elaborate/lower.hpp"
#include "elaborate/name_search.hpp"
#include "syntax/scopes.hpp"

#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace treeweigh {

struct FamilyProof;

struct ElaborationOptions {
    std::uint64_t max_krivine_steps = default_krivine_steps; ///< for `by auto`
    bool fill_holes = false;                                 ///< treat `by ?` as `by auto`
    bool record_steps = false;
    bool prints_terms = true; ///< without it, only a conclusion that had blanks may be printed
    Trial* trial = nullptr;   ///< for work on the side

    // What is known of a type that an unknown keeps from being unfolded. By default, nothing.
    StuckShapes shape_of_stuck = [](const induction::Call&) { return induction::Shape::any; };
    NormOf norm;
};

/// A derivation that someone asked for.
struct Elaborated {
    Label name{};
    Span where;
    Standing status;
    std::optional<Theorem> theorem;
    std::optional<SpeltJudgment> conclusion;
    const Clause* clause = nullptr;
    std::vector<StepRecord> steps; ///< with `record_steps`
    bool conclusion_was_completed = false;
    std::optional<Symbol> formula;            ///< as in `Outcome`
    std::shared_ptr<const FamilyProof> proof; ///< for an open range, whether it is proved or not
    bool awaits_proof = false;                ///< as in `Outcome`
    std::optional<DerivationId> derivation;   ///< if the kernel made it all, and nothing is blamed
    std::vector<Assumed> assumptions;
};

/// Problems go to the project, except in a trial. No function here throws for a limit: it reports
/// it.
class Elaborator {
public:
    /// Declares the definitions of all the files that the project holds.
    Elaborator(Project& project, ElaborationOptions options);

    /// Evaluates the file's own terms and types, for their errors, and then the imported types,
    /// so that what is printed can use their names. Files from `files_seen` on are left out.
    void check_definitions(FileId file, std::size_t files_seen = SIZE_MAX);

    /// For use when an import could not be read: whatever needs a name that nothing defines is
    /// undecided, in silence, and the rest is checked as usual.
    void excuse_unknown_names();

    /// The file's derivations without parameters and the instances that it checks, in order.
    std::vector<InstanceId> listed(FileId file);

    /// The instances that a text of kind `instances` names. A family's bare name stands for its
    /// instances in `listed(main)`.
    std::vector<InstanceId> requested(FileId text, FileId main);

    /// Whether the derivation that such a text names is defined.
    [[nodiscard]] bool defines(FileId text) const;

    /// Requires an instance that is no open range.
    Elaborated elaborate(InstanceId id);

    /// False if a limit stopped the work.
    bool within_limits(Span where, const std::function<void()>& work);

    /// The instance that a step cites. Reports why if there is none, and may throw for a limit.
    std::optional<InstanceId> cited_by(const WrittenStep& step, const Site& site);

    /// One reading of an instance with unknowns, which takes `cited` on trust and ignores claims.
    /// It leaves the steps in `proof_tree`, and may throw for a limit.
    Attempt suppose(InstanceId id, std::span<const Outcome* const> cited, const Picks& picks);
    [[nodiscard]] const ProofTree& proof_tree() const { return proof_; }

    /// The names of the clauses of derivations that some instance has reached so far.
    [[nodiscard]] const std::vector<Span>& reached_clauses() const { return families_.reached(); }

    /// The warnings about the file's clauses that no instance has reached.
    std::vector<Problem> unchecked_clauses(FileId file,
                                           const std::function<bool(Span)>& is_reached);

    /// The closed term that a text of kind `term` holds, which may use one parameter.
    std::optional<SpeltTerm> term(FileId text, std::optional<Binding> parameter = std::nullopt);

    /// The valid derivations so far, with their names.
    [[nodiscard]] std::vector<std::pair<DerivationId, Label>> lemmas();

    Families& families() { return families_; }
    Evaluator& evaluator() { return evaluator_; }

    [[nodiscard]] bool reached_limit() const { return reached_limit_; }

private:
    struct Frame {
        InstanceId instance;
        std::uint32_t next_step;
        std::uint32_t first_citation;
    };
    struct Citation {
        std::optional<InstanceId> instance;
        Span where;
    };

    void expand(Range request, FileId file, std::vector<InstanceId>& out);

    void start(InstanceId id);
    void advance();
    void finish(const Frame& frame);
    Attempt attempt(InstanceId id, std::span<const Outcome* const> cited,
                    std::optional<Status> inherited, const Picks& picks);
    Outcome check_steps(InstanceId id, std::span<const Outcome* const> cited, const Picks& picks);
    void decide(Outcome& outcome);
    Attempt attempt_of(Outcome outcome);
    Symbol note_dependency(Status status, Label on, std::optional<Symbol> cause, Span where);

    Project& project_;
    Families families_;
    UnknownNames unknown_;
    Evaluator evaluator_;
    Abstraction abstraction_;
    Lowering lowering_;
    AutoFill auto_fill_;
    ProofTree proof_;
    Scopes scopes_;
    ElaborationOptions options_;
    std::size_t files_read_;      ///< those whose arguments have been told apart
    std::size_t files_named_ = 0; ///< those whose types have been evaluated
    std::deque<Outcome> outcomes_;
    std::vector<Frame> frames_;
    std::vector<Citation> citations_;
    bool reached_limit_ = false;
    bool excuses_names_ = false;
    bool out_of_nodes_ = false;
};

} // namespace treeweigh
