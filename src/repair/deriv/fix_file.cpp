#include "repair/deriv/fix_file.hpp"

#include "induction/unsettled.hpp"
#include "repair/deriv/repair.hpp"
#include "source/line_diff.hpp"

#include <array>
#include <set>

namespace treeweigh {
namespace {

constexpr std::array attempts{repair::Attempt::faithful, repair::Attempt::cautious,
                              repair::Attempt::last_resort};

/// Proposes edits and checks them, in rounds: a lemma is mended before the steps that cite it.
/// Derivations go by their number among the clauses, which no edit changes.
class Mender {
public:
    Mender(const Inspection& file, const FixRequest& request) : request_(request), first_(file) {
        if (request.only && first_.input() != nullptr) {
            const Recorded* chosen = first_.step_at(*request.only).first;
            only_ = chosen != nullptr ? first_.clause_number(*chosen) : SIZE_MAX;
        }
    }

    FixFindings run() {
        for (bool again = first_.input() != nullptr; again; again = withdraw()) {
            while (checks_ < request_.most_checks) {
                std::map<std::size_t, Edit> edits = propose(false);
                if (edits.empty()) {
                    edits = propose(true);
                }
                if (edits.empty()) {
                    break;
                }
                try_out(edits);
            }
        }
        return result();
    }

private:
    /// Starts again without each clause that was changed, and then failed at another instance.
    bool withdraw() {
        const std::size_t before = withdrawn_.size();
        for (const auto& entry : times_mended_) {
            if (const Recorded* now = current().of_clause(entry.first);
                now != nullptr && now->has_error) {
                withdrawn_.insert(entry.first);
            }
        }
        if (withdrawn_.size() == before) {
            return false;
        }
        latest_.reset();
        failures_.clear();
        times_mended_.clear();
        return true;
    }

    [[nodiscard]] const Inspection& current() const { return latest_ ? *latest_ : first_; }

    static bool cites_wrong_lemma(repair::Written& written) {
        for (std::uint32_t step = written.root(); step < written.steps().end; ++step) {
            const repair::Lemma* lemma = written.lemma(step);
            if (lemma != nullptr && verdict_of(lemma->status) != Verdict::holds) {
                return true;
            }
        }
        return false;
    }

    std::map<std::size_t, Edit> propose(bool despite_lemmas) {
        std::map<std::size_t, Edit> edits;
        Project& project = current().input()->project();
        repair::Synthesis synthesis(project, first_.budgets.krivine(),
                                    project.tree(current().input()->file()).system.types);
        current().deeply([&] {
            for (const Recorded& derivation : current().derivations) {
                const std::size_t number = current().clause_number(derivation);
                if (derivation.has_error && verdict_of(derivation.status) == Verdict::wrong &&
                    only_.value_or(number) == number && !withdrawn_.contains(number)) {
                    if (auto edit = propose_for(derivation, synthesis, despite_lemmas)) {
                        edits.emplace(number, std::move(*edit));
                    }
                }
            }
        });
        return edits;
    }

    std::optional<Edit> propose_for(const Recorded& derivation, repair::Synthesis& synthesis,
                                    bool despite_lemmas) {
        Input& input = *current().input();
        const std::size_t number = current().clause_number(derivation);
        for (std::size_t& failed = failures_[number]; failed < attempts.size(); ++failed) {
            try {
                repair::Written written(input.project(), current().elaborator(),
                                        derivation.instance);
                if (!despite_lemmas && cites_wrong_lemma(written)) {
                    return std::nullopt;
                }
                synthesis.stopped.reset();
                return repair::mend(written, synthesis, attempts.at(failed), request_.conclusions);
            } catch (const repair::Unmendable&) {
                if (const auto limit = std::exchange(synthesis.stopped, std::nullopt)) {
                    limits_.emplace(number, *limit);
                }
            } catch (const LimitReached& limit) {
                limits_.emplace(number, limit);
            } catch (const induction::Unsettled&) {
                // A claim is too large a formula to compare.
            } catch (const Stopped&) {
                // `check` reports the limit that was reached in a definition.
            }
        }
        return std::nullopt;
    }

