#include "tex/hooks.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace treeweigh::latex::expansion {
namespace {

struct HookCommand {
    std::string_view command;
    std::string_view hook; ///< if it starts with `/`, of the environment in the first argument
};

constexpr auto hook_commands = std::to_array<HookCommand>({
    {"AtEndPreamble", "begindocument/before"},
    {"AtBeginDocument", "begindocument"},
    {"AfterPreamble", "begindocument"},
    {"AfterEndPreamble", "begindocument/end"},
    {"AtEndDocument", "enddocument"},
    {"BeforeBeginEnvironment", "/before"},
    {"AtBeginEnvironment", "/begin"},
    {"AtEndEnvironment", "/end"},
    {"AfterEndEnvironment", "/after"},
    {"AddToHook", ""},
});

} // namespace

Hooks::Hooks(Expander& tex) : tex_(tex) {
    for (const HookCommand& row : hook_commands) {
        tex.declare(row.command, Expander::method(this, &Hooks::add));
    }
}

Token Hooks::keep(const Token& command, Tokens code) {
    Meaning meant = meaning_of(stored_text(std::move(code), command.where));
    if (const auto doubt = tex_.doubt()) {
        meant = either(nullptr, *doubt, meant, meaning_of(stored_text({}, command.where)));
    }
    return {tex_.meanings.freeze(command.word, std::move(meant)), command.where};
}

void Hooks::add(const Token& token) {
    const auto row =
        std::find_if(hook_commands.begin(), hook_commands.end(),
                     [&](const HookCommand& one) { return one.command == token.text().substr(1); });
    std::string name(row->hook);
    optional_argument(tex_.input);
    if (name.empty()) {
        name = tex_.name_argument();
        optional_argument(tex_.input);
    } else if (name.starts_with('/')) {
        name = "env/" + tex_.name_argument() + name;
    }
    Tokens code = argument(tex_.input);
    const bool starts_document = name.starts_with("begindocument");
    if (starts_document && tex_.stage != DocumentStage::preamble) {
        tex_.input.push(code);
    } else if (starts_document || name == "enddocument" || name.starts_with("env/")) {
        HookCode& hook = hooks_[name];
        (tex_.input.in_package() ? hook.of_packages : hook.of_document)
            .push_back(keep(token, std::move(code)));
    } else { // it is not known when this one is run
        code.push_back(tex_.make("}", Category::close, token.where));
        tex_.input.push(code);
        tex_.input.push(tokens_of("\\@defer{}{", tex_.document.words, token.where));
    }
}

void Hooks::append(const std::string& name, Tokens& text) const {
    if (const auto found = hooks_.find(name); found != hooks_.end()) {
        for (const Tokens* code : {&found->second.of_packages, &found->second.of_document}) {
            text.insert(text.end(), code->begin(), code->end());
        }
    }
}

} // namespace treeweigh::latex::expansion
