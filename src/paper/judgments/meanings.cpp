#include "paper/judgments/meanings.hpp"

#include "core/fold.hpp"
#include "core/lists.hpp"
#include "source/characters.hpp"

#include <algorithm>

namespace treeweigh::latex {
namespace {

using Keys = std::set<std::string>;

/// Such as `x` or `f'`.
bool is_primed_letter(std::string_view key) {
    return !key.empty() && is_small_letter(key[0]) &&
           key.find_first_not_of('\'', 1) == std::string_view::npos;
}

class Meanings {
public:
    Meanings(Paper& paper, const NameScope& scope, std::span<PaperTree> trees)
        : paper_(paper), scope_(scope), trees_(trees) {}

    void settle() {
        each_expr([&](ExprId id) {
            if (paper_[id].form == Form::name) {
                resolve(paper_.names[paper_[id].number]);
            }
        });
        find_open(in_order_of_use());
        const bool has_undefined_name = find_trees();
        for (PaperTree& tree : trees_) {
            tree.has_undefined_name = has_undefined_name;
            tree.has_only_atoms = has_only_atoms_;
            refuse_metavariables(tree);
            find_stray_letters(tree);
            find_letters(tree);
            tree.defines_names = scope_.legend != nullptr || !scope_.abbreviations.empty();
        }
    }

private:
    template <class Visit>
    void each_expr(Visit visit) const {
        for (std::size_t at = scope_.first_expr; at < paper_.exprs.size(); ++at) {
            visit(id_at<ExprId>(at));
        }
    }

    void resolve(Name& name) const {
        if (name.denotes != Denotes::opaque) {
            return;
        }
        const bool is_term = name.sort == Sort::term;
        if (const auto own = scope_.abbreviations.find({name.sort, name.key});
            own != scope_.abbreviations.end()) {
            name.denotes = Denotes::definition;
            name.definition = own->second;
        } else if (is_term && (scope_.variables.contains(name.key) ||
                               (!name.family && is_primed_letter(name.key)))) {
            name.denotes = Denotes::variable;
        } else if (name.family) {
            name.denotes = Denotes::family;
        }
    }

    /// Each abbreviation after those that it uses.
    [[nodiscard]] std::vector<std::size_t> in_order_of_use() const {
        std::map<std::size_t, std::vector<std::size_t>> users;
        std::map<std::size_t, std::size_t> waiting;
        std::vector<std::size_t> order;
        for (std::size_t at = scope_.first_abbreviation; at < paper_.abbreviations.size(); ++at) {
            paper_.each(paper_.abbreviations[at].body, [&](ExprId id) {
                if (paper_.denotes(id, Denotes::definition)) {
                    users[paper_.name(id).definition].push_back(at);
                    ++waiting[at];
                }
            });
            if (!waiting.contains(at)) {
                order.push_back(at);
            }
        }
        for (std::size_t done = 0; done < order.size(); ++done) {
            for (const std::size_t user : users[order[done]]) {
                if (--waiting[user] == 0) {
                    order.push_back(user);
                }
            }
        }
        for (const auto& [number, count] : waiting) {
            if (count > 0) {
                throw Unread{Unread::Kind::notation,
                             "the definition of `" +
                                 paper_.name(paper_.abbreviations[number].name).shown +
                                 "` goes in a circle"};
            }
        }
        return order;
    }