    /// Takes all the edits, or none.
    void try_out(const std::map<std::size_t, Edit>& edits) {
        std::vector<Edit> all;
        all.reserve(edits.size());
        for (const auto& entry : edits) {
            all.push_back(entry.second);
        }
        ++checks_;
        auto next = first_.revised(edited(*current().source(), std::move(all)));
        bool all_hold = true;
        for (const auto& entry : edits) {
            if (next->input() == nullptr ||
                !is_mended(*current().of_clause(entry.first), next->of_clause(entry.first))) {
                ++failures_[entry.first];
                all_hold = false;
            }
        }
        if (all_hold) {
            for (const auto& entry : edits) {
                // A family may be wrong again at instances that are cited only now.
                failures_[entry.first] = ++times_mended_[entry.first] < 3 ? 0 : attempts.size();
            }
            latest_ = std::move(next);
        }
    }

    [[nodiscard]] bool is_mended(const Recorded& before, const Recorded* after) const {
        if (after == nullptr || after->has_error || after->steps.empty() ||
            after->status == Status::undecided) {
            return false;
        }
        // The text of a conclusion stays, but what its blanks stand for might not.
        const auto same = [&](auto part) {
            const auto text = [&](const Recorded& of) {
                return print(of.corpus->spelling, of.steps.front().judgment.*part, {},
                             report_pieces);
            };
            return before.name != after->name || text(before) == text(*after);
        };
        const Spelling& spelling = before.corpus->spelling;
        const SurfaceTree& tree = before.corpus->tree(before.where.file);
        const WrittenStep& root = tree.steps[before.clause->body.begin];
        bool type_is_open = !root.has_judgment();
        each_node(tree, root.type(), [&](SurfaceNode node) {
            type_is_open = type_is_open || node.kind == NodeKind::blank_type;
        });
        return !spelling.has_blank(before.steps.front().judgment.term) &&
               same(&SpeltJudgment::term) &&
               (request_.conclusions || type_is_open || same(&SpeltJudgment::type));
    }

    FixFindings result() {
        FixFindings found{{}, {}, current().complaints()};
        if (first_.source() == nullptr) {
            return found;
        }
        found.files.push_back({first_.path, first_.source()->bytes(), current().source()->bytes()});
        for (const auto& [number, limit] : limits_) {
            if (const Recorded* left = current().of_clause(number);
                left != nullptr && left->has_error) {
                found.remaining.front().add(limit_problem(limit, left->where));
            }
        }
        for (const auto& entry : times_mended_) {
            const Recorded* before = first_.of_clause(entry.first);
            const Recorded* after = current().of_clause(entry.first);
            if (before == nullptr || after == nullptr) {
                continue;
            }
            Mended mended{first_.source()->name(),
                          std::string(before->corpus->store.symbols.text(before->clause->name)),
                          before->clause->whole};
            for (const Change& change :
                 line_diff(lines_of(*first_.source(), before->clause->whole),
                           lines_of(*current().source(), after->clause->whole))) {
                mended.lines += change.lines();
            }
            found.mended.push_back(std::move(mended));
        }
        return found;
    }

    static std::vector<std::string_view> lines_of(const Source& source, Span span) {
        const std::uint32_t start = source.line_start(span.offset);
        return split_lines(
            std::string_view(source.text()).substr(start, source.line_end(span.end) + 1 - start));
    }

    const FixRequest& request_;
    const Inspection& first_;
    std::unique_ptr<Inspection> latest_;
    std::optional<std::size_t> only_;
    std::size_t checks_ = 1;
    std::set<std::size_t> withdrawn_;
    std::map<std::size_t, std::size_t> failures_;
    std::map<std::size_t, std::size_t> times_mended_;
    std::map<std::size_t, LimitReached> limits_;
};

} // namespace

FixFindings fix_file(const Inspection& file, const FixRequest& request) {
    return Mender(file, request).run();
}

} // namespace treeweigh
