// A disagreement between two routes to one answer, as a problem.
#pragma once

#include "analysis/lockstep.hpp"
#include "analysis/sweep.hpp"
#include "problems/problem.hpp"

namespace treeweigh {

Problem run_problem(const Weight& weight, const Count& transitions, const IamRun& run, Span where);
Problem lockstep_problem(const Divergence& divergence, Span where);
Problem sweep_problem(const SweepFailure& failure);

} // namespace treeweigh
