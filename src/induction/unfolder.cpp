#include "induction/unfolder.hpp"

#include "core/fold.hpp"
#include "core/under_binders.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::induction {
namespace {

constexpr std::uint32_t deepest = 400;
constexpr std::int64_t far_offset = 16;
constexpr std::uint32_t most_work = 200'000;

template <class Wanted, class Variant>
const Wanted& must_be(const Variant& value, Obstacle otherwise) {
    require(std::holds_alternative<Wanted>(value), otherwise);
    return std::get<Wanted>(value);
}

const Value* value_of(const Opaque* opaque, const Bindings& bindings) {
    const auto* parameter = std::get_if<Parameter>(opaque);
    const auto entry = parameter == nullptr ? bindings.end() : bindings.find(parameter->name);
    return entry == bindings.end() ? nullptr : &entry->second;
}

/// A type that a flat file defines must be flat, which only a flat proof shows.
bool is_of_system(const Equation& clause, System system) {
    if (std::holds_alternative<std::vector<Step>>(clause.body)) {
        return clause.system == system;
    }
    return !std::holds_alternative<TypeId>(clause.body) || nests(clause.system) ||
           clause.system == system;
}

/// An instance that is to be unfolded before the one that led to it.
template <class Id>
struct Postponed {
    Call call;
};

/// The sum of the constants in its numbers, such as 200 for `U<n+200>`.
std::int64_t offset_of(const Call& call) {
    Polynomial sum;
    for (const Value& value : call.arguments) {
        if (const auto* number = std::get_if<Formula>(&value)) {
            sum = sum + number->line().with([](Unknown) { return Polynomial(); });
        }
    }
    return sum.integer().value_or(0);
}

} // namespace

Fit fit(const Match& pattern, const Polynomial& number) {
    const Polynomial excess = number - pattern.number;
    if (pattern.name ? excess.never_negative() : excess == 0) {
        return Fit::always;
    }
    const bool below = (-1 - excess).never_negative();
    const bool above = !pattern.name && (excess - 1).never_negative();
    return below || above ? Fit::never : Fit::sometimes;
}

std::vector<Symbol> unknown_numbers(std::span<const Value> values) {
    std::vector<Symbol> found;
    for (const Value& value : values) {
        if (const auto* number = std::get_if<Formula>(&value)) {
            for (const Polynomial& line : number->lines()) {
                for (const Unknown unknown : line.unknowns()) {
                    if (unknown.kind == Unknown::Kind::number) {
                        found.push_back(Symbol{unknown.id});
                    }
                }
            }
        }
    }
    return found;
}

Bounds count_or_nothing(const std::function<Bounds()>& work) {
    try {
        return work();
    } catch (const Unsettled&) {
        return Bounds::at_least({});
    } catch (const LimitReached& limit) {
        if (limit.limit() != Limit::number) {
            throw;
        }
        return Bounds::at_least({});
    }
}

/// Bounds the recursion of this file, and with it every unfolding that does not end.
class Unfolder::Deeper {
public:
    explicit Deeper(Unfolder& unfolder) : depth_(unfolder.depth_) {
        unfolder.store_.budget.poll();
        require(depth_ < deepest && ++unfolder.work_ < most_work, Obstacle::size);
        ++depth_;
    }
    Deeper(const Deeper&) = delete;
    Deeper& operator=(const Deeper&) = delete;
    ~Deeper() { --depth_; }

private:
    std::uint32_t& depth_;
};

Unfolder::Unfolder(const Setting& given, std::function<void(const Call&)> missing)
    : setting(given), store_(given.opaques.store()), missing_(std::move(missing)),
      norms_(given.opaques, [this](TypeId opaque) { return opaque_norm(opaque); }) {}

// NOLINTBEGIN(misc-no-recursion): each cycle passes a `Deeper`

TermId Unfolder::term(TermId term, const Bindings& bindings) {
    Frame frame{bindings};
    return this->term(term, frame, 0);
}

TypeId Unfolder::type(TypeId type, const Bindings& bindings) {
    Frame frame{bindings};
    return this->type(type, frame);
}

Call Unfolder::call(const Call& call, const Bindings& bindings) {
    Frame frame{bindings};
    return this->call(call, frame, 0);
}

