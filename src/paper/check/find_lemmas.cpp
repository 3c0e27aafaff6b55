// The conclusion of each tree is evaluated on a grid of values for its letters. A judgment has the
// rank r if a tree concludes it from leaves of lower ranks. A leaf is then split into cases, in
// each of which one tree concludes it, at arguments that are linear in its letters, and at its
// rank.
#include "paper/check/find_lemmas.hpp"

#include "core/lists.hpp"

#include <array>
#include <functional>

namespace treeweigh::paper {
namespace {

using GridPoint = std::vector<std::uint64_t>;

constexpr std::size_t most_letters = 3;
constexpr std::size_t most_splits = 4;
constexpr std::size_t unranked = SIZE_MAX;

/// By the number of letters. A hypothesis such as `B_{k+1}` needs room beyond the values tested.
constexpr std::array<std::uint64_t, most_letters + 1> grid_side{1, 14, 11, 7};
constexpr std::size_t instances_for_a_grid = 30'000;

/// Each coordinate runs from its start, for as long as `visit` gives true.
template <class Visit>
void each_grid_point(const GridPoint& start, Visit visit) {
    const std::uint64_t side = grid_side.at(start.size());
    for (GridPoint point = start; visit(point);) {
        std::size_t at = 0;
        for (; at < point.size() && ++point[at] == start[at] + side; ++at) {
            point[at] = start[at];
        }
        if (at == point.size()) {
            return;
        }
    }
}

class LemmaFinder {
public:
    LemmaFinder(const Manuscript& manuscript, const ChosenRules& chosen,
                std::span<const CheckedTree> checked, std::span<const std::size_t> trees)
        : manuscript_(manuscript), paper_(manuscript.paper), checked_(checked),
          files_(manuscript, latex::Purpose::check) {
        for (const std::size_t tree : trees) {
            written_.emplace(tree, files_.add(tree, chosen.reasons[tree]));
        }
        ElaborationOptions options;
        options.trial = &trial_;
        elaborator_.emplace(*files_.project, options);
    }

    void run(FoundLemmas& found) {
        for (const auto& entry : written_) {
            add_tree(entry.first);
        }
        add_imports();
        rank();
        for (const auto& entry : written_) {
            const latex::PaperTree& tree = paper_.trees[entry.first];
            for (const std::uint32_t step : checked_[entry.first].given_leaves()) {
                std::vector<latex::CasePattern> whole;
                for (std::size_t at = 0; at < tree.letters.size(); ++at) {
                    whole.push_back({tree.letters[at], tree.from[at]});
                }
                trial_.instances_left = instances_for_a_grid;
                latex::Lemma cases;
                if (whole.size() <= most_letters && cover({entry.first, step}, whole, 0, cases)) {
                    latex::Citation& cited = found.of_leaf[{entry.first, step}];
                    cited = {latex::Citation::Of::lemma, found.all.size()};
                    for (const std::string& letter : tree.letters) {
                        cited.arguments.emplace_back(latex::LinearIndex{0, {{letter, 1}}});
                    }
                    found.all.push_back(std::move(cases));
                }
            }
        }
    }

private:
    using JudgmentNumber = std::size_t;
    using Region = std::vector<latex::CasePattern>;

    /// An instance of a tree or of an imported derivation.
    struct Conclusion {
        std::size_t source = 0;
        GridPoint at;
        JudgmentNumber of = 0;
        std::vector<JudgmentNumber> needs;
        std::size_t rank = unranked;
    };
    struct Known {
        std::map<std::pair<std::size_t, GridPoint>, std::size_t> concluded_by;
        std::size_t rank = unranked;
    };

    JudgmentNumber number_of(const JudgmentValue& value, System system) {
        const auto [entry, is_new] = numbers_.try_emplace(
            {system, value.env, files_.project->spelling.meaning(value.term), value.type},
            known_.size());
        known_.resize(numbers_.size());
        return entry->second;
    }

    std::optional<InstanceId> instance(FamilyId family, const GridPoint& point) {
        Families& families = elaborator_->families();
        return families.instantiate(family, std::vector<Argument>(point.begin(), point.end()),
                                    families[family].location());
    }

    /// Nothing if the step has no judgment there, or if the trial has run out.
    std::optional<JudgmentNumber> judgment_at(StepAt at, const GridPoint& point) {
        const bool is_new = !evaluated_.contains({at, point});
        std::optional<JudgmentNumber>& number = evaluated_[{at, point}];
        const latex::WrittenTree& tree = written_.at(at.first);
        if (!is_new || !paper_.trees[at.first].steps[at.second].judgment) {
            return number;
        }
        const auto step = std::find(tree.steps.begin(), tree.steps.end(), at.second);
        const auto family =
            elaborator_->families().find(Sort::derivation, tree.pieces[0], tree.file);
        elaborator_->within_limits({}, [&] {
            const auto value =
                evaluate_judgment(*files_.project, elaborator_->evaluator(), tree.file,
                                  static_cast<std::size_t>(step - tree.steps.begin()),
                                  instance(family.value(), point));
            if (value) {
                number = number_of(*value, paper_.trees[at.first].system.types);
            }
        });
        return number;
    }

