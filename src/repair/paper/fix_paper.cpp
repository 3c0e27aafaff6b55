#include "repair/paper/fix_paper.hpp"

#include "core/lists.hpp"
#include "problems/paper.hpp"
#include "problems/steps.hpp"
#include "repair/deriv/synthesis.hpp"
#include "repair/hint_edits.hpp"
#include "source/line_diff.hpp"

#include <algorithm>
#include <set>

namespace treeweigh {
namespace {

const SurfaceTree& syntax_of(const Recorded& tree) {
    return tree.corpus->tree(tree.steps.front().where.file);
}

const Source& source_of(const Recorded& tree) { return tree.corpus->file(tree.where.file).source; }

std::ptrdiff_t given_leaves(const Recorded& tree) {
    const std::vector<WrittenStep>& steps = syntax_of(tree).steps;
    return std::count_if(steps.begin(), steps.end(),
                         [](const WrittenStep& step) { return step.by == Justification::assumed; });
}

bool is_about_conclusion(const Recorded& tree, const Problem& error) {
    const WrittenStep& root = syntax_of(tree).steps[tree.steps.front().step];
    if (!error.where || !error.is(fault::type_differs) || !root.has_judgment()) {
        return false;
    }
    return syntax_of(tree).span(root.type()).holds(*error.where);
}

bool says_what_to_write(const Problem& error) {
    return any_of(error.hints, [](const Advice& advice) {
        return advice.hint == &hint::paper_notation || advice.hint == &hint::write_in_paper;
    });
}

/// A type over several lines has a layout, and perhaps comments, that an edit would lose.
bool is_on_one_line(const Recorded& tree, const Edit& edit) {
    return edit.end <= source_of(tree).line_end(edit.offset);
}

/// The types that differ from those of the one derivation of a closed `⊢ t : ⋆`, if the tree has
/// its shape. No error asks for them where a wrong type made the step read as another rule.
std::vector<Edit> inferred_types(const Recorded& tree, const latex::AuthorsNotation& notation,
                                 const Budgets& budgets) {
    Spelling& spelling = tree.corpus->spelling;
    const Kernel& kernel = tree.corpus->kernel;
    const SurfaceTree& syntax = syntax_of(tree);
    const SpeltJudgment& root = tree.steps.front().judgment;
    std::vector<DerivationId> rest;
    if (const auto only = repair::Synthesis(*tree.corpus, budgets.krivine())
                              .closed(spelling.meaning(root.term), spelling.meaning(root.type))) {
        rest.push_back(*only);
    }
    std::vector<Edit> edits;
    for (auto record = tree.steps.begin(); record != tree.steps.end() && !rest.empty(); ++record) {
        const WrittenStep& step = syntax.steps[record->step];
        const TypeId type = kernel.conclusion(rest.back()).type;
        const auto premises = kernel.premises(rest.back());
        rest.pop_back();
        std::size_t written = 0;
        for (auto next = record->step + 1; next < step.after; next = syntax.steps[next].after) {
            ++written;
        }
        if (written > 0 && written != premises.size()) {
            return {};
        }
        rest.insert(rest.end(), premises.rbegin(),
                    written > 0 ? premises.rend() : premises.rbegin());
        if (step.has_judgment() && spelling.meaning(record->judgment.type) != type) {
            const Span where = syntax.span(step.type());
            const auto text = notation.write(spelling, spelling.plain(type));
            const Edit edit = Edit::replacing(
                where, notation.padding.fitted(text.value_or(""), source_of(tree), where));
            if (text && where.via == Expansion::none && is_on_one_line(tree, edit) &&
                notation.may_replace(source_of(tree), where)) {
                edits.push_back(edit);
            }
        }
    }
    return edits;
}

/// Trees go by their number in the paper, and no edit adds or removes a line.
class PaperMender {
public:
    PaperMender(const Inspection& file, const FixRequest& request)
        : request_(request), first_(file) {
        const Recorded* only = request.only ? first_.step_at(*request.only).first : nullptr;
        for (std::size_t number = 0; number < first_.derivations.size(); ++number) {
            const Recorded& tree = first_.derivations[number];
            if (tree.has_error && !tree.steps.empty() && (!request.only || &tree == only) &&
                (request.included_files || first_.is_own(*tree.corpus, tree.where))) {
                faulty_.insert(number);
            }
        }
    }