Formula Unfolder::formula(const Formula& formula, const Bindings& bindings) {
    return this->formula(formula, bindings, Quantity::space);
}

Formula Unfolder::formula(const Formula& formula, const Bindings& bindings, Quantity quantity) {
    const Deeper deeper(*this);
    if (formula.lines().size() == 1 && formula.line().integer()) {
        return formula;
    }
    return formula.with(
        [&](Symbol name) {
            const auto entry = bindings.find(name);
            return entry == bindings.end()
                       ? Polynomial(Unknown::number(name))
                       : must_be<Formula>(entry->second, Obstacle::shape).line();
        },
        [&](TypeId inside) {
            const TypeId made = type(inside, bindings);
            return quantity == Quantity::space ? norm(made) : Formula(stars(made));
        });
}

Bounds Unfolder::bounds(const Bounds& bounds, const Bindings& bindings, Quantity quantity) {
    Bounds made = Bounds::at_least(formula(bounds.lower, bindings, quantity));
    if (bounds.upper) {
        made.upper = bounds.is_exact() ? made.lower : formula(*bounds.upper, bindings, quantity);
    }
    return made;
}

Polynomial Unfolder::natural(const Formula& number, const Bindings& bindings) {
    Frame frame{bindings};
    return std::get<Formula>(argument(number, frame, 0)).line();
}

Judgment Unfolder::judgment(const Judgment& judgment, const Bindings& bindings) {
    Frame frame{bindings};
    Env env;
    for (const auto& [variable, tree] : store_.envs.entries(judgment.env)) {
        env = store_.envs.join(env, store_.envs.single(variable, type(tree, frame)));
    }
    return {env, term(judgment.term, frame, 0), type(judgment.type, frame)};
}

Call Unfolder::call(const Call& call, Frame& frame, std::uint32_t binders) {
    Call made{call.family};
    for (const Value& value : call.arguments) {
        made.arguments.push_back(argument(value, frame, binders));
    }
    return made;
}

Value Unfolder::argument(const Value& value, Frame& frame, std::uint32_t binders) {
    if (const auto* written = std::get_if<TermId>(&value)) {
        require(!store_.terms.has_blank(*written), Obstacle::step);
        return term(*written, frame, binders);
    }
    if (const auto* written = std::get_if<TypeId>(&value)) {
        // The text does not say whether a parameter that stands alone is a type or a number.
        const Value* given = value_of(setting.opaques.find(*written), frame.bindings);
        if (given != nullptr && std::holds_alternative<Formula>(*given)) {
            return *given;
        }
        require(!store_.types.has_blank(*written), Obstacle::step);
        return type(*written, frame);
    }
    Value made = formula(std::get<Formula>(value), frame.bindings);
    const Formula& number = std::get<Formula>(made);
    require(number.is_number() && number.line().always_whole(), Obstacle::arithmetic);
    if (!number.line().never_negative()) {
        throw Unsettled(Obstacle::negative, unknown_numbers({&made, 1}));
    }
    return made;
}

TermId Unfolder::term(TermId term, Frame& frame, std::uint32_t binders) {
    Terms& terms = store_.terms;
    if (!terms.has_free(term)) {
        return term;
    }
    if (const auto known = frame.terms.find({term, binders}); known != frame.terms.end()) {
        return known->second;
    }
    const Deeper deeper(*this);
    TermId made = term;
    if (const auto opaque = setting.opaques.find(term)) {
        if (const auto* instance = std::get_if<Call>(&*opaque)) {
            made = unfold(call(*instance, frame, binders), terms_, &Unfolder::unfold_term);
        } else if (const Value* given = value_of(&*opaque, frame.bindings)) {
            made = shifted(must_be<TermId>(*given, Obstacle::shape), binders);
        }
    } else if (setting.opaques.starts_opaque(term)) {
        throw Unsettled(Obstacle::step);
    } else if (terms.kind(term) == TermKind::lam) {
        made = terms.lam(this->term(terms.body(term), frame, binders + 1));
    } else if (terms.kind(term) == TermKind::app) {
        const TermId function = this->term(terms.function(term), frame, binders);
        made = terms.app(function, this->term(terms.argument(term), frame, binders));
    }
    return frame.terms[{term, binders}] = made;
}

