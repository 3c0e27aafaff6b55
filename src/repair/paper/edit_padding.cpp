#include "repair/paper/edit_padding.hpp"

#include "paper/figures/vocabulary.hpp"

#include <vector>

namespace treeweigh::latex {
namespace {

bool run_together(std::string_view before, std::string_view after) {
    std::size_t word = before.size();
    while (word > 0 && is_letter(before[word - 1])) {
        --word;
    }
    return word > 0 && word < before.size() && before[word - 1] == '\\' && !after.empty() &&
           is_letter(after.front());
}

/// The first token of each script, and of each argument of a command of LaTeX's own.
template <class Visit>
void each_argument(const Tokens& tokens, Visit visit) {
    struct Waiting {
        const Token* command = nullptr;
        std::size_t missing = 0;
    };
    std::vector<Waiting> groups(1);
    for (const Token& token : tokens) {
        if (token.is(Category::close) && groups.size() > 1) {
            groups.pop_back();
            continue;
        }
        Waiting& waiting = groups.back();
        if (waiting.missing > 0 && !token.is(Category::space)) {
            --waiting.missing;
            visit(BareArgument{*waiting.command, token.where});
        }
        if (token.is(Category::open)) {
            groups.emplace_back();
        } else if (token.is("^") || token.is("_")) {
            waiting = {&token, 1};
        } else if (token.is(Category::command) && waiting.missing == 0) {
            waiting = {&token, arity(vocabulary(token.text()))};
        }
    }
}

} // namespace

void put(std::string& text, std::string_view more) {
    text += run_together(text, more) ? " " : "";
    text += more;
}

EditPadding::EditPadding(const Document& document) {
    const auto note = [&](const BareArgument& taken) {
        const Span command = taken.command.where;
        const Span argument = taken.argument;
        // A macro that gives both of them is replaced as a whole.
        const bool is_inner = command.file == argument.file && command.offset == argument.offset;
        if (!is_inner && !document.text(argument).starts_with('{')) {
            takers_[document.source(argument).name()][argument.offset].insert(
                taken.command.word->number);
        }
    };
    for (const BareArgument& taken : document.unbraced) {
        note(taken);
    }
    each_argument(document.tokens, note);
}

std::string EditPadding::fitted(std::string text, const Source& source, Span old) const {
    if (const auto file = takers_.find(source.name()); file != takers_.end() && text.size() > 1) {
        if (const auto found = file->second.find(old.offset); found != file->second.end()) {
            text.insert(0, found->second.size(), '{');
            text.append(found->second.size(), '}');
        }
    }
    const std::string_view all = source.text();
    text.insert(0, run_together(all.substr(0, old.offset), text) ? " " : "");
    text += run_together(text, all.substr(old.end)) ? " " : "";
    return text;
}

} // namespace treeweigh::latex
