#include "prove/definitions.hpp"

#include "core/lists.hpp"
#include "elaborate/refute.hpp"
#include "resolve/arithmetic.hpp"
#include "resolve/resolver.hpp"
#include "syntax/symbolic.hpp"

namespace treeweigh {
namespace {

using induction::Call;
using induction::Formula;
using induction::Obstacle;
using induction::Parameter;
using induction::Polynomial;
using induction::Unknown;

/// Throws `Unsettled` for text that has an error, or that has no such form.
class ClauseReader {
public:
    ClauseReader(Project& project, const Families& families, const Family& family,
                 const Clause& clause, std::set<std::uint32_t>& refers_to)
        : store_(project.store), opaques_(project.symbolic().opaques), families_(families),
          syntax_(project.tree(family.file)), clause_(clause),
          resolver_(families, syntax_, &clause), refers_to_(refers_to) {}

    void read(induction::Equation& equation) {
        equation.system = syntax_.system.types;
        if (clause_.sort == Sort::atom || clause_.opaque) {
            equation.body = clause_.opaque ? induction::Shape::filled : induction::Shape::linear;
        } else if (clause_.sort == Sort::term) {
            equation.body = read_as<TermId>(clause_.body);
        } else if (clause_.sort == Sort::type) {
            equation.body = whole(read_as<TypeId>(clause_.body));
        } else {
            std::vector<induction::Step> steps;
            for (std::uint32_t index = clause_.body.begin; index < clause_.body.end; ++index) {
                steps.push_back(read_step(index));
            }
            equation.body = std::move(steps);
        }
        equation.mentions.assign(mentions_.begin(), mentions_.end());
    }

private:
    induction::Step read_step(std::uint32_t index) {
        const WrittenStep& written = syntax_.steps[index];
        induction::Step step;
        for (std::uint32_t next = index + 1; next < written.after;
             next = syntax_.steps[next].after) {
            ++step.premises;
        }
        step.is_spliced = written.is_spliced;
        step.term = store_.terms.blank();
        listed_.clear();
        if (written.has_judgment()) {
            read_env(written, step);
            step.term = read_as<TermId>(written.term());
            step.type = read_as<TypeId>(written.type());
        }
        listed_.clear();
        for (const auto& [quantity, relation, value] : syntax_.claims(written)) {
            require(!resolver_.parameter(store_.symbols.intern("X")), Obstacle::arithmetic);
            const auto claimed = read_as<Formula>(value);
            require(quantity == Quantity::space || is_a_count(value, claimed),
                    Obstacle::arithmetic);
            step.claims.push_back({quantity, allowed_by(relation, claimed)});
        }
        if (written.by == Justification::rule) {
            step.rule = written.rule;
            if (!written.repeats().empty()) {
                step.repeats = read_as<Formula>(written.repeats());
            }
        } else if (written.by == Justification::citation) {
            run(written.citation());
            step.cited = std::move(cited_);
        } else {
            require(written.by != Justification::misspelt, Obstacle::step);
        }
        return step;
    }

    /// It has no X and no norm, not even one that cancels.
    [[nodiscard]] bool is_a_count(Range code, const Formula& claimed) const {
        bool is_number = claimed.is_number();
        each_node(syntax_, code, [&](SurfaceNode node) {
            is_number = is_number && node.kind != NodeKind::norm &&
                        (node.kind != NodeKind::factor ||
                         !contains(resolver_.factors(node.symbol()), store_.symbols.intern("X")));
        });
        return is_number;
    }

    [[nodiscard]] bool lists_an_item(Range type) const {
        return syntax_.root(type).kind == NodeKind::tree &&
               any_of(syntax_.children(type),
                      [&](Range item) { return syntax_.root(item).kind != NodeKind::splice; });
    }

    void read_env(const WrittenStep& written, induction::Step& step) {
        if (syntax_.has_blank_env(written)) {
            return;
        }
        std::vector<EnvEntry> entries;
        for (const Range entry : syntax_.entries(written)) {
            const Symbol name = syntax_.root(entry).symbol();
            const Range type{entry.begin, entry.end - 1};
            entries.push_back({Variable::with_name(name), as_tree(read_as<TypeId>(type))});
            // An entry hides a definition only where it is not empty.
            require(!plain_term(name) || lists_an_item(type), Obstacle::emptiness);
            listed_.insert(name);
        }
        step.env = std::move(entries);
    }

    template <class Wanted>
    Wanted read_as(Range code) {
        run(code);
        return pop<Wanted>();
    }

    template <class Wanted>
    Wanted pop() {
        require(!stack_.empty() && std::holds_alternative<Wanted>(stack_.back()), Obstacle::shape);
        Wanted top = std::get<Wanted>(std::move(stack_.back()));
        stack_.pop_back();
        return top;
    }

    void run(Range code) {
        stack_.clear();
        spliced_.clear();
        each_node(syntax_, code, [&](SurfaceNode node) { execute(node); });
    }