/// The same term under `by` more binders, none of which captures a variable of it.
TermId Unfolder::shifted(TermId term, std::uint32_t by) {
    Terms& terms = store_.terms;
    UnderBinders<TermId> memo;
    return with_dangling(terms, memo, term, 0, [&](TermId variable) {
        return terms.bound(terms.variable(variable).number + by);
    });
}

// A range may start far out, as `U<n+5000>` does. Its unfolding is then done in stretches, the
// innermost first, so the stack stays shallow.
template <class Id>
Id Unfolder::unfold(const Call& call, Unfolded<Id>& unfolded, Id (Unfolder::*once)(const Call&)) {
    if (const auto known = unfolded.known.find(call); known != unfolded.known.end()) {
        return known->second;
    }
    if (unfolded.is_busy) {
        if (depth_ > deepest / 2 && offset_of(call) > far_offset) {
            throw Postponed<Id>{call};
        }
        return unfolded.known[call] = (this->*once)(call);
    }
    for (std::vector waiting{call}; !waiting.empty();) {
        try {
            unfolded.is_busy = true;
            const Id made = (this->*once)(waiting.back());
            unfolded.is_busy = false;
            unfolded.known[waiting.back()] = made;
            waiting.pop_back();
        } catch (const Postponed<Id>& inner) {
            unfolded.is_busy = false;
            require(offset_of(inner.call) < offset_of(waiting.back()), Obstacle::size);
            waiting.push_back(inner.call);
        } catch (const Unsettled&) {
            unfolded.is_busy = false;
            throw;
        }
    }
    return unfolded.known.at(call);
}

TermId Unfolder::unfold_term(const Call& call) {
    const Choice choice = choose(call);
    if (choice.clause == nullptr) {
        need(call);
    }
    const bool stays =
        choice.clause == nullptr || std::holds_alternative<Shape>(choice.clause->body);
    return stays
               ? setting.opaques.term(call)
               : term(must_be<TermId>(choice.clause->body, Obstacle::arithmetic), choice.bindings);
}

TypeId Unfolder::type(TypeId type, Frame& frame) {
    const Types& types = store_.types;
    return fold(
        frame.types, type,
        [&](TypeId next, std::vector<TypeId>& out) {
            if (types.has_atoms(next) && types.has_halves(next)) {
                const auto [first, second] = types.halves(next);
                const bool is_splice = types.is_tree(next) && setting.opaques.is_items(second);
                out = is_splice ? std::vector{first} : std::vector{first, second};
            }
        },
        [&](TypeId next, std::span<const TypeId> parts) {
            return types.has_atoms(next) ? joined(next, parts, frame) : in_system(next);
        });
}

/// A type with no opaque part. Among unordered items a blank has no place.
TypeId Unfolder::in_system(TypeId type) {
    Types& types = store_.types;
    if (nests(setting.system) || Types::is_blank(type)) {
        return type;
    }
    require(types.has_blank(type) ? is_ordered(setting.system)
                                  : types.belongs(type, System::sequence),
            Obstacle::shape);
    return is_ordered(setting.system) ? type : types.sorted(type).value();
}

/// The type, from what its halves have become. The items σ are no type, and so no part.
TypeId Unfolder::joined(TypeId type, std::span<const TypeId> parts, Frame& frame) {
    Types& types = store_.types;
    const Opaques& opaques = setting.opaques;
    const Deeper deeper(*this);
    if (types.kind(type) == TypeKind::arrow) {
        require(shape(parts[1]) == Shape::linear, Obstacle::shape);
        return types.arrow(parts[0], parts[1]);
    }
    if (parts.size() == 2) {
        require(nests(setting.system) || shape(parts[1]) == Shape::linear, Obstacle::shape);
        return is_ordered(setting.system) ? types.append(parts[0], parts[1])
                                          : merged(parts[0], types.bracket(parts[1]));
    }
    if (parts.size() == 1) {
        const TypeId tree = opaque_type(*opaques.find(types.last(type)), frame);
        require(types.is_tree(tree), Obstacle::shape);
        return merged(parts[0], tree);
    }
    require(opaques.find(type) != nullptr && !opaques.is_items(type), Obstacle::shape);
    return opaque_type(*opaques.find(type), frame);
}

