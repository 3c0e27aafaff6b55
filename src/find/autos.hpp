// `by auto` on a term that depends on a parameter. The derivation that it stands for is found for
// all values, written in its place, and checked with the rest of a copy of the files.
#pragma once

#include "verdicts/input.hpp"

#include <memory>

namespace treeweigh::find {

struct FilledRange {
    std::unique_ptr<Input> input; ///< the copy, which has the same lines
    FileId file{};
    Elaborated checked;
};

/// For an open range that is undecided. If the copy proves it, this withdraws the problem that
/// said so from the input.
std::unique_ptr<FilledRange> prove_with_autos(Input& input, InstanceId range,
                                              const Elaborated& checked, const Host& host,
                                              const Budgets& budgets);

} // namespace treeweigh::find
