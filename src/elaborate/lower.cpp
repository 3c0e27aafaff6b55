#include "elaborate/lower.hpp"

#include "elaborate/blanks.hpp"

namespace treeweigh {

void Lowering::lower(ProofTree& proof, InstanceId instance, std::span<const Outcome* const> cited) {
    const Range body = families_[instance].clause->body;
    proof.syntax = &project_.tree(families_[families_[instance].family].file);
    proof.instance = instance;
    proof.steps.assign(body.size(), {});
    proof.entries.clear();
    proof.binders.clear();
    proof.cited.clear();
    proof.needs.clear();
    proof.suspects.clear();
    proof_ = &proof;
    site_ = {proof.syntax->file, instance, &scope_};
    scope_.begin(proof);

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
}

// With a linear type, T-Many is the wrong rule, and its premises are about something else.
bool Lowering::passes_its_term(const ProofStep& step) const {
    const TypeId type = spelling_.meaning(step.type);
    return step.written->by == Justification::rule &&
           (step.written->rule != Rule::many || type == Types::blank ||
            project_.store.types.is_tree(type));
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

void Lowering::fail(Problem problem) {
    problem.instance = families_.family_label(proof_->instance);
    project_.report(std::move(problem));
    proof_->lower(Status::invalid);
}

SpeltType Lowering::or_blank(std::optional<SpeltType> type) {
    if (!type) {
        proof_->lower(Status::invalid);
    }
    return type ? *type : spelling_.plain(Types::blank);
}

void Lowering::enter(ProofStep& step) {
    const WrittenStep& written = *step.written;
    step.scope = scope_.innermost();
    step.depth = scope_.depth();
    step.term = step.expected;
    scope_.begin_judgment();
    if (written.by == Justification::misspelt) {
        proof_->lower(Status::invalid);
    }
    if (written.has_judgment()) {
        read_env(step);
        read_term(step);
        step.type = or_blank(evaluator_.type(written.type(), site_));
        if (!written.claim().empty()) {
            step.claim = evaluator_.weight(written.claim(), site_);
            proof_->lower(step.claim ? Status::valid : Status::invalid);
        }
    } else {
        step.type = spelling_.plain(Types::blank);
    }
    step.solved = spelling_.meaning(step.type);
    if (written.uses(Rule::lam)) {
        scope_.push(step.term);
    }
}

void Lowering::read_env(ProofStep& step) {
    const SurfaceTree& syntax = *proof_->syntax;
    const Range code = step.written->env();
    if (!code.empty() && syntax.node(code.begin).kind == NodeKind::blank_env) {
        return;
    }
    const auto first = static_cast<std::uint32_t>(proof_->entries.size());
    bool sound = true;
    for (Range type{code.begin, code.begin}; type.end < code.end; ++type.end) {
        const SurfaceNode name = syntax.node(type.end);
        if (name.kind != NodeKind::entry) {
            continue;
        }
        SpeltType tree = evaluator_.as_tree_if_blank(or_blank(evaluator_.type(type, site_)));
        if (!project_.store.types.is_tree(spelling_.meaning(tree))) {
            const SpeltType mended = spelling_.append(spelling_.plain(Types::empty), tree);
            fail(Problem(fault::entry_not_a_tree, syntax.span(name.index),
                         {project_.quote(name.symbol()), Printable(tree)})
                     .hint(hint::bracket_the_type, {Printable(mended)}));
            tree = spelling_.plain(Types::blank_tree);
        }
        if (!scope_.list(name.symbol())) {
            fail({fault::duplicate_variable,
                  syntax.span(name.index),
                  {project_.quote(name.symbol())}});
            sound = false;
        }
        proof_->entries.push_back({{}, {name.symbol(), tree}, {type.begin, type.end + 1}});
        type.begin = type.end + 1;
    }
    if (sound) {
        step.entries = Range{first, static_cast<std::uint32_t>(proof_->entries.size())};
    }
}

void Lowering::read_term(ProofStep& step) {
    const auto read = [&](Scope::Mode mode) {
        scope_.attempt(mode);
        return evaluator_.term(step.written->term(), site_);
    };
    const auto entries =
        step.entries ? std::span(proof_->entries).subspan(step.entries->begin, step.entries->size())
                     : std::span<ProofEntry>();
    const auto name_entries = [&](SpeltTerm term) {
        for (ProofEntry& entry : entries) {
            entry.variable = scope_.entry_variable(entry.spelt.name, term);
        }
    };
    const auto broken_before = evaluator_.broken_definition;
    auto term = read(Scope::Mode::hopeful);
    const bool as_expected = term && (*term == Spelling::blank_term ||
                                      spelling_.meaning(*term) == spelling_.meaning(step.expected));
    if (!as_expected && scope_.has_unnamed()) {
        evaluator_.broken_definition = broken_before;
        if (const auto raw_term = read(Scope::Mode::raw)) {
            scope_.discover(*raw_term, step.expected);
        }
        if (spelling_.has_blank(step.expected)) {
            name_entries(Spelling::blank_term); // nothing else says which variable is bound
        }
        term = read(Scope::Mode::settled);
    }
    scope_.commit();
    for (auto& [variable, warning] : evaluator_.suspects) {
        proof_->suspects.emplace(variable, warning.hints);
        if (step.entries || step.depth > 0) { // else nothing says which variables are meant
            project_.report(std::move(warning));
        }
    }
    proof_->lower(term ? Status::valid : Status::invalid);
    step.term = fill(spelling_, term.value_or(Spelling::blank_term), step.expected);
    name_entries(step.term);
    if (step.term == Spelling::blank_term && step.written->uses(Rule::var) && entries.size() == 1) {
        const ProofEntry& only = entries.front();
        step.term = only.variable.bound ? spelling_.bound(only.variable.number, only.spelt.name)
                                        : spelling_.free(only.spelt.name);
    }
}

void Lowering::read_citation(ProofStep& step, const Outcome& outcome) {
    Premise cited = outcome.root;
    const SpeltTerm open = cited.readings.front().term;
    if (scope_.depth() > 0 && project_.store.terms.has_free(spelling_.meaning(open))) {
        scope_.discover(open, step.term);
        scope_.attempt(Scope::Mode::settled);
        for (const EnvEntry& entry :
             project_.store.envs.entries(abstraction_.variables(spelling_.meaning(open)))) {
            const Symbol name{entry.variable.number};
            const TermId meant = spelling_.meaning(scope_.resolve(name, 0, false).value());
            if (project_.store.terms.kind(meant) == TermKind::bound) {
                abstraction_.close(cited, name, project_.store.terms.variable(meant).number);
            }
        }
        scope_.commit();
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
    if (written.uses(Rule::lam)) {
        if (premises == 1) {
            const Symbol name = proof_->name_of(proof_->steps[index + 1], Variable::with_index(0),
                                                project_.store.symbols.intern("_"));
            step.term = fill(spelling_, step.term, spelling_.lam(name, term_of(0)));
        }
        scope_.pop();
    } else if (written.uses(Rule::app) && premises == 2) {
        step.term = fill(spelling_, step.term, spelling_.app(term_of(0), term_of(1)));
    } else if (written.uses(Rule::many) && premises > 0) {
        proof_->each_premise(index, [&](std::uint32_t premise) {
            step.term = fill(spelling_, step.term, proof_->steps[premise].term);
        });
    }
}

} // namespace treeweigh
