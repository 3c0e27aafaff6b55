#include "tex/environments.hpp"

#include "core/lists.hpp"
#include "tex/definitions.hpp"

namespace treeweigh::latex::expansion {

Environments::Environments(Expander& tex) : tex_(tex) {
    tex.declare("newenvironment renewenvironment NewEnviron RenewEnviron",
                Expander::method(this, &Environments::new_environment));
    tex.declare("excludeversion excludecomment includeversion includecomment",
                Expander::method(this, &Environments::exclude));
    tex.declare("mintinline", Expander::method(this, &Environments::drop_listing));
    tex.declare("begin", Expander::method(this, &Environments::begin));
    tex.declare("end", Expander::method(this, &Environments::end));
}

void Environments::new_environment(const Token& token) {
    tex_.input.accept("*");
    const std::string name = tex_.name_argument();
    Macro opening{latex_parameters(tex_.input), argument(tex_.input), token.where};
    const auto uses = [&](std::string_view wanted) {
        return any_of(opening.body, [&](const Token& part) { return part.is(wanted); });
    };
    // The package environ hands the whole body to the definition, which may drop it.
    const bool takes_body = token.text().ends_with("Environ");
    Macro closing{{}, takes_body ? Tokens{} : argument(tex_.input), token.where};
    if (takes_body ? !uses("\\BODY") : uses("\\comment")) {
        excluded_.insert(name);
    } else if (!name.empty() && !takes_body) {
        tex_.meanings.define(tex_.document.words.command("\\" + name), std::move(opening));
        tex_.meanings.define(tex_.document.words.command("\\end" + name), std::move(closing));
    }
}

void Environments::drop_listing(const Token& /*token*/) {
    optional_argument(tex_.input);
    argument(tex_.input);
    if (const auto opening = tex_.input.next_solid()) {
        until(tex_.input, opening->is(Category::open) ? Tokens{} : Tokens{*opening});
    }
}

void Environments::exclude(const Token& token) {
    if (token.text().starts_with("\\exclude")) {
        excluded_.insert(tex_.name_argument());
    } else {
        excluded_.erase(tex_.name_argument());
    }
}

void Environments::push_if_defined(const Token& token) {
    if (tex_.meanings.of(token.word).alias != token.word) {
        tex_.input.push({token});
    }
}

void Environments::begin(const Token& token) {
    const std::string name = tex_.name_argument();
    if (name.empty()) {
        return;
    }
    if (excluded_.contains(name)) {
        if (!tex_.input.has_pending()) {
            tex_.input.lexer().skip_past("\\end{" + name + "}");
            return;
        }
        auto part = tex_.input.next();
        while (part && !(part->is("\\end") && text_of(argument(tex_.input)) == name)) {
            part = tex_.input.next();
        }
        return;
    }
    const Span where = cover(token.where, tex_.input.last());
    tex_.emit(tex_.make(name, Category::begin, where));
    tex_.meanings.open_group();
    push_if_defined(tex_.command("\\" + name, where));
}

void Environments::end(const Token& token) {
    const std::string name = tex_.name_argument();
    if (name == "document") {
        // That of a part, which is a document too, ends the part alone.
        tex_.input.drop_pending();
        tex_.input.lexer().finish();
    }
    if (name.empty()) {
        return;
    }
    const Span where = cover(token.where, tex_.input.last());
    tex_.input.push({tex_.make(name, Category::end, where)});
    push_if_defined(tex_.command("\\end" + name, where));
}

} // namespace treeweigh::latex::expansion
