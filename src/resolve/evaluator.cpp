// The machine's frames and calls, and the nodes of terms. evaluator_types.cpp and
// evaluator_unknowns.cpp have the others.
#include "resolve/evaluator.hpp"
#include "core/lists.hpp"
#include "problems/reading.hpp"
#include "syntax/rewrite.hpp"

namespace treeweigh {

std::span<const Value> Evaluator::run(Range code, const Site& site, bool is_claim) {
    in_claim_ = is_claim;

    stack_.clear();
    binders_.clear();
    suspects.clear();
    frames_.assign(1, {site, &project_.tree(site.file), code, 0, 0});
    finish();
    return stack_;
}

void Evaluator::define(FamilyId family) {
    const Span where = families_[family].location();
    run({}, {where.file});
    const auto instance = families_.instantiate(family, {}, where);
    if (instance && families_[*instance].stage == Stage::fresh &&
        !families_[*instance].is_opaque()) {
        enter(*instance, 0);
        finish();
    }
}

void Evaluator::finish() {
    try {
        for (;;) {
            Frame& frame = frames_.back();
            if (!frame.code.empty()) {
                execute(frame.tree->node(frame.code.begin++));
            } else if (frames_.size() > 1) {
                leave();
            } else {
                return;
            }
        }
    } catch (...) {
        stopped_in = site().instance;
        for (; frames_.size() > 1; frames_.pop_back()) {
            families_[site().instance.value()].finish(Status::undecided);
        }
        throw;
    }
}

std::optional<SpeltTerm> Evaluator::term(Range code, const Site& site) {
    const auto* term = std::get_if<SpeltTerm>(&run(code, site).back().is);
    return term != nullptr ? std::optional(*term) : std::nullopt;
}

Value Evaluator::pop() {
    const Value top = stack_.back();
    stack_.pop_back();
    return top;
}

void Evaluator::complain(Problem problem, const Site& site) {
    problem.instance = families_.family_label(site.instance);
    project_.report(std::move(problem));
}

void Evaluator::execute(const SurfaceNode& op) {
    switch (op.kind) {
    case NodeKind::bind: return binders_.push_back(op.symbol());
    case NodeKind::bound:
        return push(spelling_.bound(op.payload, binders_[binders_.size() - 1 - op.payload]));
    case NodeKind::name:
    case NodeKind::own_name: return term_name(op);
    case NodeKind::lam:
    case NodeKind::app:
    case NodeKind::let: return build_term(op);
    case NodeKind::blank_term: return blank(op, {Spelling::blank_term, 0});
    case NodeKind::star: return push(spelling_.plain(Types::star), op.index);
    case NodeKind::tree: return tree(op);
    case NodeKind::arrow: return arrow();
    case NodeKind::word: return word(op);
    case NodeKind::blank_type: return blank(op, {spelling_.plain(Types::blank), op.index});
    case NodeKind::number: return push(frames_.back().tree->number(op), op.index);
    case NodeKind::factor: return factor(op);
    case NodeKind::plus:
    case NodeKind::times:
    case NodeKind::max: return calculate(op);
    case NodeKind::minus:
    case NodeKind::over:
    case NodeKind::power: return calculate_exactly(op);
    case NodeKind::norm: return norm(op);
    case NodeKind::upto:
    case NodeKind::onward: return interval(op);
    case NodeKind::count:
        // The arguments of a citation stay on the stack, for the elaborator.
        if (const SurfaceNode name = frames_.back().tree->node(frames_.back().code.begin++);
            name.kind != NodeKind::cite) {
            call(name.kind == NodeKind::term_call ? Sort::term : Sort::type, name, op.payload);
        }
        return;
    case NodeKind::term_call:
    case NodeKind::type_call:
    case NodeKind::cite:
    case NodeKind::group:
    case NodeKind::entry:
    case NodeKind::blank_env: return;
    }
}

void Evaluator::blank(const SurfaceNode& op, Value value) {
    if (site().variables == nullptr) {
        complain({fault::misplaced_blank, at(op.index)}, site());
        value.is = Failed{};
    }
    stack_.push_back(value);
}

void Evaluator::build_term(const SurfaceNode& op) {
    Value& last = stack_.back();
    if (op.kind != NodeKind::app) {
        if (auto* body = std::get_if<SpeltTerm>(&last.is)) {
            *body = spelling_.lam(binders_.back(), *body);
        }
        binders_.pop_back();
    }
    if (op.kind == NodeKind::lam) {
        last.node = op.index;
        return;
    }
    Value& result = stack_[stack_.size() - 2];
    result.node = op.index;
    auto* first = std::get_if<SpeltTerm>(&result.is);
    const auto* second = std::get_if<SpeltTerm>(&last.is);
    if (first == nullptr || second == nullptr) {
        result.is = Failed{};
    } else {
        *first = op.kind == NodeKind::let ? spelling_.app(*second, *first, TermForm::let)
                                          : spelling_.app(*first, *second);
    }
    stack_.pop_back();
}

Symbol Evaluator::entry_name(Symbol written, const Site& site) const {
    const auto given = site.instance ? families_.parameter(*site.instance, written) : std::nullopt;
    const auto* term = given ? std::get_if<SpeltTerm>(&*given) : nullptr;
    return term != nullptr && spelling_.form(*term) == TermForm::free ? spelling_.name(*term)
                                                                      : written;
}

void Evaluator::term_name(const SurfaceNode& op) {
    const auto binders = std::span<const Symbol>(binders_).subspan(frames_.back().first_binder);
    if (const auto given = parameter(op.symbol());
        given && std::holds_alternative<SpeltTerm>(*given)) {
        const auto depth = static_cast<std::uint32_t>(binders.size());
        push(shifted(spelling_, std::get<SpeltTerm>(*given), depth), op.index);
        return;
    }
    const auto family = families_.find(Sort::term, op.symbol(), site().file);
    Variables* variables = site().variables;
    if (site().in_citation && !family) {
        push(spelling_.free(op.symbol()), op.index);
        return;
    }
    if (variables == nullptr && !family) {
        project_.report(unknown_.unbound(op, site().file, binders));
        push(Failed{});
        return;
    }
    if (variables != nullptr) {
        const bool known = variables->knows(op.symbol());
        const auto variable =
            variables->resolve(op.symbol(), static_cast<std::uint32_t>(binders.size()),
                               family && families_[*family].arity == 0);
        if (variable) {
            push(*variable);
            const auto is_variable = [&](Symbol name) { return variables->knows(name); };
            if (auto warning = known ? std::nullopt
                                     : unknown_.suspect(op, site().file, binders, is_variable)) {
                suspects.emplace_back(spelling_.meaning(*variable), std::move(*warning));
            }
            return;
        }
    }
    call(Sort::term, op, 0);
}

std::optional<Argument> Evaluator::as_argument(const Value& value, const Site& site) {
    if (const auto* number = std::get_if<std::uint64_t>(&value.is)) {
        return *number;
    }
    const auto* type = std::get_if<SpeltType>(&value.is);
    const auto* term = std::get_if<SpeltTerm>(&value.is);
    if (type != nullptr && !spelling_.has_blank(*type)) {
        return *type;
    }
    if (term != nullptr && !spelling_.has_blank(*term)) {
        return *term;
    }
    if (type != nullptr || term != nullptr) {
        complain({fault::misplaced_blank, at(value, site)}, site);
    } else if (const auto* weight = std::get_if<WeightId>(&value.is)) {
        complain({fault::not_a_number, at(value, site), {project_.store.weights[*weight]}}, site);
    } else if (std::holds_alternative<FormulaId>(value.is)) {
        return as_number(value, site);
    }
    return std::nullopt;
}

void Evaluator::call(Sort sort, const SurfaceNode& name, std::size_t count) {
    arguments_.clear();
    for (const Value& value : std::span(stack_).last(count)) {
        if (sort == Sort::type && std::holds_alternative<SpeltTerm>(value.is)) {
            refuse_as_type(value, site());
        } else if (const auto argument = as_argument(value, site())) {
            arguments_.push_back(*argument);
        }
    }
    stack_.resize(stack_.size() - count);
    const auto family = families_.find(sort, name.symbol(), site().file);
    if (!family) {
        project_.report(unknown_.unknown(sort, name.symbol(), at(name.index)));
    } else if (arguments_.size() == count) {
        if (const auto instance = families_.instantiate(*family, arguments_, at(name.index))) {
            use(*instance, name.index);
            return;
        }
    }
    push(Failed{}, name.index);
}

void Evaluator::use(InstanceId id, std::uint32_t node) {
    Instance& instance = families_[id];
    const Family& family = families_[instance.family];
    if (instance.stage == Stage::fresh && instance.is_opaque()) {
        make_opaque(id);
    }
    if (instance.status == Status::undecided) {
        throw Stopped();
    }
    if (instance.stage == Stage::done && instance.status == Status::valid) {
        family.sort == Sort::term ? push(SpeltTerm{instance.value}, node)
                                  : push(SpeltType{instance.value}, node);
    } else if (instance.stage != Stage::done &&
               families_.may_start(site().instance, id, at(node))) {
        enter(id, node);
    } else {
        if (frames_.size() == 1 && !broken_definition) {
            broken_definition = {instance.label, at(node)};
        }
        push(Failed{}, node);
    }
}

void Evaluator::enter(InstanceId id, std::uint32_t node) {
    Instance& instance = families_[id];
    const FileId file = families_[instance.family].file;
    instance.stage = Stage::running;
    frames_.push_back({{file, id},
                       &project_.tree(file),
                       instance.clause->body,
                       static_cast<std::uint32_t>(binders_.size()),
                       node});
    families_.refuse_if_endless(frames_.size() - 1, [&](std::size_t back) {
        return frames_[frames_.size() - 1 - back].site.instance.value();
    });
}

void Evaluator::leave() {
    const Frame frame = frames_.back();
    const Value result = pop();
    Instance& instance = families_[frame.site.instance.value()];
    instance.stage = Stage::done;
    if (const auto* term = std::get_if<SpeltTerm>(&result.is)) {
        // An abbreviation is closed, which an instance with terms for arguments need not be.
        const auto given = spelling_.arguments(instance.label);
        const bool has_terms = any_of(
            given, [](const Argument& one) { return std::holds_alternative<SpeltTerm>(one); });
        instance.value = raw(has_terms ? *term : spelling_.named(instance.label, *term));
    } else if (const auto type = as_type(result, frame.site)) {
        instance.value = raw(spelling_.named(instance.label, *type));
        spelling_.christen(spelling_.meaning(*type), instance.label);
    } else {
        instance.finish(Status::invalid);
    }
    frames_.pop_back();
    use(*frame.site.instance, frame.call_node);
}

} // namespace treeweigh