    void find_open(const std::vector<std::size_t>& order) {
        std::map<ExprId, Keys> memo;
        const auto free_in = [&](ExprId id, std::span<const Keys> parts) {
            const Expr& expr = paper_[id];
            Keys free = paper_.denotes(id, Denotes::variable) ? Keys{paper_.name(id).key} : Keys{};
            const bool binds = expr.form == Form::lam || expr.form == Form::let;
            if (binds) {
                free = parts.back();
                free.erase(paper_.name(expr.parts.front()).key);
            }
            for (const Keys& part : binds ? parts.subspan(1, parts.size() - 2) : parts) {
                free.insert(part.begin(), part.end());
            }
            return free;
        };
        for (const auto& entry : scope_.families) {
            for (const LegendClause& clause : paper_.families[entry.second]) {
                Keys free = fold(memo, clause.body, paper_.unfolding(), free_in);
                for (const CasePattern& pattern : clause.patterns) {
                    free.erase(pattern.name ? paper_.name(*pattern.name).key : "");
                }
                if (!free.empty()) {
                    throw Unread{Unread::Kind::notation,
                                 "a family of its legend has the free variable `" + *free.begin() +
                                     "`"};
                }
            }
        }
        for (const std::size_t number : order) {
            Abbreviation& abbreviation = paper_.abbreviations[number];
            abbreviation.is_open =
                !fold(memo, abbreviation.body, paper_.unfolding(), free_in).empty() ||
                !letters_in(abbreviation.body).empty() ||
                (!scope_.titles.empty() && paper_.name(abbreviation.name).sort == Sort::type);
            paper_.each(abbreviation.body, [&](ExprId id) {
                const Abbreviation* used = paper_.abbreviation(id);
                if ((paper_.denotes(id, Denotes::opaque) && paper_.name(id).sort == Sort::term) ||
                    (used != nullptr && used->has_opaque_term)) {
                    abbreviation.has_opaque_term = true;
                }
            });
        }
    }

    /// An opaque type is linear unless it only ever stands where a tree must. Gives whether some
    /// name is opaque.
    bool find_trees() {
        Keys trees;
        Keys linear;
        Keys items;
        Keys arguments; // an item among them is one of a folded T-App
        const auto note = [&](ExprId id, Keys& keys) {
            while (const Abbreviation* meant = paper_.abbreviation(id)) {
                id = meant->body;
            }
            if (paper_.denotes(id, Denotes::opaque)) {
                keys.insert(paper_.name(id).key);
            }
        };
        each_expr([&](ExprId id) {
            if (paper_[id].form == Form::arrow) {
                note(paper_[id].parts[0], trees);
                note(paper_[id].parts[1], linear);
            } else if (paper_[id].form == Form::splice) {
                note(paper_[id].parts[0], trees);
            } else if (paper_[id].form == Form::tree) {
                for (const ExprId item : paper_[id].parts) {
                    note(item, items);
                }
            }
        });
        for (const PaperTree& tree : trees_) {
            for (const PaperStep& step : tree.steps) {
                if (!step.judgment) {
                    continue;
                }
                for (const auto& entry : step.judgment->env) {
                    note(entry.second, trees);
                }
                if (step.premises.size() == 2 && paper_[step.judgment->term].form == Form::app &&
                    paper_[step.judgment->type].form != Form::tree) {
                    if (const auto& argument = tree.steps[step.premises[1]].judgment) {
                        note(argument->type, arguments);
                    }
                }
                if (step.follows == Follows::by_rule && step.premises.empty()) {
                    note(step.judgment->type, linear);
                }
            }
        }
        for (const std::string& key : arguments) {
            if (!items.contains(key)) {
                trees.insert(key);
            }
        }
        bool any = false;
        each_expr([&](ExprId id) {
            if (paper_.denotes(id, Denotes::opaque)) {
                Name& name = paper_.names[paper_[id].number];
                any = true;
                if (name.sort == Sort::type && trees.contains(name.key) &&
                    !linear.contains(name.key)) {
                    name.denotes = Denotes::opaque_tree;
                }
                has_only_atoms_ =
                    has_only_atoms_ && name.sort == Sort::type && name.denotes == Denotes::opaque;
            }
        });
        return any;
    }

    /// A variable that is given a type must be in some environment. So a letter such as `t`
    /// that is in none, and goes from a leaf to the root, stands for any term.
    void refuse_metavariables(const PaperTree& tree) const {
        const auto unlisted = [&](ExprId term) {
            Keys found;
            paper_.each(term, [&](ExprId id) {
                if (paper_.denotes(id, Denotes::variable) &&
                    !scope_.variables.contains(paper_.name(id).key) &&
                    paper_.name(id).key[0] < 'x') {
                    found.insert(paper_.name(id).key);
                }
            });
            return found;
        };
        const auto& root = tree.steps.back().judgment;
        const Keys at_root = root && scope_.legend == nullptr ? unlisted(root->term) : Keys{};
        for (const PaperStep& step : tree.steps) {
            if (at_root.empty() || !step.judgment || tree.judgments_above(step) > 0) {
                continue;
            }
            // The two rules that do not look inside a term hold of a variable as of any term.
            const Expr& type = paper_[step.judgment->type];
            if ((type.form == Form::tree && type.parts.empty()) ||
                (type.form == Form::star && paper_[step.judgment->term].form == Form::lam)) {
                continue;
            }
            for (const std::string& key : unlisted(step.judgment->term)) {
                if (at_root.contains(key)) {
                    throw Unread{Unread::Kind::schema, "`" + key + "` for any term",
                                 "a capital letter would stand for one closed term"};
                }
            }
        }
    }

