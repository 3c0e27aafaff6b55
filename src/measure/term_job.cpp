#include "measure/term_job.hpp"

#include "find/term_family.hpp"
#include "problems/families.hpp"

#include <new>

namespace treeweigh {
namespace {

/// Reads the request's definitions, if it has any, and lets a text see them.
std::optional<FileId> beside_definitions(const TermRequest& request, Input& input,
                                         const std::function<FileId()>& add_text) {
    if (!request.path || !request.expression) {
        return add_text();
    }
    if (!input.open(*request.path)) {
        return std::nullopt;
    }
    const FileId text = add_text();
    input.project().link(text, input.file());
    return text;
}

TermSyntax syntax_of(const TermRequest& request) {
    const std::string path = request.expression ? "" : request.path.value_or("");
    return request.syntax.value_or(has_extension(path, ".blc8")  ? TermSyntax::blc8
                                   : has_extension(path, ".blc") ? TermSyntax::blc
                                                                 : TermSyntax::plain);
}

/// The text of the request's term, which has no tree yet.
std::optional<FileId> open_term(const TermRequest& request, Input& input) {
    Project& project = input.project();
    const auto misuse = [&](const char* message) {
        project.report({fault::usage, {}, {message}});
        return std::nullopt;
    };
    const bool is_packed = syntax_of(request) == TermSyntax::blc8;
    if (is_packed && request.expression) {
        return misuse("packed bits come from a file; for bits in -e, use --syntax blc");
    }
    if (const auto& expression = request.expression) {
        return beside_definitions(request, input,
                                  [&] { return project.add_text("-e", *expression); });
    }
    if (!request.path) {
        return misuse("give a term: -e 'TEXT', a .lam file, or a .deriv file with -e");
    }
    if (has_extension(*request.path, ".deriv")) {
        return misuse("a .deriv file holds definitions; name the term with -e 'TEXT'");
    }
    const auto file = input.loader().fetch(*request.path);
    if (!file || !is_packed) {
        return file;
    }
    const Source& packed = project.file(*file).source;
    return project.add_text(packed.name(), unpacked_bits(packed.bytes()));
}

} // namespace

TermSource::TermSource(const TermRequest& request, const Host& host)
    : request_(request), host_(host), reader_(syntax_of(request), host.deep_stack) {}

void TermSource::whole(TermFindings& found, const Work& work, const FamilyWork& family_work) const {
    within_limits(found, [&] {
        Input input(host_, request_.budgets, {});
        const auto file = open_term(request_, input);
        if (!file) {
            input.report(found);
            return;
        }
        answer(found, input, *file, TermText::of(input.project().file(*file).source.text()), work,
               family_work);
    });
}

Findings TermSource::lines(const std::function<void(const Source&, const TermText&)>& each) const {
    Findings all;
    if (syntax_of(request_) == TermSyntax::blc8) {
        all.add({fault::usage, {}, {"packed bits have no lines, so --each-line cannot read them"}});
        return all;
    }
    if (request_.expression && request_.path == "-") {
        all.add({fault::usage, {}, {"with --each-line, the definitions must be in a file"}});
        return all;
    }
    within_limits(all, [&] {
        Input input(host_, request_.budgets, {});
        const auto file = open_term(request_, input);
        if (!input.report(all) || !file) {
            return;
        }
        const Source& source = input.project().file(*file).source;
        TermLines lines(source.text());
        auto line = lines.next();
        if (!line) {
            all.add({fault::nothing_to_check, {}, {"no line holds a term"}});
        }
        for (; line; line = lines.next()) {
            each(source, *line);
        }
    });
    return all;
}

void TermSource::answer(TermFindings& found, Input& input, FileId file, const TermText& text,
                        const Work& work, const FamilyWork& family_work) const {
    Project& project = input.project();
    std::optional<SpeltTerm> term;
    std::vector<std::string> letters;
    {
        const Activity reading(host_, "reading");
        for (Problem& problem : reader_.read(project, file, text)) {
            project.report(std::move(problem));
        }
        if (family_work && request_.path && request_.expression) {
            letters = find::free_letters(input, file);
        }
        if (letters.size() > find::most_letters) {
            project.report({fault::too_many_letters, {}, {find::listed(letters)}});
        }
        term = letters.empty() ? input.elaborator().term(file) : std::nullopt;
        if (auto warning = term ? reader_.joined_lines(file, text) : std::nullopt) {
            project.report(std::move(*warning));
        }
    }
    found.notation = project.tree(file).notation | project.tree(FileId{}).notation;
    if (input.report(found) && !letters.empty()) {
        family_work(input, file, std::move(letters));
        return;
    }
    if (found.verdict == Verdict::holds && term) {
        found.term = term;
        found.scale = Scale::of(project.store.terms, project.spelling.meaning(*term),
                                request_.budgets.pointer_size);
        work(input, *term);
        return;
    }
    for (Problem& problem : found.problems) {
        if (problem.fault->severity == Severity::error && problem.where &&
            problem.where->file == file) {
            reader_.suggest_flags(problem, text);
            break;
        }
    }
}

void TermSource::one_line(TermFindings& found, const Source& source, const TermText& line,
                          const Work& work) const {
    std::optional<FileId> file;
    try {
        Input input(host_, request_.budgets, {});
        file =
            beside_definitions(request_, input, [&] { return input.project().add_part(source); });
        input.report(found);
        if (file) {
            within_limits(found, [&] { answer(found, input, *file, line, work); });
        }
    } catch (const std::bad_alloc&) {
        found.term.reset();
        found.corpus.reset(); // first, to make room
        found.corpus = std::make_shared<Corpus>();
        file = found.corpus->add_part(source);
        found.problems.clear();
        found.add({fault::out_of_memory, {}});
    }
    // A limit has no place of its own, or else the start of the file.
    for (Problem& problem : found.problems) {
        if (file && (!problem.where || *problem.where == Span{*file})) {
            problem.where = line.place(*file, line.trimmed());
        }
    }
}

} // namespace treeweigh
