// The life of a connection. This thread only reads messages and keeps the documents, so it is
// always free to cancel the work of the others.
#include "lsp/serve.hpp"

#include "host/process_watch.hpp"
#include "lsp/diagnostics.hpp"
#include "lsp/queries.hpp"

namespace treeweigh::lsp {
namespace {

/// An answer about the text before an edit is still of use if it comes this soon, as in typing.
constexpr std::chrono::milliseconds grace_at_edit{250};
constexpr std::chrono::seconds grace_at_shutdown{2};

class Server {
public:
    Server(std::ostream& out, const Budgets& budgets)
        : outbox_(out), diagnostics_(outbox_, budgets), queries_(budgets) {}

    bool run(std::istream& in) {
        while (!exited_) {
            const auto body = read_message(in);
            if (!body) {
                finish_work();
                break;
            }
            receive(parse_message(*body));
        }
        return phase_ == Phase::shut_down;
    }

private:
    enum class Phase : std::uint8_t { starting, serving, shut_down };

    void receive(const Json& message) {
        if (message.is_discarded()) {
            return outbox_.refuse(nullptr, ErrorCode::parse_error, "the message is not JSON");
        }
        const bool has_id = message.contains("id");
        const bool is_id_valid = has_id && (message["id"].is_string() || message["id"].is_number());
        const Json id = is_id_valid ? message["id"] : Json();
        if (!message.contains("method") &&
            (message.contains("result") || message.contains("error"))) {
            return; // a response, on which nothing waits
        }
        if (!message.contains("method") || !message["method"].is_string() ||
            has_id != is_id_valid) {
            return outbox_.refuse(id, ErrorCode::invalid_request, "the message is no request");
        }
        const auto method = message["method"].get<std::string>();
        const Json absent;
        const Json& params = message.contains("params") ? message["params"] : absent;
        if (has_id) {
            return refusing(id, nullptr, [&] { request(id, method, params); });
        }
        try {
            notification(method, params);
        } catch (const std::exception& error) {
            outbox_.notify("window/logMessage",
                           {{"type", 2}, {"message", "ignored " + method + ": " + error.what()}});
        }
    }

    /// Whatever the work throws becomes the answer.
    template <class Work>
    void refusing(const Json& id, const Job* job, Work work) {
        try {
            work();
        } catch (const Refused& refusal) {
            outbox_.refuse(id, refusal.code, refusal.what());
        } catch (const Json::exception& error) {
            outbox_.refuse(id, ErrorCode::invalid_params, error.what());
        } catch (const Cancelled&) {
            const bool outdated = job != nullptr && job->outdated;
            outbox_.refuse(id,
                           outdated ? ErrorCode::content_modified : ErrorCode::request_cancelled,
                           outdated ? "the text has changed" : "the request was cancelled");
        } catch (const LimitReached&) {
            outbox_.answer(id, nullptr); // the diagnostics tell of limits
        } catch (const Stopped&) {
            outbox_.answer(id, nullptr);
        } catch (const std::exception& error) {
            outbox_.refuse(id, ErrorCode::internal_error, error.what());
        }
    }

