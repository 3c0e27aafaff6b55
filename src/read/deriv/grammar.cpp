#include "read/deriv/grammar.hpp"

#include "read/deriv/tokens.hpp"

namespace treeweigh {
namespace grammar {

using namespace tokens;
using B = Actions;
using x3::eps;

// `a > b` commits: once `a` has matched, a failure of `b` is an error that names `b`.

constexpr auto turnstile = symbol<"|-", "⊢">("`|-`", &Notation::turnstile, "vdash");
constexpr auto arrow = symbol<"->", "→">("`->`", &Notation::arrow, "to rightarrow");
constexpr auto thin_star = symbol<"*", "⋆">("`*`", &Notation::star, "star ast");
constexpr auto black_star = symbol<"*", "★">("`*`", &Notation::star);
constexpr auto at_least = symbol<">=", "≥">("`>=`", nullptr, "geq ge");
constexpr auto at_most = symbol<"<=", "≤">("`<=`", nullptr, "leq le");
constexpr auto bars = symbol<"||", "‖">("`||`", nullptr, "Vert lVert rVert");
constexpr auto times = symbol<"*", "·">("`*`", nullptr, "cdot");
constexpr auto no_items = symbol<".", "·">("`·`", nullptr, "cdot");
constexpr auto no_entries = symbol<"∅", "∅">("`∅`", nullptr, "emptyset varnothing");
constexpr auto upto = symbol<"..", "…">("`..`");
constexpr auto dots = symbol<"...", "…">("`…`", nullptr, "dots ldots");
constexpr auto max_word = symbol<"max", "max">("`max`", nullptr, "max");
constexpr auto blank = keyword<"_">("`_`");
constexpr auto in = keyword<"in">("`;` or `in`");

constexpr auto comma = mark<','>("`,`");
constexpr auto colon = mark<':'>("`:`");
constexpr auto semicolon = mark<';'>("`;`");

constexpr auto caret = mark<'^'>("`^`");
constexpr auto plus = mark<'+'>("`+`");
constexpr auto open_round = mark<'('>("`(`");
constexpr auto close_round = mark<')'>("`)`");
constexpr auto open_angle = mark<'<'>("`<`");
constexpr auto close_angle = mark<'>'>("`,` or `>`");
constexpr auto open_curly = mark<'{'>("`{`");

constexpr x3::rule<class TermRule> term = "a term";
constexpr x3::rule<class BindingRule> binding = "a binding such as `a = t`";
constexpr x3::rule<class BinderRule> binder = "the name of a variable";
constexpr x3::rule<class BinderTermRule> binder_term = "a term";
constexpr x3::rule<class TermAtomRule> term_atom = "a term";
constexpr x3::rule<class TypeRule> type = "a type";
constexpr x3::rule<class TypeAtomRule> type_atom = "a type";
constexpr x3::rule<class SumRule> sum = "a number or a weight";
constexpr x3::rule<class ProductRule> product = "a number or a weight";
constexpr x3::rule<class FactorRule> factor = "a number or a weight";
constexpr x3::rule<class BaseRule> base = "a number or a weight";
constexpr x3::rule<class ArgRule> argument = "a number, a type or a term";
constexpr x3::rule<class ArgumentsRule> arguments = "arguments";
constexpr x3::rule<class WeightClaimRule> claim = "a weight in braces, as in `|-{3X}`";
constexpr x3::rule<class TreeItemRule> tree_item = "a type";
constexpr x3::rule<class ExponentRule> exponent = "a number, as in `^3`, `^k` or `^(k+1)`";
constexpr x3::rule<class FirstClaimRule> first_claim = "a number or a weight";
constexpr x3::rule<class NamedClaimRule> named_claim = "a count, as in `transitions = 4`";
constexpr x3::rule<class BoundRule> bound = "`=`, `<=` or `>=`";
constexpr x3::rule<class MaximumRule> maximum = "`(`";
constexpr x3::rule<class EntryRule> entry = "a variable and its type";
constexpr x3::rule<class ReasonRule> justification =
    "a rule, the name of a derivation, `?` or `auto`";
constexpr x3::rule<class StepRule> step = "a judgment or `by`";
constexpr x3::rule<class ParameterRule> parameter = "a parameter such as `0`, `n` or `n+1`";
constexpr x3::rule<class ParametersRule> parameters = "parameters";
constexpr x3::rule<class AtomRule> atom = "the name of an atom";
constexpr x3::rule<class RangedRule> ranged = "a number, a range or a type";
constexpr x3::rule<class RequestRule> request = "the name of a derivation";
constexpr x3::rule<class DefinitionRule> definition =
    "`term`, `type`, `atom`, `derivation`, `import` or `check`";

// X3 names a parser with an action by its C++ type, so an action follows an expected part as
// a step of its own.
template <void (Actions::*Member)()>
constexpr auto then = eps[act<Member>];

// Terms

const auto binder_def = (name("a name") | blank)[act<&B::binder>];

const auto binding_def =
    name("a name")[act<&B::begin_binding>] > equals > term > then<&B::end_binding>;

const auto binder_term_def = (lambda[act<&B::begin_list>] > binder > *(binder | (lambda > binder)) >
                              dot > term > then<&B::end_abstraction>) |
                             (keyword<"let">("`let`")[act<&B::begin_list>] > binding >
                              *(((semicolon >> !in) > binding) |
                                (&name("a name") >> then<&B::missing_semicolon> >> binding)) >
                              -semicolon > in > term > then<&B::end_let>);

const auto term_atom_def =
    (used_name[act<&B::name>] >> (arguments[act<&B::term_call>] | then<&B::term_name>)) |
    (open_round[act<&B::open>] > term > close_round > then<&B::close_parentheses>) |
    blank[act<&B::op<NodeKind::blank_term>>];

const auto term_def = binder_term | (term_atom >> *term_atom[act<&B::op<NodeKind::app>>] >>
                                     -binder_term[act<&B::op<NodeKind::app>>]);

// Types

const auto tree_item_def = (type | (dots[act<&B::begin_list>] > type >
                                    then<&B::end_operator<NodeKind::splice>>))[act<&B::item>];

const auto type_atom_def =
    (thin_star | black_star)[act<&B::op<NodeKind::star>>] |
    (mark<'['>("`[`")[act<&B::open>] > then<&B::begin_list> >
     -((tree_item >> *(comma > tree_item)) | no_items) > mark<']'>("`,` or `]`") >
     then<&B::end_tree> >
     -(caret[act<&B::begin_list>] > exponent > then<&B::end_operator<NodeKind::nest>>)) |
    (used_name[act<&B::name>] >> (arguments[act<&B::type_call>] | then<&B::type_name>)) |
    (open_round[act<&B::open>] > type > close_round > then<&B::close_parentheses>) |
    blank[act<&B::op<NodeKind::blank_type>>];

const auto type_def = type_atom >>
                      -(arrow[act<&B::begin_list>] > type_atom > then<&B::item> >
                        *(arrow > type_atom > then<&B::item>) > then<&B::end_arrows>) >>
                      then<&B::end_type>;

// Numbers and weights

const auto operands = sum > *(comma > sum > then<&B::op<NodeKind::max>>);
const auto maximum_def = (open_round > operands > close_round) |
                         (open_curly > operands > mark<'}'>("`}`")) |
                         (escaped<'{'>("`\\{`") > operands > escaped<'}'>("`\\}`"));
const auto base_def =
    number[act<&B::number>] |
    ((&(max_word >> (open_round | open_curly | escaped<'{'>("`\\{`"))) >> max_word[act<&B::open>]) >
     maximum > then<&B::close_parentheses>) |
    name("a name")[act<&B::factor>] | (bars[act<&B::open>] > type > bars > then<&B::end_norm>) |
    (open_round[act<&B::open>] > sum > close_round > then<&B::close_parentheses>);

const auto exponent_def =
    base | (open_curly[act<&B::open>] > sum > mark<'}'>("`}`") > then<&B::close_parentheses>);

const auto factor_def = base >> -(caret > base > then<&B::op<NodeKind::power>>);

const auto product_def = factor >>
                         *((times > factor > then<&B::times_sign>) |
                           factor[act<&B::op<NodeKind::times>>] |
                           (slash > number > then<&B::number> > then<&B::op<NodeKind::over>>));

const auto sum_def = product >> *((plus > product > then<&B::op<NodeKind::plus>>) |
                                  (minus > product > then<&B::op<NodeKind::minus>>));

const auto argument_def = ((term_ahead >> term) | (arithmetic_ahead >> sum) | type)[act<&B::item>];

const auto arguments_def = open_angle[act<&B::open>] > then<&B::begin_list> > argument >
                           *(comma > argument) > close_angle > then<&B::close>;

// Derivations

const auto entry_def = name("a name")[act<&B::name>] > colon > type > then<&B::entry>;

const auto env = blank[act<&B::op<NodeKind::blank_env>>] | no_entries | (entry >> *(comma > entry));

const auto relation =
    at_least[act<&B::relation<Relation::at_least>>] | at_most[act<&B::relation<Relation::at_most>>];

const auto named_claim_def = claimed_quantity[act<&B::quantity>] > bound >
                             then<&B::begin_named_claim> > sum > then<&B::end_named_claim>;

const auto bound_def = relation | equals;

const auto claim_def = open_curly[act<&B::open>] > then<&B::begin_claims> > first_claim >
                       *(comma > named_claim) > mark<'}'>("`}`") > then<&B::end_claims>;

const auto first_claim_def = named_claim | (-relation > sum > then<&B::end_bare_claim>);

const auto judgment = -env > turnstile > then<&B::turnstile> >
                      ((caret > claim) | -claim) > then<&B::begin_term> > term > colon
                      > then<&B::begin_type> > type;

const auto justification_def =
    (rule_like[act<&B::rule>] >> -(caret[act<&B::repeats>] > exponent)) |
    mark<'?'>("`?`")[act<&B::justify<Justification::hole>>] |
    keyword<"auto">("`auto`")[act<&B::justify<Justification::automatic>>] |
    (name("a name")[act<&B::name>] >> then<&B::justify<Justification::citation>> >>
     (arguments | then<&B::begin_list>) >> then<&B::citation>);

const auto premises = open_curly[act<&B::open>] >
                      *((&step_ahead | dots[act<&B::splice_premise>]) > then<&B::begin_premise> >
                        step >
                        -(semicolon | comma)) > mark<'}'>("a premise or `}`") > then<&B::close>;

const auto step_def = step_ahead[act<&B::begin_step>] >
                      (by | (judgment > by)) > then<&B::by> > justification
                      > then<&B::end_justification> > -premises > then<&B::end_step>;

// Definitions

const auto parameter_def =
    number[act<&B::pattern_number>] |
    (name("a name")[act<&B::pattern_name>] >> -(plus > number > then<&B::pattern_offset>));

const auto parameters_def = -(open_angle > parameter > *(comma > parameter) > close_angle);

template <Sort Defined, Literal Word, class Body>
constexpr auto defines(Body body) {
    return keyword<Word>("a keyword") > then<&B::mark> > name("a name") >
           then<&B::begin_clause<Defined>> > parameters > equals > body > then<&B::end_clause>;
}

const auto atom_def = name("a name")[act<&B::mark>] > then<&B::begin_clause<Sort::atom>> >
                      parameters > then<&B::end_clause>;

const auto ranged_def = argument >> -(upto >> (sum[act<&B::op<NodeKind::upto>>] |
                                               then<&B::op<NodeKind::onward>>));

const auto request_def = name("a name")[act<&B::name>] > then<&B::begin_request> >
                         then<&B::begin_list> > -(open_angle > ranged > *(comma > ranged) >
                                                  close_angle) > then<&B::citation>;

const auto system_line = keyword<"system">("`system`")[act<&B::mark>] > system_word >
                         then<&B::system> > -measure_word[act<&B::measure>] > then<&B::end_system>;

const auto definition_def = (system_line | defines<Sort::derivation, "derivation">(step) |
                             defines<Sort::term, "term">(term) | defines<Sort::type, "type">(type) |
                             (keyword<"atom">("`atom`") > atom > *(comma > atom)) |
                             (keyword<"import">("`import`") > path > then<&B::import>) |
                             (keyword<"check">("`check`") > request > then<&B::end_check> >
                              *(comma > request > then<&B::end_check>))) >>
                            -semicolon;

BOOST_SPIRIT_DEFINE(term, binding, binder, binder_term, term_atom, type, type_atom, sum, product,
                    factor, base, argument, arguments, claim, tree_item, exponent, first_claim,
                    named_claim, bound, maximum, entry, justification, step, parameter, parameters,
                    atom, ranged, request, definition)

} // namespace grammar

std::optional<Expected> read_next(const char*& at, const char* end, TextKind kind,
                                  Actions& actions) {
    using namespace grammar;
    const auto read = [&](const auto& what) {
        x3::parse(at, end, x3::with<ActionsTag>(actions)[eps > what]);
    };
    try {
        if (kind == TextKind::definitions) {
            read(definition);
        } else if (kind == TextKind::term) {
            read(eps > term > end_of_text("the end of the term") > then<&B::end_whole>);
        } else {
            read(eps > request > end_of_text("nothing more") > then<&B::end_whole>);
        }
    } catch (const x3::expectation_failure<const char*>& failure) {
        return Expected{failure.where(), failure.which()};
    }
    return std::nullopt;
}

} // namespace treeweigh
