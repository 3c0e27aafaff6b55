// The `.deriv` files that `check` is measured on. Each is the same at every run.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <ostream>

namespace treeweigh::bench {

enum class Derivations : std::uint8_t {
    small, ///< 10 to 100 steps each
    large, ///< thousands of steps each
};

enum class Letters : std::uint8_t { ascii, paper };

/// The derivations of random closed terms, with no abbreviation, blank or citation, until there
/// are `bytes` of them. Every second one claims the weight of each judgment.
void write_varied(std::ostream& out, std::size_t bytes, Derivations size, Letters letters);

/// One derivation of `I (I (… I))` with `count` applications. The parser's limit on nesting
/// makes it a chain of cited parts.
void write_deep(std::ostream& out, std::size_t count);

/// One T-Many with `count` premises, all of different types.
void write_wide(std::ostream& out, std::size_t count);

/// Derivations of `λf x₁ … xₙ. f x₁ … xₙ` for n = `count`, where each variable has its own type.
/// The limit on nesting keeps n below 5,000, so a fixed number of them make up the file.
void write_scopes(std::ostream& out, std::size_t count);

/// Lemmas about `f x₁ … xₙ` for n = `count`, each cited under the binders of all its variables.
void write_lemma_under_binders(std::ostream& out, std::size_t count);

/// `count` derivations of `I (I (… I))`, each of which cites the one before it.
void write_citation_chain(std::ostream& out, std::size_t count);

/// `count` files, each of which imports the one before it and cites its derivation.
void write_import_chain(const std::filesystem::path& folder, std::size_t count);

} // namespace treeweigh::bench
