#include "check/unchecked_clauses.hpp"

namespace treeweigh {

void UncheckedClauses::add(const std::shared_ptr<Input>& input, std::span<const FileId> files) {
    for (const Span clause : input->elaborator().reached_clauses()) {
        reached_.insert(key(*input, clause));
    }
    for (const FileId file : files) {
        if (!warnings(*input, file).empty()) {
            waiting_.push_back({input, file});
        }
    }
}

void UncheckedClauses::warn() {
    for (const auto& [input, file] : waiting_) {
        for (Problem& warning : warnings(*input, file)) {
            input->project().report(std::move(warning));
        }
    }
}

UncheckedClauses::Key UncheckedClauses::key(const Input& input, Span clause) {
    const std::string& name = input.project().file(clause.file).source.name();
    const auto [known, is_new] = identities_.try_emplace(name);
    if (is_new) {
        known->second = texts_.identity(name);
    }
    return {known->second, clause.offset};
}

std::vector<Problem> UncheckedClauses::warnings(Input& input, FileId file) {
    return input.elaborator().unchecked_clauses(
        file, [&](Span clause) { return reached_.contains(key(input, clause)); });
}

} // namespace treeweigh
