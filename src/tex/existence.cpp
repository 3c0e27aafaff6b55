#include "tex/existence.hpp"

#include "core/lists.hpp"
#include "source/suggest.hpp"
#include "tex/standard_names.hpp"

#include <algorithm>

namespace treeweigh::latex::expansion {
namespace {

/// Takes the spaces before it too.
bool take_prefix(std::string_view& text, std::string_view prefix) {
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    const bool found = text.starts_with(prefix);
    text.remove_prefix(found ? prefix.size() : 0);
    return found;
}

std::string_view take_name(std::string_view& text) {
    take_prefix(text, "");
    std::size_t length = 0;
    while (length < text.size() &&
           (is_letter(text[length]) || is_digit(text[length]) || text[length] == '@')) {
        ++length;
    }
    const std::string_view name = text.substr(0, length);
    text.remove_prefix(length);
    return name;
}

} // namespace

bool is_listed(std::string_view word, std::string_view list) {
    while (!list.empty()) {
        const std::size_t start = list.find_last_of(" \n", list.size() / 2) + 1;
        const std::size_t end = std::min(list.find_first_of(" \n", start), list.size());
        const std::string_view middle = list.substr(start, end - start);
        if (middle.empty()) { // the list ends in a separator
            list.remove_suffix(1);
        } else if (middle == word) {
            return true;
        } else {
            list =
                word < middle ? list.substr(0, start) : list.substr(std::min(end + 1, list.size()));
        }
    }
    return false;
}

Provider provider_of(std::string_view command) {
    const std::string_view name = command.substr(1);
    if (name.empty() || (name.size() == 1 && !is_letter(name[0])) ||
        is_listed(name, format_names)) {
        return Provider::format;
    }
    return is_listed(name, package_names) ? Provider::listed_package : Provider::unknown;
}

void Existence::note_installed(std::string_view package) {
    has_unlisted_ = has_unlisted_ ||
                    (!is_listed(package, listed_packages) && !is_listed(package, implied_packages));
}

/// Of `\def\long{}`, `\newcommand{\long}{1}`, `\let\long\relax` and the same with `\csname`. A
/// comment counts too: that is how authors turn a switch off.
void Existence::find_switches(std::string_view text) {
    for (const std::string_view verb :
         {"def", "\\newcommand", "\\providecommand", "\\let", "\\newif"}) {
        for (auto at = text.find(verb); at != std::string_view::npos;
             at = text.find(verb, at + 1)) {
            std::string_view rest = text.substr(at + verb.size(), 100);
            take_prefix(rest, "*");
            const bool is_braced = take_prefix(rest, "{");
            const bool is_spelt_out = take_prefix(rest, "\\csname");
            if (!is_spelt_out && !take_prefix(rest, "\\") && !is_braced) {
                continue;
            }
            const std::string_view name = take_name(rest);
            take_prefix(rest, is_braced ? "}" : "\\endcsname");
            take_prefix(rest, "=");
            const bool has_body = take_prefix(rest, "{");
            const bool is_command = take_prefix(rest, "\\");
            const std::string_view body = take_name(rest);
            if (verb == "\\newif" ||
                (is_command ? among(body, "relax empty @empty")
                            : has_body && body.size() <= 6 && take_prefix(rest, "}"))) {
                switches_.insert(name);
            }
        }
    }
}

bool Existence::is_own_switch(std::string_view command) {
    for (; sources_searched_ < document_.sources.size(); ++sources_searched_) {
        find_switches(document_.sources[sources_searched_].text());
    }
    return switches_.contains(command.substr(1));
}

Exists Existence::of(const Word* word, const Meaning& meant) {
    if (meant.is_declared || (meant.macro && !meant.macro->is_standard())) {
        return Exists::yes;
    }
    const Word* named = meant.macro ? word : meant.alias;
    const std::string_view command = named->text;
    const Provider provider =
        named->category == Category::command ? provider_of(command) : Provider::format;
    if (command == "\\relax") {
        return Exists::as_relax;
    }
    if (provider == Provider::format) {
        return Exists::yes;
    }
    if (meant.macro) {
        return provider == Provider::unknown ? Exists::yes : Exists::maybe;
    }
    if (provider == Provider::listed_package) {
        return Exists::maybe;
    }
    // Counters and environments bring such commands with them.
    const bool is_derived = command.starts_with("\\the") || command.starts_with("\\end");
    const bool is_unset = among(lower_case(command), "\\undefined \\@undefined") ||
                          (knows_all() && !is_derived && all_of(command.substr(1), is_letter)) ||
                          is_own_switch(command);
    return is_unset ? Exists::no : Exists::maybe;
}

} // namespace treeweigh::latex::expansion