    void add(Conclusion conclusion) {
        known_[conclusion.of].concluded_by[{conclusion.source, conclusion.at}] =
            conclusions_.size();
        conclusions_.push_back(std::move(conclusion));
    }

    void add_tree(std::size_t number) {
        const latex::PaperTree& tree = paper_.trees[number];
        if (tree.letters.size() > most_letters) {
            return;
        }
        sources_.push_back({latex::Citation::Of::tree, number});
        const auto root = static_cast<std::uint32_t>(tree.steps.size() - 1);
        const std::vector<std::uint32_t> leaves = checked_[number].given_leaves();
        trial_.instances_left = instances_for_a_grid;
        each_grid_point(tree.from, [&](const GridPoint& point) {
            const auto concluded = judgment_at({number, root}, point);
            Conclusion conclusion{sources_.size() - 1, point, concluded.value_or(0)};
            for (const std::uint32_t leaf : leaves) {
                if (const auto need = judgment_at({number, leaf}, point)) {
                    conclusion.needs.push_back(*need);
                }
            }
            const bool is_whole = concluded && conclusion.needs.size() == leaves.size();
            if (is_whole) {
                add(std::move(conclusion));
            }
            return is_whole;
        });
    }

    void add_imports() {
        const Project& project = *files_.project;
        const Families& families = elaborator_->families();
        for (std::size_t id = 0; id < families.all().size(); ++id) {
            const Family& family = families.all()[id];
            if (family.sort != Sort::derivation || family.arity > most_letters ||
                !manuscript_.is_import(family.file)) {
                continue;
            }
            sources_.push_back({latex::Citation::Of::import, 0, project.quote(family.name).text});
            trial_.instances_left = instances_for_a_grid;
            each_grid_point(GridPoint(family.arity), [&](const GridPoint& point) {
                return add_import(id_at<FamilyId>(id), point);
            });
        }
    }

    /// False if a limit stopped it.
    bool add_import(FamilyId family, const GridPoint& point) {
        const Project& project = *files_.project;
        Elaborated result;
        result.status = Standing::failed(Status::invalid);
        const bool ended = elaborator_->within_limits({}, [&] {
            if (const auto id = instance(family, point)) {
                result = elaborator_->elaborate(*id);
            }
        });
        if (result.status == Status::valid && result.conclusion) {
            JudgmentValue value{
                {}, result.conclusion->term, project.spelling.meaning(result.conclusion->type)};
            for (const SpeltEntry& entry : result.conclusion->env.entries) {
                value.env.emplace(entry.name, project.spelling.meaning(entry.tree));
            }
            const System system = project.tree(result.where.file).system.types;
            add({sources_.size() - 1, point, number_of(value, system)});
        }
        return ended && result.status != Status::undecided;
    }

    void rank() {
        std::vector<std::vector<std::size_t>> users(known_.size());
        std::vector<std::size_t> missing;
        std::vector<std::size_t> ready;
        for (std::size_t at = 0; at < conclusions_.size(); ++at) {
            for (const JudgmentNumber need : conclusions_[at].needs) {
                users[need].push_back(at);
            }
            if (missing.emplace_back(conclusions_[at].needs.size()) == 0) {
                conclusions_[ready.emplace_back(at)].rank = 0;
            }
        }
        for (std::size_t done = 0; done < ready.size(); ++done) {
            const Conclusion& next = conclusions_[ready[done]];
            if (known_[next.of].rank != unranked) {
                continue;
            }
            known_[next.of].rank = next.rank;
            for (const std::size_t user : users[next.of]) {
                if (--missing[user] == 0) {
                    conclusions_[ready.emplace_back(user)].rank = next.rank + 1;
                }
            }
        }
    }

    // NOLINTNEXTLINE(misc-no-recursion): to a depth of `most_splits`
    bool cover(StepAt leaf, const Region& region, std::size_t splits, latex::Lemma& cases) {
        const auto first = judgment_at(leaf, corner_of(region));
        if (!first || known_[*first].rank == unranked) {
            return false;
        }
        const auto candidates = known_[*first].concluded_by; // matching may add judgments
        for (const auto& candidate : candidates) {
            if (auto proof = match(leaf, region, conclusions_[candidate.second])) {
                cases.push_back({region, leaf.first, leaf.second, paper_.trees[leaf.first].letters,
                                 std::move(*proof)});
                return true;
            }
        }
        const std::size_t before = cases.size();
        for (std::size_t at = 0; at < region.size() && splits < most_splits; ++at) {
            Region base = region;
            Region rest = region;
            base[at].letter.reset();
            ++rest[at].number;
            if (region[at].letter && cover(leaf, base, splits + 1, cases) &&
                cover(leaf, rest, splits + 1, cases)) {
                return true;
            }
            cases.resize(before);
        }
        return false;
    }

