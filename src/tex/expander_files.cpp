// Files, packages and environments.
#include "problems/command.hpp"
#include "problems/paper.hpp"
#include "tex/expander.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex {
namespace {

constexpr std::size_t deepest_input = 40;
constexpr std::size_t tokens_for_a_byte = 8;

/// A copy of one of these beside the paper is not read: the reader knows what they do.
constexpr std::string_view known_packages =
    "proof bussproofs ebproof mathpartir prooftree semantic ifthen etoolbox xparse xspace version "
    "comment amsmath amssymb mathtools xcolor";

/// A copy of a published package is no more the author's notation than an installed one is.
bool is_published(std::string_view text) {
    const std::string_view head = text.substr(0, 4000);
    return head.find("docstrip") != std::string_view::npos ||
           head.find("Project Public Licen") != std::string_view::npos;
}

} // namespace

bool Expander::open(const std::string& path, std::optional<Span> asked_at, bool must_exist) {
    const std::string identity = texts_.identity(path);
    auto known = known_files_.find(identity);
    if (known == known_files_.end()) {
        Contents bytes;
        try {
            bytes = texts_.read(path);
        } catch (const LimitReached&) {
            document_.problems.push_back({fault::limit_file_size, asked_at, {Quote{path}}});
            return true;
        }
        if (const auto* error = std::get_if<std::error_code>(&bytes)) {
            if (must_exist && !in_package()) {
                document_.problems.push_back({asked_at ? fault::input_missing : fault::unreadable,
                                              asked_at,
                                              {Quote{path}, error->message()}});
            }
            return false;
        }
        known = known_files_.emplace(identity, id_at<FileId>(document_.sources.size())).first;
        document_.sources.emplace_back(path, std::get<std::string>(std::move(bytes)));
        document_.paths.push_back(path);
        total_allowed_ += tokens_for_a_byte * document_.sources.back().text().size();
    }
    if (files_.size() == deepest_input) {
        document_.problems.push_back({fault::endless_input, asked_at, {Quote{path}}});
        files_.clear();
        return true;
    }
    const Source& source = document_.sources[raw(known->second)];
    const bool is_package = asked_at && has_extension(path, ".sty");
    if (is_package && is_published(source.text())) {
        return false;
    }
    total_ += source.text().size();
    spend(1);
    files_.push_back({Lexer(source, known->second, document_.words), std::exchange(pending_, {}),
                      at_is_letter_, is_package || in_package()});
    return true;
}

void Expander::input(const Token& token) {
    std::string name;
    if (token.text().ends_with("import")) {
        accept("*");
        name = name_argument() + "/";
    }
    if (accept("{")) {
        name += text_of(expanded(until({})));
    } else {
        auto part = next_expanded();
        for (; part && part->is(Category::character); part = next_expanded()) {
            name += part->text();
        }
        put_back(part);
    }
    std::erase(name, '"');
    if (const std::string stem = std::filesystem::path(name).stem();
        has_extension(name, ".sty") && among(stem, known_packages)) {
        document_.packages.insert(stem);
        return;
    }
    // TeX looks beside the main file. The packages for parts look beside the part.
    const Span where = cover(token.where, last_);
    const std::string own = document_.paths[raw(files_.back().lexer.file())];
    const std::string main = document_.paths.front();
    const std::string whole = has_extension(name, ".tex") ? name : name + ".tex";
    for (const std::string& from : {main, own}) {
        if (open(texts_.beside(from, whole), where, false) ||
            (whole != name && open(texts_.beside(from, name), where, false))) {
            return;
        }
    }
    open(texts_.beside(main, whole), where, true);
}

void Expander::use_package(const Token& token) {
    optional_argument();
    const std::string list = name_argument();
    const std::size_t comma = std::min(list.find(','), list.size());
    const std::string name = list.substr(0, comma);
    if (comma + 1 < list.size()) { // the others wait until this one has been read
        push({token, make("{", Category::open, token.where),
              make(list.substr(comma + 1), Category::character, token.where),
              make("}", Category::close, token.where)});
    }
    const std::string stem = std::filesystem::path(name).filename();
    if (document_.packages.insert(stem).second && !among(stem, known_packages) &&
        open(texts_.beside(document_.paths.front(), name + ".sty"), token.where, false)) {
        at_is_letter_ = true;
    }
}

void Expander::end_input(const Token& /*token*/) { files_.back().lexer.finish(); }

void Expander::make_at(const Token& token) { at_is_letter_ = token.is("\\makeatletter"); }

void Expander::exclude(const Token& token) {
    if (token.text().starts_with("\\exclude")) {
        excluded_.insert(name_argument());
    } else {
        excluded_.erase(name_argument());
    }
}

void Expander::push_if_defined(const Token& token) {
    if (meaning(token.word).alias != token.word) {
        push({token});
    }
}

void Expander::begin(const Token& token) {
    const std::string name = name_argument();
    if (name.empty()) {
        return;
    }
    if (excluded_.contains(name)) {
        if (pending_.empty()) {
            files_.back().lexer.skip_past("\\end{" + name + "}");
            return;
        }
        auto part = next();
        while (part && !(part->is("\\end") && text_of(argument()) == name)) {
            part = next();
        }
        return;
    }
    const Span where = cover(token.where, last_);
    document_.tokens.push_back(make(name, Category::begin, where));
    open_group();
    push_if_defined(command("\\" + name, where));
}

void Expander::end(const Token& token) {
    const std::string name = name_argument();
    if (name == "document") {
        // That of a part, which is a document too, ends the part alone.
        pending_.clear();
        files_.back().lexer.finish();
    }
    if (name.empty()) {
        return;
    }
    const Span where = cover(token.where, last_);
    push({make(name, Category::end, where)});
    push_if_defined(command("\\end" + name, where));
}

} // namespace treeweigh::latex