    void execute(SurfaceNode node) {
        Terms& terms = store_.terms;
        switch (node.kind) {
        case NodeKind::bound: return push(terms.bound(node.payload));
        case NodeKind::name:
        case NodeKind::own_name: return push(term_name(node));
        case NodeKind::term_call: return push(opaques_.term(call(node, count_)));
        case NodeKind::lam: return push(terms.lam(pop<TermId>()));
        case NodeKind::app:
        case NodeKind::let: {
            const auto last = pop<TermId>();
            const auto first = pop<TermId>();
            return push(node.kind == NodeKind::app ? terms.app(first, last)
                                                   : terms.app(terms.lam(last), first));
        }
        case NodeKind::blank_term:
            require(clause_.sort == Sort::derivation, Obstacle::step);
            return push(terms.blank());
        case NodeKind::star: return push(Types::star);
        case NodeKind::blank_type: return push(Types::blank);
        case NodeKind::tree: return tree(node.payload);
        case NodeKind::splice: {
            const TypeId spliced = as_tree(pop<TypeId>());
            require(spliced != Types::blank_tree, Obstacle::shape);
            spliced_.insert(stack_.size());
            return push(spliced);
        }
        case NodeKind::nest: return nest();
        case NodeKind::arrow: {
            const auto target = pop<TypeId>();
            const TypeId source = as_tree(pop<TypeId>());
            require(store_.types.is_linear(target), Obstacle::shape);
            return push(store_.types.arrow(source, target));
        }
        case NodeKind::word:
            return push(resolver_.resolve(node).parameter
                            ? opaques_.type(Parameter{node.symbol()}, false)
                            : opaques_.type(call(node, 0), false));
        case NodeKind::type_call: return push(opaques_.type(call(node, count_), false));
        case NodeKind::number:
            return push(Formula(Polynomial(static_cast<std::int64_t>(syntax_.number(node)))));
        case NodeKind::factor: return push(factor(node.symbol()));
        case NodeKind::norm: {
            const TypeId type = whole(pop<TypeId>());
            mentions_.insert(type);
            return push(unchanged_norm(type));
        }
        case NodeKind::plus:
        case NodeKind::minus:
        case NodeKind::times:
        case NodeKind::over:
        case NodeKind::power:
        case NodeKind::max: {
            const auto right = pop<Formula>();
            if (node.kind == NodeKind::power) {
                mentions_.insert(right);
            }
            return push(operate(node.kind, pop<Formula>(), right));
        }
        case NodeKind::count: count_ = node.payload; return;
        case NodeKind::cite: cited_ = call(node, count_); return;
        case NodeKind::bind:
        case NodeKind::group:
        case NodeKind::entry:
        case NodeKind::blank_env:
        case NodeKind::upto:
        case NodeKind::onward: return;
        }
    }

    void push(induction::Value value) { stack_.push_back(std::move(value)); }

    [[nodiscard]] bool plain_term(Symbol name) const {
        const auto family = resolver_.resolve(NodeKind::name, name).family;
        return family && families_[*family].arity == 0;
    }

    // A parameter that turns out to be no term does not hide the name. The checker then gives up,
    // unless the pattern shows that it is a number.
    TermId term_name(SurfaceNode node) {
        const Symbol name = node.symbol();
        if (resolver_.resolve(node).parameter) {
            return opaques_.term(Parameter{name});
        }
        if (clause_.sort != Sort::derivation || (plain_term(name) && !listed_.contains(name))) {
            return opaques_.term(call(node, 0));
        }
        return store_.terms.var(Variable::with_name(name));
    }

    Call call(SurfaceNode name, std::size_t count) {
        const auto family = resolver_.resolve(name).family;
        require(family && families_[*family].arity == count, Obstacle::clause);
        const auto first = stack_.end() - static_cast<std::ptrdiff_t>(count);
        Call made{families_.number(family.value()), {first, stack_.end()}};
        stack_.erase(first, stack_.end());
        for (const induction::Value& argument : made.arguments) {
            require(name.kind != NodeKind::type_call || !std::holds_alternative<TermId>(argument),
                    Obstacle::shape);
        }
        refers_to_.insert(made.family);
        return made;
    }

    void tree(std::uint32_t count) {
        Types& types = store_.types;
        TypeId made = Types::empty;
        const std::size_t first = stack_.size() - count;
        for (std::size_t place = first; place < stack_.size(); ++place) {
            require(std::holds_alternative<TypeId>(stack_[place]), Obstacle::shape);
            const auto item = std::get<TypeId>(stack_[place]);
            made = spliced_.erase(place) > 0 ? types.concatenate(made, item)
                                             : types.append(made, item);
        }
        stack_.resize(first);
        push(made);
    }

    // Only a lone item can do without its brackets, so any other tree keeps one pair.
    void nest() {
        const auto times = pop<Formula>();
        const TypeId written = whole(pop<TypeId>());
        const Types& types = store_.types;
        const bool is_lone = written != Types::empty && types.front(written) == Types::empty &&
                             !opaques_.is_items(types.last(written));
        push(opaques_.type(is_lone
                               ? Call{Call::brackets, {types.last(written), times}}
                               : Call{Call::brackets, {written, times - Formula(Polynomial(1))}},
                           false));
    }