    /// A letter of a weight is a number if it is in an index or an exponent too, or counts the X of
    /// a hypothesis.
    void find_stray_letters(PaperTree& tree) {
        Keys numbers = scope_.indices;
        for (const CasePattern& pattern : tree.patterns) {
            numbers.insert(pattern.letter.value_or(""));
        }
        each_expr([&](ExprId id) {
            if (paper_[id].form == Form::power) {
                for (const ExprId letter : paper_.letters(paper_[id].parts[1])) {
                    numbers.insert(paper_.name(letter).key);
                }
            }
        });
        const auto letters = [&](const PaperStep& step) {
            return step.judgment && step.judgment->claim ? paper_.letters(*step.judgment->claim)
                                                         : std::vector<ExprId>{};
        };
        for (const PaperStep& step : tree.steps) {
            const bool is_given = step.follows != Follows::by_rule ||
                                  (step.premises.size() == 1 && tree.judgments_above(step) == 0);
            for (const ExprId letter : letters(step)) {
                const std::string& key = paper_.name(letter).key;
                if (is_given && among(key, "h i j k l m n")) {
                    numbers.insert(key);
                } else if (is_given && !numbers.contains(key)) {
                    throw Unread{Unread::Kind::schema, "`" + key + "` for any weight"};
                }
            }
        }
        for (PaperStep& step : tree.steps) {
            for (const ExprId letter : letters(step)) {
                if (step.judgment && !numbers.contains(paper_.name(letter).key)) {
                    step.judgment->stray_letter = letter;
                    paper_.names[paper_[letter].number].denotes = Denotes::any_weight;
                    tree.has_undefined_name = true;
                }
            }
        }
    }

    /// With those of the abbreviations that it uses.
    Keys letters_in(ExprId root) {
        return fold(letters_, root, paper_.unfolding(),
                    [&](ExprId id, std::span<const Keys> parts) {
                        Keys found = paper_[id].form == Form::letter &&
                                             paper_.name(id).denotes != Denotes::any_weight
                                         ? Keys{paper_.name(id).key}
                                         : Keys{};
                        for (const Keys& part : parts) {
                            found.insert(part.begin(), part.end());
                        }
                        return found;
                    });
    }

    /// From the conclusion up, so that they come in the order of its indices.
    void find_letters(PaperTree& tree) {
        for (auto step = tree.steps.rbegin();
             !scope_.letter_values.empty() && step != tree.steps.rend(); ++step) {
            for (const ExprId argument :
                 step->lemma ? step->lemma->arguments : std::vector<ExprId>{}) {
                for (const std::string& letter : letters_in(argument)) {
                    add_once(tree.letters, letter);
                }
            }
            if (const auto& judgment = step->judgment) {
                std::vector<ExprId> roots = judgment->parts();
                roots.push_back(judgment->claim.value_or(judgment->type));
                roots.push_back(step->repeats.value_or(judgment->type));
                for (const NamedClaim& claim : judgment->named) {
                    roots.push_back(claim.value);
                }
                for (const ExprId root : roots) {
                    for (const std::string& letter : letters_in(root)) {
                        add_once(tree.letters, letter);
                    }
                }
            }
        }
    }

    bool has_only_atoms_ = true;
    std::map<ExprId, Keys> letters_;
    Paper& paper_;
    const NameScope& scope_;
    std::span<PaperTree> trees_;
};

} // namespace

void settle_names(Paper& paper, const NameScope& scope, std::span<PaperTree> trees) {
    Meanings(paper, scope, trees).settle();
}

} // namespace treeweigh::latex
