#include "find/term_family.hpp"

#include "problems/families.hpp"
#include "resolve/term_arguments.hpp"
#include "source/decode.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace treeweigh::find {
namespace {

std::string_view text_at(const Project& project, Span span) {
    return std::string_view(project.file(span.file).source.text())
        .substr(span.offset, span.end - span.offset);
}

std::string closed_text(std::string_view written) {
    const std::string text(written.substr(0, written.find_last_not_of(" \t\r\n") + 1));
    const bool may_end_in_comment =
        text.find('#') != std::string::npos || text.find("--") != std::string::npos;
    return may_end_in_comment ? text + "\n" : text;
}

} // namespace

std::string listed(const std::vector<std::string>& words, std::string_view between) {
    std::string text;
    for (const std::string& word : words) {
        text += (text.empty() ? "" : std::string(between)) + word;
    }
    return text;
}

std::vector<std::string> free_letters(Input& input, FileId text) {
    Project& project = input.project();
    const Families& defined = input.elaborator().families();
    read_term_arguments(project, defined);
    const SurfaceTree& tree = project.tree(text);
    std::set<std::string> letters;
    bool has_unknown_word = false;
    each_node(tree, tree.whole.value_or(Range{}), [&](SurfaceNode node) {
        if ((node.kind != NodeKind::word && node.kind != NodeKind::factor) ||
            defined.find(Sort::type, node.symbol(), text)) {
            return;
        }
        // In a product such as `2mn`, letters run together.
        const std::string_view word = project.store.symbols.text(node.symbol());
        std::size_t count = 0;
        for (std::string_view rest = word; !rest.empty(); ++count) {
            const auto [code, length] = first_character(rest);
            has_unknown_word = has_unknown_word || code == U'X' || code == U'_' || code < U'A';
            letters.emplace(rest.substr(0, length));
            rest.remove_prefix(length);
        }
        has_unknown_word =
            has_unknown_word || count > (node.kind == NodeKind::factor ? most_letters : 1);
    });
    return has_unknown_word ? std::vector<std::string>()
                            : std::vector(letters.begin(), letters.end());
}

TermFamily::TermFamily(Input& input, Span written, std::vector<std::string> letters,
                       NewNames& names)
    : input_(input), written_(written), letters_(std::move(letters)),
      text_(closed_text(text_at(input.project(), written))),
      name_(names.take(Sort::term, "family" + std::to_string(input.project().file_count()))),
      heading_("term " + name_ + "<" + listed(letters_) + "> = "), file_(add_definition()),
      elaborator_(input.project(), {}) {
    elaborator_.check_definitions(file_);
    keep_problems({});
}

FileId TermFamily::add_definition() {
    Project& project = input_.project();
    const FileId file =
        input_.loader().read(project.add_text("-e", heading_ + text_), TextKind::definitions);
    project.link(file, written_.file);
    return file;
}

std::vector<Symbol> TermFamily::unknowns() const {
    std::vector<Symbol> symbols;
    for (const std::string& letter : letters_) {
        symbols.push_back(input_.project().store.symbols.intern(letter));
    }
    return symbols;
}

std::optional<FamilyId> TermFamily::family() {
    return elaborator_.families().find(Sort::term, input_.project().store.symbols.intern(name_),
                                       file_);
}

Problem TermFamily::at_instance(Problem problem, const Point& point) const {
    return problem.hint(
        hint::at_instance,
        {values_text(input_.project().store.symbols, values_at(unknowns(), point)), Quote{text_}});
}

/// With their places in the text as it was written.
void TermFamily::keep_problems(const Point& point) {
    Project& project = input_.project();
    const auto moved = [&](std::uint32_t offset) {
        const auto skipped = static_cast<std::uint32_t>(heading_.size());
        return std::min(written_.offset + std::max(offset, skipped) - skipped, written_.end);
    };
    for (Problem& problem : project.take_problems()) {
        if (problem.where && problem.where->file == file_) {
            problem.where =
                Span{written_.file, moved(problem.where->offset), moved(problem.where->end)};
        }
        if (problem.instance &&
            project.store.symbols.text(project.spelling.name(*problem.instance)) == name_) {
            problem.instance.reset();
        }
        if (problem.fault->severity == Severity::error) {
            problems.push_back(point.empty() ? std::move(problem)
                                             : at_instance(std::move(problem), point));
        }
    }
}

std::optional<SpeltTerm> TermFamily::instance(const Point& point) {
    Families& families = elaborator_.families();
    const auto own = family();
    if (!own || families[*own].status != Status::valid) {
        return std::nullopt;
    }
    std::vector<Argument> arguments;
    for (const std::int64_t value : point) {
        arguments.emplace_back(static_cast<std::uint64_t>(value));
    }
    std::optional<SpeltTerm> found;
    elaborator_.within_limits(written_, [&] {
        if (const auto id = families.instantiate(*own, arguments, written_)) {
            found = elaborator_.evaluator().term(families[*id].clause->body, {file_, id});
        }
    });
    keep_problems(point);
    return found;
}

induction::Call TermFamily::call(const Point& point) {
    induction::Call made{elaborator_.families().number(family().value())};
    for (const std::int64_t value : point) {
        made.arguments.emplace_back(induction::Formula(induction::Polynomial(value)));
    }
    return made;
}

const Definitions& TermFamily::definitions() {
    if (!definitions_) {
        definitions_.emplace(input_.project(), elaborator_.families()).add(call({}).family);
    }
    return *definitions_;
}

std::set<std::int64_t> TermFamily::pattern_numbers() {
    return definitions().pattern_numbers(call({}).family);
}

std::string TermFamily::definitions_text() {
    std::vector<Span> clauses;
    for (const auto& entry : definitions().program()) {
        for (const Clause* clause : definitions().family(entry.first).clauses) {
            if (clause->whole.file != file_) {
                clauses.push_back(clause->whole);
            }
        }
    }
    // A file is read before those that it imports.
    std::sort(clauses.begin(), clauses.end(), [](const Span& left, const Span& right) {
        return std::tuple(right.file, left.offset) < std::tuple(left.file, right.offset);
    });
    std::string text;
    for (const Span clause : clauses) {
        text += std::string(text_at(input_.project(), clause)) + "\n";
    }
    return text;
}

} // namespace treeweigh::find
