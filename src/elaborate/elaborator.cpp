// Derives instances, each after all that it cites. elaborator_requests.cpp says which instances are
// wanted, and elaborator_definitions.cpp checks the rest of a file.
#include "elaborate/elaborator.hpp"

#include "elaborate/atom_warning.hpp"
#include "elaborate/check_tree.hpp"
#include "elaborate/compact_many.hpp"
#include "elaborate/infer_types.hpp"
#include "elaborate/statement.hpp"
#include "problems/reading.hpp"
#include "problems/systems.hpp"
#include "resolve/endless.hpp"
#include "syntax/symbolic.hpp"

#include <algorithm>
#include <stdexcept>

namespace treeweigh {

Elaborator::Elaborator(Project& project, ElaborationOptions options)
    : project_(project), families_(project, options.trial), unknown_(families_),
      evaluator_(families_, unknown_, options.shape_of_stuck), abstraction_(project),
      lowering_(project, families_, evaluator_, abstraction_),
      auto_fill_(project, options.max_krivine_steps, options.fill_holes), scopes_(project.spelling),
      options_(std::move(options)), files_read_(project.file_count()) {
    if (!options_.norm) {
        options_.norm = [&project](TypeId type) { return project.symbolic().scales.norm(type); };
    }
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
    if (instance.value == 0) {
        return {instance.label, where, Standing::failed(instance.status), {}, {}, clause};
    }
    const Outcome& outcome = outcomes_[instance.value - 1];
    Elaborated result{instance.label,     where,  outcome.status, outcome.theorem,
                      outcome.conclusion, clause, outcome.steps,  outcome.conclusion_was_completed,
                      outcome.formula};
    result.awaits_proof = outcome.awaits_proof;
    result.assumptions = outcome.assumptions;
    if (outcome.theorem) {
        result.derivation = outcome.theorem->derivation();
    } else if (outcome.awaits_proof) {
        result.derivation = outcome.root.checked;
    }
    if (options_.prints_terms || (result.derivation && outcome.conclusion_was_completed)) {
        result.conclusion.value().term = scopes_.respell(outcome.conclusion.term);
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
        if (const auto& theorem = outcomes_[instance.value - 1].theorem;
            theorem && theorem->derivation()) {
            found.emplace_back(theorem->derivation().value(), instance.label);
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
    } else if (const System own = project_.tree(site.file).system.types,
               other = project_.tree(families_[*family].file).system.types;
               own != other) {
        families_.report({fault::cites_other_system,
                          where,
                          {project_.quote(name.symbol()), std::string(system_name(other)),
                           std::string(system_name(own))}});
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

Outcome Elaborator::check_steps(InstanceId id, std::span<const Outcome* const> cited,
                                const Picks& picks) {
    lowering_.lower(proof_, id, cited, picks);
    read_compact_steps(evaluator_, proof_);
    auto_fill_.fill(proof_);
    infer_types(project_, abstraction_, proof_);
    if (auto_fill_.fill(proof_)) { // the types showed some step to be a closed `⊢ t : ⋆`
        infer_types(project_, abstraction_, proof_);
    }
    return check_tree(project_, auto_fill_, proof_);
}

void Elaborator::decide(Outcome& outcome) {
    const std::optional<DerivationId> root = outcome.root.checked;
    if (!proof_.syntax->schematic && (!root || project_.kernel.has_atoms(*root))) {
        warn_of_atoms(project_, proof_);
    }
    const auto is_for_the_gate = [&] { return !proof_.failure && !proof_.has_unknowns; };
    if (root && is_for_the_gate() && certify(project_, proof_, outcome)) {
        return;
    }
    // Over a hypothesis the gate would assume a false claim, so blame comes first.
    blame_claims(project_, options_.norm, proof_, outcome);
    if (is_for_the_gate() && !certify(project_, proof_, outcome)) {
        throw std::logic_error("the gate refused a derivation in which nothing is blamed");
    }
}

Attempt Elaborator::attempt(InstanceId id, std::span<const Outcome* const> cited,
                            std::optional<Status> inherited, const Picks& picks) {
    proof_.reads_claims = true;
    proof_.records_steps = options_.record_steps;
    proof_.failure = inherited;
    Outcome outcome = check_steps(id, cited, picks);
    decide(outcome);
    return attempt_of(std::move(outcome));
}

Attempt Elaborator::suppose(InstanceId id, std::span<const Outcome* const> cited,
                            const Picks& picks) {
    proof_.reads_claims = false;
    proof_.records_steps = true;
    proof_.failure.reset();
    return attempt_of(check_steps(id, cited, picks));
}

Attempt Elaborator::attempt_of(Outcome outcome) {
    if (proof_.failure) {
        outcome.status = Standing::failed(*proof_.failure);
    }
    outcome.awaits_proof = !proof_.failure && !outcome.theorem;
    return {std::move(outcome), std::move(proof_.problems), lowering_.choices()};
}

void Elaborator::finish(const Frame& frame) {
    std::vector<const Outcome*> cited;
    const Citation* worst = nullptr;
    std::optional<Status> inherited;
    Status noted = Status::conditional;
    for (const Citation& citation : std::span(citations_).subspan(frame.first_citation)) {
        const std::uint32_t outcome = citation.instance ? families_[*citation.instance].value : 0;
        cited.push_back(outcome != 0 ? &outcomes_[outcome - 1] : nullptr);
        const Status status =
            citation.instance ? families_[*citation.instance].status : Status::invalid;
        if (status > inherited.value_or(Status::conditional)) {
            inherited = status;
        }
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
    if (inherited) { // no reading then went to the gate
        best.outcome.status.lower(*inherited);
    }
    // An instance only tells those that cite it whether it has an error.
    families_[frame.instance].finish(best.outcome.awaits_proof ? Status::valid
                                                               : Status(best.outcome.status));
    outcomes_.push_back(std::move(best.outcome));
    families_[frame.instance].value = static_cast<std::uint32_t>(outcomes_.size());
}

} // namespace treeweigh
