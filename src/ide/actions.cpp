#include "ide/actions.hpp"

#include "induction/unsettled.hpp"
#include "repair/deriv/repair.hpp"
#include "repair/fix.hpp"
#include "repair/hint_edits.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

constexpr std::size_t most_hint_actions = 8;

/// Apart from holes.
std::size_t count_errors(const Inspection& file) {
    std::size_t count = 0;
    for (const CheckFindings& found : file.findings) {
        for (const Problem& problem : found.problems) {
            const bool counts =
                problem.fault->severity == Severity::error && !problem.is(fault::hole);
            count += counts ? 1 : 0;
        }
    }
    return count;
}

class Offers {
public:
    Offers(const Inspection& file, std::uint32_t offset, std::uint32_t end)
        : file_(file), source_(*file.source()), offset_(offset), end_(end) {}

    std::vector<Action> gather() {
        // An editor may ask with the start of a line, or with a whole one.
        auto place = file_.step_at(offset_);
        const std::size_t first = source_.text().find_first_not_of(" \t", offset_);
        if (first < source_.line_end(offset_)) {
            place = file_.step_at(static_cast<std::uint32_t>(first));
        }
        if (place.first != nullptr && verdict_of(place.first->status) == Verdict::wrong) {
            mend(*place.first);
        }
        hints();
        if (place.first != nullptr && place.first->clause != nullptr) {
            steps(*place.first);
        }
        return std::move(actions_);
    }

private:
    [[nodiscard]] bool is_near(Span span) const {
        return span.end >= source_.line_start(offset_) && span.offset <= source_.line_end(end_);
    }

    void mend(const Recorded& derivation) {
        FixRequest request{file_.path, file_.budgets};
        request.only = derivation.steps.empty() ? offset_ : derivation.steps.front().where.offset;
        for (const bool conclusions : {false, true}) {
            request.conclusions = conclusions;
            FixFindings found = fix_inspected(file_, request);
            if (!found.mended.empty()) {
                actions_.push_back(
                    {"Mend `" + found.mended.front().name +
                         (found.mended.front().in_part ? "` in part" : "`") +
                         (conclusions ? ", and change the type that it concludes" : ""),
                     std::move(found.files.front().after), found.mended.front().whole,
                     !conclusions});
                return;
            }
        }
    }

    void hints() {
        std::size_t tried = 0;
        for (const CheckFindings& found : file_.findings) {
            for (const Problem& problem : found.problems) {
                if (!problem.where || !file_.is_own(*found.corpus, *problem.where) ||
                    !is_near(*problem.where)) {
                    continue;
                }
                for (HintEdit& hint : hint_edits(problem, *found.corpus)) {
                    std::string bytes = edited(source_, {hint.edit});
                    if (tried++ < most_hint_actions && bytes != source_.bytes() &&
                        !persists(problem, *file_.revised(bytes))) {
                        actions_.push_back(
                            {std::move(hint.title), std::move(bytes), problem.where});
                    }
                }
            }
        }
    }

    /// Whether the problem is still there, or has given way to text that cannot be read.
    static bool persists(const Problem& problem, const Inspection& after) {
        for (const CheckFindings& found : after.findings) {
            for (const Problem& other : found.problems) {
                if (other.where && other.where->offset == problem.where.value().offset &&
                    (other.fault == problem.fault || other.fault->code == "syntax")) {
                    return true;
                }
            }
        }
        return false;
    }

    /// Offers the edits if they bring no error but holes.
    template <class Propose>
    void offer(const Recorded& derivation, std::string title, std::optional<Span> remedies,
               Propose propose) {
        Input& input = *file_.input();
        std::vector<Edit> edits;
        file_.deeply([&] {
            try {
                repair::Written written(input.project(), input.elaborator(), derivation.instance);
                edits = propose(written);
            } catch (const repair::Unmendable&) {
                // There is nothing to offer, as after a limit.
            } catch (const induction::Unsettled&) {
            } catch (const LimitReached&) {
            } catch (const Stopped&) {
            }
        });
        if (edits.empty()) {
            return;
        }
        std::string bytes = edited(source_, std::move(edits));
        if (count_errors(*file_.revised(bytes)) <= count_errors(file_)) {
            actions_.push_back({std::move(title), std::move(bytes), remedies});
        }
    }

    void steps(const Recorded& derivation) {
        const SurfaceTree& tree = derivation.corpus->tree(derivation.where.file);
        repair::Synthesis synthesis(*derivation.corpus, file_.budgets.krivine(), tree.system.types);
        // Of the steps on these lines that lack premises, the one at the cursor or else the first.
        const StepRecord* bare = nullptr;
        for (const StepRecord& record : derivation.steps) {
            const WrittenStep& step = tree.steps[record.step];
            const bool lacks =
                step.by == Justification::rule ? !is_axiom(step.rule) : repair::is_open(step);
            if (lacks && step.after == record.step + 1 && is_near(record.where) &&
                (bare == nullptr || record.where.offset <= offset_)) {
                bare = &record;
            }
        }
        if (bare != nullptr) {
            const Justification by = tree.steps[bare->step].by;
            if (by == Justification::hole) {
                offer(derivation, "Fill this hole", bare->where, [&](repair::Written& written) {
                    return std::vector{repair::fill_hole(written, synthesis, bare->step)};
                });
            }
            offer(derivation, "Write out the premises that this step needs",
                  by == Justification::automatic ? std::nullopt : std::optional(bare->where),
                  [&](repair::Written& written) {
                      return std::vector{repair::write_premises(written, synthesis, bare->step)};
                  });
        }
        offer(derivation, "Write in the weights of `" + derivation.name + "`", std::nullopt,
              repair::write_weights);
    }

    const Inspection& file_;
    const Source& source_;
    std::uint32_t offset_;
    std::uint32_t end_;
    std::vector<Action> actions_;
};

} // namespace

std::vector<Action> api::actions(const Inspection& file, std::uint32_t offset, std::uint32_t end) {
    return file.source() != nullptr ? Offers(file, offset, end).gather() : std::vector<Action>();
}

} // namespace treeweigh
