#include "elaborate/lower.hpp"

#include "elaborate/blanks.hpp"
#include "elaborate/read_claims.hpp"
#include "problems/systems.hpp"

#include <algorithm>

namespace treeweigh {

namespace {

/// Leaves the names of a term as they are, to see where each stands.
class EveryNameFree final : public Variables {
public:
    explicit EveryNameFree(Spelling& spelling) : spelling_(spelling) {}

    std::optional<SpeltTerm> resolve(Symbol name, std::uint32_t /*depth*/,
                                     bool /*defined*/) override {
        return spelling_.free(name);
    }
    [[nodiscard]] bool knows(Symbol /*name*/) const override { return true; }

private:
    Spelling& spelling_;
};

} // namespace

void Lowering::lower(ProofTree& proof, InstanceId instance, std::span<const Outcome* const> cited,
                     const Picks& picks) {
    const Range body = families_[instance].clause->body;
    proof.syntax = &project_.tree(families_[families_[instance].family].file);
    proof.instance = instance;
    proof.steps.assign(body.size(), {});
    proof.entries.clear();
    proof.claims.clear();
    proof.binders.clear();
    proof.cited.clear();
    proof.needs.clear();
    proof.suspects.clear();
    proof.problems.clear();
    proof.supposed.clear();
    proof.has_unknowns = proof.syntax->schematic;
    proof.has_hypotheses = false;
    proof_ = &proof;
    remarks_ = {};
    site_ = {.file = proof.syntax->file,
             .instance = instance,
             .variables = &names_,
             .remarks = &remarks_};
    names_.begin(proof, picks);

    struct Open {
        std::uint32_t step;
        std::uint32_t premises_read;
    };
    std::vector<Open> open;
    const WrittenStep* written = &proof.syntax->steps[body.begin];
    for (std::uint32_t index = 0; index < body.size(); ++index) {
        ProofStep& step = proof.steps[index];
        step.written = written + index;
        step.after = step.written->after - body.begin;
        if (!open.empty()) {
            const ProofStep& below = proof.steps[open.back().step];
            if (passes_its_term(below)) {
                step.expected = premise_term(spelling_, below.written->rule, below.term,
                                             open.back().premises_read++);
            }
        }
        enter(step);
        if (step.written->by == Justification::citation) {
            if (cited.front() != nullptr) {
                read_citation(step, *cited.front());
            }
            cited = cited.subspan(1);
        }
        for (open.push_back({index, 0});
             !open.empty() && proof.steps[open.back().step].after == index + 1; open.pop_back()) {
            leave(open.back().step);
        }
    }
    pass_terms_up();
    if (const auto broken = remarks_.broken_definition) {
        proof.report({fault::cites_invalid,
                      broken->second,
                      {Printable(families_[instance].label), Printable(broken->first)}},
                     Status::invalid);
    }
}

// With a linear type, T-Many is the wrong rule, and its premises are about something else.
bool Lowering::passes_its_term(const ProofStep& step) const {
    const TypeId type = spelling_.meaning(step.type);
    return step.written->by == Justification::rule &&
           (step.written->rule != Rule::many || !step.written->repeats().empty() ||
            type == Types::blank || project_.store.types.is_tree(type));
}

// A term that one premise of T-Many supplied is also that of the others.
void Lowering::pass_terms_up() {
    for (std::uint32_t index = 0; index < proof_->steps.size(); ++index) {
        const ProofStep& step = proof_->steps[index];
        std::uint32_t number = 0;
        proof_->each_premise(index, [&](std::uint32_t premise) {
            SpeltTerm& term = proof_->steps[premise].term;
            if (spelling_.has_blank(term) && passes_its_term(step)) {
                term = fill(spelling_, term,
                            premise_term(spelling_, step.written->rule, step.term, number));
            }
            ++number;
        });
    }
}

SpeltType Lowering::read_type(ProofStep& step, Range code) {
    const auto type = evaluator_.type(code, site_);
    step.unread = step.unread || !type;
    if (type && !project_.store.types.belongs(spelling_.meaning(*type), proof_->system())) {
        return in_flat_system(step, *type, proof_->syntax->span(code));
    }
    return type ? *type : spelling_.plain(Types::blank);
}

SpeltType Lowering::in_flat_system(ProofStep& step, SpeltType type, Span where) {
    Types& types = project_.store.types;
    const TypeId meaning = spelling_.meaning(type);
    if (!types.belongs(meaning, System::sequence)) {
        proof_->report({fault::nested_type,
                        where,
                        {std::string(system_name(proof_->system())), Printable(type)}},
                       Status::invalid);
        step.unread = true;
    } else if (const auto sorted = types.sorted(meaning)) {
        return spelling_.reordered(type, *sorted);
    } else {
        proof_->report({fault::unordered_blank, where}, Status::incomplete);
    }
    return spelling_.plain(types.is_tree(meaning) ? Types::blank_tree : Types::blank);
}

/// Whether a premise is the whole argument of its T-App. One that says nothing is.
bool Lowering::has_tree_type(const ProofStep& step) const {
    TypeId type = spelling_.meaning(step.type);
    if (type == Types::blank && step.written->by == Justification::rule) {
        return step.written->rule == Rule::many || step.written->rule == Rule::none;
    }
    if (type == Types::blank && step.cited) {
        type = proof_->cited[*step.cited].readings.front().type;
    }
    return type == Types::blank || project_.store.types.is_tree(type);
}

void Lowering::enter(ProofStep& step) {
    const WrittenStep& written = *step.written;
    step.scope = names_.innermost();
    step.depth = names_.depth();
    step.term = step.expected;
    step.unread = written.by == Justification::misspelt;
    names_.begin_judgment(step);
    if (written.has_judgment()) {
        read_env(step);
        read_term(step);
        step.type = read_type(step, written.type());
    } else {
        step.type = spelling_.plain(Types::blank);
    }
    if (written.claim_at != written.term_at && proof_->reads_claims &&
        !read_claims(project_, evaluator_, *proof_, step, site_)) {
        step.unread = true;
    }
    if (step.unread) {
        proof_->fail(Status::invalid);
    }
    proof_->has_hypotheses = proof_->has_hypotheses || written.by == Justification::assumed;
    step.solved = spelling_.meaning(step.type);
    if (written.uses(Rule::lam)) {
        names_.push(step.term);
    }
}

void Lowering::read_env(ProofStep& step) {
    const SurfaceTree& syntax = *proof_->syntax;
    const Range code = step.written->env();
    if (syntax.has_blank_env(*step.written)) {
        return;
    }
    const auto first = static_cast<std::uint32_t>(proof_->entries.size());
    bool sound = true;
    for (Range type{code.begin, code.begin}; type.end < code.end; ++type.end) {
        const SurfaceNode name = syntax.node(type.end);
        if (name.kind != NodeKind::entry) {
            continue;
        }
        SpeltType tree = evaluator_.as_tree_if_blank(read_type(step, type));
        if (!project_.store.types.is_tree(spelling_.meaning(tree))) {
            const SpeltType mended = spelling_.append(spelling_.plain(Types::empty), tree);
            proof_->report(Problem(fault::entry_not_a_tree, syntax.span(name.index),
                                   {project_.quote(name.symbol()), Printable(tree)})
                               .hint(hint::bracket_the_type, {Printable(mended)}),
                           Status::invalid);
            tree = spelling_.plain(Types::blank_tree);
            step.unread = true;
        }
        const Symbol variable = evaluator_.entry_name(name.symbol(), site_);
        if (spelling_.meaning(tree) == Types::empty) {
            ++step.empty_entries;
        } else if (!names_.list(variable)) {
            proof_->report({fault::duplicate_variable,
                            syntax.span(name.index),
                            {project_.quote(name.symbol())}},
                           Status::invalid);
            sound = false;
        }
        proof_->entries.push_back({{}, {variable, tree}, {type.begin, type.end + 1}});
        type.begin = type.end + 1;
    }
    if (sound) {
        step.entries = Range{first, static_cast<std::uint32_t>(proof_->entries.size())};
    } else {
        step.unread = true;
        step.empty_entries = 0;
    }
}

/// For a term that does not keep the binders' own names, or that says more than the step below.
std::optional<SpeltTerm> Lowering::reread_term(const ProofStep& step) {
    EveryNameFree every_name(spelling_);
    names_.forget();
    const auto written =
        evaluator_.term(step.written->term(), {site_.file, site_.instance, &every_name});
    const TermId expected = spelling_.meaning(step.expected);
    const auto others =
        names_.settle_by_place(spelling_.meaning(written.value_or(Spelling::blank_term)), expected);
    if (spelling_.has_blank(step.expected)) {
        for (const ProofEntry& entry : proof_->env(step)) {
            names_.choose_for_entry(entry.spelt.name, spelling_.meaning(entry.spelt.tree),
                                    expected);
        }
    }
    for (const Symbol name : others) {
        names_.choose_for_term(name);
    }
    return evaluator_.term(step.written->term(), site_);
}

void Lowering::read_term(ProofStep& step) {
    const auto broken_before = remarks_.broken_definition;
    remarks_.suspects.clear();
    auto term = evaluator_.term(step.written->term(), site_);
    auto suspects = std::move(remarks_.suspects);
    const bool as_expected = term && (*term == Spelling::blank_term ||
                                      spelling_.meaning(*term) == spelling_.meaning(step.expected));
    if (!as_expected && names_.has_unnamed()) {
        remarks_.broken_definition = broken_before;
        term = reread_term(step);
    }
    names_.commit();
    for (auto& [variable, warning] : suspects) {
        if (!term || !abstraction_.occurs(project_.store.terms.variable(variable),
                                          spelling_.meaning(*term))) {
            continue;
        }
        proof_->suspects.emplace(variable, warning.hints);
        if (step.entries || step.depth > 0) { // else nothing says which variables are meant
            proof_->warn(std::move(warning));
        }
    }
    step.unread = step.unread || !term;
    step.written_term = term.value_or(Spelling::blank_term);
    step.term = fill(spelling_, step.written_term, step.expected);
    if (!step.entries) {
        return;
    }
    if (step.empty_entries > 0) {
        set_empty_entries_aside(step);
    }
    const auto entries =
        std::span(proof_->entries).subspan(step.entries->begin, step.entries->size());
    for (ProofEntry& entry : entries) {
        entry.variable = names_.choose_for_entry(
            entry.spelt.name, spelling_.meaning(entry.spelt.tree), spelling_.meaning(step.term));
    }
    if (step.term == Spelling::blank_term && step.written->uses(Rule::var) && entries.size() == 1 &&
        entries.front().variable != Variable{}) {
        const ProofEntry& only = entries.front();
        step.term = only.variable.bound ? spelling_.bound(only.variable.number, only.spelt.name)
                                        : spelling_.free(only.spelt.name);
    }
}

void Lowering::set_empty_entries_aside(ProofStep& step) {
    Range& entries = step.entries.value();
    std::stable_partition(proof_->entries.begin() + entries.begin, proof_->entries.end(),
                          [&](const ProofEntry& entry) {
                              return spelling_.meaning(entry.spelt.tree) != Types::empty;
                          });
    entries.end -= step.empty_entries;
    for (const ProofEntry& entry : std::span(proof_->entries).subspan(entries.end)) {
        bool used = false;
        each_node(*proof_->syntax, step.written->term(), [&](SurfaceNode node) {
            used = used || (node.kind == NodeKind::name && node.symbol() == entry.spelt.name);
        });
        if (used && names_.means_definition(entry.spelt.name)) {
            proof_->warn({fault::empty_entry_hides_nothing,
                          proof_->syntax->span(entry.code.end - 1),
                          {project_.quote(entry.spelt.name)}});
        }
    }
}

void Lowering::read_citation(ProofStep& step, const Outcome& outcome) {
    Premise cited = outcome.root;
    cited.lemma = &outcome;
    proof_->has_unknowns = proof_->has_unknowns || outcome.awaits_proof;
    proof_->has_hypotheses =
        proof_->has_hypotheses || (outcome.theorem && !outcome.theorem->derivation());
    const TermId lemma = spelling_.meaning(cited.readings.front().term);
    if (names_.depth() > 0 && project_.store.terms.has_free(lemma)) {
        abstraction_.close(cited, names_.choose_for_lemma(lemma, spelling_.meaning(step.term)));
    }
    step.term = fill(spelling_, step.term, cited.readings.front().term);
    step.cited = static_cast<std::uint32_t>(proof_->cited.size());
    proof_->cited.push_back(std::move(cited));
}

void Lowering::leave(std::uint32_t index) {
    ProofStep& step = proof_->steps[index];
    const WrittenStep& written = *step.written;
    const std::uint32_t premises =
        spelling_.has_blank(step.term) ? proof_->premise_count(index) : 0;
    const auto term_of = [&](std::uint32_t number) {
        return proof_->steps[proof_->premise(index, number)].term;
    };
    if (written.uses(Rule::app) && !nests(proof_->system())) {
        step.is_folded = proof_->premise_count(index) != 2 ||
                         !has_tree_type(proof_->steps[proof_->premise(index, 1)]);
    }
    if (written.uses(Rule::lam)) {
        if (premises == 1) {
            const Symbol name = proof_->binders[names_.innermost() - 1].best_name();
            step.term = fill(spelling_, step.term, spelling_.lam(name, term_of(0)));
        }
        names_.pop();
    } else if (written.uses(Rule::app) && takes_premises(Rule::app, premises, proof_->system())) {
        SpeltTerm argument = Spelling::blank_term;
        proof_->each_premise(index, [&](std::uint32_t premise) {
            if (premise != index + 1) {
                argument = fill(spelling_, argument, proof_->steps[premise].term);
            }
        });
        step.term = fill(spelling_, step.term, spelling_.app(term_of(0), argument));
    } else if (written.uses(Rule::many) && premises > 0) {
        proof_->each_premise(index, [&](std::uint32_t premise) {
            step.term = fill(spelling_, step.term, proof_->steps[premise].term);
        });
    }
}

} // namespace treeweigh