    /// Where only a tree can stand.
    TypeId as_tree(TypeId type) {
        if (const induction::Opaque* opaque = opaques_.find(type)) {
            return opaques_.type(*opaque, true);
        }
        require(type == Types::blank || store_.types.is_tree(type), Obstacle::shape);
        return type == Types::blank ? Types::blank_tree : type;
    }

    [[nodiscard]] TypeId whole(TypeId type) const {
        require(!store_.types.has_blank(type), Obstacle::shape);
        return type;
    }

    Formula factor(Symbol written) {
        const std::vector<Symbol> names = resolver_.factors(written);
        require(!names.empty(), Obstacle::arithmetic);
        Formula product(Polynomial(1));
        for (const Symbol name : names) {
            const Referent referent = resolver_.resolve(NodeKind::factor, name);
            require(!referent.is_index, Obstacle::arithmetic);
            const bool is_number = referent.parameter.has_value();
            const Formula one(is_number ? unchanged_number(name) : Polynomial(Unknown::pointer()));
            if (is_number) {
                mentions_.insert(one);
            }
            product = product * one;
        }
        return product;
    }

    Store& store_;
    induction::Opaques& opaques_;
    const Families& families_;
    const SurfaceTree& syntax_;
    const Clause& clause_;
    Resolver resolver_;
    std::set<std::uint32_t>& refers_to_;
    std::vector<induction::Value> stack_;
    std::set<std::size_t> spliced_; ///< places on the stack
    std::set<induction::Value> mentions_;
    std::set<Symbol> listed_; ///< by the environment of the judgment in hand
    std::uint32_t count_ = 0; ///< of the arguments of the next name
    Call cited_;
};

} // namespace

void Definitions::add(std::uint32_t family) {
    for (std::vector<std::uint32_t> rest{family}; !rest.empty();) {
        const std::uint32_t number = rest.back();
        rest.pop_back();
        if (program_.contains(number)) {
            continue;
        }
        const Family& defined = this->family(number);
        std::set<std::uint32_t>& refers_to = refers_to_[number];
        std::vector<induction::Equation> equations; // none, if the family has an error
        for (std::size_t i = 0; defined.status == Status::valid && i < defined.clauses.size();
             ++i) {
            const Clause& clause = *defined.clauses[i];
            induction::Equation& equation = equations.emplace_back();
            for (const Pattern& pattern : families_.patterns(defined.file, clause)) {
                equation.patterns.push_back(
                    {pattern.name, static_cast<std::int64_t>(pattern.number)});
            }
            try {
                ClauseReader(project_, families_, defined, clause, refers_to).read(equation);
            } catch (const induction::Unsettled&) {
                // It has no body, so no proof can use it.
            }
        }
        program_.emplace(number, std::move(equations));
        rest.insert(rest.end(), refers_to.begin(), refers_to.end());
    }
}

std::set<std::uint32_t> Definitions::reach(std::uint32_t from) const {
    std::set<std::uint32_t> found;
    for (std::vector<std::uint32_t> rest{from}; !rest.empty();) {
        const std::uint32_t next = rest.back();
        rest.pop_back();
        for (const std::uint32_t other : refers_to_.at(next)) {
            if (found.insert(other).second) {
                rest.push_back(other);
            }
        }
    }
    return found;
}

bool Definitions::is_of_a_paper(std::uint32_t number) const {
    return project_.tree(family(number).file).schematic;
}

bool Definitions::leaves_something_open(std::uint32_t number) const {
    std::set<std::uint32_t> families = reach(number);
    families.insert(number);
    return any_of(families, [&](std::uint32_t other) {
        const Family& defined = family(other);
        return any_of(defined.clauses, [&](const Clause* clause) {
            if (clause->sort != Sort::derivation) {
                return clause->sort == Sort::atom || clause->opaque;
            }
            return any_of(
                std::span(project_.tree(defined.file).steps)
                    .subspan(clause->body.begin, clause->body.size()),
                [](const WrittenStep& step) { return step.by == Justification::assumed; });
        });
    });
}

std::set<std::int64_t> Definitions::pattern_numbers(std::uint32_t number) const {
    std::set<std::uint32_t> families = reach(number);
    families.insert(number);
    std::set<std::int64_t> found;
    for (const std::uint32_t other : families) {
        for (const induction::Equation& clause : program_.at(other)) {
            for (const induction::Match& pattern : clause.patterns) {
                found.insert(pattern.number);
            }
        }
    }
    return found;
}

std::vector<Symbol> Definitions::parameter_names(std::uint32_t number) const {
    const Family& defined = family(number);
    Symbols& symbols = project_.store.symbols;
    std::vector<Symbol> names;
    for (std::size_t i = 0; i < defined.arity; ++i) {
        Symbol name = symbols.intern("n");
        for (const Clause* clause : defined.general) {
            name = families_.patterns(defined.file, *clause)[i].name.value_or(name);
        }
        // In a formula, X is the size of a pointer.
        while (symbols.text(name) == "X" || contains(names, name)) {
            name = symbols.intern(std::string(symbols.text(name)) + "'");
        }
        names.push_back(name);
    }
    return names;
}

} // namespace treeweigh