TypeId Unfolder::merged(TypeId left, TypeId right) {
    Types& types = store_.types;
    require(is_ordered(setting.system) || (!types.has_blank(left) && !types.has_blank(right)),
            Obstacle::shape);
    return types.join(left, right, setting.system);
}

TypeId Unfolder::opaque_type(const Opaque& opaque, Frame& frame) {
    if (const auto* instance = std::get_if<Call>(&opaque)) {
        return unfold(call(*instance, frame, 0), types_, &Unfolder::unfold_type);
    }
    const Shape wanted = std::get<Parameter>(opaque).shape;
    const Value* given = value_of(&opaque, frame.bindings);
    if (given == nullptr) {
        return setting.opaques.type(opaque, is_tree(wanted));
    }
    const TypeId made = must_be<TypeId>(*given, Obstacle::shape);
    require(wanted == Shape::any || implies(shape(made), wanted), Obstacle::shape);
    return made;
}

TypeId Unfolder::unfold_type(const Call& call) {
    if (call.family == Call::brackets) {
        require(nests(setting.system), Obstacle::shape);
        return setting.opaques.nested(
            must_be<TypeId>(call.arguments.at(0), Obstacle::shape),
            must_be<Formula>(call.arguments.at(1), Obstacle::shape).line());
    }
    const Choice choice = choose(call);
    const bool stays =
        choice.clause == nullptr || std::holds_alternative<Shape>(choice.clause->body);
    return stays
               ? setting.opaques.type(call, is_tree(shape(Opaque(call))))
               : type(must_be<TypeId>(choice.clause->body, Obstacle::arithmetic), choice.bindings);
}

Shape Unfolder::shape(const Opaque& opaque) {
    const auto* instance = std::get_if<Call>(&opaque);
    if (instance == nullptr) {
        return std::get<Parameter>(opaque).shape;
    }
    if (instance->family == Call::brackets) { // there may be no brackets, or some
        const Deeper deeper(*this);
        const Shape core = shape(std::get<TypeId>(instance->arguments[0]));
        return is_tree(core) ? core : Shape::any;
    }
    const Equation* clause = needs_.contains(*instance) ? nullptr : choose(*instance).clause;
    return clause != nullptr ? must_be<Shape>(clause->body, Obstacle::shape)
                             : setting.proof.lemmas[need(*instance).lemma].says.shape;
}

Shape Unfolder::shape(TypeId type) {
    const Opaques& opaques = setting.opaques;
    if (!store_.types.is_tree(type)) {
        return opaques.find(type) != nullptr ? shape(*opaques.find(type)) : Shape::linear;
    }
    for (const TypeId item : store_.types.items(type)) {
        if (!opaques.is_items(item) || shape(*opaques.find(item)) == Shape::filled) {
            return Shape::filled;
        }
    }
    return Shape::tree;
}

// Where a lemma gives only a lower bound, the weight is still itself, and no less than that.
Formula Unfolder::opaque_norm(TypeId type) {
    Formula itself{Polynomial(Unknown::norm(type))};
    const auto* instance =
        std::get_if<Call>(setting.opaques.find(setting.opaques.atom_of(type).value()));
    if (instance == nullptr || choose(*instance).clause != nullptr) {
        return itself;
    }
    const Need& use = need(*instance);
    const Bounds said = setting.proof.lemmas[use.lemma].says.weight;
    Formula norm = formula(said.lower, use.bindings);
    if (!said.is_exact()) {
        norm.raise(itself);
    }
    return norm;
}

Polynomial Unfolder::stars(TypeId type) {
    return count_stars(setting.opaques, type, stars_,
                       [this](TypeId opaque) { return opaque_stars(opaque); });
}

