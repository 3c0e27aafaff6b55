// A case of a derivation whose steps went through.
#pragma once

#include "elaborate/refute.hpp"
#include "findings/step_record.hpp"
#include "induction/check.hpp"

#include <vector>

namespace treeweigh {

struct CheckedCase {
    induction::Call at;
    const std::vector<induction::Step>* written = nullptr;
    std::vector<induction::Filling> fillings;
    std::vector<StepRecord> steps;
    std::vector<induction::Derived> derived;
    std::vector<induction::Call> cited;
};

} // namespace treeweigh
