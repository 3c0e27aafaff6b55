#include "cli/context.hpp"

#include "host/safe_write.hpp"
#include "host/threads.hpp"
#include "problems/command.hpp"

namespace treeweigh {
namespace {

constexpr const char* is_an_input = "it is an input of this command";

} // namespace

Context::Context(Console& streams) : console(streams) {
    host.deep_stack = on_deep_stack;
    host.run_jobs = run_jobs;
    if (console.progress) {
        host.progress = [this](const std::string& activity) { show_progress(activity); };
    }
    if (console.adjust) {
        console.adjust(host);
    }
}

void Context::show_progress(const std::string& activity) {
    if (activity.empty()) {
        progress_.reset();
    } else if (progress_) {
        progress_->update(activity);
    } else {
        console.out.flush();
        progress_.emplace(console.err, activity);
    }
}

void Context::say(const Diagnostic& diagnostic) {
    console.out.flush(); // so that the two streams stay in order in a log
    console.err << terminal_text(diagnostic, console.colour_err);
}

void Context::deliver(const std::string& document) {
    if (output && *output != "-" && !(wants_json && is_standard_output(*output))) {
        write_file(*output, document);
    } else if (wants_json) {
        json.set_text("output", document);
    } else {
        console.out << document;
    }
}

bool Context::may_write(const std::string& path, const std::string& input) {
    const std::error_code failure = foresee_write(path);
    const bool is_input = disk.identity(path) == disk.identity(input);
    if (is_input || failure) {
        report(Problem(fault::unwritable, {},
                       {Quote{path}, is_input ? is_an_input : failure.message()}));
    }
    return !is_input && !failure;
}

void Context::write_file(const std::string& path, const std::string& contents) {
    console.out.flush(); // the path may lead to standard output
    if (disk.has_read(path)) {
        report(Problem(fault::unwritable, {}, {Quote{path}, is_an_input}));
    } else if (const std::error_code failure = safe_write(path, contents)) {
        report(Problem(fault::unwritable, {}, {Quote{path}, failure.message()}));
    }
}

} // namespace treeweigh
