#include "tex/files.hpp"

#include "problems/command.hpp"
#include "problems/paper.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex::expansion {
namespace {

constexpr std::size_t deepest_input = 40;

/// A copy of one of these beside the paper is not read: the reader knows what they do.
constexpr std::string_view known_packages =
    "ifthen etoolbox xparse xspace version comment amsmath amssymb mathtools xcolor";

/// A copy of a published package is no more the author's notation than an installed one is.
bool is_published(std::string_view text) {
    const std::string_view head = text.substr(0, 4000);
    return head.find("docstrip") != std::string_view::npos ||
           head.find("Project Public Licen") != std::string_view::npos;
}

} // namespace

Files::Files(Expander& tex, Texts& texts) : tex_(tex), texts_(texts) {
    tex.declare("input include subfile import subimport", Expander::method(this, &Files::input));
    tex.declare("usepackage RequirePackage", Expander::method(this, &Files::use_package));
    tex.declare("endinput",
                [](Expander& in, const Token& /*token*/) { in.input.lexer().finish(); });
    tex.declare("makeatletter makeatother", [](Expander& in, const Token& token) {
        in.input.set_at_letter(token.is("\\makeatletter"));
    });
}

bool Files::is_known_package(std::string_view name) const {
    return among(name, known_packages) || among(name, tex_.dialect.packages);
}

bool Files::open(const std::string& path, std::optional<Span> asked_at, bool must_exist) {
    const std::string identity = texts_.identity(path);
    auto known = known_files_.find(identity);
    if (known == known_files_.end()) {
        Contents bytes;
        try {
            bytes = texts_.read(path);
        } catch (const LimitReached&) {
            tex_.document.problems.push_back({fault::limit_file_size, asked_at, {Quote{path}}});
            return true;
        }
        if (const auto* error = std::get_if<std::error_code>(&bytes)) {
            if (must_exist && !tex_.input.in_package()) {
                tex_.document.problems.push_back(
                    {asked_at ? fault::input_missing : fault::unreadable,
                     asked_at,
                     {Quote{path}, error->message()}});
            }
            return false;
        }
        known = known_files_.emplace(identity, id_at<FileId>(tex_.document.sources.size())).first;
        tex_.document.sources.emplace_back(path, std::get<std::string>(std::move(bytes)));
        tex_.document.paths.push_back(path);
        tex_.input.allow_for(tex_.document.sources.back());
    }
    if (tex_.input.depth() == deepest_input) {
        tex_.document.problems.push_back({fault::endless_input, asked_at, {Quote{path}}});
        tex_.input.close_all();
        return true;
    }
    const Source& source = tex_.document.sources[raw(known->second)];
    const bool is_package = asked_at && has_extension(path, ".sty");
    if (is_package && is_published(source.text())) {
        return false;
    }
    tex_.input.open(known->second, is_package);
    return true;
}

void Files::input(const Token& token) {
    std::string name;
    if (token.text().ends_with("import")) {
        tex_.input.accept("*");
        name = tex_.name_argument() + "/";
    }
    if (tex_.input.accept("{")) {
        name += text_of(tex_.expanded(until(tex_.input, {})));
    } else {
        auto part = tex_.next_expanded();
        for (; part && part->is(Category::character); part = tex_.next_expanded()) {
            name += part->text();
        }
        tex_.input.put_back(part);
    }
    std::erase(name, '"');
    if (const std::string stem = std::filesystem::path(name).stem();
        has_extension(name, ".sty") && is_known_package(stem)) {
        tex_.document.packages.insert(stem);
        return;
    }
    // TeX looks beside the main file. The packages for parts look beside the part.
    const Span where = cover(token.where, tex_.input.last());
    const std::string own = tex_.document.paths[raw(tex_.input.lexer().file())];
    const std::string main = tex_.document.paths.front();
    const std::string whole = has_extension(name, ".tex") ? name : name + ".tex";
    for (const std::string& from : {main, own}) {
        if (open(texts_.beside(from, whole), where, false) ||
            (whole != name && open(texts_.beside(from, name), where, false))) {
            return;
        }
    }
    open(texts_.beside(main, whole), where, true);
}

void Files::use_package(const Token& token) {
    optional_argument(tex_.input);
    const std::string list = tex_.name_argument();
    const std::size_t comma = std::min(list.find(','), list.size());
    const std::string name = list.substr(0, comma);
    if (comma + 1 < list.size()) { // the others wait until this one has been read
        tex_.input.push({token, tex_.make("{", Category::open, token.where),
                         tex_.make(list.substr(comma + 1), Category::character, token.where),
                         tex_.make("}", Category::close, token.where)});
    }
    const std::string stem = std::filesystem::path(name).filename();
    if (tex_.document.packages.insert(stem).second && !is_known_package(stem) &&
        open(texts_.beside(tex_.document.paths.front(), name + ".sty"), token.where, false)) {
        tex_.input.set_at_letter(true);
    }
}

} // namespace treeweigh::latex::expansion
