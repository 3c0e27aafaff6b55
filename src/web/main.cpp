// What the page's worker calls. A string goes in through `treeweigh_room`, which makes space for
// it.
#include "web/files.hpp"
#include "web/requests.hpp"

#include <utility>

namespace {

struct Session {
    treeweigh::web::Files files;
    std::string buffer;
};

Session& session() {
    static Session only;
    return only;
}

} // namespace

extern "C" char* treeweigh_room(std::size_t size) {
    session().buffer.assign(size, '\0');
    return session().buffer.data();
}

/// The buffer holds a path of this length, and then the file. It serves the next request only.
extern "C" void treeweigh_keep(std::size_t path_length) {
    auto& [files, buffer] = session();
    files.bytes[buffer.substr(0, path_length)] = buffer.substr(path_length);
}

/// The buffer holds a request, and then its answer.
extern "C" const char* treeweigh_answer() {
    treeweigh::web::Files files = std::exchange(session().files, {});
    session().buffer = treeweigh::web::answer(session().buffer, files);
    return session().buffer.c_str();
}
