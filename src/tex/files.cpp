#include "tex/files.hpp"

#include "problems/command.hpp"
#include "problems/paper.hpp"
#include "problems/tex.hpp"
#include "tex/standard_names.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

namespace treeweigh::latex::expansion {
namespace {

constexpr std::size_t deepest_input = 40;

std::string as_folder(std::string folder) {
    return folder.empty() || folder.ends_with('/') ? folder : folder.append("/");
}

std::string without_tex(const std::string& name) {
    return has_extension(name, ".tex") ? name.substr(0, name.size() - 4) : name;
}

} // namespace

Files::Files(Expander& tex, Texts& texts) : tex_(tex), texts_(texts) {
    const auto own = [&](auto action) { return Expander::method(this, action); };
    tex.declare("input @@input include includestandalone subfile subfileinclude",
                own(&Files::input));
    tex.declare("import subimport inputfrom subinputfrom includefrom subincludefrom",
                own(&Files::import_file));
    tex.declare("IfFileExists InputIfFileExists @input", own(&Files::test_file));
    tex.declare("endinput", own(&Files::end_input));
    tex.declare("includeonly", [](Expander& in, const Token& token) {
        in.meanings.define(in.document.words.command("\\includeonly~"),
                           stored_text(in.expanded(argument(in.input)), token.where), true);
    });
}

std::optional<FileId> Files::load(const std::string& path, std::optional<Span> asked_at) {
    Document& document = tex_.document;
    const std::string identity = texts_.identity(path);
    if (const auto known = loaded_.find(identity); known != loaded_.end()) {
        return known->second;
    }
    Contents bytes;
    try {
        bytes = texts_.read(path);
    } catch (const LimitReached&) {
        document.problems.push_back({fault::limit_file_size, asked_at, {Quote{path}}});
        return std::nullopt;
    }
    if (const auto* error = std::get_if<std::error_code>(&bytes)) {
        if (!asked_at || !tex_.input.in_package()) {
            document.problems.push_back({asked_at ? fault::input_missing : fault::unreadable,
                                         asked_at,
                                         {Quote{path}, error->message()}});
        }
        return std::nullopt;
    }
    const auto file = id_at<FileId>(document.sources.size());
    loaded_.emplace(identity, file);
    document.sources.emplace_back(path, std::get<std::string>(std::move(bytes)));
    document.paths.push_back(path);
    tex_.input.allow_for(document.sources.back());
    return file;
}

bool Files::open_main(const std::string& path) {
    const auto file = load(path, std::nullopt);
    if (file) {
        tex_.input.open(*file, false, {});
    }
    return file.has_value();
}

bool Files::open(FileId file, Span asked_at, bool is_package, std::function<void()> when_closed) {
    if (tex_.input.depth() == deepest_input) {
        tex_.document.problems.push_back(
            {fault::endless_input, asked_at, {Quote{tex_.document.paths[raw(file)]}}});
        tex_.branches.abandon(0);
        tex_.input.finish_all();
        return false;
    }
    tex_.input.spend(1);
    tex_.input.open(file, is_package, std::move(when_closed));
    return true;
}

bool Files::exists(const std::string& path) {
    const auto [entry, is_new] = existing_.try_emplace(path, true);
    try {
        if (is_new) {
            entry->second = std::holds_alternative<std::string>(texts_.read(path));
        }
    } catch (const LimitReached&) {
        return true;
    }
    return entry->second;
}

/// LaTeX looks beside the main file, and then in `\input@path`. Inside an `\import`, it looks in
/// the folders of the imports first, and beside the main file last.
std::optional<std::string> Files::look_up(const std::string& name) {
    std::vector<std::string> folders(imports_.rbegin(), imports_.rend());
    if (imports_.empty()) {
        folders.emplace_back();
    }
    if (const auto path = tex_.meanings.use(tex_.document.words.command("\\input@path")).macro) {
        tex_.input.within(path->body, [&] {
            for (Tokens folder; !(folder = argument(tex_.input)).empty();) {
                folders.push_back(spaced_text(tex_.expanded(folder)));
            }
        });
    }
    folders.emplace_back();
    for (const std::string& folder : folders) {
        if (std::string path = texts_.beside(tex_.document.paths.front(), folder + name);
            exists(path)) {
            return path;
        }
    }
    return std::nullopt;
}

std::optional<std::string> Files::find(const std::string& name) {
    const bool is_whole =
        has_extension(name, ".tex") || has_extension(name, ".sty") || has_extension(name, ".cls");
    const auto path = is_whole ? std::nullopt : look_up(name + ".tex");
    return path ? path : look_up(name);
}

bool Files::read(const std::string& name, Span where, std::function<void()> when_closed) {
    Document& document = tex_.document;
    const std::string stem = std::filesystem::path(name).stem();
    if (const auto model = tex_.dialect.model(stem);
        has_extension(name, ".sty") && (model || is_listed(stem, listed_packages))) {
        document.packages.insert(stem);
        tex_.input.push(tokens_of(model.value_or(""), document.words, where));
        return false;
    }
    std::optional<std::string> path = find(name);
    if (!path) {
        // A part that is checked by itself, or from another folder, has its files beside it.
        const std::string whole = without_tex(name) + ".tex";
        path = texts_.beside(document.paths[raw(tex_.input.lexer().file())], whole);
        path = exists(*path) ? path : texts_.beside(document.paths.front(), whole);
    }
    const auto file = load(*path, where);
    if (!file || tex_.dialect.is_copy(document.sources[raw(*file)].text())) {
        tex_.existence.note_installed(name);
        return false;
    }
    return open(*file, where, has_extension(name, ".sty"), std::move(when_closed));
}

bool Files::import_part(const std::string& name, Span where, std::function<void()> when_closed) {
    const std::string whole = (imports_.empty() ? "" : imports_.back()) + name;
    const std::string folder = whole.substr(0, whole.rfind('/') + 1);
    const std::string base = whole.substr(folder.size());
    imports_.push_back(folder);
    const bool is_open = read(base, where, [this, then = std::move(when_closed)] {
        imports_.pop_back();
        if (then) {
            then();
        }
    });
    if (!is_open) {
        imports_.pop_back();
    }
    return is_open;
}

std::string Files::file_name(const Tokens& given) {
    std::string name = spaced_text(tex_.expanded(given));
    std::erase(name, '"');
    return name;
}

bool Files::is_included(const std::string& name) {
    const auto only = tex_.meanings.use(tex_.document.words.command("\\includeonly~")).macro;
    if (!only || tex_.meanings.met) {
        return true;
    }
    const std::vector<Tokens> items = list_items(only->body);
    tex_.input.charge(only->body.size());
    return std::any_of(items.begin(), items.end(), [&](const Tokens& item) {
        return without_tex(spaced_text(item)) == without_tex(name);
    });
}

void Files::input(const Token& token) {
    Input& in = tex_.input;
    if (token.is("\\includestandalone")) {
        optional_argument(in);
    }
    std::string name;
    const auto first = in.next_solid();
    in.put_back(first);
    if (first && first->is(Category::open)) {
        name = file_name(argument(tex_.input));
    } else {
        bool is_quoted = false;
        auto part = tex_.next_expanded();
        for (; part && (part->is(Category::character) || (is_quoted && part->is(Category::space)));
             part = tex_.next_expanded()) {
            is_quoted = is_quoted != part->is("\"");
            name += part->is("\"") ? "" : part->text();
        }
        in.put_back(part);
    }
    const Span where = cover(token.where, in.last());
    if (token.text().ends_with("include") && !is_included(name)) {
        return;
    }
    if (!token.text().starts_with("\\subfile")) {
        read(name, where);
    } else if (import_part(name, where,
                           [this, where] { tex_.write(tex_.command("\\endgroup", where)); })) {
        tex_.write(tex_.command("\\begingroup", where));
    }
}

void Files::import_file(const Token& token) {
    tex_.input.accept("*");
    const bool is_relative = token.text().starts_with("\\sub") && !imports_.empty();
    std::string folder = as_folder(file_name(argument(tex_.input)));
    folder.insert(0, is_relative ? imports_.back() : "");
    const std::string name = file_name(argument(tex_.input));
    if (token.text().ends_with("includefrom") && !is_included(folder + name)) {
        return;
    }
    imports_.push_back(folder);
    if (!read(find(name) ? name : folder + name, cover(token.where, tex_.input.last()),
              [this] { imports_.pop_back(); })) {
        imports_.pop_back();
    }
}

void Files::test_file(const Token& token) {
    const Tokens given = argument(tex_.input);
    const std::string name = file_name(given);
    const bool has_branches = !token.is("\\@input");
    Tokens yes = has_branches ? argument(tex_.input) : Tokens{};
    Tokens no = has_branches ? argument(tex_.input) : Tokens{};
    const bool is_found = find(name).has_value();
    if (is_found && !token.is("\\IfFileExists")) {
        yes.insert(yes.end(), {tex_.command("\\input", token.where),
                               tex_.make("{", Category::open, token.where)});
        yes.insert(yes.end(), given.begin(), given.end());
        yes.push_back(tex_.make("}", Category::close, token.where));
    }
    // Any other kind of file may be installed, or written by an earlier run.
    const bool is_part =
        name.find('\\') == std::string::npos &&
        (has_extension(name, ".tex") || !std::filesystem::path(name).has_extension());
    tex_.choose(token, is_found || is_part ? std::optional(is_found) : std::nullopt, std::move(yes),
                std::move(no));
}

void Files::end_input(const Token& /*token*/) {
    if (const std::size_t depth = tex_.input.depth(); tex_.input.has_mark_from(depth)) {
        tex_.branches.doubt_rest_of_file(depth, tex_.doubt().value());
    } else {
        tex_.input.lexer().finish_with_line();
    }
}

void Files::note_name(const Token& command, const std::string& name) {
    if (const auto path = look_up(without_tex(name) + ".tex")) {
        named_.try_emplace(*path, command);
    }
}

void Files::warn_of_names() {
    for (const auto& [path, command] : named_) {
        if (!loaded_.contains(texts_.identity(path))) {
            tex_.document.problems.push_back({fault::file_not_followed,
                                              command.where,
                                              {Quote{command.word->text}, Quote{path}}});
        }
    }
}

} // namespace treeweigh::latex::expansion