    void request(const Json& id, const std::string& method, const Json& params) {
        if (phase_ == Phase::starting) {
            if (method != "initialize") {
                throw Refused(ErrorCode::server_not_initialized, "`initialize` must come first");
            }
            client_ = Client::of(params);
            phase_ = Phase::serving;
            if (params.contains("processId") && params["processId"].is_number_unsigned()) {
                parent_.emplace(params["processId"].get<int>(), 1); // as for `exit` on its own
            }
            Json capabilities = Queries::capabilities(client_);
            capabilities["positionEncoding"] = "utf-16";
            capabilities["textDocumentSync"] = {{"openClose", true}, {"change", 2}, {"save", true}};
            return outbox_.answer(
                id, {{"capabilities", capabilities}, {"serverInfo", {{"name", "treeweigh"}}}});
        }
        if (phase_ == Phase::shut_down || method == "initialize") {
            throw Refused(ErrorCode::invalid_request, phase_ == Phase::shut_down
                                                          ? "only `exit` may follow `shutdown`"
                                                          : "the server is initialized already");
        }
        if (method == "shutdown") {
            phase_ = Phase::shut_down;
            finish_work();
            return outbox_.answer(id, nullptr);
        }
        if (method == "workspace/executeCommand" && client_.applies_edits) {
            if (params.at("command").get<std::string>() != apply_command) {
                throw Refused(ErrorCode::invalid_params, "there is no such command");
            }
            outbox_.ask(++asked_, "workspace/applyEdit", {{"edit", params.at("arguments").at(0)}});
            return outbox_.answer(id, nullptr);
        }
        if (!Queries::answers(method)) {
            throw Refused(ErrorCode::method_not_found, "there is no method " + method);
        }
        requests_.add(id.dump(), [this, id,
                                  query = Queries::Request{method, params, client_, open_,
                                                           generation_}](const Job& job) {
            refusing(id, &job, [&] {
                if (job.cancelled) {
                    throw Cancelled();
                }
                outbox_.answer(id, queries_.answer(query, job.cancelled));
            });
        });
    }

    void notification(const std::string& method, const Json& params) {
        const auto uri = [&] { return params.at("textDocument").at("uri").get<std::string>(); };
        exited_ = method == "exit";
        if (phase_ != Phase::serving) {
            return;
        }
        if (method == "$/cancelRequest") {
            requests_.cancel(params.at("id").dump());
        } else if (method == "textDocument/didOpen") {
            Document document = Document::opened(params.at("textDocument"));
            document.touched = generation_;
            open_.insert_or_assign(name_of(uri()), std::move(document));
            changed(uri());
        } else if (method == "textDocument/didChange") {
            edit(uri(), params);
        } else if (method == "textDocument/didClose") {
            if (const auto closed = open_.extract(name_of(uri()))) {
                changed(closed.key(), closed.mapped().identity);
            }
        } else if (method == "textDocument/didSave") {
            changed(uri()); // what it imports may have changed on disk too
        } else if (method == "workspace/didChangeWatchedFiles") {
            for (const Json& event : params.at("changes")) {
                changed(event.at("uri").get<std::string>());
            }
        }
    }

    void edit(const std::string& uri, const Json& params) {
        const auto found = open_.find(name_of(uri));
        if (found == open_.end()) {
            throw std::invalid_argument(uri + " is not open");
        }
        Document& document = found->second;
        document.change(params.at("contentChanges"));
        document.version = params["textDocument"].value("version", Json());
        document.touched = generation_;
        outdate_requests();
        changed(uri);
    }

    void outdate_requests() {
        const auto is_outdated = [edited = Clock::now()](Job& job) {
            job.outdated = job.start <= edited;
            return job.outdated.load();
        };
        timer_.add(
            "", [this, is_outdated](const Job&) { requests_.cancel(is_outdated); }, grace_at_edit);
    }

    void changed(const std::string& uri) {
        const auto document = open_.find(name_of(uri));
        changed(name_of(uri),
                document != open_.end() ? document->second.identity : identity_of(uri));
    }

    void changed(const std::string& name, const std::string& identity) {
        ++generation_;
        diagnostics_.changed(name, identity, open_);
    }

    void finish_work() {
        const auto deadline = Clock::now() + grace_at_shutdown;
        diagnostics_.drain(deadline);
        requests_.drain(deadline);
    }

    Outbox outbox_;
    Phase phase_ = Phase::starting;
    bool exited_ = false;
    Client client_;
    std::optional<ProcessWatch> parent_;
    std::uint64_t asked_ = 0;
    Documents open_;
    std::uint64_t generation_ = 0;
    Diagnostics diagnostics_;
    Queries queries_;
    Worker requests_;
    Worker timer_;
};

} // namespace

bool serve(std::istream& in, std::ostream& out, const Budgets& budgets) {
    return Server(out, budgets).run(in);
}

} // namespace treeweigh::lsp
