// Derives instances, each after all that it cites. elaborator_requests.cpp says which instances are
// wanted, and elaborator_definitions.cpp checks the rest of a file.
#include "elaborate/elaborator.hpp"

#include "elaborate/check_tree.hpp"
#include "elaborate/formula_claims.hpp"
#include "elaborate/infer_types.hpp"
#include "problems/reading.hpp"
#include "prove/prover.hpp"
#include "resolve/endless.hpp"

#include <algorithm>

namespace treeweigh {

Elaborator::Elaborator(Project& project, ElaborationOptions options)
    : project_(project), families_(project, options.trial), unknown_(families_),
      evaluator_(families_, unknown_,
                 options.shape_of_stuck
                     ? options.shape_of_stuck
                     : StuckShapes([this](const auto& call) { return prover().shape(call); })),
      abstraction_(project), lowering_(project, families_, evaluator_, abstraction_),
      auto_fill_(project, options.max_krivine_steps, options.fill_holes), scopes_(project.spelling),
      options_(std::move(options)), files_read_(project.file_count()) {}

Prover& Elaborator::prover() {
    if (!prover_) {
        prover_ = std::make_shared<Prover>(project_, *this, options_);
    }
    return *prover_;
}

bool Elaborator::within_limits(Span where, const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const LimitReached& limit) {
        const bool nodes = limit.limit() == Limit::nodes;
        if (!nodes || !std::exchange(out_of_nodes_, true)) {
            Problem problem = limit_problem(limit, where);
            const auto* placed = dynamic_cast<const LimitInInstance*>(&limit);
            auto inside = placed != nullptr ? std::optional(placed->instance) : std::nullopt;
            if (!inside && !frames_.empty()) {
                inside = frames_.back().instance;
            }
            if (const auto label = families_.family_label(inside)) {
                problem.hint(hint::family_may_not_end, {Printable(*label)});
            }
            families_.report(std::move(problem));
            if (nodes) { // so that small derivations after this one are still checked
                project_.store.budget.allow(project_.store.budget.limit() / 10);
            }
        }
    } catch (const Stopped&) {
        // The limit was reported where it was reached.
    }
    reached_limit_ = true;
    return false;
}

Elaborated Elaborator::elaborate(InstanceId id) {
    const Family& family = families_[families_[id].family];
    const Clause* clause = families_[id].clause;
    const Span where = clause != nullptr ? clause->where : family.location();
    if (families_[id].stage == Stage::fresh &&
        is_open_range(project_.spelling, families_[id].label)) {
        Elaborated result{families_[id].label, family.location(), Status::undecided};
        result.clause = family.clauses.front();
        within_limits(result.where, [&] { prover().prove(id, result); });
        return result;
    }
    if (families_[id].stage == Stage::fresh) {
        start(id);
        const bool finished = within_limits(where, [&] {
            while (!frames_.empty()) {
                advance();
            }
        });
        for (; !finished && !frames_.empty(); frames_.pop_back()) {
            families_[frames_.back().instance].finish(Status::undecided);
        }
        citations_.clear();
    }
    const Instance& instance = families_[id];
    Elaborated result{instance.label, where, instance.status, {}, {}, clause};
    if (instance.value != 0) {
        const Outcome& outcome = outcomes_[instance.value - 1];
        result.theorem = outcome.theorem;
        result.formula = outcome.formula;
        result.conclusion_was_completed = outcome.conclusion_was_completed;
        SpeltJudgment& conclusion = result.conclusion.emplace(outcome.conclusion);
        if (options_.prints_terms || (outcome.theorem && outcome.conclusion_was_completed)) {
            conclusion.term = scopes_.respell(conclusion.term);
        }
        result.steps = outcome.steps;
    }
    return result;
}

std::vector<std::pair<DerivationId, Label>> Elaborator::lemmas() {
    std::vector<std::pair<DerivationId, Label>> found;
    for (std::size_t id = 0; id < families_.instance_count(); ++id) {
        const Instance& instance = families_[id_at<InstanceId>(id)];
        if (families_[instance.family].sort != Sort::derivation || instance.value == 0) {
            continue;
        }
        if (const auto theorem = outcomes_[instance.value - 1].theorem) {
            found.emplace_back(theorem->derivation(), instance.label);
        }
    }
    return found;
}

void Elaborator::start(InstanceId id) {
    families_[id].stage = Stage::running;
    frames_.push_back(
        {id, families_[id].clause->body.begin, static_cast<std::uint32_t>(citations_.size())});
    refuse_if_endless(families_, frames_.size(), [&](std::size_t back) {
        return frames_[frames_.size() - 1 - back].instance;
    });
}

std::optional<InstanceId> Elaborator::cited_by(const WrittenStep& step, const Site& site) {
    const SurfaceNode name = project_.tree(site.file).root(step.citation());
    const Span where = project_.tree(site.file).span(name.index);
    const auto values = evaluator_.run(step.citation(), site);
    std::vector<Argument> arguments;
    for (const Value& value : values) {
        if (const auto argument = evaluator_.as_argument(value, site)) {
            arguments.push_back(*argument);
        }
    }
    const auto family = families_.find(Sort::derivation, name.symbol(), site.file);
    if (!family) {
        families_.report(unknown_.unknown_justification(name.symbol(), where));
    } else if (&project_.tree(site.file).steps[step.after - 1] != &step) {
        families_.report({fault::premises_after_citation, where});
    } else if (arguments.size() == values.size()) {
        const auto cited = families_.instantiate(*family, arguments, where);
        if (!cited || families_[*cited].clause != nullptr ||
            families_[*cited].stage == Stage::done) {
            return cited;
        }
        families_.report({fault::no_clause, where, {Printable(families_[*cited].label)}});
    }
    return std::nullopt;
}

