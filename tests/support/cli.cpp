#include "support/cli.hpp"
#include "support/text.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace treeweigh::support {

std::vector<std::string> Reply::codes() const {
    std::vector<std::string> found;
    std::istringstream lines(err);
    for (std::string line; std::getline(lines, line);) {
        if (!line.starts_with(' ') && line.ends_with(']')) {
            const std::size_t open = line.rfind('[');
            found.push_back(line.substr(open + 1, line.size() - open - 2));
        }
    }
    return found;
}

Reply cli(const std::vector<std::string>& arguments, const std::function<void(Host&)>& adjust) {
    std::ostringstream out;
    std::ostringstream err;
    Console console{out, err};
    console.adjust = adjust;
    const int exit = run_app(arguments, console);
    return {exit, out.str(), err.str()};
}

Reply cli_on(const std::string& text, std::vector<std::string> arguments) {
    Scratch scratch;
    arguments.insert(arguments.begin() + 1, scratch.write("input.deriv", text));
    Reply reply = cli(arguments);
    // The folder's name differs from run to run.
    reply.out = replace_all(reply.out, scratch.path(), "");
    reply.err = replace_all(reply.err, scratch.path(), "");
    return reply;
}

std::string project_path(const std::string& relative) { return TREEWEIGH_ROOT "/" + relative; }

std::string read_text(const std::filesystem::path& path) {
    const std::ifstream file(path, std::ios::binary);
    if (!file) {
        throw std::runtime_error("cannot read " + path.string());
    }
    std::ostringstream text;
    text << file.rdbuf();
    return text.str();
}

Scratch::Scratch() {
    std::string name = std::filesystem::temp_directory_path() / "treeweigh-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) {
        throw std::runtime_error("cannot make a temporary folder");
    }
    root_ = name;
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(root_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& text) {
    const std::filesystem::path file = root_ / name;
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << text;
    return file;
}

} // namespace treeweigh::support