    /// Tries all the trees at once. If that fails, those that came right are tried again, and then
    /// each of the others on its own, since one bad edit may spoil how the rest are read.
    FixFindings run() {
        Attempt best;
        std::set<Trees> refuted;
        for (std::vector<Trees> rest{faulty_}; !rest.empty() && checks_ < request_.most_checks;) {
            const Trees group = std::move(rest.back());
            rest.pop_back();
            Trees all = group;
            for (const auto& entry : best.touched) {
                all.insert(entry.first);
            }
            if (group.empty() || refuted.contains(all)) {
                continue;
            }
            attempt(all);
            if (none_of(all, [&](std::size_t at) { return fails(at); }) && spares_the_rest()) {
                best = std::move(now_);
                continue;
            }
            refuted.insert(std::move(all));
            const bool has_suspect = any_of(group, [&](std::size_t at) { return fails(at); });
            Trees sound;
            for (auto at = group.rbegin(); at != group.rend() && group.size() > 1; ++at) {
                if (has_suspect && !fails(*at)) {
                    sound.insert(*at);
                } else {
                    rest.push_back({*at});
                }
            }
            rest.push_back(std::move(sound));
        }
        now_ = std::move(best);
        return result();
    }

private:
    using Trees = std::set<std::size_t>;

    struct Touched {
        std::size_t rounds = 0;
        std::set<std::uint32_t> lines;
    };

    /// The paper with the edits for some of its trees.
    struct Attempt {
        std::unique_ptr<Revision> texts;
        std::unique_ptr<Inspection> latest;
        std::map<std::size_t, Touched> touched;   ///< the trees that may change
        std::map<std::string, FixedFile> changed; ///< by name
    };

    void attempt(const Trees& trees) {
        now_ = {std::make_unique<Revision>(first_.host().texts)};
        for (const std::size_t number : trees) {
            now_.touched[number];
        }
        while (checks_ < request_.most_checks && follow_errors()) {
            ++checks_;
        }
    }

    [[nodiscard]] bool fails(std::size_t number) const {
        return now_.touched.at(number).rounds > 0 && !is_mended(number);
    }

    /// Trees may share a text through a macro. One that held still does, and none is lost.
    [[nodiscard]] bool spares_the_rest() const {
        const std::vector<Recorded>& trees = current().derivations;
        return std::equal(first_.derivations.begin(), first_.derivations.end(), trees.begin(),
                          trees.end(), [](const Recorded& before, const Recorded& after) {
                              if (before.status <= Status::conditional) {
                                  return after.status <= std::max(before.status, Status::valid);
                              }
                              return before.steps.empty() || !after.steps.empty();
                          });
    }

    [[nodiscard]] const Inspection& current() const { return now_.latest ? *now_.latest : first_; }

    /// Null if the edits have kept it from being read as before.
    [[nodiscard]] const Recorded* now(std::size_t number) const {
        const std::vector<Recorded>& trees = current().derivations;
        return trees.size() == first_.derivations.size() &&
                       trees[number].steps.size() == first_.derivations[number].steps.size()
                   ? &trees[number]
                   : nullptr;
    }

    [[nodiscard]] bool is_off_limits(const Recorded& tree, const Problem& error) const {
        return !request_.conclusions && is_about_conclusion(tree, error);
    }

    /// A weight waits for the types that it rests on.
    [[nodiscard]] std::vector<Edit> edits_for(const Recorded& tree) const {
        std::vector<Edit> types;
        std::vector<Edit> weights;
        for (const Problem& error : tree.errors) {
            if (const auto edit = paper_edit(error);
                edit && !is_off_limits(tree, error) && is_on_one_line(tree, *edit)) {
                (error.fault->code == fault::weight_differs.code ? weights : types)
                    .push_back(*edit);
            }
        }
        return types.empty() ? weights : types;
    }

