#include "tex/meanings.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex::expansion {

Meaning Meanings::of(const Word* word) const {
    if (word->number < meanings_.size()) {
        if (const Meaning& known = meanings_[word->number]; known.macro || known.alias != nullptr) {
            return known;
        }
    }
    return {nullptr, word};
}

void Meanings::assign(const Word* word, Meaning meant) {
    const bool is_global = std::exchange(next_is_global, false);
    if (word->category != Category::command || word->text == "\\begin" || word->text == "\\end" ||
        among(word->text, fixed_)) {
        return;
    }
    meanings_.resize(std::max<std::size_t>(meanings_.size(), word->number + 1));
    if (is_global) {
        input_.spend(saved_.size() / 16);
        for (auto& [saved, old] : saved_) {
            old = saved == word ? meant : old;
        }
    } else if (!groups_.empty()) {
        saved_.emplace_back(word, meanings_[word->number]);
    }
    meanings_[word->number] = std::move(meant);
}

void Meanings::define(const Word* word, Macro macro) {
    // Both branches of an undecided condition are read, and the second must not simply win.
    const std::shared_ptr<const Macro> old = of(word).macro;
    input_.spend(conditions.size());
    for (Condition& open : conditions) {
        if (!open.is_decided && !open.in_else) {
            open.defined.insert(word);
        } else if (open.defined.contains(word) && old &&
                   text_of(old->body) != text_of(macro.body)) {
            macro.body.insert(macro.body.begin(), {words_.command(undecided_mark), macro.where});
            break;
        }
    }
    assign(word, {std::make_shared<const Macro>(std::move(macro))});
}

void Meanings::close_group() {
    if (groups_.empty()) {
        return;
    }
    for (; saved_.size() > groups_.back(); saved_.pop_back()) {
        meanings_[saved_.back().first->number] = std::move(saved_.back().second);
    }
    groups_.pop_back();
}

} // namespace treeweigh::latex::expansion
