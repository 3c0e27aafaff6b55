// Short files that ask for far too much, against the work that cannot be avoided.
#include "api/check.hpp"
#include "bench/ratios.hpp"
#include "support/memory_texts.hpp"

#include <stdexcept>

namespace treeweigh::bench {
namespace {

void add_text(const std::string& name, const std::string& text, Status wanted) {
    add_benchmark(name, [=](benchmark::State& state) {
        MemoryTexts texts;
        texts.files["text"] = text;
        while (state.KeepRunning()) {
            if (api::check({.files = {"text"}}, {texts}).back().row.value().status != wanted) {
                throw std::runtime_error(name + " did not give its verdict");
            }
        }
    })->Iterations(1);
}

void add_refusal(Suite& suite, const std::string& work, const std::string& name,
                 const std::string& refused, const std::string& accepted) {
    add_text("refusal/" + name, refused, Status::undecided);
    add_text("refusal/" + name + "_baseline", accepted, Status::verified);
    suite.ratios.push_back(
        {work, {"refusal/" + name}, Figure{"refusal/" + name + "_baseline"}, Bound::at_most, 3});
}

} // namespace

void add_refusal_benchmarks(Suite& suite) {
    const std::string doubling = R"(term t<0> = \x. x  term t<n+1> = \x. t<n> t<n>  )";
    add_refusal(suite, "check time to refuse a huge term, over building it", "huge",
                doubling + "derivation d = |- t<800000> : * by T-Lam*",
                doubling + R"(term u = t<800000>  derivation d = |- \x. x : * by T-Lam*)");
    const std::string countdown = "derivation c<n+1, k> = by c<n, k>  ";
    add_refusal(
        suite, "check time to refuse an endless family, over one that ends", "endless",
        countdown + "derivation c<0, k> = by c<2k+1, 2k+1>  derivation d = by c<0, 0>",
        countdown +
            R"(derivation c<0, k> = |- \x. x : * by T-Lam*  derivation d = by c<131072, 0>)");
}

} // namespace treeweigh::bench
