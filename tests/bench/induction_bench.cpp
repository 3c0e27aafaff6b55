// Every proof in derivations/ against one large instance.
#include "api/check.hpp"
#include "bench/ratios.hpp"
#include "host/disk.hpp"

#include <algorithm>
#include <stdexcept>

namespace treeweigh::bench {
namespace {

void add_check(const std::string& name, const CheckRequest& request, Status wanted,
               std::ptrdiff_t rows) {
    add_benchmark(name, [=](benchmark::State& state) {
        Disk disk;
        while (state.KeepRunning()) {
            const std::vector<CheckFindings> all = api::check(request, {disk});
            if (std::count_if(all.begin(), all.end(), [&](const CheckFindings& found) {
                    return found.row && found.row->status == wanted;
                }) != rows) {
                throw std::runtime_error(name + " did not give its verdicts");
            }
        }
    });
}

} // namespace

void add_induction_benchmarks(Suite& suite) {
    const std::string folder = TREEWEIGH_ROOT "/derivations/";
    add_check("induction/proofs",
              {{folder + "appendix.deriv", folder + "arrows.deriv", folder + "numerals.deriv"}},
              Status::proved, 5);
    add_check("induction/tn300", {{folder + "tn.deriv"}, "tn<300>", {}, true}, Status::valid, 1);
    suite.ratios.push_back({"time of all five proofs over that of the instance tn<300>",
                            {"induction/proofs"},
                            Figure{"induction/tn300"},
                            Bound::at_most,
                            1});
    add_check("induction/late_pattern", {{TREEWEIGH_ROOT "/tests/families/late-pattern.deriv"}},
              Status::invalid, 1);
    suite.ratios.push_back({"time to refute a range with a late pattern over that of tn<300>",
                            {"induction/late_pattern"},
                            Figure{"induction/tn300"},
                            Bound::at_most,
                            1});
}

} // namespace treeweigh::bench
