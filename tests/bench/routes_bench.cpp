// `predict` by both routes, against the Krivine route alone.
#include "analysis/routes.hpp"
#include "api/terms.hpp"
#include "bench/heap.hpp"
#include "bench/ratios.hpp"
#include "host/disk.hpp"
#include "machines/predict.hpp"
#include "support/terms.hpp"

#include <memory>
#include <stdexcept>
#include <string>
#include <variant>

namespace treeweigh::bench {
namespace {

/// Adds `both/NAME`, and `alone/NAME` for the Krivine route.
void add_routes(const std::string& name, const std::shared_ptr<Store>& store, TermId term,
                bool answers = true) {
    add_benchmark("both/" + name, [=](benchmark::State& state) {
        Kernel kernel(*store);
        while (state.KeepRunning()) {
            start_cold(state);
            const auto answer = Routes(kernel, default_krivine_steps).predict(term);
            if (std::holds_alternative<Cost>(answer) != answers) {
                throw std::runtime_error(name + (answers ? " got no answer" : " got an answer"));
            }
        }
    });
    add_benchmark("alone/" + name, [=](benchmark::State& state) {
        while (state.KeepRunning()) {
            start_cold(state);
            benchmark::DoNotOptimize(predict(store->terms, term, default_krivine_steps));
        }
    });
}

void add_routes(const std::string& name, const TermRequest& request) {
    Disk disk;
    const PredictFindings found = api::predict(request, {disk});
    if (!found.term) {
        throw std::runtime_error(name + " must be one closed term");
    }
    add_routes(name, {found.corpus, &found.corpus->store},
               found.corpus->spelling.meaning(*found.term));
}

} // namespace

void add_routes_benchmarks(Suite& suite) {
    const auto store = std::make_shared<Store>();
    for (const std::uint32_t n : {18U, 100U, 1000U}) {
        add_routes("t" + std::to_string(n), store, support::t_n(store->terms, n));
    }
    add_routes("church_tower", store, support::church_tower(store->terms, 4));
    add_routes("endless", store, support::count_up(store->terms), false);
    add_routes("beaver_4", {TREEWEIGH_ROOT "/derivations/beavers.deriv", "busy<4>"});
    add_routes("counter_8", {TREEWEIGH_ROOT "/derivations/counter.deriv", "count<8>"});
    if (suite.lennart_path) {
        add_routes("lennart", {suite.lennart_path});
    }

    suite.ratios.push_back({"predict time on t1000 over t100",
                            {"both/t1000"},
                            Figure{"both/t100"},
                            Bound::at_most,
                            300});
    suite.ratios.push_back({"predict speed over the Krivine route's, t18",
                            {"alone/t18"},
                            Figure{"both/t18"},
                            Bound::at_least,
                            100});
    for (const std::string name : {"lennart", "church_tower", "beaver_4", "counter_8", "endless"}) {
        suite.ratios.push_back({"predict time over the Krivine route's, " + name,
                                {"both/" + name},
                                Figure{"alone/" + name},
                                Bound::at_most,
                                name == "endless" ? 3 : 1.2});
    }
}

} // namespace treeweigh::bench
