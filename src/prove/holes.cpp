#include "prove/holes.hpp"

#include "syntax/symbolic.hpp"

namespace treeweigh {
namespace {

using induction::Call;
using induction::Formula;
using induction::Unfolder;

/// The most general instance of the clause, with arguments of the kinds that `like` has.
Call general_instance(Unfolder& here, const induction::Equation& clause, Call like) {
    induction::Opaques& opaques = here.setting.opaques;
    for (std::int64_t later = 0; later <= largest_pattern; ++later) {
        for (std::size_t i = 0; i < like.arguments.size(); ++i) {
            const auto& [name, number] = clause.patterns[i];
            induction::Value& value = like.arguments[i];
            if (!name || number > 0 || std::holds_alternative<Formula>(value)) {
                value = Formula(name ? unchanged_number(*name) + number + later : number);
            } else if (const auto* type = std::get_if<TypeId>(&value)) {
                const induction::Shape shape = here.shape(*type);
                value = opaques.type(induction::Parameter{*name, shape}, is_tree(shape));
            }
        }
        if (here.choose(like).clause == &clause) { // or else an earlier one takes its first values
            return like;
        }
    }
    throw induction::Unsettled(induction::Obstacle::clause);
}

} // namespace

void describe_holes(Families& owner, Search& search, SideChecks& side_checks, const Call& range) {
    Project& project = owner.project();
    std::set<std::uint32_t> seen{range.family};
    for (std::vector rest{range}; !rest.empty();) {
        const Call like = rest.back();
        rest.pop_back();
        for (const induction::Equation& clause : search.setting().program.at(like.family)) {
            try {
                const auto* steps = std::get_if<std::vector<induction::Step>>(&clause.body);
                require(steps != nullptr, induction::Obstacle::step);
                Unfolder here = search.unfolder();
                const Call call = general_instance(here, clause, like);
                const induction::Bindings bindings = here.choose(call).bindings;
                std::vector<Judgment> cited;
                for (const induction::Step& step : *steps) {
                    if (!step.cited) {
                        continue;
                    }
                    const Call used = here.call(*step.cited, bindings);
                    if (seen.insert(used.family).second) {
                        rest.push_back(used);
                    }
                    cited.push_back(search.stated(used));
                }
                for (Problem& hole : side_checks.holes(here, call, cited)) {
                    const auto id = instance_for(project, owner, call, hole.where.value());
                    hole.instance = owner.family_label(id);
                    project.report(std::move(hole));
                }
            } catch (const induction::Unsettled&) {
                // An instance will describe it, if one reaches it.
            }
        }
    }
}

} // namespace treeweigh
