#include "paper/figures/main_file.hpp"

#include "core/lists.hpp"
#include "paper/figures/dialect.hpp"
#include "source/line_diff.hpp"

#include <algorithm>

namespace treeweigh {

std::optional<std::string> main_file_of(const std::string& path, Texts& texts) {
    constexpr std::size_t top = 2000; // in bytes
    const Contents contents = has_extension(path, ".tex") ? texts.read(path) : Contents();
    const auto* text = std::get_if<std::string>(&contents);
    for (const std::string_view line :
         split_lines(text != nullptr ? std::string_view(*text).substr(0, top) : "")) {
        const std::size_t sign = std::min(line.find('='), line.size());
        std::string key = lower_case(line.substr(0, sign));
        std::erase(key, ' ');
        const std::size_t start = line.find_first_not_of(" \t\r\n", sign + 1);
        if (key == "%!texroot" && start != std::string_view::npos) {
            const std::string name(
                line.substr(start, line.find_last_not_of(" \t\r\n") + 1 - start));
            return texts.beside(path, has_extension(name, ".tex") ? name : name + ".tex");
        }
    }
    return std::nullopt;
}

std::optional<std::string> main_file_that_reads(const std::string& path, Texts& texts,
                                                const std::atomic<bool>* cancelled) {
    std::optional<std::string> main;
    try {
        main = main_file_of(path, texts);
    } catch (const LimitReached&) { // whoever reads the file reports it
        return std::nullopt;
    }
    const std::string identity = main ? texts.identity(path) : "";
    if (!main || texts.identity(*main) == identity) {
        return std::nullopt;
    }
    latex::Document document;
    NodeBudget watch(0);
    watch.watch(cancelled);
    latex::expand(document, *main, texts, latex::tree_dialect(), watch);
    return any_of(document.paths,
                  [&](const std::string& read) { return texts.identity(read) == identity; })
               ? main
               : std::nullopt;
}

} // namespace treeweigh
