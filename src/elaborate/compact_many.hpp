// `T-Many^k` and spliced premises, for the passes that take a written step as one.
#pragma once

#include "elaborate/proof_tree.hpp"
#include "resolve/evaluator.hpp"

#include <cstddef>
#include <optional>
#include <span>
#include <variant>
#include <vector>

namespace treeweigh {

/// Marks the compact steps of a tree that has been lowered, and evaluates each k.
void read_compact_steps(Evaluator& evaluator, ProofTree& proof);

/// The k of a compact step.
induction::Polynomial repeats_of(Project& project, const ProofTree& proof, const ProofStep& step);

/// Whether each premise of the step is spliced.
std::vector<bool> spliced_premises(const ProofTree& proof, const ProofStep& step);

/// As `Kernel::derive`.
std::variant<DerivationId, Refusal> derive_compact(Kernel& kernel, std::uint64_t repeats,
                                                   const std::vector<bool>& spliced,
                                                   std::span<const DerivationId> premises);

/// As `conclude`, for premises that may have blanks. Clears `env_known` if they hide that.
std::variant<Judgment, Refusal> conclude_compact(Project& project, const ProofTree& proof,
                                                 const ProofStep& step, RuleUse use,
                                                 std::span<const Judgment> premises,
                                                 bool& env_known);

/// Why either of those refused. `type` is that of the premise that the refusal names.
Problem explain_compact(Project& project, const ProofTree& proof, const ProofStep& step,
                        Refusal refusal, SpeltType type);

/// A written premise, and its type as far as that is known.
struct WrittenPremise {
    bool is_spliced = false;
    TypeId type = Types::blank;
};

/// Which of `total` items each premise stands for. Nothing if they do not fit, or fit in several
/// ways.
std::optional<std::vector<Range>>
share_items(const Types& types, std::span<const WrittenPremise> premises, std::size_t total);

/// The part of `whole` that each premise of a compact step stands for.
std::optional<std::vector<DerivationId>> share_derivation(Kernel& kernel, DerivationId whole,
                                                          std::uint64_t repeats,
                                                          std::span<const WrittenPremise> premises);

/// The same, by what is known of the step so far.
std::optional<std::vector<DerivationId>>
share_derivation(Kernel& kernel, const ProofTree& proof, const ProofStep& step, DerivationId whole);

} // namespace treeweigh