Polynomial Unfolder::opaque_stars(TypeId type) {
    const auto* instance =
        std::get_if<Call>(setting.opaques.find(setting.opaques.atom_of(type).value()));
    if (instance != nullptr && choose(*instance).clause == nullptr) {
        const Need& use = need(*instance);
        const Bounds said = setting.proof.lemmas[use.lemma].says.counts[Quantity::transitions];
        if (said.is_exact()) {
            return formula(said.lower, use.bindings, Quantity::transitions).line();
        }
    }
    return Polynomial(Unknown::norm(type));
}

Unfolder::Choice Unfolder::choose(const Call& call) {
    const Deeper deeper(*this);
    families_.insert(call.family);
    for (const Equation& clause : setting.program.at(call.family)) {
        require(clause.patterns.size() == call.arguments.size(), Obstacle::clause);
        require(is_of_system(clause, setting.system), Obstacle::system);
        Choice choice{&clause};
        Fit worst = Fit::always;
        for (std::size_t i = 0; i < clause.patterns.size(); ++i) {
            const Match& pattern = clause.patterns[i];
            Value value = call.arguments[i];
            Fit here = pattern.name && pattern.number == 0 ? Fit::always : Fit::never;
            if (auto* number = std::get_if<Formula>(&value)) {
                here = fit(pattern, number->line());
                *number = Formula(number->line() - pattern.number);
            }
            if (here == Fit::sometimes && worst == Fit::always) {
                choice.in_the_way = unknown_numbers({&value, 1});
            }
            worst = std::max(worst, here);
            if (pattern.name) {
                choice.bindings.emplace(*pattern.name, std::move(value));
            }
        }
        if (worst == Fit::sometimes) {
            return {nullptr, {}, choice.in_the_way};
        }
        if (worst == Fit::always) {
            if (!clause.mentions.empty()) {
                this->call({call.family, clause.mentions}, choice.bindings);
            }
            return choice;
        }
    }
    return {nullptr, {}, unknown_numbers(call.arguments)};
}

// The bindings are a guess. What counts is that they make the head into the call.
std::optional<Bindings> Unfolder::instance_of(const Call& head, const Call& call) {
    if (head.family != call.family || head.arguments.size() != call.arguments.size()) {
        return std::nullopt;
    }
    const Opaques& opaques = setting.opaques;
    Bindings bindings;
    for (std::size_t i = 0; i < head.arguments.size(); ++i) {
        const Value& own = head.arguments[i];
        const Value& given = call.arguments[i];
        std::optional<Opaque> opaque;
        if (own.index() != given.index()) {
            return std::nullopt;
        }
        if (const auto* term = std::get_if<TermId>(&own)) {
            opaque = opaques.find(*term);
        } else if (const auto* type = std::get_if<TypeId>(&own)) {
            const auto atom = opaques.atom_of(*type);
            opaque = atom ? std::optional(*opaques.find(*atom)) : std::nullopt;
        } else if (const auto names = unknown_numbers({&own, 1}); names.size() == 1) {
            const Polynomial number = std::get<Formula>(given).line() +
                                      Polynomial(Unknown::number(names.front())) -
                                      std::get<Formula>(own).line();
            if (number.never_negative() && number.always_whole()) {
                bindings.emplace(names.front(), Formula(number));
            }
        }
        if (opaque && std::holds_alternative<Parameter>(*opaque)) {
            bindings.emplace(std::get<Parameter>(*opaque).name, given);
        }
    }
    try {
        return this->call(head, bindings) == call ? std::optional(bindings) : std::nullopt;
    } catch (const Unsettled&) {
        return std::nullopt;
    }
}

const Need& Unfolder::need(const Call& call) {
    if (const auto known = needs_.find(call); known != needs_.end()) {
        return known->second;
    }
    const Deeper deeper(*this);
    const std::deque<Lemma>& lemmas = setting.proof.lemmas;
    bool asked = !missing_;
    for (std::size_t index = 0;; ++index) {
        if (index == lemmas.size() && !std::exchange(asked, true)) {
            missing_(call);
        }
        if (index >= lemmas.size()) {
            throw Unsettled(Obstacle::lemma, unknown_numbers(call.arguments));
        }
        if (auto bindings = instance_of(lemmas[index].head, call)) {
            return needs_[call] = {index, std::move(*bindings)};
        }
    }
}

// NOLINTEND(misc-no-recursion)

} // namespace treeweigh::induction
