#include "tex/meanings.hpp"

#include "core/lists.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex::expansion {
namespace {

constexpr std::size_t most_alternatives = 8;

bool is_same_meaning(const Meaning& left, const Meaning& right) {
    if (left.doubt || right.doubt) {
        return left.doubt == right.doubt;
    }
    return left.macro && right.macro ? act_alike(*left.macro, *right.macro)
                                     : left.alias == right.alias;
}

/// What a counter or the variable of a loop prints.
bool may_be_counted(std::string_view text) {
    return text.size() == 1 || all_of(text, is_digit) ||
           text.find_first_not_of("ivx") == std::string_view::npos;
}

} // namespace

Meaning either(const Word* word, Doubt why, const Meaning& first, const Meaning& second) {
    why.name = word;
    std::vector<Meaning> all;
    for (const Meaning* side : {&first, &second}) {
        for (const Meaning& one : side->doubt ? side->doubt->all : std::vector{*side}) {
            if (all.size() < most_alternatives &&
                none_of(all, [&](const Meaning& other) { return is_same_meaning(one, other); })) {
                all.push_back(one);
            }
        }
    }
    const auto rank = [&](const Meaning& one) { return one.macro ? 0 : one.alias != word ? 1 : 2; };
    std::stable_sort(all.begin(), all.end(),
                     [&](const Meaning& a, const Meaning& b) { return rank(a) < rank(b); });
    Meaning made = all.front();
    made.doubt = std::make_shared<const Alternatives>(Alternatives{why, std::move(all)});
    return made;
}

Meanings::Slot Meanings::slot(const Word* word) const {
    if (word->number < slots_.size()) {
        if (const Slot& known = slots_[word->number];
            known.meaning.macro || known.meaning.alias != nullptr) {
            return known;
        }
    }
    return {{nullptr, word}};
}

Meaning Meanings::of(const Word* word) const {
    Meaning meant = slot(word).meaning;
    if (const auto found = lasting_.find(word->number); found != lasting_.end()) {
        return either(word, found->second.doubt->why, meant, found->second);
    }
    return meant;
}

Meaning Meanings::use(const Word* word) {
    Meaning meant = of(word);
    if (meant.doubt && !met) {
        met = meant.doubt->why;
    }
    return meant;
}

void Meanings::put(const Word* word, Slot next) {
    if (!branches_.empty()) {
        journal_.push_back({word, slot(word)});
    }
    slots_.resize(std::max<std::size_t>(slots_.size(), word->number + 1));
    slots_[word->number] = std::move(next);
}

void Meanings::set(const Word* word, Meaning meant, bool is_global) {
    const std::size_t level = is_global ? 0 : groups_.size();
    if (Slot old = slot(word); !groups_.empty() && (is_global || old.level != level)) {
        (is_global ? globals_ : saved_).push_back({word, std::move(old)});
    }
    put(word, {std::move(meant), level});
}

void Meanings::assign(const Word* word, Meaning meant, bool is_global) {
    const std::string_view name = std::string_view(word->text).substr(1);
    if (word->category != Category::command || name == "begin" || name == "end" ||
        among(name, fixed_)) {
        return;
    }
    is_global = is_global || prefixes.is_global;
    if (met) {
        // `\csname` left a command in this name, so it is not known which was set.
        if (const std::size_t unknown = word->text.find('\\', 1); unknown != std::string::npos) {
            doubt_similar(std::string_view(word->text).substr(0, unknown), meant, is_global);
        }
        if (const Meaning old = slot(word).meaning; !is_same_meaning(meant, old)) {
            meant = either(word, *met, meant, old);
        }
    }
    set(word, std::move(meant), is_global);
}

void Meanings::doubt_similar(std::string_view start, const Meaning& meant, bool is_global) {
    input_.charge(slots_.size() / 16);
    for (std::size_t number = 0; number < slots_.size(); ++number) {
        const Word& word = words_.all()[number];
        if (slots_[number].meaning.macro && word.text.size() > start.size() &&
            word.text.starts_with(start) &&
            may_be_counted(std::string_view(word.text).substr(start.size()))) {
            set(&word, either(&word, met.value(), slots_[number].meaning, meant), is_global);
        }
    }
}

const Word* Meanings::freeze(const Word* word, Meaning meant) {
    const Word* twin = words_.twin(word);
    slots_.resize(twin->number + 1);
    slots_.back().meaning = std::move(meant);
    return twin;
}

void Meanings::close_group(const std::optional<Doubt>& doubt, bool lasts) {
    const GroupStart start = groups_.back();
    groups_.pop_back();
    std::vector<Change> inner;
    for (; saved_.size() > start.saved; saved_.pop_back()) {
        Change& change = saved_.back();
        if (Slot now = slot(change.word); now.level > 0) {
            put(change.word, std::move(change.old));
            if (doubt) {
                inner.push_back({change.word, std::move(now)});
            }
        }
    }
    if (!doubt) {
        return;
    }
    const std::size_t locals = inner.size();
    inner.insert(inner.end(), globals_.begin() + static_cast<std::ptrdiff_t>(start.globals),
                 globals_.end());
    globals_.resize(start.globals);
    input_.charge(inner.size());
    for (std::size_t at = 0; at < inner.size(); ++at) {
        const Word* word = inner[at].word;
        const Meaning now = slot(word).meaning;
        if (!lasts && is_same_meaning(now, inner[at].old.meaning)) {
            continue;
        }
        Meaning both = either(word, *doubt, now, inner[at].old.meaning);
        if (lasts) {
            const auto earlier = lasting_.try_emplace(word->number, both).first;
            earlier->second = either(word, *doubt, both, earlier->second);
        }
        set(word, std::move(both), at >= locals);
    }
}

void Meanings::restart_group(const Doubt& doubt) {
    input_.charge(saved_.size() - groups_.back().saved);
    for (std::size_t at = groups_.back().saved; at < saved_.size(); ++at) {
        const auto& [word, old] = saved_[at];
        // What had no meaning outside is of no use after the group.
        if (const Slot now = slot(word); now.level > 0 && old.meaning.alias != word &&
                                         !is_same_meaning(now.meaning, old.meaning)) {
            put(word, {either(word, doubt, now.meaning, old.meaning), now.level});
        }
    }
}

Meanings::Changes Meanings::end_branch() {
    Changes changes;
    input_.charge(journal_.size() - branches_.back());
    for (; journal_.size() > branches_.back(); journal_.pop_back()) {
        Change& change = journal_.back();
        changes.try_emplace(change.word->number, slot(change.word));
        slots_[change.word->number] = std::move(change.old);
    }
    branches_.pop_back();
    return changes;
}

void Meanings::merge(const std::vector<Changes>& branches, const Doubt& why) {
    Changes merged;
    for (const Changes& changes : branches) {
        merged.insert(changes.begin(), changes.end());
    }
    for (auto& [number, result] : merged) {
        const Word* word = &words_.all()[number];
        for (const Changes& changes : branches) {
            const auto found = changes.find(number);
            const Slot other = found != changes.end() ? found->second : slot(word);
            // A global meaning and a local one part ways when the group ends.
            const bool parts_later =
                found != changes.end() && (other.level == 0) != (result.level == 0);
            if (parts_later || !is_same_meaning(result.meaning, other.meaning) ||
                (found == changes.end() && result.level == 0 && other.level > 0)) {
                result.meaning = either(word, why, result.meaning, other.meaning);
            }
            result.level =
                found != changes.end() ? std::min(result.level, other.level) : result.level;
        }
        put(word, std::move(result));
    }
}

} // namespace treeweigh::latex::expansion
