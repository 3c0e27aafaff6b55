#include "resolve/evaluator.hpp"

#include "core/lists.hpp"
#include "problems/reading.hpp"
#include "resolve/arithmetic.hpp"
#include "resolve/brackets.hpp"
#include "resolve/endless.hpp"
#include "syntax/rewrite.hpp"
#include "syntax/symbolic.hpp"

#include <string>
#include <utility>

namespace treeweigh {

Evaluator::Evaluator(Families& families, UnknownNames& unknown, StuckShapes shape_of_stuck)
    : project_(families.project()), spelling_(project_.spelling), families_(families),
      unknown_(unknown), values_(families), shape_of_stuck_(std::move(shape_of_stuck)) {}

Resolver Evaluator::resolver_at(const Site& site) const {
    return {families_, project_.tree(site.file),
            site.instance ? families_[*site.instance].clause : nullptr,
            site.index != nullptr ? std::optional(site.index->name) : std::nullopt};
}

std::span<const Value> Evaluator::run(Range code, const Site& site) {
    stack_.clear();
    binders_.clear();
    frames_.clear();
    frames_.push_back({site, resolver_at(site), code, 0, 0});
    finish();
    return stack_;
}

std::optional<SpeltTerm> Evaluator::term(Range code, const Site& site) {
    const auto* term = std::get_if<SpeltTerm>(&run(code, site).back().is);
    return term != nullptr ? std::optional(*term) : std::nullopt;
}

std::optional<SpeltType> Evaluator::type(Range code, const Site& site) {
    return values_.as_type(run(code, site).back(), site);
}

std::optional<Argument> Evaluator::natural(Range code, const Site& site) {
    return values_.as_natural(run(code, site).back(), site);
}

const Value& Evaluator::claim(Range code, Site site) {
    site.in_claim = true;
    return run(code, site).back();
}

std::optional<WeightId> Evaluator::weight(Range code, const Site& site) {
    const auto found = values_.as_weight(claim(code, site), site);
    return found ? std::optional(project_.store.weights.intern(*found)) : std::nullopt;
}

const induction::Formula* Evaluator::formula(Range code, const Site& site) {
    return values_.as_formula(claim(code, site), site);
}

std::optional<Argument> Evaluator::parameter(Symbol name, const Site& site) const {
    const auto position = resolver_at(site).parameter(name);
    return position ? std::optional(families_.parameter(site.instance.value(), *position))
                    : std::nullopt;
}

Symbol Evaluator::entry_name(Symbol written, const Site& site) const {
    const auto given = parameter(written, site);
    const auto* term = given ? std::get_if<SpeltTerm>(&*given) : nullptr;
    return term != nullptr && spelling_.form(*term) == TermForm::free ? spelling_.name(*term)
                                                                      : written;
}

SpeltType Evaluator::as_tree_if_blank(SpeltType type) {
    return spelling_.meaning(type) == Types::blank ? spelling_.plain(Types::blank_tree) : type;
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
                execute(frame.resolver.tree().node(frame.code.begin++));
            } else if (frames_.size() > 1) {
                leave();
            } else {
                return;
            }
        }
    } catch (const LimitReached& limit) {
        const std::optional<InstanceId> inside = site().instance;
        abandon_frames();
        if (inside) {
            throw LimitInInstance(limit, *inside);
        }
        throw LimitReached(limit); // and not the instance of some other evaluator
    } catch (...) {
        abandon_frames();
        throw;
    }
}

void Evaluator::abandon_frames() {
    for (; frames_.size() > 1; frames_.pop_back()) {
        families_[site().instance.value()].finish(Status::undecided);
    }
}

