#include "read/terms/reader.hpp"

#include "core/lists.hpp"
#include "problems/reading.hpp"
#include "problems/terms.hpp"
#include "read/deriv/scan.hpp"
#include "read/terms/dialects.hpp"
#include "read/terms/misreadings.hpp"
#include "syntax/tree_builder.hpp"

#include <algorithm>
#include <bitset>

namespace treeweigh {
namespace {

/// The name that a text defines, if it starts as `name =`, `name :=` or `term name =`.
std::string_view name_defined_by(std::string_view text) {
    const char* end = text.data() + text.size();
    std::string_view name = scan::word_at(text.data(), end);
    const auto after = [&] { return scan::skip_space(name.data() + name.size(), end); };
    if (name == "term" && !scan::word_at(after(), end).empty()) {
        name = scan::word_at(after(), end);
    }
    const char* next = after();
    return (*next == '=' && next[1] != '>') || (*next == ':' && next[1] == '=')
               ? name
               : std::string_view();
}

/// Lines of definitions and then a term, rewritten with `let`.
std::string as_let(std::string_view text) {
    std::string rewritten;
    TermLines lines(text);
    for (auto line = lines.next(); line;) {
        auto following = lines.next();
        const std::string_view code = line->trimmed();
        if (const std::string_view name = name_defined_by(code); !name.empty()) {
            rewritten.append(rewritten.empty() ? "let " : "; ").append(name).append(" ");
            rewritten += code.substr(code.find('='));
        } else {
            rewritten.append(following ? " " : " in ").append(code);
        }
        line = std::move(following);
    }
    return rewritten;
}

std::optional<std::uint32_t> first_node(const SurfaceTree& tree,
                                        std::initializer_list<NodeKind> kinds) {
    for (std::uint32_t index = 0; index < tree.size(); ++index) {
        if (contains(kinds, tree.node(index).kind)) {
            return index;
        }
    }
    return std::nullopt;
}

} // namespace

std::string unpacked_bits(std::string_view bytes) {
    constexpr std::size_t bytes_in_a_line = 8;
    if (bytes.size() > max_file_size / 9) {
        throw LimitReached(Limit::term_size, max_term_size);
    }
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); ++at) {
        text += at == 0 ? "" : at % bytes_in_a_line == 0 ? "\n" : " ";
        text += std::bitset<8>(static_cast<unsigned char>(bytes[at])).to_string();
    }
    return text;
}

std::vector<Problem> TermReader::parse_text(Corpus& corpus, FileId file,
                                            const TermText& text) const {
    switch (syntax_) {
    case TermSyntax::ait: return read_ait(corpus, file, text);
    case TermSyntax::blc:
    case TermSyntax::blc8: return read_blc(corpus, file, text, syntax_ == TermSyntax::blc8);
    case TermSyntax::plain: break;
    }
    return parse(corpus, file, TextKind::term, deep_stack_, text.excerpt());
}

std::vector<Problem> TermReader::read(Corpus& corpus, FileId file, const TermText& text) const {
    if (const std::string_view code = text.trimmed(); code.ends_with("/*")) {
        return {{fault::unclosed_comment, text.place(file, code.substr(code.size() - 2))}};
    }
    if (const auto problem = definitions(file, text)) {
        return {*problem};
    }
    std::vector<Problem> problems = parse_text(corpus, file, text);
    const SurfaceTree& tree = corpus.tree(file);
    if (syntax_ != TermSyntax::plain || !tree.whole) {
        return problems;
    }
    for (Problem& warning : misreadings(corpus, file, text)) {
        if (warning.is(fault::repeated_binder) && with(TermSyntax::ait).is_closed_term(text)) {
            warning.hint(hint::with_flags,
                         {Quote{"--syntax ait"}, "a term in which each `\\` binds one name"});
        }
        problems.push_back(std::move(warning));
    }
    // The evaluator would speak of judgments, where `_` is a blank.
    if (const auto blank = first_node(tree, {NodeKind::blank_term})) {
        problems.emplace_back(fault::blank_in_term, tree.span(*blank));
        corpus.set_tree(TreeBuilder(file, 0).tree);
    }
    return problems;
}

std::optional<Problem> TermReader::definitions(FileId file, const TermText& text) const {
    constexpr std::size_t longest_shown = 160;
    const std::string_view name = name_defined_by(text.trimmed());
    if (name.empty() || syntax_ == TermSyntax::blc) {
        return std::nullopt;
    }
    std::string example = as_let(text.text);
    if (example.size() > longest_shown || !is_closed_term({example})) {
        example = "let " + std::string(name) + " = …; … in …";
    }
    return Problem(fault::definitions_in_term, text.place(file, name), {Quote{std::string(name)}})
        .hint(hint::define_with_let, {Quote{example}})
        .hint(hint::define_in_file, {std::string(name)});
}

bool TermReader::is_closed_term(const TermText& text) const {
    Corpus trial;
    const FileId file = trial.add_text("", "");
    return parse_text(trial, file, text).empty() &&
           !first_node(trial.tree(file), {NodeKind::name, NodeKind::own_name, NodeKind::term_call,
                                          NodeKind::blank_term});
}

std::uint64_t TermReader::closed_lines(std::string_view text) const {
    if (text.find('\n') == std::string_view::npos) {
        return 0;
    }
    TermLines lines(text);
    const auto first = lines.next();
    auto line = lines.next();
    if (!first || !line || !is_closed_term(*first)) {
        return 0;
    }
    std::uint64_t count = 1;
    for (; line; line = lines.next(), ++count) {
        if (!is_closed_term(*line)) {
            return 0;
        }
    }
    return count;
}

std::optional<Problem> TermReader::joined_lines(FileId file, const TermText& text) const {
    const std::uint64_t count = syntax_ == TermSyntax::blc8 ? 0 : closed_lines(text.text);
    if (count == 0) {
        return std::nullopt;
    }
    TermLines lines(text.text);
    lines.next();
    const TermText second = lines.next().value();
    return Problem(fault::lines_joined, second.place(file, second.trimmed()), {Count(count)})
        .hint(hint::each_line);
}

void TermReader::suggest_flags(Problem& error, const TermText& text) const {
    if (syntax_ == TermSyntax::blc8) {
        return; // no flag is about the unpacked text
    }
    if (closed_lines(text.text) > 0) {
        error.hint(hint::with_flags, {Quote{"--each-line"}, "one term on each line"});
        return;
    }
    if (is_closed_term(text)) {
        return; // the error is not in the reading
    }
    for (const TermSyntax other : term_syntaxes) {
        if (other == syntax_ || other == TermSyntax::blc8) {
            continue;
        }
        const std::string flag = "--syntax " + std::string(syntax_name(other));
        if (with(other).closed_lines(text.text) > 0) {
            error.hint(hint::with_flags, {Quote{flag + " --each-line"}, "one term on each line"});
            return;
        }
        if (with(other).is_closed_term(text)) {
            error.hint(hint::with_flags, {Quote{flag}, "a closed term"});
            return;
        }
    }
}

} // namespace treeweigh
