// A clause may get its instances from any file of a command, so its warning waits for them all.
#pragma once

#include "verdicts/input.hpp"

#include <map>
#include <set>

namespace treeweigh {

class UncheckedClauses {
public:
    struct Waiting {
        std::shared_ptr<Input> input;
        FileId file;
    };

    explicit UncheckedClauses(const Texts& texts) : texts_(texts) {}

    /// After these files of the input have been checked.
    void add(const std::shared_ptr<Input>& input, std::span<const FileId> files);

    /// Reports to each waiting input the clauses that nothing has reached.
    void warn();

    [[nodiscard]] const std::vector<Waiting>& waiting() const { return waiting_; }

private:
    using Key = std::pair<std::string, std::uint32_t>;

    Key key(const Input& input, Span clause);
    std::vector<Problem> warnings(Input& input, FileId file);

    const Texts& texts_;
    std::map<std::string, std::string> identities_;
    std::set<Key> reached_;
    std::vector<Waiting> waiting_;
};

} // namespace treeweigh