Value Evaluator::pop() {
    const Value top = stack_.back();
    stack_.pop_back();
    return top;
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
    case NodeKind::number: return push(resolver().tree().number(op), op.index);
    case NodeKind::factor: return factor(op);
    case NodeKind::plus:
    case NodeKind::times:
    case NodeKind::max:
    case NodeKind::nest:
    case NodeKind::splice:
    case NodeKind::minus:
    case NodeKind::over:
    case NodeKind::power:
    case NodeKind::norm:
    case NodeKind::upto:
    case NodeKind::onward: return operator_node(op);
    case NodeKind::count:
        // The arguments of a citation stay on the stack, for the elaborator.
        if (const SurfaceNode name = resolver().tree().node(frames_.back().code.begin++);
            name.kind != NodeKind::cite) {
            call(name, resolver().resolve(name).family, op.payload);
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

void Evaluator::call(const SurfaceNode& name, std::optional<FamilyId> family, std::size_t count) {
    const Sort sort = sort_named_by(name.kind).value();
    arguments_.clear();
    for (const Value& value : std::span(stack_).last(count)) {
        if (sort == Sort::type && std::holds_alternative<SpeltTerm>(value.is)) {
            values_.refuse_as_type(value, site());
        } else if (const auto argument = values_.as_argument(value, site())) {
            arguments_.push_back(*argument);
        }
    }
    stack_.resize(stack_.size() - count);
    if (!family) {
        families_.report(unknown_.unknown(sort, name.symbol(), at(name.index)));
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
        make_opaque(families_, id, shape_of_stuck_);
    }
    if (instance.status == Status::undecided) {
        throw Stopped();
    }
    if (instance.stage == Stage::done && instance.status == Status::valid) {
        family.sort == Sort::term ? push(SpeltTerm{instance.value}, node)
                                  : push(SpeltType{instance.value}, node);
    } else if (instance.stage != Stage::done &&
               may_start(families_, site().instance, id, at(node))) {
        enter(id, node);
    } else {
        if (Remarks* remarks = site().remarks; remarks != nullptr && !remarks->broken_definition) {
            remarks->broken_definition = {instance.label, at(node)};
        }
        push(Failed{}, node);
    }
}

void Evaluator::enter(InstanceId id, std::uint32_t node) {
    Instance& instance = families_[id];
    const FileId file = families_[instance.family].file;
    instance.stage = Stage::running;
    frames_.push_back({{file, id},
                       Resolver(families_, project_.tree(file), instance.clause),
                       instance.clause->body,
                       static_cast<std::uint32_t>(binders_.size()),
                       node});
    refuse_if_endless(families_, frames_.size() - 1, [&](std::size_t back) {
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
    } else if (const auto type = values_.as_type(result, frame.site)) {
        instance.value = raw(spelling_.named(instance.label, *type));
        spelling_.christen(spelling_.meaning(*type), instance.label);
    } else {
        instance.finish(Status::invalid);
    }
    frames_.pop_back();
    use(*frame.site.instance, frame.call_node);
}

Argument Evaluator::local(const Referent& referent, Symbol name) const {
    if (referent.parameter) {
        return families_.parameter(site().instance.value(), *referent.parameter);
    }
    if (site().index != nullptr && site().index->name == name) {
        return site().index->value;
    }
    return project_.symbolic().argument(induction::Polynomial(induction::Unknown::number(name)));
}

void Evaluator::term_name(const SurfaceNode& op) {
    const auto binders = std::span<const Symbol>(binders_).subspan(frames_.back().first_binder);
    const Referent referent = resolver().resolve(op);
    if (referent.parameter) {
        const Argument given = local(referent, op.symbol());
        if (const auto* term = std::get_if<SpeltTerm>(&given)) {
            push(shifted(spelling_, *term, static_cast<std::uint32_t>(binders.size())), op.index);
            return;
        }
    }
    const std::optional<FamilyId> family = referent.family;
    Variables* variables = site().variables;
    if (site().in_citation && !family) {
        push(spelling_.free(op.symbol()), op.index);
        return;
    }
    if (variables == nullptr && !family) {
        families_.report(unknown_.unbound(op, site().file, binders));
        push(Failed{});
        return;
    }
    if (variables != nullptr) {
        const bool known = site().remarks == nullptr || variables->knows(op.symbol());
        const auto variable =
            variables->resolve(op.symbol(), static_cast<std::uint32_t>(binders.size()),
                               family && families_[*family].arity == 0);
        if (variable) {
            push(*variable);
            const auto is_variable = [&](Symbol name) { return variables->knows(name); };
            if (auto warning = known ? std::nullopt
                                     : unknown_.suspect(op, site().file, binders, is_variable)) {
                site().remarks->suspects.emplace_back(spelling_.meaning(*variable),
                                                      std::move(*warning));
            }
            return;
        }
    }
    call(op, family, 0);
}

void Evaluator::word(const SurfaceNode& op) {
    if (const Referent referent = resolver().resolve(op); referent.is_local()) {
        stack_.push_back(values_.of(local(referent, op.symbol()), op.index));
    } else {
        call(op, referent.family, 0);
    }
}

void Evaluator::factor(const SurfaceNode& op) {
    const std::vector<Symbol> names = resolver().factors(op.symbol());
    if (names.empty()) {
        values_.complain({fault::unknown_name,
                          at(op.index),
                          {std::string("parameter"), project_.quote(op.symbol())}},
                         site());
        push(Failed{}, op.index);
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
        const Referent referent = resolver().resolve(op.kind, names[i]);
        if (!referent.is_local()) {
            stack_.push_back(values_.of(Weight(one_pointer), op.index));
        } else if (site().in_claim && project_.store.symbols.text(names[i]) == "X") {
            values_.complain({fault::parameter_called_x, at(op.index)}, site());
            push(Failed{}, op.index);
        } else {
            stack_.push_back(values_.of(local(referent, names[i]), op.index));
        }
        if (i > 0) {
            operator_node({NodeKind::times, 0, op.index});
        }
    }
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

void Evaluator::tree(const SurfaceNode& op) {
    std::optional<SpeltType> made = spelling_.plain(Types::empty);
    for (const Value& value : std::span(stack_).last(op.payload)) {
        const auto item = values_.as_type(value, site());
        if (!made || !item) {
            made.reset();
        } else if (resolver().tree().node(value.node).kind == NodeKind::splice) {
            made = concatenated(spelling_, *made, *item);
        } else {
            made = spelling_.append(*made, *item);
        }
    }
    stack_.resize(stack_.size() - op.payload);
    made ? push(*made, op.index) : push(Failed{}, op.index);
}

void Evaluator::arrow() {
    const Types& types = project_.store.types;
    Value& result = stack_[stack_.size() - 2];
    const auto written = values_.as_type(result, site());
    const auto target = values_.as_type(stack_.back(), site());
    const std::uint32_t target_node = stack_.back().node;
    stack_.pop_back();
    result.is = Failed{};
    if (!written || !target) {
        return;
    }
    const SpeltType source = as_tree_if_blank(*written);
    if (!types.is_tree(spelling_.meaning(source))) {
        const SpeltType mended = spelling_.append(spelling_.plain(Types::empty), source);
        values_.complain(Problem(fault::source_not_a_tree, at(result.node), {Printable(source)})
                             .hint(hint::bracket_the_type, {Printable(mended)}),
                         site());
    } else if (!types.is_linear(spelling_.meaning(*target))) {
        values_.complain({fault::target_not_linear, at(target_node), {Printable(*target)}}, site());
    } else {
        result.is = spelling_.arrow(source, *target);
    }
}

void Evaluator::operator_node(const SurfaceNode& op) {
    const Value last = pop();
    if (op.kind == NodeKind::norm) {
        stack_.push_back(norm_of(values_, last, op.index, site()));
    } else if (op.kind == NodeKind::splice) {
        stack_.push_back(splice(values_, last, op.index, site()));
    } else if (op.kind == NodeKind::nest) {
        stack_.back() = nest(values_, stack_.back(), last, site());
    } else if (op.kind == NodeKind::onward) {
        stack_.push_back(interval_of(values_, last, std::nullopt, site()));
    } else if (op.kind == NodeKind::upto) {
        stack_.back() = interval_of(values_, stack_.back(), last, site());
    } else {
        stack_.back() = calculate(values_, op.kind, stack_.back(), last, site());
    }
}

void Evaluator::blank(const SurfaceNode& op, Value value) {
    if (site().variables == nullptr) {
        values_.complain({fault::misplaced_blank, at(op.index)}, site());
        value.is = Failed{};
    }
    stack_.push_back(value);
}

} // namespace treeweigh
