#include "host/safe_write.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

namespace treeweigh {
namespace {

std::error_code last_error() { return {errno, std::generic_category()}; }

std::error_code write_and_close(int file, std::string_view contents, bool to_disk) {
    std::error_code failure;
    while (!contents.empty() && !failure) {
        const ssize_t written = write(file, contents.data(), contents.size());
        if (written >= 0) {
            contents.remove_prefix(static_cast<std::size_t>(written));
        } else if (errno != EINTR) {
            failure = last_error();
        }
    }
    if (!failure && to_disk && fsync(file) != 0) {
        failure = last_error();
    }
    return close(file) != 0 && !failure ? last_error() : failure;
}

/// Holds back Ctrl-C and its kin while a temporary file exists.
class Uninterrupted {
public:
    Uninterrupted() {
        sigset_t held;
        sigemptyset(&held);
        for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
            sigaddset(&held, signal);
        }
        pthread_sigmask(SIG_BLOCK, &held, &before_);
    }
    Uninterrupted(const Uninterrupted&) = delete;
    Uninterrupted& operator=(const Uninterrupted&) = delete;
    ~Uninterrupted() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

private:
    sigset_t before_{};
};

mode_t default_mode() {
    const mode_t mask = umask(0);
    umask(mask);
    return 0666U & ~mask;
}

} // namespace

std::error_code safe_write(const std::string& path, std::string_view contents) {
    struct stat status {};
    const bool exists = stat(path.c_str(), &status) == 0;
    if (exists && !S_ISREG(status.st_mode)) {
        const int device = open(path.c_str(), O_WRONLY | O_CLOEXEC);
        return device < 0 ? last_error() : write_and_close(device, contents, false);
    }
    if (exists && access(path.c_str(), W_OK) != 0) {
        return last_error();
    }
    std::error_code failure;
    const std::string target = exists ? std::filesystem::canonical(path, failure).string() : path;
    if (failure) {
        return failure;
    }
    const Uninterrupted guard;
    std::string temporary = target + ".XXXXXX";
    const int file = mkstemp(temporary.data());
    if (file < 0) {
        return last_error();
    }
    fchmod(file, exists ? status.st_mode & 0777U : default_mode());
    failure = write_and_close(file, contents, true);
    if (!failure && std::rename(temporary.c_str(), target.c_str()) != 0) {
        failure = last_error();
    }
    if (failure) {
        unlink(temporary.c_str());
    }
    return failure;
}

} // namespace treeweigh
