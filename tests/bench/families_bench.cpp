// From the terms of a family to its proved cost, against `predict` on one large instance.
#include "api/terms.hpp"
#include "bench/ratios.hpp"
#include "host/disk.hpp"

#include <stdexcept>
#include <string>

namespace treeweigh::bench {

void add_families_benchmarks(Suite& suite) {
    int number = 0;
    for (const std::string term :
         {"t<n>", "ids<n>", "lets<n, I>", "c<n> I I", "comps<n> I", "c<n> Delta I", "c<n> c<2> I I",
          "c<m> (c<n> I) I", "walk s<n>", R"((\x. xs<n, x>) I)"}) {
        const std::string name = "families/" + std::to_string(++number);
        add_benchmark(name, [=](benchmark::State& state) {
            Disk disk;
            while (state.KeepRunning()) {
                const PredictFindings found =
                    api::predict({TREEWEIGH_ROOT "/derivations/families.deriv", term}, {disk});
                if (found.verdict != Verdict::holds) {
                    throw std::runtime_error(term + " was not proved");
                }
            }
        });
        suite.ratios.push_back({"time to prove `" + term + "` over predict on t1000",
                                {name},
                                Figure{"both/t1000"},
                                Bound::at_most,
                                1});
    }
}

} // namespace treeweigh::bench