    static GridPoint corner_of(const Region& region) {
        GridPoint corner;
        for (const latex::CasePattern& pattern : region) {
            corner.push_back(pattern.number);
        }
        return corner;
    }

    static GridPoint moved(GridPoint point, const GridPoint& step) {
        for (std::size_t at = 0; at < point.size(); ++at) {
            point[at] += step[at];
        }
        return point;
    }

    /// The instance of this source at `at`, if it concludes what the leaf says at `point`.
    const Conclusion* concluding(StepAt leaf, const GridPoint& point, std::size_t source,
                                 const GridPoint& at) {
        const auto judgment = judgment_at(leaf, point);
        if (!judgment) {
            return nullptr;
        }
        const auto found = known_[*judgment].concluded_by.find({source, at});
        return found == known_[*judgment].concluded_by.end() ? nullptr
                                                             : &conclusions_[found->second];
    }

    /// Finds how the arguments of `first`, which fits the corner of the region, follow each letter.
    std::optional<latex::Citation> match(StepAt leaf, const Region& region,
                                         const Conclusion& first) {
        std::vector<latex::LinearIndex> arguments;
        for (const std::uint64_t start : first.at) {
            arguments.push_back({start});
        }
        std::vector<const Conclusion*> tested{&first};
        GridPoint far = corner_of(region);
        GridPoint far_at = first.at;
        for (std::size_t letter = 0; letter < region.size(); ++letter) {
            if (!region[letter].letter) {
                continue;
            }
            GridPoint unit(region.size());
            unit[letter] = 1;
            const auto slope = slope_along(leaf, corner_of(region), unit, first, tested);
            if (!slope) {
                return std::nullopt;
            }
            for (std::size_t at = 0; at < arguments.size(); ++at) {
                if ((*slope)[at] > 0) {
                    arguments[at].multiples.emplace_back(*region[letter].letter, (*slope)[at]);
                }
            }
            far = moved(far, unit);
            far_at = moved(far_at, *slope);
        }
        tested.push_back(concluding(leaf, far, first.source, far_at));
        // A tree that goes in a circle has the least rank nowhere. Another may miss it here and
        // there, where some tree without letters is shorter.
        const auto least = std::count_if(tested.begin(), tested.end(), [&](const Conclusion* one) {
            return one != nullptr && one->rank != unranked && one->rank == known_[one->of].rank;
        });
        if (tested.back() == nullptr || 2 * static_cast<std::size_t>(least) <= tested.size()) {
            return std::nullopt;
        }
        latex::Citation cited = sources_[first.source];
        cited.arguments.assign(arguments.begin(), arguments.end());
        return cited;
    }

    std::optional<GridPoint> slope_along(StepAt leaf, const GridPoint& corner,
                                         const GridPoint& unit, const Conclusion& first,
                                         std::vector<const Conclusion*>& tested) {
        const GridPoint near = moved(corner, unit);
        const auto judgment = judgment_at(leaf, near);
        const Known there = judgment ? known_[*judgment] : Known();
        for (const auto& [source_at, number] : there.concluded_by) {
            const GridPoint& at = source_at.second;
            if (source_at.first != first.source ||
                !std::equal(at.begin(), at.end(), first.at.begin(), std::greater_equal<>())) {
                continue;
            }
            GridPoint slope(at.size());
            std::transform(at.begin(), at.end(), first.at.begin(), slope.begin(), std::minus<>());
            if (const Conclusion* next =
                    concluding(leaf, moved(near, unit), first.source, moved(at, slope))) {
                tested.insert(tested.end(), {&conclusions_[number], next});
                return slope;
            }
        }
        return std::nullopt;
    }

    const Manuscript& manuscript_;
    const latex::Paper& paper_;
    std::span<const CheckedTree> checked_;
    TreeFiles files_;
    std::map<std::size_t, latex::WrittenTree> written_;
    Trial trial_;
    std::optional<Elaborator> elaborator_;

    std::map<std::pair<StepAt, GridPoint>, std::optional<JudgmentNumber>> evaluated_;
    std::map<std::tuple<System, std::map<Symbol, TypeId>, TermId, TypeId>, JudgmentNumber> numbers_;
    std::vector<Known> known_;
    std::vector<latex::Citation> sources_;
    std::vector<Conclusion> conclusions_;
};

} // namespace

void find_lemmas(const Manuscript& manuscript, const ChosenRules& chosen,
                 std::span<const CheckedTree> checked, std::span<const std::size_t> trees,
                 FoundLemmas& found) {
    const bool has_source = manuscript.imports_derivations() || any_of(trees, [&](std::size_t at) {
                                return !manuscript.paper.trees[at].letters.empty();
                            });
    if (has_source &&
        any_of(trees, [&](std::size_t at) { return !checked[at].given_leaves().empty(); })) {
        LemmaFinder(manuscript, chosen, checked, trees).run(found);
    }
}

} // namespace treeweigh::paper
