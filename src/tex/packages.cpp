#include "tex/packages.hpp"

#include "core/lists.hpp"
#include "tex/standard_names.hpp"

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <utility>

namespace treeweigh::latex::expansion {
namespace {

/// A copy of a published package is no more the author's notation than an installed one is.
bool is_published(std::string_view text) {
    const std::string_view head = text.substr(0, 4000);
    return head.find("docstrip") != std::string_view::npos ||
           head.find("Project Public Licen") != std::string_view::npos;
}

/// Of a command such as `\@ifclassloaded` or `\PassOptionsToPackage`.
std::string extension_for(const Token& command) {
    return command.text().find("lass") != std::string_view::npos ? ".cls" : ".sty";
}

} // namespace

Packages::Packages(Expander& tex, Files& files, Hooks& hooks, Environments& environments)
    : tex_(tex), files_(files), hooks_(hooks), environments_(environments) {
    const auto own = [&](auto action) { return Expander::method(this, action); };
    tex.declare("documentclass", own(&Packages::document_class));
    tex.declare(
        "usepackage RequirePackage RequirePackageWithOptions LoadClass LoadClassWithOptions",
        own(&Packages::use_package));
    tex.declare("PassOptionsToPackage PassOptionsToClass", own(&Packages::pass_options));
    tex.declare("DeclareOption", own(&Packages::declare_option));
    tex.declare("ProcessOptions ExecuteOptions", own(&Packages::run_options));
    tex.declare("AtEndOfPackage AtEndOfClass", own(&Packages::at_end));
    tex.declare("@ifpackageloaded @ifclassloaded @ifpackagewith @ifclasswith",
                own(&Packages::test_loaded), Expander::Kind::expands);
}

Packages::OptionList Packages::names_in(const Tokens& list) {
    OptionList names;
    for (const Tokens& item : list_items(tex_.expanded(list))) {
        names.push_back(text_of(item));
    }
    return names;
}

/// As in LaTeX, a command has a meaning once the file is loaded.
const Word* Packages::loaded_word(const std::string& file) {
    return tex_.document.words.command("\\ver@" + file);
}

void Packages::document_class(const Token& token) {
    const OptionList options = names_in(optional_argument(tex_.input).value_or(Tokens{}));
    const std::string name = tex_.name_argument();
    const bool is_subfile = name == "subfiles";
    if (tex_.stage == DocumentStage::body || (is_subfile && tex_.input.depth() > 1)) {
        Tokens preamble = environments_.take_preamble();
        if (keeps_preambles_) {
            tex_.undecided(token, {std::move(preamble), {}});
        }
        return;
    }
    if (is_subfile) { // by itself, a part has the preamble of its main file
        tex_.meanings.define(loaded_word("subfiles.cls"), {{}, {}, token.where}, true);
        if (!options.empty() && files_.import_part(options.front(), token.where)) {
            environments_.read_preamble_only();
        }
        return;
    }
    tex_.stage = DocumentStage::preamble;
    tex_.existence.note_class();
    global_.insert(global_.end(), options.begin(), options.end());
    options_doubt_ = options_doubt_ ? options_doubt_ : tex_.doubt();
    load(name, true, options, token.where);
}

void Packages::use_package(const Token& token) {
    const std::optional<Tokens> given = optional_argument(tex_.input);
    const std::vector<Tokens> names = list_items(tex_.expanded(argument(tex_.input)));
    if (names.size() == 1) {
        const bool inherits = token.text().ends_with("WithOptions") && !open_.empty();
        load(text_of(names[0]), extension_for(token) == ".cls",
             inherits ? open_.back().given : names_in(given.value_or(Tokens{})), token.where);
        return;
    }
    // Each waits until the one before it has been read.
    Tokens each;
    for (const Tokens& name : names) {
        tex_.input.spend(given ? given->size() : 0);
        each.insert(each.end(), {token, tex_.make("[", Category::character, token.where)});
        if (given) {
            each.insert(each.end(), given->begin(), given->end());
        }
        each.insert(each.end(), {tex_.make("]", Category::character, token.where),
                                 tex_.make("{", Category::open, token.where)});
        each.insert(each.end(), name.begin(), name.end());
        each.push_back(tex_.make("}", Category::close, token.where));
    }
    tex_.input.push(each);
}

void Packages::load(const std::string& name, bool is_class, OptionList options, Span where) {
    const std::string stem = std::filesystem::path(name).filename();
    const std::string extension = is_class ? ".cls" : ".sty";
    const Word* loaded = loaded_word(stem + extension);
    if (const Meaning known = tex_.meanings.of(loaded); known.macro && !known.doubt) {
        return;
    }
    tex_.meanings.define(loaded, {{}, {}, where}, true);
    if (!is_class) {
        tex_.document.packages.insert(stem);
    }
    keeps_preambles_ =
        keeps_preambles_ ||
        (among(stem, "standalone subfiles") && any_of(options, [](const std::string& option) {
             return among(option, "subpreambles subpreambles=true v1");
         }));
    OptionList& all = options_[stem + extension];
    all.insert(all.end(), options.begin(), options.end());

    const auto model = is_class ? std::nullopt : tex_.dialect.model(stem);
    const auto path =
        model || is_listed(stem, listed_packages) ? std::nullopt : files_.find(name + extension);
    const auto file = path ? files_.load(*path, where) : std::nullopt;
    const std::string_view text =
        file ? std::string_view(tex_.document.sources[raw(*file)].text()) : "";
    if (!file || ((is_class || is_published(text)) && !tex_.dialect.is_of_interest(text))) {
        tex_.existence.note_installed(stem);
        tex_.input.push(tokens_of(model.value_or(""), tex_.document.words, where));
        return;
    }
    if (files_.open(*file, where, true, [this, codes = tex_.input.codes] {
            tex_.input.codes = codes;
            const Tokens code = std::move(open_.back().at_end);
            open_.pop_back();
            tex_.input.push(code);
        })) {
        open_.push_back({all, is_class});
        tex_.input.codes = {.at_is_letter = true};
    }
}

void Packages::pass_options(const Token& token) {
    const OptionList options = names_in(argument(tex_.input));
    for (const std::string& name : names_in(argument(tex_.input))) {
        OptionList& all = options_[name + extension_for(token)];
        tex_.input.spend(options.size());
        all.insert(all.end(), options.begin(), options.end());
        if (const auto doubt = tex_.doubt(); doubt && files_.find(name + extension_for(token))) {
            options_doubt_ = doubt;
        }
    }
}

void Packages::declare_option(const Token& token) {
    const bool is_for_others = tex_.input.accept("*");
    const std::string name = is_for_others ? "" : tex_.name_argument();
    const Token code = hooks_.keep(token, argument(tex_.input));
    if (open_.empty()) {
        return;
    }
    if (is_for_others) {
        open_.back().for_others = code;
    } else {
        open_.back().declared.emplace_back(name, code);
    }
}

void Packages::run_options(const Token& token) {
    const bool is_executed = token.is("\\ExecuteOptions");
    const bool in_given_order = is_executed || tex_.input.accept("*");
    OptionList asked = is_executed ? names_in(argument(tex_.input)) : OptionList{};
    if (open_.empty()) {
        return;
    }
    const OpenPackage& package = open_.back();
    if (!is_executed) {
        asked = package.is_class ? OptionList{} : global_;
        asked.insert(asked.end(), package.given.begin(), package.given.end());
    }
    tex_.input.spend(asked.size() * package.declared.size());
    std::vector<std::pair<std::string, Token>> chosen;
    const auto add_declared = [&](auto is_wanted) {
        std::copy_if(package.declared.begin(), package.declared.end(), std::back_inserter(chosen),
                     [&](const auto& option) { return is_wanted(option.first); });
    };
    // Each option's code may be run or not, if it is not known which were given.
    const bool is_unsure = !is_executed && options_doubt_;
    if (is_unsure || !in_given_order) {
        add_declared([&](const std::string& name) { return is_unsure || contains(asked, name); });
    }
    for (const std::string& option : asked) {
        if (in_given_order && !is_unsure) {
            add_declared([&](const std::string& name) { return name == option; });
        }
        if (!is_executed && package.for_others && contains(package.given, option) &&
            none_of(package.declared, [&](const auto& known) { return known.first == option; })) {
            chosen.emplace_back(option, *package.for_others);
        }
    }
    Tokens text;
    for (const auto& [option, code] : chosen) {
        const Tokens naming =
            tokens_of("\\def\\CurrentOption{" + option + "}", tex_.document.words, token.where);
        text.insert(text.end(), naming.begin(), naming.end());
        text.push_back(code);
    }
    if (is_unsure) {
        tex_.meanings.met = options_doubt_;
    }
    tex_.input.push(text);
}

void Packages::at_end(const Token& token) {
    const Token code = hooks_.keep(token, argument(tex_.input));
    if (open_.empty()) {
        tex_.input.push({code});
    } else {
        open_.back().at_end.push_back(code);
    }
}

void Packages::test_loaded(const Token& token) {
    const std::string name = tex_.name_argument();
    const std::string file = name + extension_for(token);
    const bool is_loaded = tex_.meanings.use(loaded_word(file)).macro != nullptr;
    // An installed class or package may load others.
    const bool is_complete = file == "subfiles.cls" ||
                             (tex_.existence.knows_all() && !is_listed(name, implied_packages));
    std::optional<bool> answer = is_loaded || is_complete ? std::optional(is_loaded) : std::nullopt;
    if (token.text().ends_with("with")) {
        const bool has_all = all_of(names_in(argument(tex_.input)), [&](const std::string& option) {
            return contains(options_[file], option);
        });
        answer =
            (has_all || is_complete) && !options_doubt_ ? std::optional(has_all) : std::nullopt;
    }
    Tokens yes = argument(tex_.input);
    tex_.choose(token, answer, std::move(yes), argument(tex_.input));
}

} // namespace treeweigh::latex::expansion
