// `predict` against a Krivine machine that records and measures nothing.
#include "api/terms.hpp"
#include "bench/heap.hpp"
#include "bench/ratios.hpp"
#include "core/store.hpp"
#include "host/disk.hpp"
#include "machines/predict.hpp"
#include "support/terms.hpp"

#include <memory>
#include <stdexcept>
#include <utility>

namespace treeweigh::bench {
namespace {

/// The number of steps. Closures are linked by index in one vector, and never freed.
std::uint64_t run_bare_krivine(const Terms& terms, TermId term) {
    struct Closure {
        TermId term;
        std::uint32_t env;
        std::uint32_t next; ///< in the stack, and then in the environment
    };
    std::vector<Closure> closures(1);
    std::uint32_t env = 0;
    std::uint32_t stack = 0;
    for (std::uint64_t steps = 0;; ++steps) {
        if (terms.kind(term) == TermKind::app) {
            closures.push_back({terms.argument(term), env, stack});
            stack = static_cast<std::uint32_t>(closures.size() - 1);
            term = terms.function(term);
        } else if (terms.kind(term) != TermKind::lam) {
            for (std::uint32_t index = terms.variable(term).number; index != 0; --index) {
                env = closures[env].next;
            }
            term = closures[env].term;
            env = closures[env].env;
        } else if (stack != 0) {
            env = std::exchange(stack, std::exchange(closures[stack].next, env));
            term = terms.body(term);
        } else {
            return steps;
        }
    }
}

void add_term(const std::string& name, const std::shared_ptr<const Store>& store, TermId term) {
    const auto predicted_steps = [=] {
        const auto prediction = predict(store->terms, term, default_krivine_steps);
        return prediction ? prediction->krivine_steps : 0;
    };
    const std::uint64_t steps = predicted_steps();
    if (steps == 0 || steps != run_bare_krivine(store->terms, term)) {
        throw std::runtime_error(name + " must stop within the budget, after at least one step");
    }
    add_benchmark("krivine/" + name, [=](benchmark::State& state) {
        while (state.KeepRunning()) {
            start_cold(state);
            benchmark::DoNotOptimize(run_bare_krivine(store->terms, term));
        }
    });
    add_benchmark("predict/" + name, [=](benchmark::State& state) {
        while (state.KeepRunning()) {
            start_cold(state);
            benchmark::DoNotOptimize(predicted_steps());
        }
        state.counters["bytes_per_step"] =
            measure_heap(predicted_steps).peak_bytes / static_cast<double>(steps);
    });
}

void add_lam_file(const std::string& name, const std::string& path) {
    Disk disk;
    const PredictFindings found = api::predict({path}, {disk});
    if (!found.term) {
        throw std::runtime_error(path + " must hold one closed term");
    }
    add_term(name, {found.corpus, &found.corpus->store},
             found.corpus->spelling.meaning(*found.term));
}

} // namespace

void add_predict_benchmarks(Suite& suite) {
    const auto store = std::make_shared<Store>();
    add_term("church_tower", store, support::church_tower(store->terms, 4));
    if (suite.lennart_path) {
        add_lam_file("lennart", *suite.lennart_path);
    }
    for (const std::string name : {"church_tower", "lennart"}) {
        suite.ratios.push_back({"predict time over a bare Krivine run's, " + name,
                                {"predict/" + name},
                                Figure{"krivine/" + name},
                                Bound::at_most,
                                20});
        suite.ratios.push_back({"predict bytes for each Krivine step, " + name,
                                {"predict/" + name, "bytes_per_step"},
                                std::nullopt,
                                Bound::at_most,
                                200});
    }
}

} // namespace treeweigh::bench