    /// False if there is nothing to write.
    bool follow_errors() {
        std::map<std::string, std::pair<const Source*, std::vector<Edit>>> by_file;
        for (auto& [number, touched] : now_.touched) {
            const Recorded* tree = now(number);
            // A round settles a type, an entry or a weight of some step, unless it goes in circles.
            if (tree == nullptr || touched.rounds > 4 * tree->steps.size()) {
                continue;
            }
            std::vector<Edit> edits;
            // The notation knows the places of the first text only.
            if (!now_.latest && syntax_of(*tree).system.types == System::tree) {
                edits = inferred_types(*tree, first_.notation(), first_.budgets);
            }
            edits = edits.empty() ? edits_for(*tree) : edits;
            const Source& source = source_of(*tree);
            touched.rounds += edits.empty() ? 0U : 1U;
            for (const Edit& edit : edits) {
                touched.lines.insert(source.line(edit.offset));
                by_file[source.name()].first = &source;
                by_file[source.name()].second.push_back(edit);
            }
        }
        for (auto& [name, file] : by_file) {
            FixedFile& fixed =
                now_.changed.try_emplace(name, FixedFile{name, file.first->bytes(), ""})
                    .first->second;
            fixed.after = edited(*file.first, std::move(file.second));
            now_.texts->set(name, fixed.after);
        }
        if (!by_file.empty()) {
            now_.latest = std::make_unique<Inspection>(
                first_.path, first_.budgets, with_texts(first_.host(), *now_.texts), first_.main);
        }
        return !by_file.empty();
    }

    /// All errors are gone, but for those that only the author can follow.
    [[nodiscard]] bool is_mended(std::size_t number) const {
        const Recorded* tree = now(number);
        return tree != nullptr && tree->status != Status::undecided &&
               given_leaves(*tree) <= given_leaves(first_.derivations[number]) &&
               edits_for(*tree).empty() && all_of(tree->errors, [&](const Problem& error) {
                   return says_what_to_write(error) && !is_off_limits(*tree, error);
               });
    }

    Mended account(std::size_t number, const Touched& touched) {
        const Recorded& before = first_.derivations[number];
        const Recorded& after = current().derivations[number];
        Mended mended{source_of(before).name(), before.name, before.steps.front().where, 0,
                      after.has_error};
        for (const StepRecord& step : before.steps) {
            mended.whole.offset = std::min(mended.whole.offset, step.where.offset);
            mended.whole.end = std::max(mended.whole.end, step.where.end);
        }
        const auto [entry, is_new] = changed_lines_.try_emplace(mended.file);
        if (is_new) {
            const auto old_lines = split_lines(source_of(before).text());
            const auto new_lines = split_lines(source_of(after).text());
            for (std::size_t line = 0; line < old_lines.size(); ++line) {
                entry->second.push_back(old_lines[line] != new_lines.at(line));
            }
        }
        for (const std::uint32_t line : touched.lines) {
            mended.lines += entry->second.at(line - 1) ? 1U : 0U;
        }
        return mended;
    }

    FixFindings result() {
        FixFindings found{{}, {}, current().complaints()};
        if (first_.source() == nullptr) {
            return found;
        }
        auto own = now_.changed.extract(first_.source()->name());
        const std::string& bytes = first_.source()->bytes();
        found.files.push_back({first_.path, bytes, own ? own.mapped().after : bytes});
        for (auto& entry : now_.changed) {
            found.files.push_back(std::move(entry.second));
        }
        for (const auto& [number, touched] : now_.touched) {
            if (touched.rounds > 0) {
                found.mended.push_back(account(number, touched));
            }
        }
        return found;
    }

    const FixRequest& request_;
    const Inspection& first_;
    Trees faulty_;
    Attempt now_;
    std::map<std::string, std::vector<bool>> changed_lines_; ///< by file
    std::size_t checks_ = 1;
};

} // namespace

FixFindings fix_paper(const Inspection& file, const FixRequest& request) {
    return PaperMender(file, request).run();
}

} // namespace treeweigh