// All that a derivation cites is finished before it, so a chain of citations needs no recursion.
void Elaborator::advance() {
    Frame& frame = frames_.back();
    const Site site{families_[families_[frame.instance].family].file, frame.instance, nullptr,
                    true};
    const Range body = families_[frame.instance].clause->body;
    while (frame.next_step < body.end) {
        const WrittenStep& step = project_.tree(site.file).steps[frame.next_step++];
        if (step.by != Justification::citation) {
            continue;
        }
        const Span where = project_.tree(site.file).justification(step);
        const auto cited = cited_by(step, site);
        const bool pending = cited && families_[*cited].stage != Stage::done;
        const bool possible = !pending || may_start(families_, frame.instance, *cited, where);
        citations_.push_back({possible ? cited : std::nullopt, where});
        if (pending && possible) {
            start(*cited);
            return;
        }
    }
    finish(frame);
    citations_.resize(frame.first_citation);
    frames_.pop_back();
}

/// Returns the definition that is at the root of it.
Symbol Elaborator::note_dependency(Status status, Label on, std::optional<Symbol> cause,
                                   Span where) {
    const Fault& unfinished =
        status == Status::incomplete ? fault::cites_incomplete : fault::cites_undecided;
    const Symbol root = cause.value_or(project_.spelling.name(on));
    families_.report_consequence(
        root, {status == Status::invalid ? fault::cites_invalid : unfinished,
               where,
               {Printable(families_[frames_.back().instance].label), Printable(on)}});
    return root;
}

Attempt Elaborator::attempt(InstanceId id, std::span<const Outcome* const> cited, Status inherited,
                            const Picks& picks, bool with_claims) {
    const bool formulas =
        with_claims && has_formula_claims(project_.tree(families_[families_[id].family].file),
                                          *families_[id].clause);
    proof_.reads_claims = with_claims && !formulas;
    proof_.records_steps = options_.record_steps || !proof_.reads_claims;
    proof_.status = inherited;
    lowering_.lower(proof_, id, cited, picks);
    auto_fill_.fill(proof_);
    infer_types(project_, abstraction_, proof_);
    if (auto_fill_.fill(proof_)) { // the types showed some step to be a closed `⊢ t : ⋆`
        infer_types(project_, abstraction_, proof_);
    }
    Outcome outcome = check_tree(project_, auto_fill_, proof_);
    if (formulas) {
        check_formula_claims(project_, evaluator_, proof_.syntax->schematic ? &prover() : nullptr,
                             proof_, outcome);
        if (!options_.record_steps) {
            outcome.steps = {};
        }
    }
    return {std::move(outcome), std::move(proof_.problems), lowering_.choices()};
}

Attempt Elaborator::suppose(InstanceId id, std::span<const Outcome* const> cited,
                            const Picks& picks) {
    return attempt(id, cited, Status::conditional, picks, false);
}

void Elaborator::finish(const Frame& frame) {
    std::vector<const Outcome*> cited;
    const Citation* worst = nullptr;
    Status inherited = Status::valid;
    Status noted = Status::conditional;
    for (const Citation& citation : std::span(citations_).subspan(frame.first_citation)) {
        const std::uint32_t outcome = citation.instance ? families_[*citation.instance].value : 0;
        cited.push_back(outcome != 0 ? &outcomes_[outcome - 1] : nullptr);
        const Status status =
            citation.instance ? families_[*citation.instance].status : Status::invalid;
        inherited = std::max(inherited, status);
        if (citation.instance && status > noted) {
            noted = status;
            worst = &citation;
        }
    }
    // By default the search for names reads about 400,000 steps, which takes well under a second.
    constexpr std::uint64_t least_attempts = 16;
    const std::uint64_t attempts =
        least_attempts +
        project_.store.budget.limit() / 25 / families_[frame.instance].clause->body.size();
    Attempt best = search_names(project_, attempts, [&](const Picks& picks) {
        return attempt(frame.instance, cited, inherited, picks);
    });
    if (worst != nullptr) {
        const Instance& used = families_[worst->instance.value()];
        const auto cause = used.value != 0 ? outcomes_[used.value - 1].cause : std::nullopt;
        best.outcome.cause = note_dependency(noted, used.label, cause, worst->where);
    }
    for (Problem& problem : best.problems) {
        if (!problem.is(fault::cites_invalid)) {
            problem.instance = families_.family_label(frame.instance);
            families_.report(std::move(problem));
        } else if (worst == nullptr) {
            const Label broken = std::get<Label>(std::get<Printable>(problem.operands.back()));
            best.outcome.cause =
                note_dependency(Status::invalid, broken, std::nullopt, problem.where.value());
        }
    }
    best.outcome.status = std::max(best.outcome.status, inherited);
    families_[frame.instance].finish(best.outcome.status);
    outcomes_.push_back(std::move(best.outcome));
    families_[frame.instance].value = static_cast<std::uint32_t>(outcomes_.size());
}

} // namespace treeweigh
